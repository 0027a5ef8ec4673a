// The part of the duality gap that belongs to an arc with a convex curve. A convex cost lies above its tangents, so
// what the arc could save is bounded from any tangent, and best from one beside the arc's cheapest flow.
#include <algorithm>
#include <cmath>

#include <netopt/nlp/function.hpp>

#include "flow/duality_gap.hpp"

namespace netopt {

void FlowTally::add(const RealArc& arc, const Curve& curve, double flow, Id tail, Id head) {
  add(arc, flow, tail, head);
  cost_.add(curve.value(flow), 1);
  if (curve.slope(arc.lower) < 0)
    attractions_.push_back({.tail = tail, .head = head, .amount = arc.capacity - arc.lower});
}

double FlowTally::saving(const RealArc& arc, const Curve& curve, double flow, double rise) const {
  // The cheapest flow is bracketed by growing strides from the given one, which is usually very near it.
  constexpr double first_relative_stride = 1e-5;
  constexpr double stride_growth = 8;
  constexpr double endless_stride = 1e30;
  constexpr double accuracy = 1e-3;  // As a share of the saving, or of what the tolerance allows on this arc's cost.
  constexpr int most_halvings = 60;

  RealArc tangent = arc;
  tangent.cost += curve.slope(flow);
  const double by_own_tangent = saving(tangent, flow, rise);
  const double marginal_cost = tangent.cost + arc.quadratic * flow;
  const double negligible = accuracy * tolerance_ * std::abs(marginal_cost * flow);
  if (by_own_tangent <= negligible) return by_own_tangent;

  // Each further unit of change saves `rate`, which falls with the distance from the flow.
  const double way = marginal_cost < rise ? 1 : -1;
  const double room = way > 0 ? std::min(arc.capacity - flow, implied_capacity()) : flow - arc.lower;
  const auto at = [&](double distance) { return std::clamp(flow + way * distance, arc.lower, arc.capacity); };
  double near = 0;
  double rate = std::abs(marginal_cost - rise);
  double surely_saved = 0;
  const auto advance_to = [&](double distance) {
    const double rate_there = way * (rise - arc.cost - arc.quadratic * at(distance) - curve.slope(at(distance)));
    if (rate_there <= 0) return false;
    surely_saved += rate_there * (distance - near);
    near = distance;
    rate = rate_there;
    return true;
  };
  double far = std::min(room, first_relative_stride * (scales_.amount + std::abs(flow)));
  while (near < far && advance_to(far)) {
    if (far > endless_stride) return by_own_tangent;
    far = std::min(room, far * stride_growth);
  }
  for (int halving = 0; halving < most_halvings; ++halving) {
    if (rate * (far - near) <= std::max(accuracy * surely_saved, negligible)) break;
    if (const double middle = (near + far) / 2; !advance_to(middle)) far = middle;
  }
  const double change = at(near) - flow;
  const double up_to_near =
      change * (rise - arc.cost - arc.quadratic * (flow + change / 2)) + (curve.value(flow) - curve.value(at(near)));
  return std::min(by_own_tangent, std::max(up_to_near, 0.0) + rate * (far - near));
}

}  // namespace netopt
