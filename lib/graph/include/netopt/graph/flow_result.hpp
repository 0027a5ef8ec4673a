// The answer to a minimum-cost flow problem, with its proof.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <netopt/core/control.hpp>
#include <netopt/core/decimal.hpp>
#include <netopt/core/status.hpp>
#include <netopt/core/values.hpp>
#include <netopt/graph/network.hpp>

namespace netopt {

enum class FlowMethod : std::uint8_t { automatic, network_simplex, cost_scaling, interior_point };

template <>
struct Names<FlowMethod> {
  static constexpr std::array values{"auto", "network-simplex", "cost-scaling", "interior-point"};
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
  /// Nodes whose net supply cannot leave them, or whose net demand cannot reach them.
  std::vector<Node> cut{};
  /// Unlimited linear arcs, each starting where the one before ends, whose costs sum to less than 0.
  std::vector<Arc> cycle{};
};

/// The most by which any one number was changed to compute in integers. All are 0 for data that is exact.
struct Rounding {
  double amount = 0;    ///< Of a supply or a bound.
  double cost = 0;      ///< Of a cost.
  double absorbed = 0;  ///< The total imbalance, no larger than the rounding explains, taken out of the supplies.

  [[nodiscard]] bool any() const { return amount > 0 || cost > 0 || absorbed > 0; }
};

/// A solution, and how it was found.
struct FlowResult : FlowSolution {
  /// The checker has tested the evidence against the problem. Always so if optimal, infeasible or unbounded.
  bool verified = false;
  /// That check was in exact arithmetic, with no tolerance.
  bool exact = false;
  /// For `limit` and `failed`: why.
  std::string message{};
  /// The method that did the work. Never `automatic`.
  FlowMethod method = FlowMethod::network_simplex;
  /// Pivots, scaling phases and interior-point iterations, all counted together.
  std::int64_t iterations = 0;
  /// From the problem in memory to the checked result.
  double seconds = 0;
  IntegerWidth integer_width = IntegerWidth::bits32;
  Rounding rounding{};
};

}  // namespace netopt
