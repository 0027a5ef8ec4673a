#include "transport/as_flow.hpp"

#include <algorithm>
#include <limits>

#include "flow/flow_solve.hpp"
#include "support/to_values.hpp"

namespace netopt {
namespace {

/// The rows, the columns and a store are its nodes, and the allowed cells its first arcs. Where one side has limits,
/// all amounts go round through the store, since their sum may have more digits than a number holds.
template <class Number>
FlowProblem<Number> network_of(const AnyTransport& problem, const MatrixView<Number>& costs, Context& context) {
  const std::size_t rows = costs.row_count();
  FlowProblem<Number> network;
  network.add_nodes(rows + costs.column_count());
  const Node store = network.add_node();
  for (const MatrixRow row : costs.rows()) {
    context.spend(costs.column_count());
    for (const MatrixColumn column : costs.columns()) {
      if (!problem.cost({row, column})) continue;
      const Number cost = costs(row, column);
      // The least integer has no negative. The network refuses it as it is.
      const bool is_negated =
          problem.maximize && (std::floating_point<Number> || cost != std::numeric_limits<Number>::min());
      network.add_arc(Node(row.index()), Node(rows + column.index()), {.cost = is_negated ? -cost : cost});
    }
  }
  for (const Node node : IndexRange<Node>(store.index())) {
    const bool is_row = node.index() < rows;
    const Decimal& exact = is_row ? problem.supplies[node.index()] : problem.demands[node.index() - rows];
    const auto amount =
        std::integral<Number> ? static_cast<Number>(exact.significand()) : static_cast<Number>(exact.to_double());
    if (!problem.supplies_are_limits && !problem.demands_are_limits) {
      network.set_supply(node, is_row ? amount : -amount);
      continue;
    }
    const bool is_limit = is_row == problem.supplies_are_limits;
    network.add_arc(is_row ? store : node, is_row ? node : store, {.capacity = amount, .lower = is_limit ? 0 : amount});
  }
  return network;
}

void take_optimum(const AnyTransport& problem, const Network& network, const FlowResult& flow,
                  TransportSolution& solution) {
  const std::size_t rows = problem.supplies.size();
  const Node store(network.node_count() - 1);
  const auto own = [&](const Decimal& number) { return problem.maximize ? -number : number; };
  std::vector<Decimal> amounts;
  for (const Arc arc : network.arcs()) {
    if (network.tail(arc) == store || network.head(arc) == store || flow.flow.exact(arc) == 0) continue;
    solution.pairs.push_back({MatrixRow(network.tail(arc).index()), MatrixColumn(network.head(arc).index() - rows)});
    amounts.push_back(flow.flow.exact(arc));
  }
  std::vector<Decimal> duals;
  for (const Node node : IndexRange<Node>(store.index())) {
    const bool is_row = node.index() < rows;
    const Decimal rise = rounded_sum(flow.potential.exact(node), -flow.potential.exact(store));
    const Decimal dual = is_row ? -rise : rise;
    const bool is_limit = is_row ? problem.supplies_are_limits : problem.demands_are_limits;
    duals.push_back(own(is_limit ? std::min(dual, Decimal()) : dual));
  }
  solution.objective = own(flow.objective.value_or(0));
  solution.amount = to_values<TransportPair>(amounts);
  solution.row_potential = to_values<MatrixRow>(std::span(duals).first(rows));
  solution.column_potential = to_values<MatrixColumn>(std::span(duals).subspan(rows));
}

/// A cut does not say which way it is overloaded. The rows or the columns on one side of it violate Hall's condition.
TransportSolution violators_at(const AnyTransport& problem, const std::vector<Node>& cut, Context& context) {
  const std::size_t rows = problem.supplies.size();
  std::vector<bool> is_inside(rows + problem.demands.size() + 1);
  for (const Node node : cut) is_inside[node.index()] = true;
  for (const bool side : {true, false}) {
    TransportSolution of_rows{.status = Status::infeasible};
    TransportSolution of_columns = of_rows;
    for (std::size_t node = 0; node + 1 < is_inside.size(); ++node) {
      if (is_inside[node] != side) continue;
      if (node < rows) {
        of_rows.rows.emplace_back(node);
      } else {
        of_columns.columns.emplace_back(node - rows);
      }
    }
    if (check(problem, of_rows, {}, context).proved) return of_rows;
    if (check(problem, of_columns, {}, context).proved) return of_columns;
  }
  return {.status = Status::infeasible};
}

}  // namespace

TransportResult solve_as_flow(const AnyTransport& problem, Context& context) {
  const auto solve_network = [&](const auto& costs) {
    const auto network = network_of(problem, costs, context);
    const FlowResult flow = solve_by_method(network, {}, {.method = FlowMethod::network_simplex}, context);
    TransportResult result{{{.status = flow.status}}, flow.integer_width, flow.rounding};
    result.message = flow.message;
    result.method = TransportMethod::network_simplex;
    if (flow.status == Status::optimal) take_optimum(problem, network.network(), flow, result);
    if (flow.status == Status::infeasible)
      static_cast<TransportSolution&>(result) = violators_at(problem, flow.cut, context);
    return result;
  };
  return std::visit(solve_network, problem.costs);
}

}  // namespace netopt
