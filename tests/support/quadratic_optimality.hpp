// What the tests of the methods for quadratic flows share.
#pragma once

#include <algorithm>
#include <cmath>

#include "testing.hpp"

namespace netopt {

/// Tests the optimality conditions apart from the library's checker: bounds exactly, balances to rounding error, and
/// the objective against the value of the dual function.
template <class Number>
void check_optimality(const FlowProblem<Number>& problem, const FlowResult& result) {
  CAPTURE(result.message);
  CHECK(result.status == Status::optimal);
  if (result.status != Status::optimal) return;
  std::vector<double> excess;
  double flow_scale = 0;
  double price_scale = 0;
  for (const Node node : problem.nodes()) excess.push_back(static_cast<double>(problem.supply(node)));
  for (const Arc arc : problem.arcs()) {
    flow_scale = std::max({flow_scale, std::abs(result.flow[arc]), std::abs(static_cast<double>(problem.lower(arc)))});
    price_scale = std::max(price_scale, std::abs(static_cast<double>(problem.cost(arc))) +
                                            problem.quadratic(arc) * std::abs(result.flow[arc]));
  }
  double gap = 0;
  double turnover = 0;
  for (const Arc arc : problem.arcs()) {
    const double x = result.flow[arc];
    const double q = problem.quadratic(arc);
    const auto cost = static_cast<double>(problem.cost(arc));
    const double below = x - static_cast<double>(problem.lower(arc));
    const auto capacity = problem.capacity(arc);
    const double above = capacity ? static_cast<double>(*capacity) - x : HUGE_VAL;
    CHECK(std::min(below, above) >= 0);
    excess[problem.tail(arc).index()] -= x;
    excess[problem.head(arc).index()] += x;
    const double g = cost + q * x + (result.potential[problem.tail(arc)] - result.potential[problem.head(arc)]);
    const double room = g > 0 ? below : std::min(above, flow_scale);
    const double change = q > 0 ? std::min(room, std::abs(g) / q) : room;
    gap += change * (std::abs(g) - q * change / 2);
    const double size = std::max(std::abs(x), std::abs(x - below));  // Flows are computed from their lower bounds.
    turnover += size * (std::abs(cost) + q * size);
    if (q == 0 && !capacity) CHECK(g >= -1e-8 * std::max(price_scale, 1e-6));
  }
  for (const double imbalance : excess) CHECK(std::abs(imbalance) <= 1e-11 * flow_scale);
  CHECK(gap <= 1e-8 * std::max(1.0, std::abs(objective_of(result))) + 1e-13 * turnover);
}

/// Each of two optima may be off by the tolerance.
inline void check_same_objective(const FlowResult& one, const FlowResult& other) {
  CHECK(std::abs(objective_of(one) - objective_of(other)) <= 2e-8 * std::max(1.0, std::abs(objective_of(one))));
}

inline IntegerProblem quadratic_instance(std::string_view name, const QuadraticDraw& draw = {}) {
  IntegerProblem problem = generate(named_parameters(name)).problem;
  draw_quadratic_costs(problem, draw);
  return problem;
}

}  // namespace netopt
