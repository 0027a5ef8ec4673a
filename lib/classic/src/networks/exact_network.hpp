// A small network in exact decimals, and the textbook methods on it.
#pragma once

#include <netopt/classic/network_steps.hpp>
#include <netopt/graph/flow_result.hpp>
#include <netopt/graph/max_flow_problem.hpp>
#include <netopt/graph/path_problem.hpp>

#include "support/context.hpp"

namespace netopt::classic {

struct ExactArc {
  Id tail = 0;
  Id head = 0;
  Decimal cost{};
  Decimal lower{};
  std::optional<Decimal> upper{};
};

struct ExactNetwork {
  std::vector<Decimal> supply;
  std::vector<ExactArc> arcs;
  /// The arcs by tail, and then by head. "First" always means in this order.
  std::vector<Id> order;

  /// Throws `InvalidInput` if it is too large, or quadratic.
  template <class Number>
  explicit ExactNetwork(const FlowProblem<Number>& problem);

  [[nodiscard]] Id node_count() const { return count_of(supply); }
  /// Throws `InvalidInput` for an arc that is unknown or given twice.
  [[nodiscard]] std::vector<bool> marked(std::span<const Arc> chosen) const;
};

FlowSolution network_simplex(const ExactNetwork& network, const NetworkOptions& options, Context& context);

PathSolution path_simplex(const ExactNetwork& network, Node source, const NetworkOptions& options, Context& context);
PathSolution dijkstra(const ExactNetwork& network, Node source, const NetworkOptions& options, Context& context);
PathSolution bellman_ford(const ExactNetwork& network, Node source, const NetworkOptions& options, Context& context);

MaxFlowSolution edmonds_karp(const ExactNetwork& network, std::span<const Node> sources, std::span<const Node> sinks,
                             const NetworkOptions& options, Context& context);

}  // namespace netopt::classic
