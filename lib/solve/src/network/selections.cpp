#include "network/frame.hpp"
#include "network/selection_support.hpp"
#include "selection/select.hpp"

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
    const auto capacity = whole.get().capacity(arc);
    if (kind == Weight::capacity && !capacity)
      throw InvalidInput(fmt::format("arc {} needs a capacity for a global cut", arc.index()));
    weights.push_back(kind == Weight::cost ? whole.get().cost(arc) : capacity.value_or(0));
  }
  return weights;
}

template <template <class> class Problem, class Number>
SelectionResult select(const Problem<Number>& problem, const SolveOptions<SelectionMethod>& options,
                       SelectionMethod method, Weight kind, const auto& run) {
  Context context = context_for(options);
  const WholeNumbers<Number> whole(problem.network, ScaledProblem::HugeCapacities::keep);
  const std::vector<Int128> weights = weights_of(whole, kind);
  const int exponent = kind == Weight::cost ? whole.units().cost : whole.units().amount;

  const auto found = context.must_stop()
                         ? std::nullopt
                         : unless_stopped([&] { return run({problem.network.network(), weights, exponent}, context); });
  SelectionResult result{{found.value_or(Selection{.status = Status::limit})}};
  result.method = method;
  result.integer_width = IntegerWidth::bits128;
  result.rounding =
      kind == Weight::cost ? Rounding{.cost = whole.rounding().cost} : Rounding{.amount = whole.rounding().amount};
  if (result.status == Status::optimal) {
    std::ranges::sort(result.arcs);
    Int128 total = 0;
    for (const Arc arc : result.arcs) total += weights[arc.index()];
    result.objective = Decimal(total, exponent);
  }
  certify(result, context, [&](const CheckOptions& how) {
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
  return select(problem, options, choose(options.method, {SelectionMethod::lemon}), Weight::capacity,
                global_minimum_cut);
}

NETOPT_INSTANTIATE_SOLVE(SpanningTreeProblem, SelectionResult, SelectionMethod)
NETOPT_INSTANTIATE_SOLVE(ArborescenceProblem, SelectionResult, SelectionMethod)
NETOPT_INSTANTIATE_SOLVE(MatchingProblem, SelectionResult, SelectionMethod)
NETOPT_INSTANTIATE_SOLVE(GlobalCutProblem, SelectionResult, SelectionMethod)

}  // namespace netopt
