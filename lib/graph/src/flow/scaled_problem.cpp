#include "flow/scaled_problem.hpp"

#include <algorithm>
#include <cmath>

#include "support/decimals.hpp"

namespace netopt {
namespace {

constexpr int trusted_digits = 14;
/// A great amount keeps its fraction, which may be all that a small customer gets.
constexpr int coarsest_amount_place = -10;

enum class Direction : std::uint8_t { nearest, up, toward_zero };

Int128 rounded_to_units(const Decimal& number, int exponent, Direction direction) {
  if (const auto exact = number.in_units(exponent)) return *exact;
  const Int128 unit = power_of_ten(exponent - number.exponent());
  const Int128 digits = number.significand();
  if (direction == Direction::toward_zero) return digits / unit;
  if (direction == Direction::up) return digits / unit + (digits > 0 ? 1 : 0);
  return (digits + (digits > 0 ? unit : -unit) / 2) / unit;
}

/// A double as the decimal that we believe it to mean.
struct Reading {
  Decimal number;
  /// For a computed number, the place of its last trusted digit.
  std::optional<int> doubtful_from;

  Reading(double value, int coarsest_place, Direction direction) : number(value) {
    if (!is_computed(number)) return;
    const int place = std::max(number.exponent(), std::min(coarsest_place, leading_place(number) - trusted_digits));
    number = Decimal(rounded_to_units(number, place, direction), place).reduced();
    doubtful_from = place;
  }

  static Reading of_amount(double value) { return {value, coarsest_amount_place, Direction::nearest}; }
  static Reading of_cost(double value, Direction direction) { return {value, 0, direction}; }
};

/// `largest_change` grows to what the rounding has changed. What is less than a unit vanishes.
Int128 scale(double value, const Reading& reading, int exponent, Direction direction, double& largest_change) {
  if (const auto units = reading.number.in_units(exponent); units && !reading.doubtful_from) return *units;
  const Int128 units =
      leading_place(reading.number) <= exponent ? 0 : rounded_to_units(reading.number, exponent, direction);
  const double change = units == 0 ? value : (Decimal(units, exponent).reduced() - Decimal(value)).to_double();
  largest_change = std::max(largest_change, std::abs(change));
  return units;
}

int place_above(double size) {
  constexpr int past_any_double = 400;
  if (size == 0) return -past_any_double;
  return std::isinf(size) ? past_any_double : leading_place(size);
}

}  // namespace

DigitWindow::DigitWindow(int finest, int leading, int ceiling)
    : finest_(finest), top_(leading - finest <= widest_span ? leading : std::clamp(ceiling, finest + 1, leading)) {
  unit_ = std::max(finest, top_ - widest_span);
}

CostWindow::CostWindow(int finest, double greatest, double relevant, std::size_t node_count)
    : digits_of_cycles_(digit_count(node_count) + 1),
      digits_(finest, place_above(greatest), place_above_cycles(relevant)),
      ceiling_(digits_.top() < place_above(greatest) ? Decimal(1, digits_.top()).to_double() : HUGE_VAL) {}

int CostWindow::place_above_cycles(double cost) const { return place_above(cost) + digits_of_cycles_; }

bool CostWindow::gains_digits_below(double cost) const { return digits_.gains_digits_below(place_above_cycles(cost)); }

ScaledProblem::ScaledProblem(const FlowProblem<double>& problem, const Relevance& relevance) : problem_(&problem) {
  scale_amounts(relevance);
  scale_costs(relevance.cost);
}

void ScaledProblem::scale_amounts(const Relevance& relevance) {
  int finest = 0;
  double greatest = 0;
  const auto include = [&](double value) {
    const Reading reading = Reading::of_amount(value);
    finest = std::min(finest, reading.number.exponent());
    greatest = std::max(greatest, std::abs(value));
    has_computed_amounts_ = has_computed_amounts_ || reading.doubtful_from;
  };
  const auto arcs = problem_->arcs();
  const bool has_lower_bounds =
      relevance.supplies && std::ranges::any_of(arcs, [&](Arc arc) { return problem_->lower(arc) != 0; });
  if (relevance.supplies) std::ranges::for_each(problem_->nodes(), [&](Node node) { include(problem_->supply(node)); });
  if (has_lower_bounds) std::ranges::for_each(arcs, [&](Arc arc) { include(problem_->lower(arc)); });
  const double relevant = std::max(greatest, relevance.capacity);
  for (const Arc arc : arcs) include(problem_->capacity(arc).value_or(0));
  amounts_ = DigitWindow(finest, place_above(greatest), place_above(relevant));

  const auto scaled = [&](double value) {
    return scale(value, Reading::of_amount(value), amounts_.unit(), Direction::nearest, rounding_.amount);
  };
  for (const Node node : problem_->nodes()) supply_.push_back(relevance.supplies ? scaled(problem_->supply(node)) : 0);
  if (has_lower_bounds) {
    for (const Arc arc : arcs) lower_.push_back(scaled(problem_->lower(arc)));
  }
  const double too_great = Decimal(1, amounts_.unit() + widest_span).to_double();
  capacity_.assign(problem_->arc_count(), largest<Int128>);
  for (const Arc arc : arcs) {
    if (const auto capacity = problem_->capacity(arc); capacity && std::abs(*capacity) < too_great)
      capacity_[arc.index()] = std::max(scaled(*capacity), lower(arc));
  }
}

void ScaledProblem::scale_costs(double relevant) {
  // Rounding up where there is no capacity keeps a cycle like 1/3 + 1/3 - 2/3 from turning negative.
  const auto direction = [&](Arc arc) { return capacity(arc) ? Direction::nearest : Direction::up; };
  const auto reading = [&](Arc arc) { return Reading::of_cost(problem_->cost(arc), direction(arc)); };
  int finest = 0;
  double greatest = 0;
  bool has_gains = false;
  for (const Arc arc : problem_->arcs()) {
    finest = std::min(finest, reading(arc).number.exponent());
    greatest = std::max(greatest, std::abs(problem_->cost(arc)));
    has_gains = has_gains || problem_->cost(arc) < 0;
  }
  costs_ = CostWindow(finest, greatest, relevant, problem_->node_count());

  const int unit = costs_.digits().unit();
  // With no cycle to turn negative, digits below the unit are cut off. A cost is then never overstated, so the
  // potentials leave no arc a false gain to multiply by its capacity.
  const Direction way = has_gains ? Direction::up : Direction::toward_zero;
  cost_.reserve(problem_->arc_count());
  for (const Arc arc : problem_->arcs()) {
    const double cost = problem_->cost(arc);
    cost_.push_back(costs_.cuts_down(cost) ? (cost < 0 ? -1 : 1) * power_of_ten(costs_.digits().top() - unit)
                                           : scale(cost, reading(arc), unit, way, rounding_.cost));
  }
}

bool ScaledProblem::gains_digits_below_capacity(double capacity) const {
  return amounts_.gains_digits_below(place_above(capacity));
}

Int128 ScaledProblem::error_of(double amount) const {
  // A computed amount may be a sum of many, and one that looks written may be computed and short by chance.
  constexpr int trusted_bits_of_computed = 49;
  constexpr int trusted_bits_of_written = 51;
  const Reading reading = Reading::of_amount(amount);
  const int unit = amounts_.unit();
  const Int128 size = magnitude(truncated_units(reading.number, unit));
  if (reading.doubtful_from)
    return std::max(power_of_ten(std::max(0, *reading.doubtful_from - unit)), size >> trusted_bits_of_computed);
  if (!reading.number.in_units(unit)) return 1;
  return has_computed_amounts_ ? size >> trusted_bits_of_written : 0;
}

void ScaledProblem::absorb(const std::vector<Int128>& excess) {
  Int128 total = 0;
  for (std::size_t v = 0; v < supply_.size(); ++v) {
    supply_[v] -= excess[v];
    total += magnitude(excess[v]);
  }
  rounding_.absorbed = Decimal(total, amounts_.unit()).to_double();
}

}  // namespace netopt
