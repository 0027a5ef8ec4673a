#include "flow/scaled_problem.hpp"

#include <algorithm>
#include <cmath>

#include "support/decimals.hpp"
#include "support/short_decimal.hpp"

namespace netopt {
namespace {

constexpr int trusted_digits = 14;
/// A great amount keeps its fraction, which may be all that a small customer gets.
constexpr int coarsest_amount_place = -10;

enum class Direction : std::uint8_t { nearest, up, toward_zero };

template <class Int>
Int divided(Int digits, Int unit, Direction direction) {
  if (direction == Direction::toward_zero) return digits / unit;
  if (direction == Direction::up) return (digits + (digits > 0 ? unit - 1 : 0)) / unit;
  return (digits + (digits > 0 ? unit : -unit) / 2) / unit;
}

/// A double as the decimal that we believe it to mean.
struct Reading {
  ShortDecimal written;
  /// For a computed number, this ends at the last trusted digit.
  ShortDecimal number = written;
  bool is_computed = written.exponent < 0 && magnitude(written.digits) >= small_power_of_ten(written_digits);

  [[gnu::always_inline]] Reading(double value, int coarsest_place, Direction direction)
      : written(shortest_decimal(value)) {
    if (!is_computed) return;
    const int digits = written_digits + (magnitude(written.digits) < small_power_of_ten(written_digits + 1) ? 1 : 2);
    const int dropped = std::clamp(coarsest_place - written.exponent, 0, digits - trusted_digits);
    number = {.digits = divided(written.digits, small_power_of_ten(dropped), direction),
              .exponent = written.exponent + dropped};
  }

  static Reading of_amount(double value) { return {value, coarsest_amount_place, Direction::nearest}; }

  /// What the reading has changed, in units of the last written digit.
  [[nodiscard]] std::int64_t change() const {
    return number.digits * small_power_of_ten(number.exponent - written.exponent) - written.digits;
  }
};

/// Finds where the digits of one kind of number lie.
class DigitSurvey {
 public:
  explicit DigitSurvey(int coarsest_place) : coarsest_place_(coarsest_place) {}

  void include(double value, Direction direction = Direction::nearest) {
    greatest_ = std::max(greatest_, std::abs(value));
    if (std::abs(value) < without_news_ && !unit_.count(value)) read(value, direction);
  }

  [[nodiscard]] int finest() const { return finest_; }
  [[nodiscard]] double greatest() const { return greatest_; }
  [[nodiscard]] bool has_computed() const { return has_computed_; }
  /// Whether `unit()` counts all the numbers exactly.
  [[nodiscard]] bool has_short_counts() const { return !has_computed_ && unit_.reaches(greatest_); }
  [[nodiscard]] DecimalUnit unit() const { return unit_; }

 private:
  void read(double value, Direction direction) {
    Reading reading(value, coarsest_place_, direction);
    if (reading.number.digits == 0) return;
    const int place = reading.number.exponent + remove_trailing_zeros(reading.number.digits);
    if (place >= finest_ && (has_computed_ || !reading.is_computed)) return;
    finest_ = std::min(finest_, place);
    has_computed_ = has_computed_ || reading.is_computed;
    unit_ = DecimalUnit(finest_);
    if (has_computed_ && finest_ <= coarsest_place_) without_news_ = Decimal(1, finest_ + trusted_digits).to_double();
  }

  int coarsest_place_;
  int finest_ = 0;
  double greatest_ = 0;
  bool has_computed_ = false;
  DecimalUnit unit_;
  double without_news_ = HUGE_VAL;  ///< From this size on, no number has a finer digit.
};

/// For a unit that is coarser than the reading. What is less than a unit vanishes.
Int128 cut_to_units(double value, Decimal number, int exponent, Direction direction, double& largest_change) {
  const Int128 units = leading_place(number) <= exponent
                           ? 0
                           : divided(number.significand(), power_of_ten(exponent - number.exponent()), direction);
  const double change = units == 0 ? value : (Decimal(units, exponent).reduced() - Decimal(value)).to_double();
  largest_change = std::max(largest_change, std::abs(change));
  return units;
}

/// `largest_change` grows to what the rounding has changed.
[[gnu::always_inline]] inline Int128 scale(double value, const Reading& reading, int exponent, Direction direction,
                                           double& largest_change) {
  const auto [digits, place] = reading.number;
  if (digits == 0) return 0;
  if (place < exponent) return cut_to_units(value, reading.number.widened(), exponent, direction, largest_change);
  if (reading.is_computed) {
    // A change has at most three digits, so an estimate tells whether it is the largest.
    constexpr double clearly = 1 + 1e-6;
    const std::int64_t change = magnitude(reading.change());
    if (static_cast<double>(change) * value / static_cast<double>(reading.written.digits) > clearly * largest_change)
      largest_change = Decimal(change, reading.written.exponent).to_double();
  }
  return digits * power_of_ten(place - exponent);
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
  DigitSurvey survey(coarsest_amount_place);
  const auto arcs = problem_->arcs();
  const bool has_lower_bounds =
      relevance.supplies && std::ranges::any_of(arcs, [&](Arc arc) { return problem_->lower(arc) != 0; });
  if (relevance.supplies)
    std::ranges::for_each(problem_->nodes(), [&](Node v) { survey.include(problem_->supply(v)); });
  if (has_lower_bounds) std::ranges::for_each(arcs, [&](Arc arc) { survey.include(problem_->lower(arc)); });
  const double relevant = std::max(survey.greatest(), relevance.capacity);
  for (const Arc arc : arcs) survey.include(problem_->capacity(arc).value_or(0));
  amounts_ = DigitWindow(survey.finest(), place_above(survey.greatest()), place_above(relevant));
  has_computed_amounts_ = survey.has_computed();
  amount_unit_ = survey.unit();

  const auto scaled = [&](double value) {
    return scale(value, Reading::of_amount(value), amounts_.unit(), Direction::nearest, rounding_.amount);
  };
  supply_.resize(problem_->node_count());
  if (relevance.supplies) {
    for (const Node node : problem_->nodes()) supply_[node.index()] = scaled(problem_->supply(node));
  }
  if (has_lower_bounds) {
    lower_.resize(arcs.size());
    for (const Arc arc : arcs) lower_[arc.index()] = scaled(problem_->lower(arc));
  }
  // A lower bound that reads as 0 may have a capacity below that.
  const auto is_negative = [&](Arc arc) { return problem_->capacity(arc).value_or(0) < 0; };
  if (survey.has_short_counts() && (relevance.supplies || std::ranges::none_of(arcs, is_negative))) return;
  const double too_great = Decimal(1, amounts_.unit() + widest_span).to_double();
  capacity_.resize(arcs.size());
  for (const Arc arc : arcs) {
    const double capacity = problem_->capacity(arc).value_or(HUGE_VAL);
    capacity_[arc.index()] = std::abs(capacity) < too_great ? std::max(scaled(capacity), lower(arc)) : largest<Int128>;
  }
}

void ScaledProblem::scale_costs(double relevant) {
  // Rounding up where there is no capacity keeps a cycle like 1/3 + 1/3 - 2/3 from turning negative.
  const auto direction = [&](Arc arc) { return capacity(arc) ? Direction::nearest : Direction::up; };
  DigitSurvey survey(0);
  bool has_gains = false;
  for (const Arc arc : problem_->arcs()) {
    survey.include(problem_->cost(arc), direction(arc));
    has_gains = has_gains || problem_->cost(arc) < 0;
  }
  costs_ = CostWindow(survey.finest(), survey.greatest(), relevant, problem_->node_count());
  cost_unit_ = survey.unit();
  if (survey.has_short_counts()) return;

  const int unit = costs_.digits().unit();
  // With no cycle to turn negative, digits below the unit are cut off. A cost is then never overstated, so the
  // potentials leave no arc a false gain to multiply by its capacity.
  const Direction way = has_gains ? Direction::up : Direction::toward_zero;
  cost_.resize(problem_->arc_count());
  for (const Arc arc : problem_->arcs()) {
    const double cost = problem_->cost(arc);
    cost_[arc.index()] = costs_.cuts_down(cost)
                             ? (cost < 0 ? -1 : 1) * power_of_ten(costs_.digits().top() - unit)
                             : scale(cost, Reading(cost, 0, direction(arc)), unit, way, rounding_.cost);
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
  const Decimal number = reading.number.widened();
  const Int128 size = magnitude(truncated_units(number, unit));
  if (reading.is_computed)
    return std::max(power_of_ten(std::max(0, number.exponent() - unit)), size >> trusted_bits_of_computed);
  if (!number.in_units(unit)) return 1;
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
