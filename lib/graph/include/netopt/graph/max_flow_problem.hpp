// Maximum flow and minimum cut. Only the arcs' capacities count.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <netopt/core/status.hpp>
#include <netopt/core/values.hpp>
#include <netopt/graph/flow_problem.hpp>
#include <netopt/graph/result.hpp>

namespace netopt {

/// As much as possible from the sources together to the sinks together.
template <ProblemNumber Number>
struct MaxFlowProblem {
  FlowProblem<Number> network{};
  std::vector<Node> sources{};
  std::vector<Node> sinks{};
};

enum class MaxFlowMethod : std::uint8_t {
  automatic,
  push_relabel,
  pseudoflow,
  boykov_kolmogorov,
  edmonds_karp,
  network_simplex,
  incremental_bfs,
  wave
};

template <>
struct Names<MaxFlowMethod> {
  static constexpr std::array values{"auto",         "push-relabel",    "pseudoflow",      "boykov-kolmogorov",
                                     "edmonds-karp", "network-simplex", "incremental-bfs", "wave"};
};

/// `optimal` with a flow and a cut of the same value, or `unbounded` with a path.
struct MaxFlowSolution {
  Status status = Status::failed;
  std::optional<Decimal> objective{};
  Values<Arc> flow{};
  /// The sources' side of a minimum cut: all nodes from which no more can be sent to a sink.
  std::vector<Node> cut{};
  /// The arcs that leave those nodes. They are full.
  std::vector<Arc> cut_arcs{};
  /// Unlimited arcs from a source to a sink.
  std::vector<Arc> path{};
};

using MaxFlowResult = NetworkResult<MaxFlowSolution, MaxFlowMethod>;

}  // namespace netopt
