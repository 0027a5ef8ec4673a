#pragma once

#include <cmath>
#include <limits>
#include <vector>

#include <netopt/core/values.hpp>
#include <netopt/graph/network.hpp>

namespace netopt {

/// A floating-point filter, which spares most arcs a reduced cost with every digit.
class RoughPotentials {
 public:
  RoughPotentials() = default;
  explicit RoughPotentials(const Values<Node>& potential) : potential_(potential.to_doubles()) {}

  /// Whether the reduced cost of such an arc is above 0 beyond doubt.
  [[nodiscard]] bool is_surely_dear(double cost, Node tail, Node head) const {
    // Each double is within half a unit in its last place of the number that it stands for, and so is each sum, which
    // this bound covers many times over.
    constexpr double error = 1e-14;
    const double at_tail = potential_[tail.index()];
    const double at_head = potential_[head.index()];
    const double size = std::abs(cost) + std::abs(at_tail) + std::abs(at_head);
    return cost + at_tail - at_head > error * size + std::numeric_limits<double>::min();
  }

 private:
  std::vector<double> potential_;
};

}  // namespace netopt
