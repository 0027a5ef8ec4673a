#include "networks/exact_network.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <netopt/core/error.hpp>

namespace netopt::classic {

template <class Number>
ExactNetwork::ExactNetwork(const FlowProblem<Number>& problem) {
  constexpr std::size_t max_nodes = 1000;
  constexpr std::size_t max_arcs = 10'000;
  if (problem.node_count() > max_nodes || problem.arc_count() > max_arcs) {
    throw InvalidInput(
        fmt::format("steps are shown for up to {} nodes and {} arcs, but there are {} and {}: use the default method",
                    max_nodes, max_arcs, problem.node_count(), problem.arc_count()));
  }
  if (problem.is_quadratic())
    throw InvalidInput("the step-by-step methods cannot handle quadratic costs: use interior-point");
  for (const Node node : problem.nodes()) supply.emplace_back(problem.supply(node));
  for (const Arc arc : problem.arcs()) {
    arcs.push_back({problem.tail(arc).index(), problem.head(arc).index(), problem.cost(arc), problem.lower(arc),
                    problem.capacity(arc)});
    order.push_back(arc.index());
  }
  std::ranges::stable_sort(order, {}, [&](Id arc) { return std::pair(arcs[arc].tail, arcs[arc].head); });
}

template ExactNetwork::ExactNetwork(const FlowProblem<std::int64_t>&);
template ExactNetwork::ExactNetwork(const FlowProblem<double>&);

std::vector<bool> ExactNetwork::marked(std::span<const Arc> chosen) const {
  std::vector<bool> marks(arcs.size());
  for (const Arc arc : chosen) {
    if (arc.index() >= arcs.size() || marks[arc.index()])
      throw InvalidInput(fmt::format("the basis names arc {}, which is unknown or named twice", arc.index() + 1));
    marks[arc.index()] = true;
  }
  return marks;
}

}  // namespace netopt::classic
