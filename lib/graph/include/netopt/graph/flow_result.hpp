// The answer to a minimum-cost flow problem, with its proof.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <netopt/core/control.hpp>
#include <netopt/core/decimal.hpp>
#include <netopt/core/status.hpp>
#include <netopt/core/values.hpp>
#include <netopt/graph/network.hpp>
#include <netopt/graph/result.hpp>

namespace netopt {

enum class FlowMethod : std::uint8_t { automatic, network_simplex, cost_scaling, interior_point, semismooth_newton };

template <>
struct Names<FlowMethod> {
  static constexpr std::array values{"auto", "network-simplex", "cost-scaling", "interior-point", "semismooth-newton"};
};

/// A claim about a problem and the evidence for it. What is filled in depends on the status:
///
///   optimal     objective, flow, potential
///   infeasible  cut
///   unbounded   cycle, and a feasible flow
///   limit       objective and flow if a feasible flow was reached; bound and potential if the bound is finite
struct FlowSolution {
  Status status = Status::failed;
  std::optional<Decimal> objective{};
  /// No feasible flow costs less than this. The potentials prove it.
  std::optional<Decimal> bound{};
  Values<Arc> flow{};
  /// The reduced cost of an arc, `cost + quadratic * flow + potential[tail] - potential[head]`, is at least 0 where
  /// the arc can take more flow, and at most 0 where it can take less.
  Values<Node> potential{};
  /// The infeasibility certificate: nodes whose net supply cannot leave them, or whose net demand cannot reach them.
  std::vector<Node> cut{};
  /// A negative cycle: unlimited linear arcs, each starting where the one before ends, whose costs sum to less than 0.
  std::vector<Arc> cycle{};
};

using FlowResult = NetworkResult<FlowSolution, FlowMethod>;

}  // namespace netopt
