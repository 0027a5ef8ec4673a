// The way of the data: problem, whole numbers, normal form, method, the caller's terms, check.
#include <fmt/format.h>

#include <numeric>

#include <netopt/solve/flow.hpp>

#include "flow/absorb.hpp"
#include "flow/feasibility.hpp"
#include "flow/flow_checks.hpp"
#include "flow/flow_solve.hpp"
#include "flow/leading_bits.hpp"
#include "flow/linear_flow.hpp"
#include "flow/newton_solve.hpp"
#include "flow/piecewise_linear.hpp"
#include "flow/refinement.hpp"
#include "flow/relevance.hpp"
#include "flow/restore.hpp"
#include "iteration/validate.hpp"
#include "network/quadratic_flow.hpp"
#include "support/record_verdict.hpp"

namespace netopt {
namespace {

// NOLINTBEGIN(misc-no-recursion): refinements and chords solve simpler problems of their own.

class FlowSolve {
 public:
  FlowSolve(const FlowOptions& options, Context& context) : options_(options), context_(context) {}

  template <class Number>
  FlowResult run(const FlowProblem<Number>& problem, const WarmStart& guess) && {
    // Without quadratic costs, the Newton method's start is the answer.
    result_.method = options_.method == FlowMethod::semismooth_newton ? FlowMethod::automatic : options_.method;
    if (problem.is_quadratic()) {
      if (result_.method != FlowMethod::automatic && result_.method != FlowMethod::interior_point) {
        throw InvalidInput(
            fmt::format("{} cannot handle quadratic costs: use interior-point", name_of(options_.method)));
      }
      result_.method = FlowMethod::interior_point;
      if (!guess.flow.empty() || !guess.potential.empty()) guess_ = &guess;
      may_fall_back_ = guess_ == nullptr;  // A start from afresh comes first.
    }
    try {
      if (result_.method != FlowMethod::interior_point || !solves_without_prohibitive_arcs(problem))
        find_solution(problem);
    } catch (const Overflow& error) {
      fail(lack_of_precision(problem, error.what()));
    }
    return conclude(problem);
  }

  FlowSolution run_unchecked(const FlowProblem<double>& problem) && {
    find_solution(problem);
    return std::move(solution());
  }

  template <class Number>
  FlowResult run_for_start(const FlowProblem<Number>& problem, StartEffort effort) && {
    result_.method = FlowMethod::automatic;
    start_effort_ = effort;
    try {
      context_.uncounted([&] { find_solution(problem); });
    } catch (const Overflow& error) {
      fail(error.what());
    }
    return std::move(result_);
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
      fail(lack_of_precision(problem, error.what()));
    }
    if (result_.method == FlowMethod::automatic) result_.method = FlowMethod::network_simplex;
    result_.iterations = context_.iterations();
    result_.seconds = context_.seconds();
    return std::move(result_);
  }

  FlowSolution& solution() { return result_; }

  [[nodiscard]] bool pays_squares(const FlowProblem<double>& problem) const {
    return problem.is_quadratic() && start_effort_ != StartEffort::linear_optimum;
  }

  void fail(std::string message) {
    solution() = {.status = Status::failed};
    result_.message = std::move(message);
  }

  /// The interior-point method sends some flow over every arc until its very end, so a huge cost would swamp the
  /// others.
  template <class Number>
  bool solves_without_prohibitive_arcs(const FlowProblem<Number>& problem) {
    return std::ranges::any_of(prohibitive_costs(problem), [&](double prohibitive) {
      FlowProblem<Number> allowed = problem;
      for (const Arc arc : problem.arcs()) {
        if (static_cast<double>(problem.cost(arc)) >= prohibitive && problem.lower(arc) == 0)
          allowed.set_arc(arc, {.capacity = 0});
      }
      find_solution(allowed);
      verdict_.reset();
      return result_.status == Status::limit || (result_.status == Status::optimal && passes(problem));
    });
  }

  void find_solution(const FlowProblem<std::int64_t>& problem) {
    solve_whole<std::int64_t>({.original = problem, .whole = problem});
  }

  /// Ordinary data takes one pass. Otherwise each answer shows which numbers are relevant, and the next pass keeps the
  /// digits of those.
  void find_solution(const FlowProblem<double>& problem) {
    // Of a quadratic problem, whole costs serve only to find a negative cycle.
    Relevance relevance{.cost = pays_squares(problem) ? greatest_gain(problem) : HUGE_VAL};
    double avoided_cost = HUGE_VAL;
    ScaledProblem scaled = scale_and_solve(problem, relevance);
    while (true) {
      if (result_.status != Status::optimal && result_.status != Status::unbounded) return;
      const bool is_revised = revise(scaled, relevance);
      const auto stray =
          is_revised || !scaled.has_computed_amounts() ? std::nullopt : cost_of_stray_flow(problem, result_);
      if (!is_revised && stray.value_or(HUGE_VAL) >= avoided_cost) break;

      // Rounding error is better absorbed than sent over a dear arc, or one that costs nearly as much.
      constexpr double nearly = 0.1;
      if (stray) avoided_cost = nearly * *stray;
      ScaledProblem next(problem, relevance);
      if (!absorb_rounding(next, context_, avoided_cost) && stray) break;
      scaled = std::move(next);
      solve_scaled(scaled);
    }
    if (!problem.is_quadratic()) refine(scaled);
  }

  /// Most networks can carry the rounding of their amounts wherever it is absorbed, so that is tried first.
  ScaledProblem scale_and_solve(const FlowProblem<double>& problem, const Relevance& relevance) {
    ScaledProblem scaled(problem, relevance);
    if (result_.method != FlowMethod::interior_point && absorb_total_imbalance(scaled)) {
      solve_scaled(scaled);
      if (result_.status != Status::infeasible) return scaled;
      scaled = ScaledProblem(problem, relevance);
    }
    absorb_rounding(scaled, context_);
    solve_scaled(scaled);
    return scaled;
  }

  void solve_scaled(const ScaledProblem& scaled) {
    result_.rounding = scaled.rounding();
    solve_whole<double>(
        {.original = scaled.original(), .whole = scaled, .units = scaled.units(), .rounded = scaled.rounding().any()});
  }

  /// Returns whether the answer calls for other digits than `scaled` has kept.
  bool revise(const ScaledProblem& scaled, Relevance& relevance) const {
    const FlowProblem<double>& problem = scaled.original();
    const auto is_dropped = [&](Arc arc) { return problem.capacity(arc) && !scaled.capacity(arc); };
    if (std::ranges::any_of(problem.arcs(), is_dropped)) {
      if (const double capacity = exceeded_capacity(problem, result_).value_or(0); capacity > relevance.capacity) {
        relevance.capacity = capacity;
        if (!pays_squares(problem)) relevance.cost = HUGE_VAL;  // The wider problem may need other arcs.
        return true;
      }
    }
    if (!scaled.loses_cost_digits() || pays_squares(problem) || result_.status != Status::optimal) return false;
    const double cost = relevant_cost(problem, result_);
    if (!scaled.cost_window().gains_digits_below(cost)) return false;
    relevance.cost = cost;
    return true;
  }

  /// Brings in the digits that are still lost, unless they are too small to matter.
  void refine(const ScaledProblem& scaled) {
    if (scaled.loses_cost_digits() && scaled.cost_window().hides_choices() && result_.status == Status::optimal)
      solution() = refine_costs(scaled, std::move(solution()), context_);
    if (scaled.loses_amount_digits() && !passes(scaled.original()))
      solution() = refine_amounts(scaled, result_, context_);
  }

  template <class Number>
  void solve_whole(const WholeProblem<Number>& problem) {
    const Capacities capacities =
        result_.method == FlowMethod::interior_point ? Capacities::as_given : Capacities::as_needed;
    AnyNormalForm form = normalize(problem.whole, options_.narrowest_integers, context_.team(), capacities);
    result_.integer_width = static_cast<IntegerWidth>(form.index());
    result_.message.clear();
    verdict_.reset();
    std::visit([&](auto& chosen) { solution() = solve_normal(problem, chosen); }, form);
    if (result_.method != FlowMethod::interior_point || !may_fall_back_) return;
    if (problem.original.is_quadratic()) {
      const bool is_inaccurate = result_.status == Status::optimal && !is_accurate(problem.original);
      if (has_broken_down() || (is_inaccurate && !solves_above_great_flows(problem.original))) solve_by_chords(problem);
    } else if (has_broken_down()) {
      result_.method = FlowMethod::network_simplex;
      solve_whole(problem);
    }
  }

  /// Whether the interior-point method has given up, with settings that leave us free to try another way.
  [[nodiscard]] bool has_broken_down() const {
    const InteriorPointOptions& asked = options_.interior_point;
    const bool ran_out = result_.status == Status::limit && context_.stop_reason().empty() &&
                         asked.iteration_limit == InteriorPointOptions().iteration_limit;
    return (result_.status == Status::failed || ran_out) && leaves_the_choice_to_us(asked);
  }

  template <class Number>
  bool is_accurate(const FlowProblem<Number>& problem) {
    return !cost_of_stray_flow(problem, result_) && passes(problem);
  }

  /// Runs the interior-point method again on the last digits of the flows, which it has lost beside the greatest.
  template <class Number>
  bool solves_above_great_flows(const FlowProblem<Number>& problem) {
    FlowSolve again(options_, context_);
    again.result_.method = FlowMethod::interior_point;
    again.may_fall_back_ = false;
    again.find_solution(above_leading_digits(problem, result_.flow));
    solution() = std::move(again.solution());
    return result_.status == Status::optimal && is_accurate(problem);
  }

  /// For a quadratic problem whose numbers are too unlike for the interior-point method.
  template <class Number>
  void solve_by_chords(WholeProblem<Number> problem) {
    problem.rounded = false;  // The flow must keep the whole numbers' bounds and balances exactly.
    const auto feasible_flow = [&](const auto& form) {
      return Restorer(problem, form).exact_solution(find_feasible_flow(form.network, context_));
    };
    result_.message.clear();
    verdict_.reset();
    solution() = std::visit(feasible_flow, normalize(problem.whole, IntegerWidth::bits32, context_.team()));
    if (result_.status != Status::optimal) return;

    ChordProblem chords = chord_problem(problem, result_.flow);
    solution() = minimize_by_chords(chords, context_);
    std::vector<double> flow;
    for (const Arc arc : problem.original.arcs())
      flow.push_back(real_flow_on(problem, arc, chords.arcs[arc.index()].flow));
    result_.objective = real_cost(problem.original, flow);
    result_.flow = Values<Arc>(std::move(flow));
  }

  template <class Int>
  NormalSolution<Int> solve_linear(const NormalNetwork<Int>& network) {
    if constexpr (std::same_as<Int, Int128>) {
      if (options_.narrowest_integers < IntegerWidth::bits128)
        return solve_from_leading_bits(network, result_.method, context_);
    }
    return solve_linear_flow(network, result_.method, context_);
  }

  /// A cycle that is unbounded without the quadratic costs may not be so with them.
  template <class Number, class Int>
  NormalSolution<Int> find_normal_start(const NormalNetwork<Int>& network, const Restorer<Number, Int>& restorer) {
    if (start_effort_ == StartEffort::linear_optimum) {
      if (NormalSolution<Int> linear = solve_linear(network); linear.status != Status::unbounded) return linear;
    }
    return test_for_unboundedness(find_feasible_flow(network, context_), network,
                                  network.has_negative_costs ? restorer.real_costs().quadratic : Buffer<double>(),
                                  context_);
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
    if (start_effort_) {
      if (!network.has_negative_costs) form.origin = Buffer<Arc>();
      return restorer.exact_solution(find_normal_start(network, restorer));
    }
    if (result_.method != FlowMethod::interior_point) {
      form.origin = Buffer<Arc>();
      return restorer.exact_solution(solve_linear(network));
    }
    RealCosts costs = restorer.real_costs();
    if (guess_ != nullptr) costs.guess = normal_guess(problem.original, form.origin);
    Buffer<Id> first_out = network.first_out;
    const auto outcome = solve_by_interior_point(std::move(form.network), std::move(costs),
                                                 !problem.original.is_quadratic(), options_.interior_point, context_);
    form.network = NormalNetwork<Int>();
    form.network.first_out = std::move(first_out);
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
  [[nodiscard]] CheckOptions strictness_for(const FlowProblem<Number>& problem) const {
    const InteriorPointOptions& asked = options_.interior_point;
    CheckOptions strictness{.tolerance = 0};
    if (result_.rounding.any()) strictness.tolerance = default_tolerance;
    if (problem.is_quadratic())
      strictness.tolerance = std::max({default_tolerance, asked.gap_tolerance, asked.feasibility_tolerance});
    return strictness;
  }

  /// A verdict in favour is kept, so that the answer is not checked twice.
  template <class Number>
  bool passes(const FlowProblem<Number>& problem) {
    const Verdict verdict = check(problem, result_, strictness_for(problem), context_.team());
    if (verdict.proved) verdict_ = verdict;
    return verdict.proved;
  }

  template <class Number>
  void certify(const FlowProblem<Number>& problem) {
    if (result_.status == Status::failed) return;
    const CheckOptions strictness = strictness_for(problem);
    if (result_.status == Status::limit) keep_what_is_proved(problem, strictness);

    const Verdict verdict = verdict_ ? *verdict_ : check(problem, result_, strictness, context_.team());
    record_verdict(verdict, result_);
    if (verdict.proved || result_.status == Status::limit) return;
    const std::string cause = "the answer did not pass its check: " + verdict.flaw;
    fail(strictness.tolerance > 0 ? lack_of_precision(problem, cause) : cause);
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
  bool may_fall_back_ = true;
  std::optional<StartEffort> start_effort_;
  FlowResult result_;
  std::optional<Verdict> verdict_;
};

}  // namespace

Context context_for(const FlowOptions& options) {
  validate(options.interior_point);
  return Context(options.limits, options.progress, options.threads, options.widest_instructions);
}

template <class Number>
FlowResult solve_by_method(const FlowProblem<Number>& problem, const WarmStart& guess, const FlowOptions& options,
                           Context& context) {
  if (problem.is_quadratic()) {
    if (auto result = try_newton(problem, guess, options, context)) return *std::move(result);
  }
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

FlowSolution solve_unchecked(const FlowProblem<double>& problem, Context& context) {
  return FlowSolve({}, context).run_unchecked(problem);
}

// NOLINTEND(misc-no-recursion)

template <class Number>
FlowResult find_start(const FlowProblem<Number>& problem, StartEffort effort, const FlowOptions& options,
                      Context& context) {
  return FlowSolve(options, context).run_for_start(problem, effort);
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
template FlowResult find_start(const FlowProblem<std::int64_t>&, StartEffort, const FlowOptions&, Context&);
template FlowResult find_start(const FlowProblem<double>&, StartEffort, const FlowOptions&, Context&);
template FlowResult certified(const FlowProblem<std::int64_t>&, FlowResult, const FlowOptions&, Context&);
template FlowResult certified(const FlowProblem<double>&, FlowResult, const FlowOptions&, Context&);
template FlowResult solve(const FlowProblem<std::int64_t>&, const FlowOptions&);
template FlowResult solve(const FlowProblem<double>&, const FlowOptions&);

}  // namespace netopt
