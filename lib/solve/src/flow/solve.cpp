// The way of the data: problem, whole numbers, normal form, method, the caller's terms, check.
#include <fmt/format.h>

#include <numeric>

#include <netopt/solve/flow.hpp>

#include "flow/absorb.hpp"
#include "flow/feasibility.hpp"
#include "flow/flow_checks.hpp"
#include "flow/flow_solve.hpp"
#include "flow/linear_flow.hpp"
#include "flow/restore.hpp"
#include "iteration/validate.hpp"
#include "network/quadratic_flow.hpp"
#include "support/record_verdict.hpp"

namespace netopt {
namespace {

class FlowSolve {
 public:
  FlowSolve(const FlowOptions& options, Context& context) : options_(options), context_(context) {}

  template <class Number>
  FlowResult run(const FlowProblem<Number>& problem, const WarmStart& guess) && {
    result_.method = options_.method;
    if (problem.is_quadratic()) {
      if (options_.method != FlowMethod::automatic && options_.method != FlowMethod::interior_point) {
        throw InvalidInput(
            fmt::format("{} cannot handle quadratic costs: use interior-point", name_of(options_.method)));
      }
      result_.method = FlowMethod::interior_point;
      if (!guess.flow.empty() || !guess.potential.empty()) guess_ = &guess;
    }
    try {
      find_solution(problem);
    } catch (const Overflow& error) {
      fail(error.what());
    }
    return conclude(problem);
  }

  template <class Number>
  FlowResult adopt(const FlowProblem<Number>& problem, FlowResult answer) && {
    result_ = std::move(answer);
    return conclude(problem);
  }

 private:
  template <class Number>
  FlowResult conclude(const FlowProblem<Number>& problem) {
    try {
      certify(problem);
    } catch (const Overflow& error) {
      fail(error.what());
    }
    if (result_.method == FlowMethod::automatic) result_.method = FlowMethod::network_simplex;
    result_.iterations = context_.iterations();
    result_.seconds = context_.seconds();
    return std::move(result_);
  }

  FlowSolution& solution() { return result_; }

  void fail(std::string message) {
    solution() = {.status = Status::failed};
    result_.message = std::move(message);
  }

  void find_solution(const FlowProblem<std::int64_t>& problem) {
    solve_whole<std::int64_t>({.original = problem, .whole = problem});
  }

  void find_solution(const FlowProblem<double>& problem) {
    using enum ScaledProblem::HugeCapacities;
    for (const auto huge : {treat_as_unlimited, keep}) {
      ScaledProblem scaled(problem, huge);
      absorb_rounding(scaled, context_);
      result_.rounding = scaled.rounding();
      solve_whole<double>(
          {.original = problem, .whole = scaled, .units = scaled.units(), .rounded = scaled.rounding().any()});
      const bool capacities_matter = result_.status == Status::unbounded && scaled.dropped_capacities();
      if (!capacities_matter || !flaw_in_cycle(problem, result_.cycle)) return;
    }
  }

  template <class Number>
  void solve_whole(const WholeProblem<Number>& problem) {
    AnyNormalForm form = normalize(problem.whole, options_.narrowest_integers, context_.team());
    result_.integer_width = static_cast<IntegerWidth>(form.index());
    std::visit([&](auto& chosen) { solution() = solve_normal(problem, chosen); }, form);
  }

  template <class Number, class Int>
  FlowSolution solve_normal(const WholeProblem<Number>& problem, NormalForm<Int>& form) {
    const NormalNetwork<Int>& network = form.network;
    const Restorer restorer(problem, form);
    if (std::reduce(network.supply.begin(), network.supply.end()) != 0) {
      const auto nodes = problem.original.nodes();
      return {.status = Status::infeasible, .cut = {nodes.begin(), nodes.end()}};
    }
    if (const auto loop = restorer.unbounded_loop()) {
      NormalSolution<Int> feasible = find_feasible_flow(network, context_);
      if (feasible.status != Status::optimal) return restorer.exact_solution(feasible);
      feasible.status = Status::unbounded;
      FlowSolution unbounded = restorer.exact_solution(feasible);
      unbounded.cycle = {*loop};
      return unbounded;
    }
    if (result_.method != FlowMethod::interior_point) {
      return restorer.exact_solution(solve_linear_flow(network, result_.method, context_));
    }
    RealCosts costs = restorer.real_costs();
    if (guess_ != nullptr) costs.guess = normal_guess(problem.original, form.origin);
    const auto outcome = solve_by_interior_point(std::move(form.network), std::move(costs),
                                                 !problem.original.is_quadratic(), options_.interior_point, context_);
    if (const auto* exact = std::get_if<NormalSolution<Int>>(&outcome)) return restorer.exact_solution(*exact);
    const auto& real = std::get<RealSolution>(outcome);
    result_.message = real.message;
    return real.flow.size() == form.origin.size() ? restorer.real_solution(real) : FlowSolution{.status = real.status};
  }

  template <class Number>
  [[nodiscard]] RealGuess normal_guess(const FlowProblem<Number>& problem, const Buffer<Arc>& origin) const {
    RealGuess guess;
    for (const Arc arc : origin)
      guess.flow.push_back(guessed(guess_->flow, arc) - static_cast<double>(problem.lower(arc)));
    for (const Node node : problem.nodes()) guess.potential.push_back(guessed(guess_->potential, node));
    return guess;
  }

  template <class Number>
  void certify(const FlowProblem<Number>& problem) {
    if (result_.status == Status::failed) return;
    const InteriorPointOptions& asked = options_.interior_point;
    CheckOptions strictness{.tolerance = 0};
    if (result_.rounding.any()) strictness.tolerance = default_tolerance;
    if (problem.is_quadratic())
      strictness.tolerance = std::max({default_tolerance, asked.gap_tolerance, asked.feasibility_tolerance});
    if (result_.status == Status::limit) keep_what_is_proved(problem, strictness);

    const Verdict verdict = check(problem, result_, strictness, context_.team());
    record_verdict(verdict, result_);
    if (!verdict.proved && result_.status != Status::limit) fail("the answer did not pass its check: " + verdict.flaw);
  }

  /// A stopped method leaves a flow that may be out of balance, and potentials that may bound nothing.
  template <class Number>
  void keep_what_is_proved(const FlowProblem<Number>& problem, const CheckOptions& strictness) {
    if (result_.message.empty()) result_.message = context_.stop_reason();
    const bool may_pass = result_.flow.is_exact() || strictness.tolerance > 0;
    if (!may_pass || !check(problem, result_, strictness, context_.team()).proved) {
      result_.objective.reset();
      result_.flow = {};
    }
    if (!result_.potential.empty()) result_.bound = dual_bound(problem, result_.potential);
    if (!result_.bound) result_.potential = {};
  }

  const FlowOptions& options_;
  Context& context_;
  const WarmStart* guess_ = nullptr;
  FlowResult result_;
};

}  // namespace

Context context_for(const FlowOptions& options) {
  validate(options.interior_point);
  return Context(options.limits, options.progress, options.threads, options.widest_instructions);
}

template <class Number>
FlowResult solve_by_method(const FlowProblem<Number>& problem, const WarmStart& guess, const FlowOptions& options,
                           Context& context) {
  if (problem.is_quadratic() && !(guess.flow.empty() && guess.potential.empty())) {
    // A start that needs more iterations than this was no help.
    constexpr int most_warm_iterations = 40;
    FlowOptions brief = options;
    brief.interior_point.iteration_limit = std::min(options.interior_point.iteration_limit, most_warm_iterations);
    FlowResult result = FlowSolve(brief, context).run(problem, guess);
    const bool ran_out = result.status == Status::limit && context.stop_reason().empty();
    if (result.status != Status::failed && !ran_out) return result;
  }
  return FlowSolve(options, context).run(problem, {});
}

template <class Number>
FlowResult certified(const FlowProblem<Number>& problem, FlowResult answer, const FlowOptions& options,
                     Context& context) {
  return FlowSolve(options, context).adopt(problem, std::move(answer));
}

template <ProblemNumber Number>
FlowResult solve(const FlowProblem<Number>& problem, const FlowOptions& options) {
  Context context = context_for(options);
  return solve_by_method(problem, {}, options, context);
}

template FlowResult solve_by_method(const FlowProblem<std::int64_t>&, const WarmStart&, const FlowOptions&, Context&);
template FlowResult solve_by_method(const FlowProblem<double>&, const WarmStart&, const FlowOptions&, Context&);
template FlowResult certified(const FlowProblem<std::int64_t>&, FlowResult, const FlowOptions&, Context&);
template FlowResult certified(const FlowProblem<double>&, FlowResult, const FlowOptions&, Context&);
template FlowResult solve(const FlowProblem<std::int64_t>&, const FlowOptions&);
template FlowResult solve(const FlowProblem<double>&, const FlowOptions&);

}  // namespace netopt
