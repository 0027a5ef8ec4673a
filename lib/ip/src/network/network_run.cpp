#include "network/network_run.hpp"

#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include "iteration/interior_point.hpp"
#include "iteration/warm_start.hpp"
#include "laplacian/network_constraints.hpp"
#include "network/purification.hpp"
#include "network/sifting.hpp"

namespace netopt {
namespace {

/// All that depends on the set of arcs.
struct Stage {
  Stage(const auto& network, Preconditioner first, const InteriorPointOptions& options, Context& context)
      : arcs(network.arcs()),
        constraints(arcs, options.linear_system, first, context),
        work(network.program(), constraints, options, context),
        method(work) {}

  EdgeEnds arcs;
  NetworkConstraints constraints;
  Workspace work;
  InteriorPoint method;
};

class NetworkRun {
 public:
  NetworkRun(const RelativeInterior& interior, bool sift, const InteriorPointOptions& options, Context& context)
      : interior_(interior),
        options_(options),
        context_(context),
        working_set_(sift ? std::make_unique<ArcWorkingSet>(interior) : nullptr) {
    // The diagonal knows nothing of distance, so it is of use only where all nodes are near each other.
    const Preconditioner first = interior.is_local() ? Preconditioner::tree : Preconditioner::diagonal;
    stage_ = sift ? std::make_unique<Stage>(*working_set_, first, options, context)
                  : std::make_unique<Stage>(interior, first, options, context);
    if (interior.guess().y.empty() || options.direction != NewtonDirection::primal_dual) return;
    if (auto point =
            warm_start_point(sift ? working_set_->restricted(interior.guess()) : interior.guess(), stage_->work)) {
      stage_->method.resume(*std::move(point), 0);
    }
  }

  RealSolution rough() {
    constexpr double near_enough = 1e-6;  // A relative gap from which the simplex needs few pivots.
    const Status status = iterate_to(near_enough / options_.gap_tolerance);
    return answer(status, stage_->method.point());
  }

  RealSolution accurate() {
    // The nearer the optimum, the clearer it is which arcs are at a bound.
    constexpr int most_attempts = 8;
    Status status = Status::optimal;
    std::optional<RealSolution> unsnapped;
    constexpr double first_strictness = 0.5;  // A share of the tolerances, which leaves purification some room.
    constexpr double tightening = 5;          // About what one more iteration gives.
    double strictness = first_strictness;
    for (int attempt = 0; attempt < most_attempts && status == Status::optimal; ++attempt, strictness /= tightening) {
      status = iterate_to(strictness);
      if (status == Status::limit || stage_->method.point().y.empty()) return answer(status, stage_->method.point());
      if (!std::isfinite(stage_->method.measures().bound)) break;
      for (const Purification purification : {Purification::polish, Purification::snap}) {
        if (auto solution = purified(purification)) return *std::move(solution);
      }
      if (!unsnapped) unsnapped = purified(Purification::balance_only);
    }
    if (unsnapped) return *std::move(unsnapped);
    return {.message = status == Status::failed ? stage_->method.message()
                                                : "the flow could not be balanced to rounding error"};
  }

  [[nodiscard]] RealSolution so_far() const { return answer(Status::limit, stage_->method.point()); }

 private:
  /// An arc that comes late finds the iteration too near its end to adjust, so the working set widens all along the
  /// way.
  Status iterate_to(double strictness) {
    constexpr double fall_between_pricings = 3;  // Of the gap: about once in each iteration.
    while (working_set_ && next_pricing_ > strictness * options_.gap_tolerance) {
      if (const Status status = stage_->method.run(next_pricing_ / options_.gap_tolerance); status != Status::optimal)
        return status;
      next_pricing_ = std::min(next_pricing_, stage_->method.measures().relative_gap) / fall_between_pricings;
      if (misses_arcs(stage_->method.point())) widen();
    }
    Status status = stage_->method.run(strictness);
    while (status == Status::optimal && misses_arcs(stage_->method.point())) {
      widen();
      status = stage_->method.run(strictness);
    }
    return status;
  }

  [[nodiscard]] bool misses_arcs(const Point& point) const {
    if (!working_set_) return false;
    const Measures& measures = stage_->method.measures();
    constexpr double share_of_gap = 0.25;  // The working set itself takes up to half of the tolerance.
    const double allowed = share_of_gap * options_.gap_tolerance *
                           std::max(std::abs(measures.objective), interior_.program().scales.objective);
    return working_set_->gap_outside(point.y, measures.flow_scale) > allowed;
  }

  void widen() {
    Point point = stage_->method.point();
    const int iteration = stage_->method.iteration();
    const Preconditioner reached = stage_->constraints.preconditioner();
    stage_.reset();
    working_set_->widen(point);
    stage_ = std::make_unique<Stage>(*working_set_, reached, options_, context_);
    stage_->method.resume(std::move(point), iteration);
  }

  std::optional<RealSolution> purified(Purification purification) {
    stage_->method.release_memory();
    const auto point = purify(stage_->method.point(), stage_->arcs, stage_->work, purification);
    if (!point || misses_arcs(*point)) return std::nullopt;
    return answer(Status::optimal, *point);
  }

  [[nodiscard]] RealSolution answer(Status status, const Point& point) const {
    RealSolution solution;
    if (!point.y.empty())
      solution = working_set_ ? interior_.expand(working_set_->extended(point)) : interior_.expand(point);
    solution.status = status;
    if (status != Status::optimal) solution.message = stage_->method.message();
    return solution;
  }

  const RelativeInterior& interior_;
  const InteriorPointOptions& options_;
  Context& context_;
  std::unique_ptr<ArcWorkingSet> working_set_;
  double next_pricing_ = 1;  ///< A relative gap.
  std::unique_ptr<Stage> stage_;
};

}  // namespace

RealSolution run_on_network(const RelativeInterior& interior, bool sift, Finish finish,
                            const InteriorPointOptions& options, Context& context) {
  if (interior.program().columns() == 0) {
    RealSolution solution = interior.expand({.y = Vector(interior.program().rows(), 0)});
    solution.status = Status::optimal;
    return solution;
  }
  std::optional<NetworkRun> run;
  try {
    run.emplace(interior, sift, options, context);
    return finish == Finish::accurate ? run->accurate() : run->rough();
  } catch (const NumericalFailure& failure) {
    return {.message = failure.what()};
  } catch (const Stopped&) {
    return run ? run->so_far() : RealSolution{.status = Status::limit};
  }
}

}  // namespace netopt
