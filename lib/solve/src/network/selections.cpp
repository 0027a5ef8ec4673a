#include "network/frame.hpp"
#include "network/selection_support.hpp"
#include "selection/select.hpp"
#include "support/decimals.hpp"

namespace netopt {
namespace {

enum class Weight : std::uint8_t { cost, capacity };

SelectionMethod choose(SelectionMethod asked, std::initializer_list<SelectionMethod> suitable) {
  if (asked == SelectionMethod::automatic) return *suitable.begin();
  if (std::ranges::count(suitable, asked) > 0) return asked;
  throw InvalidInput(fmt::format("{} does not solve this problem: use {}", name_of(asked), name_of(*suitable.begin())));
}

template <class Number>
std::vector<Int128> weights_of(const WholeNumbers<Number>& whole, Weight kind) {
  std::vector<Int128> weights;
  for (const Arc arc : whole.get().network().arcs()) {
    // A capacity that has become unlimited is in no least cut.
    weights.push_back(kind == Weight::cost ? whole.get().cost(arc)
                                           : whole.get().capacity(arc).value_or(power_of_ten(widest_span)));
  }
  return weights;
}

/// Only the order of the costs decides on a spanning tree. Their ranks keep it where their digits would not fit.
template <class Number>
std::vector<Int128> ranks_of_costs(const FlowProblem<Number>& network) {
  std::vector<Number> sorted;
  for (const Arc arc : network.arcs()) sorted.push_back(network.cost(arc));
  std::ranges::sort(sorted);
  std::vector<Int128> ranks;
  for (const Arc arc : network.arcs())
    ranks.push_back(std::ranges::lower_bound(sorted, network.cost(arc)) - sorted.begin());
  return ranks;
}

/// The greatest weight that bears on whether `chosen` is the best.
template <class Number>
double relevant_weight(const SpanningTreeProblem<Number>& problem, const std::vector<Arc>& chosen) {
  return greatest_of(chosen, [&](Arc arc) { return magnitude(problem.network.cost(arc)); });
}

template <class Number>
double relevant_weight(const ArborescenceProblem<Number>& problem, const std::vector<Arc>& chosen) {
  const FlowProblem<Number>& network = problem.network;
  const auto gain = [&](Arc arc) {
    return network.head(arc) == problem.root || network.head(arc) == network.tail(arc) ? 0 : -network.cost(arc);
  };
  return std::max(greatest_of(network.arcs(), gain), greatest_of(chosen, [&](Arc arc) { return network.cost(arc); }));
}

template <class Number>
double relevant_weight(const MatchingProblem<Number>& problem, const std::vector<Arc>& /*chosen*/) {
  const FlowProblem<Number>& network = problem.network;
  return greatest_of(network.arcs(),
                     [&](Arc arc) { return network.head(arc) == network.tail(arc) ? 0 : network.cost(arc); });
}

template <class Number>
double relevant_weight(const GlobalCutProblem<Number>& problem, const std::vector<Arc>& chosen) {
  return capacity_of(problem.network, chosen).to_double();
}

/// Fills in the solution and the rounding. Returns the greatest relevant weight, if another pass with it would keep
/// more digits.
template <template <class> class Problem, class Number>
std::optional<double> select_once(const Problem<Number>& problem, Weight kind, double relevant, const auto& run,
                                  Context& context, SelectionResult& result) {
  const FlowProblem<Number>& network = problem.network;
  const WholeNumbers<Number> whole(network, relevant, relevant);
  const bool by_cost = kind == Weight::cost;
  const bool loses_digits = by_cost ? whole.loses_cost_digits() : whole.loses_amount_digits();
  const bool by_rank = loses_digits && std::same_as<Problem<Number>, SpanningTreeProblem<Number>>;
  const std::vector<Int128> weights = by_rank ? ranks_of_costs(network) : weights_of(whole, kind);
  const int exponent = by_cost ? whole.units().cost : whole.units().amount;

  const auto found = context.must_stop()
                         ? std::nullopt
                         : unless_stopped([&] { return run({network.network(), weights, exponent}, context); });
  static_cast<Selection&>(result) = found.value_or(Selection{.status = Status::limit});
  result.rounding = by_cost ? Rounding{.cost = whole.rounding().cost} : Rounding{.amount = whole.rounding().amount};
  if (result.status != Status::optimal) return std::nullopt;
  std::ranges::sort(result.arcs);
  if (!loses_digits) {
    result.objective = total_of(result.arcs, [&](Arc arc) { return Decimal(weights[arc.index()], exponent); }).value;
    return std::nullopt;
  }
  result.objective = by_cost ? total_of(result.arcs, [&](Arc arc) { return network.cost(arc); }).value
                             : capacity_of(network, result.arcs);
  const double needed = relevant_weight(problem, result.arcs);
  const bool gains =
      by_cost ? whole.cost_window().gains_digits_below(needed) : whole.gains_digits_below_capacity(needed);
  return gains ? std::optional(needed) : std::nullopt;
}

template <template <class> class Problem, class Number>
SelectionResult select(const Problem<Number>& problem, const SolveOptions<SelectionMethod>& options,
                       SelectionMethod method, Weight kind, const auto& run) {
  Context context = context_for(options);
  SelectionResult result;
  result.method = method;
  result.integer_width = IntegerWidth::bits128;
  for (std::optional relevant = HUGE_VAL; relevant;)
    relevant = select_once(problem, kind, *relevant, run, context, result);
  certify(result, problem.network, context, [&](const CheckOptions& how) {
    if constexpr (std::same_as<Problem<Number>, GlobalCutProblem<Number>>) {
      return check(problem, result, how, context);  // It may take longer than the method.
    } else {
      return check(problem, result, how);
    }
  });
  return result;
}

}  // namespace

template <ProblemNumber Number>
SelectionResult solve(const SpanningTreeProblem<Number>& problem, const SolveOptions<SelectionMethod>& options) {
  const SelectionMethod method = choose(options.method, {SelectionMethod::kruskal, SelectionMethod::prim});
  return select(problem, options, method, Weight::cost, [&](const WeightedNetwork& input, Context& context) {
    return minimum_spanning_forest(input, method, context);
  });
}

template <ProblemNumber Number>
SelectionResult solve(const ArborescenceProblem<Number>& problem, const SolveOptions<SelectionMethod>& options) {
  require_node(problem.network.network(), problem.root, "the root");
  return select(problem, options, choose(options.method, {SelectionMethod::lemon}), Weight::cost,
                [&](const WeightedNetwork& input, Context& context) {
                  return minimum_arborescence(input, problem.root, context);
                });
}

template <ProblemNumber Number>
SelectionResult solve(const MatchingProblem<Number>& problem, const SolveOptions<SelectionMethod>& options) {
  return select(problem, options, choose(options.method, {SelectionMethod::lemon}), Weight::cost,
                maximum_weight_matching);
}

template <ProblemNumber Number>
SelectionResult solve(const GlobalCutProblem<Number>& problem, const SolveOptions<SelectionMethod>& options) {
  if (problem.network.node_count() < 2) throw InvalidInput("a cut needs at least two nodes");
  require_no_lower_bounds(problem.network);
  for (const Arc arc : problem.network.arcs()) {
    if (!problem.network.capacity(arc))
      throw InvalidInput(fmt::format("arc {} needs a capacity for a global cut", arc.index()));
  }
  return select(problem, options, choose(options.method, {SelectionMethod::lemon}), Weight::capacity,
                global_minimum_cut);
}

NETOPT_INSTANTIATE_SOLVE(SpanningTreeProblem, SelectionResult, SelectionMethod)
NETOPT_INSTANTIATE_SOLVE(ArborescenceProblem, SelectionResult, SelectionMethod)
NETOPT_INSTANTIATE_SOLVE(MatchingProblem, SelectionResult, SelectionMethod)
NETOPT_INSTANTIATE_SOLVE(GlobalCutProblem, SelectionResult, SelectionMethod)

}  // namespace netopt
