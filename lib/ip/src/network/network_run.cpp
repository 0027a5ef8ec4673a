#include "network/network_run.hpp"

#include <cmath>
#include <memory>
#include <optional>
#include <utility>

#include "iteration/interior_point.hpp"
#include "iteration/warm_start.hpp"
#include "laplacian/network_constraints.hpp"
#include "network/clean.hpp"
#include "network/sieve.hpp"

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
  NetworkRun(const Interior& interior, bool sift, const InteriorPointOptions& options, Context& context)
      : interior_(interior),
        options_(options),
        context_(context),
        sieve_(sift ? std::make_unique<Sieve>(interior) : nullptr) {
    // The diagonal knows nothing of distance, so it is of use only where all nodes are near each other.
    const Preconditioner first = interior.is_local() ? Preconditioner::tree : Preconditioner::diagonal;
    stage_ = sift ? std::make_unique<Stage>(*sieve_, first, options, context)
                  : std::make_unique<Stage>(interior, first, options, context);
    if (interior.guess().y.empty() || options.direction != NewtonDirection::primal_dual) return;
    if (auto point = centred_near(sift ? sieve_->narrow(interior.guess()) : interior.guess(), stage_->work)) {
      stage_->method.resume(*std::move(point), 0);
    }
  }

  RealSolution rough() {
    constexpr double near_enough = 1e-6;
    const Status status = iterate_to(near_enough / options_.gap_tolerance);
    return answer(status, stage_->method.point());
  }

  RealSolution clean() {
    // The nearer the optimum, the clearer it is which arcs are at a bound.
    constexpr int most_attempts = 8;
    Status status = Status::optimal;
    std::optional<RealSolution> unsnapped;
    double strictness = 0.5;
    for (int attempt = 0; attempt < most_attempts && status == Status::optimal; ++attempt, strictness /= 5) {
      status = iterate_to(strictness);
      if (status == Status::limit || stage_->method.point().y.empty()) return answer(status, stage_->method.point());
      if (!std::isfinite(stage_->method.measures().bound)) break;
      for (const Cleaning cleaning : {Cleaning::polish, Cleaning::snap}) {
        if (auto solution = cleaned(cleaning)) return *std::move(solution);
      }
      if (!unsnapped) unsnapped = cleaned(Cleaning::balance_only);
    }
    if (unsnapped) return *std::move(unsnapped);
    return {.message = status == Status::failed ? stage_->method.message()
                                                : "the flow could not be balanced to rounding error"};
  }

  [[nodiscard]] RealSolution so_far() const { return answer(Status::limit, stage_->method.point()); }

 private:
  /// An arc that comes late finds the iteration too near its end to adjust, so the sieve widens all along the way.
  Status iterate_to(double strictness) {
    while (sieve_ && next_widening_ > strictness * options_.gap_tolerance) {
      if (const Status status = stage_->method.run(next_widening_ / options_.gap_tolerance); status != Status::optimal)
        return status;
      next_widening_ = std::min(next_widening_, stage_->method.measures().relative_gap) / 3;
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
    if (!sieve_) return false;
    const Measures& measures = stage_->method.measures();
    const double allowed = 0.25 * options_.gap_tolerance *
                           std::max(std::abs(measures.objective), interior_.program().scales.objective);
    return sieve_->saving_outside(point.y, measures.flow_scale) > allowed;
  }

  void widen() {
    Point point = stage_->method.point();
    const int iteration = stage_->method.iteration();
    const Preconditioner reached = stage_->constraints.preconditioner();
    stage_.reset();
    sieve_->widen(point);
    stage_ = std::make_unique<Stage>(*sieve_, reached, options_, context_);
    stage_->method.resume(std::move(point), iteration);
  }

  std::optional<RealSolution> cleaned(Cleaning cleaning) {
    stage_->method.rest();
    const auto point = clean_answer(stage_->method.point(), stage_->arcs, stage_->work, cleaning);
    if (!point || misses_arcs(*point)) return std::nullopt;
    return answer(Status::optimal, *point);
  }

  [[nodiscard]] RealSolution answer(Status status, const Point& point) const {
    RealSolution solution;
    if (!point.y.empty()) solution = sieve_ ? interior_.expand(sieve_->spread(point)) : interior_.expand(point);
    solution.status = status;
    if (status != Status::optimal) solution.message = stage_->method.message();
    return solution;
  }

  const Interior& interior_;
  const InteriorPointOptions& options_;
  Context& context_;
  std::unique_ptr<Sieve> sieve_;
  double next_widening_ = 1;  ///< A relative gap.
  std::unique_ptr<Stage> stage_;
};

}  // namespace

RealSolution run_on_network(const Interior& interior, bool sift, Finish finish, const InteriorPointOptions& options,
                            Context& context) {
  if (interior.program().columns() == 0) {
    RealSolution solution = interior.expand({.y = Vector(interior.program().rows(), 0)});
    solution.status = Status::optimal;
    return solution;
  }
  std::optional<NetworkRun> run;
  try {
    run.emplace(interior, sift, options, context);
    return finish == Finish::clean ? run->clean() : run->rough();
  } catch (const NumericalFailure& failure) {
    return {.message = failure.what()};
  } catch (const Stopped&) {
    return run ? run->so_far() : RealSolution{.status = Status::limit};
  }
}

}  // namespace netopt
