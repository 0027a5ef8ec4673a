#include <fmt/format.h>

#include <cmath>

#include <netopt/core/error.hpp>
#include <netopt/graph/selection_problems.hpp>

namespace netopt {
namespace {

template <class Number>
FlowProblem<Number> complete_bipartite(std::span<const Number> costs, std::size_t rows, std::size_t columns,
                                       bool maximize = false) {
  if (costs.size() != rows * columns) {
    throw InvalidInput(fmt::format("{} costs do not make {} rows of {}", costs.size(), rows, columns));
  }
  FlowProblem<Number> network;
  network.add_nodes(rows + columns);
  network.reserve_arcs(costs.size());
  for (std::size_t i = 0; i < costs.size(); ++i) {
    const auto cost = static_cast<double>(costs[i]);
    const bool is_forbidden = !std::isfinite(cost) && (maximize || cost != -HUGE_VAL);
    if (!is_forbidden) network.add_arc(Node(i / columns), Node(rows + i % columns), {.cost = costs[i]});
  }
  return network;
}

template <class Number>
AssignmentProblem<Number> assignment_of(std::span<const Number> costs, std::size_t columns, bool maximize) {
  const IndexRange<Node> rows(columns == 0 ? 0 : costs.size() / columns);
  return {.network = complete_bipartite(costs, rows.size(), columns, maximize),
          .left = {rows.begin(), rows.end()},
          .maximize = maximize};
}

}  // namespace

template <ProblemNumber Number>
AssignmentProblem<Number> assignment_from_matrix(std::span<const Number> costs, std::size_t columns) {
  return assignment_of(costs, columns, false);
}

template <ProblemNumber Number>
AssignmentProblem<Number> assignment_from_gains(std::span<const Number> gains, std::size_t columns) {
  return assignment_of(gains, columns, true);
}

template <ProblemNumber Number>
FlowProblem<Number> transportation_from_matrix(std::span<const Number> costs, std::span<const Number> supplies,
                                               std::span<const Number> demands) {
  FlowProblem<Number> problem = complete_bipartite(costs, supplies.size(), demands.size());
  for (std::size_t i = 0; i < supplies.size(); ++i) problem.set_supply(Node(i), supplies[i]);
  for (std::size_t i = 0; i < demands.size(); ++i) problem.set_supply(Node(supplies.size() + i), -demands[i]);
  return problem;
}

#define NETOPT_INSTANTIATE(Number)                                                                          \
  template AssignmentProblem<Number> assignment_from_matrix(std::span<const Number>, std::size_t);          \
  template AssignmentProblem<Number> assignment_from_gains(std::span<const Number>, std::size_t);           \
  template FlowProblem<Number> transportation_from_matrix(std::span<const Number>, std::span<const Number>, \
                                                          std::span<const Number>);
NETOPT_INSTANTIATE(std::int64_t)
NETOPT_INSTANTIATE(double)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
