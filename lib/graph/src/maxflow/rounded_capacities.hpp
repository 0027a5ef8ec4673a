// Computed capacities, such as those of an image, have digits in more places than 64 bits hold. A maximum flow needs
// only the places that count beside its value, so all are rounded to one unit, by one multiplication each.
#pragma once

#include <cmath>
#include <optional>
#include <span>

#include "maxflow/max_flow.hpp"
#include "support/decimal_unit.hpp"

namespace netopt {

/// Reads like the capacities of a `FlowProblem`, in whole numbers.
class RoundedCapacities {
 public:
  /// Empty if the network is small, if its capacities look written and not computed, or if some are extreme.
  static std::optional<RoundedCapacities> of(const FlowProblem<double>& problem, std::span<const NodeRole> roles);

  [[nodiscard]] const Network& network() const { return problem_->network(); }
  [[nodiscard]] std::optional<Int128> capacity(Arc arc) const {
    const auto given = problem_->capacity(arc);
    if (!given) return unlimited;
    if (unit_.reaches(*given)) return unit_.nearest_count(*given);
    // It is a whole number, or more than can ever flow.
    return static_cast<std::int64_t>(std::ceil(*given)) * power_of_ten(-exponent_);
  }

  /// Of the unit, which is a power of ten.
  [[nodiscard]] int exponent() const { return exponent_; }
  /// No capacity that can limit the flow has changed by more.
  [[nodiscard]] double rounding() const { return Decimal(1, exponent_).to_double(); }

 private:
  RoundedCapacities(const FlowProblem<double>& problem, int exponent)
      : problem_(&problem), exponent_(exponent), unit_(exponent) {}

  const FlowProblem<double>* problem_;
  int exponent_;
  DecimalUnit unit_;
};

}  // namespace netopt
