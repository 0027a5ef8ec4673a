#include "flow/warm_solve.hpp"

#include <fmt/format.h>

#include <utility>

#include <netopt/core/error.hpp>

#include "flow/flow_solve.hpp"
#include "flow/relevance.hpp"

namespace netopt {
namespace {

/// About what a method needs for the whole of an easy problem. So a repair that is given up about doubles the time.
std::int64_t repair_work_limit(const Network& network) {
  constexpr std::int64_t least_work = 20'000;  // On a small network, any cold solve takes as long as this.
  constexpr std::int64_t for_each_item = 24;   // Edges scanned for each arc and node.
  return least_work + for_each_item * static_cast<std::int64_t>(network.arc_count() + network.node_count());
}

/// Whether the answer may be due to the rounding of amounts, which only a solve of the whole problem can absorb.
template <class Number>
bool may_rest_on_rounding(const FlowProblem<Number>& problem, const FlowResult& result) {
  if constexpr (std::floating_point<Number>) {
    if (result.status == Status::infeasible || cost_of_stray_flow(problem, result))
      return has_computed_amounts(problem);
  }
  return false;
}

void require_length(std::string_view what, std::size_t given, std::size_t needed) {
  if (given == 0 || given == needed) return;
  throw InvalidInput(fmt::format("the start has {} {}, but the problem needs {}", given, what, needed));
}

}  // namespace

template <class Number>
FlowResult WarmSolve<Number>::run(const FlowProblem<Number>& problem, const FlowOptions& options) {
  Context context = context_for(options);
  catch_up(problem, options);
  std::optional<FlowResult> result = repair(problem, options, context);
  if (!result) {
    result = solve_by_method(problem, guess_, options, context);
    if (use_ == Use::repeatedly && result->status == Status::optimal) remember(problem, *result, options);
  }
  result->seconds = context.seconds();
  return *std::move(result);
}

template <class Number>
void WarmSolve<Number>::catch_up(const FlowProblem<Number>& problem, const FlowOptions& options) {
  // Out of its place while it changes, so that an exception cannot leave it half done.
  auto kept = std::move(kept_);
  const Edits edits = std::exchange(edits_, {});
  if (kept && (problem.is_quadratic() || !kept->follow(problem, edits))) guess_ = std::exchange(kept, nullptr)->state();
  if (!kept && !problem.is_quadratic() && !(guess_.flow.empty() && guess_.potential.empty())) {
    kept = IncrementalFlow<Number>::make(problem, std::exchange(guess_, {}), options.narrowest_integers);
  }
  kept_ = std::move(kept);
}

template <class Number>
std::optional<FlowResult> WarmSolve<Number>::repair(const FlowProblem<Number>& problem, const FlowOptions& options,
                                                    Context& context) {
  if (!kept_) return std::nullopt;
  auto kept = std::move(kept_);
  FlowResult result;
  try {
    context.announce("repair");
    result = kept->repair(problem, repair_work_limit(problem.network()), context);
  } catch (const Overflow&) {
    return std::nullopt;
  }
  kept_ = std::move(kept);
  if (may_rest_on_rounding(problem, result)) return std::nullopt;
  const bool is_named = options.method != FlowMethod::automatic && options.method != FlowMethod::semismooth_newton;
  result.method = is_named ? options.method : method_;
  result = certified(problem, std::move(result), options, context);
  return result.status == Status::failed ? std::nullopt : std::optional(std::move(result));
}

template <class Number>
void WarmSolve<Number>::remember(const FlowProblem<Number>& problem, const FlowResult& result,
                                 const FlowOptions& options) {
  kept_.reset();
  guess_ = {.flow = result.flow, .potential = result.potential};
  if (!problem.is_quadratic()) method_ = result.method;
  catch_up(problem, options);
}

template class WarmSolve<std::int64_t>;
template class WarmSolve<double>;

template <ProblemNumber Number>
FlowResult solve(const FlowProblem<Number>& problem, const WarmStart& start, const FlowOptions& options) {
  require_length("flows", start.flow.size(), problem.arc_count());
  require_length("potentials", start.potential.size(), problem.node_count());
  return WarmSolve<Number>(WarmSolve<Number>::Use::once, start).run(problem, options);
}

template FlowResult solve(const FlowProblem<std::int64_t>&, const WarmStart&, const FlowOptions&);
template FlowResult solve(const FlowProblem<double>&, const WarmStart&, const FlowOptions&);

}  // namespace netopt
