// In floating point, a feasible flow is optimal if its duality gap is small: the sum of what each arc could save by
// itself, trading with its ends at their potentials. docs/proofs.md says what each tolerance is relative to.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>
#include <optional>
#include <span>

#include <netopt/lp/expression.hpp>

#include "flow/flow_checks.hpp"
#include "support/tolerance_scales.hpp"

namespace netopt {

/// What a few operations on doubles can lose.
inline constexpr double roundoff = 16 * std::numeric_limits<double>::epsilon();
/// What a method's long sums, and the rounding of data to 14 digits, can lose.
inline constexpr double accumulated_roundoff = 100 * roundoff;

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
  Value excess{};
  double traffic = 0;  ///< All flows in and out. Only a check with a tolerance needs it.

  void receive(const Value& inflow) {
    excess = excess + inflow;
    if constexpr (std::same_as<Value, double>) traffic += std::abs(inflow);
  }
};

/// Adds up the flows, whose sizes set the tolerances. All but `keeps_bounds` answer only once every flow is added.
class FlowTally {
 public:
  FlowTally(const ToleranceScales& scales, double tolerance) : scales_(scales), tolerance_(tolerance) {}

  [[nodiscard]] bool keeps_bounds(const RealArc& arc, double flow) const {
    const double slack = tolerance_ * std::max(std::abs(flow), scales_.amount);
    return std::isfinite(flow) && flow >= arc.lower - slack && flow <= arc.capacity + slack;
  }

  void add(const RealArc& arc, double flow, bool is_loop) {
    if (flow == 0 && arc.lower == 0) return;
    cost_ += arc.cost_of(flow);
    const double size = std::max(std::abs(flow), std::abs(arc.lower));
    absolute_cost_ += size * (std::abs(arc.cost) + arc.quadratic * size);
    greatest_price_ = std::max(greatest_price_, std::abs(arc.cost) + std::abs(arc.quadratic * flow));
    if (!is_loop) greatest_flow_ = std::max(greatest_flow_, size);
  }

  [[nodiscard]] double cost() const { return static_cast<double>(cost_); }

  [[nodiscard]] bool allows(const Imbalance<double>& imbalance) const {
    const double scale = std::max({scales_.amount, imbalance.traffic, share_of_greatest * greatest_flow_});
    return std::abs(imbalance.excess) <= tolerance_ * scale;
  }

  [[nodiscard]] bool allows_gap(double gap) const {
    return gap <= tolerance_ * std::max(std::abs(cost()), scales_.objective) + accumulated_roundoff * absolute_cost_;
  }

  /// The arc's part of the duality gap.
  [[nodiscard]] double saving(const RealArc& arc, double flow, double at_tail, double at_head) const {
    const double reduced_cost = arc.cost + arc.quadratic * flow + (at_tail - at_head);
    double change = arc.best_change(flow, reduced_cost);
    // A reduced cost within the tolerance is a residual. It must not be multiplied by a huge or unlimited capacity.
    if (std::abs(reduced_cost) <= tolerance_ * std::max({greatest_price_, scales_.price, std::abs(arc.cost)})) {
      change = std::clamp(change, -greatest_flow_, greatest_flow_);
    }
    return std::isinf(change) ? infinity : std::max(-change * (reduced_cost + arc.quadratic * change / 2), 0.0);
  }

  /// An imbalance within its tolerance may still be worth much. Potentials count from that of the busiest node.
  [[nodiscard]] double worth_of(std::span<const Imbalance<double>> nodes, std::span<const double> potential) const {
    const auto busiest =
        static_cast<std::size_t>(std::ranges::max_element(nodes, {}, &Imbalance<double>::traffic) - nodes.begin());
    double worth = 0;
    for (std::size_t v = 0; v < nodes.size(); ++v) {
      if (std::abs(nodes[v].excess) <= accumulated_roundoff * std::max(nodes[v].traffic, greatest_flow_)) continue;
      worth += (potential[v] - potential[busiest]) * nodes[v].excess;
    }
    return std::abs(worth);
  }

 private:
  ToleranceScales scales_;
  double tolerance_;
  long double cost_ = 0;
  double absolute_cost_ = 0;  ///< The costs without their signs.
  double greatest_flow_ = 0;
  double greatest_price_ = 0;  ///< The greatest marginal cost that any flow pays.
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
