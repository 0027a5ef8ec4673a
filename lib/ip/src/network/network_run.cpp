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
    Point guess = sift ? working_set_->restricted(interior.guess()) : interior.guess();
    if (auto point = warm_start_point(std::move(guess), interior.least_gap_of_guess(), stage_->work))
      stage_->method.start_from(*std::move(point));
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
      // Rounding may keep a stricter tolerance out of reach, which is not worth a struggle once there is an answer.
      constexpr int iterations_for_a_cleaner_answer = 3;
      status = iterate_to(strictness, unsnapped ? iterations_for_a_cleaner_answer : largest<int>);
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
  /// The arcs outside are priced after every iteration. Otherwise the potentials would settle where those arcs forbid,
  /// and could move on only in short steps, since mu would be small by then.
  Status iterate_to(double strictness, int most_iterations = largest<int>) {
    if (!working_set_) return stage_->method.run(strictness, most_iterations);
    constexpr double noticeable_share = 0.01;  // Of the gap.
    for (int done = 0; done < most_iterations; ++done) {
      if (const Status status = stage_->method.run(strictness, 1); status != Status::optimal) return status;
      const Measures& measures = stage_->method.measures();
      const Point& point = stage_->method.point();
      if (meets_tolerances(measures, options_, strictness)) {
        if (!misses_arcs(point)) return Status::optimal;
        widen();
      } else if (misses_arcs(point, noticeable_share * measures.gap)) {
        widen();
      }
    }
    return Status::optimal;
  }

  /// Whether the arcs outside could save more than `ignored`, and more than the tolerance allows.
  [[nodiscard]] bool misses_arcs(const Point& point, double ignored = 0) const {
    if (!working_set_) return false;
    const Measures& measures = stage_->method.measures();
    constexpr double share_of_gap = 0.25;  // The working set itself takes up to half of the tolerance.
    const double allowed = share_of_gap * options_.gap_tolerance *
                           std::max(std::abs(measures.objective), interior_.program().scales.objective);
    return working_set_->gap_outside(point.y, measures.flow_scale) > std::max(allowed, ignored);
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
