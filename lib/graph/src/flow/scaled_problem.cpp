#include "flow/scaled_problem.hpp"

#include <algorithm>
#include <cmath>

namespace netopt {
namespace {

constexpr int written_digits = 15;  // Every decimal this short survives the trip through a double.
constexpr int trusted_digits = 14;
constexpr int widest_span = 27;  // A billion such numbers, or a path of them, still sum within 128 bits.

enum class Direction : std::uint8_t { nearest, up };

Int128 rounded_to_units(const Decimal& number, int exponent, Direction direction) {
  if (const auto exact = number.in_units(exponent)) return *exact;
  const Int128 unit = power_of_ten(std::min(exponent - number.exponent(), max_power_of_ten));
  const Int128 digits = number.significand();
  if (direction == Direction::up) return digits / unit + (digits > 0 ? 1 : 0);
  return (digits + (digits > 0 ? unit : -unit) / 2) / unit;
}

/// A double as the decimal that we believe it to mean.
struct Reading {
  Decimal number;
  /// For a computed number, the place of its last trusted digit.
  std::optional<int> doubtful_from;

  explicit Reading(double value, Direction direction = Direction::nearest) : number(value) {
    if (number.exponent() >= 0 || magnitude(number.significand()) < power_of_ten(written_digits)) return;
    const int place = std::min(0, number.exponent() + digit_count(number.significand()) - trusted_digits);
    number = Decimal(rounded_to_units(number, place, direction), place).reduced();
    doubtful_from = place;
  }
};

/// Finds the power of ten in which a set of numbers is whole.
class UnitFinder {
 public:
  void needs_digits_of(const Decimal& number) { finest_ = std::min(finest_, number.exponent()); }
  void needs_room_for(double value) { greatest_ = std::max(greatest_, std::abs(value)); }

  [[nodiscard]] int exponent() const {
    const Decimal greatest = greatest_;
    return std::max(finest_, greatest.exponent() + digit_count(greatest.significand()) - widest_span);
  }

 private:
  int finest_ = 0;
  double greatest_ = 0;
};

struct Scaled {
  Int128 units;
  Int128 doubt;  ///< How far off `units` may be from what was meant.
};

/// `largest_change` grows to what the rounding has changed.
Scaled scale(double value, int exponent, Direction direction, double& largest_change) {
  const Reading reading(value, direction);
  if (const auto units = reading.number.in_units(exponent); units && !reading.doubtful_from) return {*units, 0};
  const Int128 units = rounded_to_units(reading.number, exponent, direction);
  const double change = units == 0 ? value : (Decimal(units, exponent).reduced() - Decimal(value)).to_double();
  largest_change = std::max(largest_change, std::abs(change));
  return {units, power_of_ten(std::max(0, reading.doubtful_from.value_or(exponent) - exponent))};
}

}  // namespace

ScaledProblem::ScaledProblem(const FlowProblem<double>& problem, HugeCapacities huge) : problem_(&problem) {
  scale_amounts(huge);
  scale_costs();
}

void ScaledProblem::scale_amounts(HugeCapacities huge) {
  UnitFinder finder;
  const auto include = [&](double value) {
    finder.needs_digits_of(Reading(value).number);
    finder.needs_room_for(value);
  };
  bool has_lower_bounds = false;
  for (const Node node : problem_->nodes()) include(problem_->supply(node));
  for (const Arc arc : problem_->arcs()) {
    const double capacity = problem_->capacity(arc).value_or(0);
    include(problem_->lower(arc));
    finder.needs_digits_of(Reading(capacity).number);
    if (huge == HugeCapacities::keep) finder.needs_room_for(capacity);
    has_lower_bounds = has_lower_bounds || problem_->lower(arc) != 0;
  }
  units_.amount = finder.exponent();

  const auto scaled = [&](double value) { return scale(value, units_.amount, Direction::nearest, rounding_.amount); };
  Int128 traffic = 0;
  const auto moved = [&](double value) {
    const auto [units, doubt] = scaled(value);
    explained_imbalance_ += doubt;
    traffic += magnitude(units);
    return units;
  };
  for (const Node node : problem_->nodes()) supply_.push_back(moved(problem_->supply(node)));
  if (has_lower_bounds) {
    for (const Arc arc : problem_->arcs()) lower_.push_back(moved(problem_->lower(arc)));
  }
  const double too_great = Decimal(1, units_.amount + widest_span).to_double();
  capacity_.assign(problem_->arc_count(), largest<Int128>);
  for (const Arc arc : problem_->arcs()) {
    const auto capacity = problem_->capacity(arc);
    if (!capacity) continue;
    if (*capacity >= too_great) {
      dropped_capacities_ = true;
      continue;
    }
    const auto [units, doubt] = scaled(*capacity);
    capacity_[arc.index()] = std::max(units, lower(arc));
    if (units <= traffic) explained_imbalance_ += doubt;  // A greater capacity is in no full cut.
  }
}

void ScaledProblem::scale_costs() {
  // Rounding up where there is no capacity keeps a cycle like 1/3 + 1/3 - 2/3 from turning negative.
  const auto direction = [&](Arc arc) { return capacity(arc) ? Direction::nearest : Direction::up; };
  UnitFinder finder;
  for (const Arc arc : problem_->arcs()) {
    finder.needs_digits_of(Reading(problem_->cost(arc), direction(arc)).number);
    finder.needs_room_for(problem_->cost(arc));
  }
  units_.cost = finder.exponent();
  cost_.reserve(problem_->arc_count());
  for (const Arc arc : problem_->arcs()) {
    cost_.push_back(scale(problem_->cost(arc), units_.cost, direction(arc), rounding_.cost).units);
  }
}

void ScaledProblem::absorb(const std::vector<Int128>& excess) {
  Int128 total = 0;
  for (std::size_t v = 0; v < supply_.size(); ++v) {
    supply_[v] -= excess[v];
    total += magnitude(excess[v]);
  }
  rounding_.absorbed = Decimal(total, units_.amount).to_double();
}

}  // namespace netopt
