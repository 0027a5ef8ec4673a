// In floating point, a feasible flow is optimal if its duality gap is small: the sum of what each arc could save by
// itself, trading with its ends at their potentials. docs/proofs.md says what each tolerance is relative to.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include <netopt/lp/expression.hpp>

#include "flow/flow_checks.hpp"
#include "support/dot_product.hpp"
#include "support/tolerance_scales.hpp"

namespace netopt {

struct Curve;

/// What a few operations on doubles can lose.
inline constexpr double roundoff = 16 * std::numeric_limits<double>::epsilon();

struct RealArc {
  double cost, quadratic, lower, capacity;

  /// From anything with the fields of `ArcData`.
  static RealArc of(const auto& data) {
    return {.cost = static_cast<double>(data.cost),
            .quadratic = data.quadratic,
            .lower = static_cast<double>(data.lower),
            .capacity = data.capacity ? static_cast<double>(*data.capacity) : infinity};
  }

  [[nodiscard]] double cost_of(double flow) const { return flow * (cost + quadratic * flow / 2); }

  /// The best change from `flow`, where the first unit more costs `reduced_cost`.
  [[nodiscard]] double best_change(double flow, double reduced_cost) const {
    if (reduced_cost == 0) return 0;
    return std::clamp(-reduced_cost / quadratic, lower - flow, capacity - flow);
  }
};

/// Flow conservation at one place.
template <class Value>
struct Imbalance {
  explicit Imbalance(const Value& supply) : excess(supply) {}

  void receive(const Value& inflow) { excess = excess + inflow; }

  Value excess;
};

/// In doubles the sum is compensated, so a great flow through the place hides no small one.
template <>
struct Imbalance<double> {
  explicit Imbalance(double own_supply) : supply(own_supply), excess(own_supply) { sum_.add(own_supply); }

  void receive(double inflow) {
    sum_.add(inflow);
    excess = sum_.total();
    traffic += std::abs(inflow);
  }

  double supply;
  double excess;
  double traffic = 0;  ///< All flows in and out.

 private:
  CompensatedSum sum_;
};

/// Adds up the flows, and judges their errors. All but `within_bounds` answer only once every flow is added.
class FlowTally {
 public:
  FlowTally(const ToleranceScales& scales, double tolerance, std::size_t node_count);

  /// Empty if the flow breaks a bound by more than the tolerance. A lesser breach is undone, so it can save nothing.
  [[nodiscard]] std::optional<double> within_bounds(const RealArc& arc, double flow) const;
  void add(const RealArc& arc, double flow, Id tail, Id head);
  /// Most arcs have no flow, no lower bound and no negative cost. Those need only this.
  void add_empty(bool has_room, Id tail, Id head) {
    if (has_room) incidence_[tail].is_left = incidence_[head].is_entered = true;
  }
  /// For an arc that costs a convex `curve` besides. The two functions for curves are in curved_gap.cpp.
  void add(const RealArc& arc, const Curve& curve, double flow, Id tail, Id head);

  [[nodiscard]] double cost() const { return cost_.total(); }
  [[nodiscard]] bool allows(const Imbalance<double>& imbalance) const;
  [[nodiscard]] bool allows_objective(double objective) const;
  [[nodiscard]] bool allows_gap(double gap) const;
  /// What a gap is relative to.
  [[nodiscard]] double gap_scale() const { return std::max(std::abs(cost()), scales_.objective); }

  /// The arc's part of the duality gap, where the potential goes up by `rise` along it.
  [[nodiscard]] double saving(const RealArc& arc, double flow, double rise) const;
  [[nodiscard]] double saving(const RealArc& arc, const Curve& curve, double flow, double rise) const;
  /// An imbalance within its tolerance may still be worth much. Potentials count from that of the busiest node.
  [[nodiscard]] static double worth_of(std::span<const Imbalance<double>> nodes, const Values<Node>& potential);

 private:
  /// An arc whose first units earn money, which may draw flow around a cycle.
  struct Attraction {
    Id tail;
    Id head;
    double amount;
  };
  struct Incidence {
    bool is_entered = false;
    bool is_left = false;
  };

  [[nodiscard]] double implied_capacity() const;

  ToleranceScales scales_;
  double tolerance_;
  DotProduct cost_;
  double total_flow_ = 0;  ///< Above the lower bounds.
  double greatest_flow_;
  double greatest_price_;  ///< The greatest marginal cost that any flow pays, up to 1.
  std::vector<Attraction> attractions_;
  std::vector<Incidence> incidence_;
  mutable std::optional<double> implied_capacity_;
};

/// The least that a flow can cost if it may buy and sell at each node at the potential there.
class LagrangianSum {
 public:
  void add_node(double supply, double potential) { add(-potential * supply); }

  void add_arc(RealArc arc, double at_tail, double at_head) {
    const double doubt = std::abs(arc.cost) + std::abs(at_tail) + std::abs(at_head);
    arc.cost += at_tail - at_head;
    const double flow = arc.lower + arc.best_change(arc.lower, arc.cost + arc.quadratic * arc.lower);
    add(arc.cost_of(flow));
    absolute_sum_ += doubt * std::abs(flow);
  }

  /// Empty unless it is finite.
  [[nodiscard]] std::optional<double> rounded_down() const {
    const double bound = static_cast<double>(sum_) - roundoff * absolute_sum_;
    return std::isfinite(bound) ? std::optional(bound) : std::nullopt;
  }

 private:
  void add(double term) {
    sum_ += term;
    absolute_sum_ += std::abs(term);
  }

  long double sum_ = 0;
  double absolute_sum_ = 0;
};

}  // namespace netopt
