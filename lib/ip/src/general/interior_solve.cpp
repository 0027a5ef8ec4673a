#include "general/interior_solve.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "general/path_following.hpp"
#include "program/scaling.hpp"

namespace netopt::lp {
namespace {

/// A Farkas ray's contradiction must stand above the rounding of its terms, and far above what it leaves on open
/// columns.
constexpr double farkas_rounding_share = 1e-11;
constexpr double farkas_residual_share = 1e-10;
/// A run without costs is short. This only ends one that stalls.
constexpr int max_farkas_iterations = 80;
/// A relative error this small is at the end of double precision.
constexpr double vanishing_error = 1e-13;
/// From here on, points are offered as optimal.
constexpr double optimality_error = 1e-8;
/// A stalled run that came this near is still good enough for a crossover.
constexpr double crossover_error = 1e-4;
/// An error has made progress if it falls to this share of its least value so far.
constexpr double progress_factor = 0.8;
/// Several times what hard problems take.
constexpr int max_iterations = 400;
/// A run ends after so many iterations without progress. Near the optimum, where rounding is the cause, it ends sooner.
constexpr int stall_iterations = 30;
constexpr int late_stall_iterations = 5;
constexpr double late_error = 1e-6;

/// Whether the multipliers combine the rows to a contradiction, with a margin far above what they leave on open
/// columns.
bool is_farkas_ray(const Problem& problem, const Reals& y) {
  double margin = 0;
  double size = 0;
  double residual = 0;
  const auto add = [&](double multiplier, double lower, double upper) {
    const double bound = multiplier > 0 ? lower : upper;
    if (std::isinf(bound)) {
      residual += std::abs(multiplier);
    } else {
      margin += multiplier * bound;
      size = std::max(size, std::abs(multiplier * bound));
    }
  };
  for (Id i = 0; i < problem.row_count(); ++i) add(y[i], problem.row_lower[i], problem.row_upper[i]);
  for (Id j = 0; j < problem.column_count(); ++j) add(-problem.columns[j].dot(y), problem.lower[j], problem.upper[j]);
  return margin > farkas_rounding_share * size && residual < farkas_residual_share * margin;
}

/// Without costs, each dual feasible y has the signs of a Farkas ray, and is one as soon as its objective is positive.
std::optional<Solution> find_farkas_ray(const Problem& with_costs, Context& context) {
  const Problem problem = without_objective(with_costs);
  const StandardForm form(problem);
  PathFollower follower(form, context);
  bool goes_on = follower.start();
  for (int iteration = 0;
       goes_on && iteration < max_farkas_iterations && follower.measures().primal_residual > vanishing_error;
       ++iteration) {
    if (is_farkas_ray(problem, follower.point().y))
      return Solution{.status = Status::infeasible, .farkas = follower.point().y};
    goes_on = !context.must_stop() && follower.step();
    context.count_iterations(goes_on ? 1 : 0);
  }
  return std::nullopt;
}

class InteriorSolve {
 public:
  InteriorSolve(const Problem& problem, const InteriorRequest& request, Context& context)
      : request_(request),
        context_(context),
        scaling_(Scaling::balanced(problem)),
        scaled_(scaling_.scaled(problem)),
        form_(scaled_),
        follower_(form_, context) {}

  Solution run() {
    if (context_.must_stop() || !follower_.start()) return {.status = Status::limit};
    PathFollower::Point best = follower_.point();
    PathFollower::Measures least = follower_.measures();
    double least_error = infinity;
    for (int iteration = 0, last_progress = 0; iteration < max_iterations; ++iteration) {
      const PathFollower::Measures& now = follower_.measures();
      report(iteration);
      if (!std::isfinite(now.objective + now.bound + now.error())) break;
      if (now.error() < least_error) {
        least_error = now.error();
        best = follower_.point();
      }
      if (auto answer = conclusion()) return *answer;
      if (has_progressed(least)) last_progress = iteration;
      if (iteration > last_progress + (least_error < late_error ? late_stall_iterations : stall_iterations)) break;
      if (context_.must_stop() || !follower_.step()) return solution_at(best, Status::limit);
      context_.count_iterations(1);
    }
    if (!request_.accepts && least_error < crossover_error) return solution_at(best, Status::optimal);
    if (auto answer = request_.accepts ? accepted(best) : std::nullopt) return *answer;
    if (auto proof = infeasibility_certificate()) return *proof;
    Solution stalled = solution_at(best, Status::failed);
    stalled.message = "the interior-point method stalled";
    return stalled;
  }

 private:
  /// Any one error that is not yet small has reached a new low.
  bool has_progressed(PathFollower::Measures& least) const {
    bool progressed = false;
    for (const auto error : {&PathFollower::Measures::primal_residual, &PathFollower::Measures::dual_residual,
                             &PathFollower::Measures::gap}) {
      if (follower_.measures().*error > progress_factor * least.*error || least.*error < vanishing_error) continue;
      least.*error = follower_.measures().*error;
      progressed = true;
    }
    return progressed;
  }

  std::optional<Solution> conclusion() {
    const PathFollower::Measures& now = follower_.measures();
    if (auto proof = now.looks_infeasible ? infeasibility_certificate() : std::nullopt) return proof;
    if (now.looks_unbounded) return Solution{.status = Status::unbounded};
    if (now.error() > optimality_error) return std::nullopt;
    return request_.accepts ? accepted(follower_.point()) : solution_at(follower_.point(), Status::optimal);
  }

  std::optional<Solution> infeasibility_certificate() {
    const auto proof = std::exchange(has_sought_ray_, true) ? std::nullopt : find_farkas_ray(scaled_, context_);
    return proof ? std::optional(scaling_.unscaled(*proof)) : std::nullopt;
  }

  std::optional<Solution> accepted(const PathFollower::Point& point) {
    if (const auto polished = follower_.polished(point)) {
      if (Solution clean = solution_at(*polished, Status::optimal); request_.accepts(clean)) return clean;
    }
    Solution inside = solution_at(point, Status::optimal);
    return request_.accepts(inside) ? std::optional(std::move(inside)) : std::nullopt;
  }

  [[nodiscard]] Solution solution_at(const PathFollower::Point& point, Status status) const {
    Solution solution{.status = status, .x = form_.restore(scaled_, point.x), .y = point.y};
    for (Id i = 0; i < scaled_.row_count(); ++i) {
      if (std::isinf(solution.y[i] > 0 ? scaled_.row_lower[i] : scaled_.row_upper[i])) solution.y[i] = 0;
    }
    return scaling_.unscaled(std::move(solution));
  }

  void report(int iteration) {
    const PathFollower::Measures& now = follower_.measures();
    context_.announce("interior-point", now.gap);
    if (!request_.trace) return;
    request_.trace({.iteration = iteration,
                    .objective = now.objective / scaling_.cost,
                    .bound = now.bound / scaling_.cost,
                    .primal_residual = now.primal_residual,
                    .dual_residual = now.dual_residual,
                    .barrier = now.barrier / scaling_.cost,
                    .primal_step = now.primal_step,
                    .dual_step = now.dual_step,
                    .preconditioner = Preconditioner::cholesky});
  }

  const InteriorRequest& request_;
  Context& context_;
  Scaling scaling_;
  Problem scaled_;
  StandardForm form_;
  PathFollower follower_;
  bool has_sought_ray_ = false;
};

}  // namespace

Solution solve_interior_point(const Problem& problem, const InteriorRequest& request, Context& context) {
  return InteriorSolve(problem, request, context).run();
}

}  // namespace netopt::lp
