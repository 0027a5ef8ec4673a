#include "flow/duality_gap.hpp"

#include "support/decimals.hpp"

namespace netopt {

FlowTally::FlowTally(const ToleranceScales& scales, double tolerance, std::size_t node_count)
    : scales_(scales),
      tolerance_(tolerance),
      greatest_flow_(scales.amount),
      greatest_price_(scales.price),
      incidence_(node_count) {}

std::optional<double> FlowTally::within_bounds(const RealArc& arc, double flow) const {
  const double bounded = std::clamp(flow, arc.lower, arc.capacity);
  const bool is_near = std::abs(flow - bounded) <= tolerance_ * scales_.amount + roundoff * std::abs(bounded);
  return is_near ? std::optional(bounded) : std::nullopt;
}

void FlowTally::add(const RealArc& arc, double flow, Id tail, Id head) {
  add_empty(arc.capacity > arc.lower, tail, head);
  if (const double first_cost = arc.cost + arc.quadratic * arc.lower; first_cost < 0)
    attractions_.push_back({.tail = tail, .head = head, .amount = arc.best_change(arc.lower, first_cost)});
  total_flow_ += flow - arc.lower;
  if (flow == 0) return;
  cost_.add(arc.cost, flow);
  if (arc.quadratic != 0) cost_.add(arc.quadratic * flow / 2, flow);
  greatest_price_ = std::clamp(std::abs(arc.cost) + arc.quadratic * std::abs(flow), greatest_price_, 1.0);
  if (tail != head) greatest_flow_ = std::max(greatest_flow_, std::abs(flow));
}

bool FlowTally::allows(const Imbalance<double>& imbalance) const {
  constexpr double last_of_14_digits = 1e-13;  // A computed supply may have been rounded so far.
  const double error = std::abs(imbalance.excess) - (tolerance_ * scales_.amount + roundoff * imbalance.traffic);
  return error <= 0 || (error <= last_of_14_digits * std::abs(imbalance.supply) && is_computed(imbalance.supply));
}

bool FlowTally::allows_objective(double objective) const {
  return allows_gap(std::abs(objective - cost()) - roundoff * cost_.magnitude());
}

bool FlowTally::allows_gap(double gap) const { return std::isfinite(cost()) && gap <= tolerance_ * gap_scale(); }

/// Some optimum has no more than this above the lower bound of any arc. Its paths carry no more than the present flow
/// does, and each of its cycles has an arc that still earns money.
double FlowTally::implied_capacity() const {
  if (implied_capacity_) return *implied_capacity_;
  double capacity = total_flow_;
  for (const auto& [tail, head, amount] : attractions_) {
    if (incidence_[tail].is_entered && incidence_[head].is_left) capacity += amount;
  }
  return implied_capacity_.emplace(capacity);
}

double FlowTally::saving(const RealArc& arc, double flow, double rise) const {
  const double reduced_cost = arc.cost + arc.quadratic * flow - rise;
  if (std::isnan(reduced_cost)) return infinity;
  double change = arc.best_change(flow, reduced_cost);
  if (change == 0) return 0;

  const double own_price = std::abs(arc.cost) + arc.quadratic * std::abs(flow);
  const double size = std::abs(reduced_cost);
  if (size <= roundoff * own_price || (size <= accumulated_roundoff * own_price && is_computed(arc.cost))) return 0;
  // A reduced cost within the tolerance is a residual. It must not be multiplied by a huge or unlimited capacity.
  if (size <= tolerance_ * (own_price + greatest_price_)) change = std::min(change, greatest_flow_);
  change = std::min(change, implied_capacity());
  return std::isinf(change) ? infinity : std::max(-change * (reduced_cost + arc.quadratic * change / 2), 0.0);
}

double FlowTally::worth_of(std::span<const Imbalance<double>> nodes, const Values<Node>& potential) {
  const Node busiest(std::ranges::max_element(nodes, {}, &Imbalance<double>::traffic) - nodes.begin());
  const Differences differences(potential);
  DotProduct worth;
  for (const Node node : potential.keys()) {
    const Imbalance<double>& imbalance = nodes[node.index()];
    if (std::abs(imbalance.excess) > accumulated_roundoff * imbalance.traffic)
      worth.add(differences.rise(busiest, node), imbalance.excess);
  }
  return std::abs(worth.total());
}

}  // namespace netopt
