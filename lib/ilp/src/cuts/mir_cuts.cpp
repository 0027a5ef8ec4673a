// Complemented mixed-integer rounding (c-MIR) cuts by the heuristic of Marchand and Wolsey (2001): aggregate rows,
// substitute bounds, and try divisors and complements. Each try is linear in the length of the aggregated row.
//
// With each variable measured from a bound, the combination says a'z + c's = b for whole z >= 0 and real s >= 0.
// Divided by any d, with f the fraction of b / d, it implies
//
//   sum (floor(a / d) + max(0, fraction(a / d) - f) / (1 - f)) z  +  sum min(0, c / d) / (1 - f) s  <=  floor(b / d).
//
// For a row of the simplex tableau and d = 1 this is the Gomory mixed-integer cut (Gomory, 1960). Our own: both
// families share this code, so Gomory cuts get the substitution of variable bounds too.
#include <algorithm>
#include <cmath>

#include "cuts/separation.hpp"

namespace netopt::ilp {
namespace {

/// Another divisor or complement must be better by this share, so that rounding errors do not decide.
constexpr double min_efficacy_gain = 1e-6;
/// A coefficient this close below a whole number is that number.
constexpr double floor_tolerance = 1e-11;
/// What is left of a coefficient that the aggregation has cancelled.
constexpr double aggregation_noise = 1e-12;
/// A smaller one would blow up the rounding errors of the row.
constexpr double min_divisor = 1e-5;
/// The formula divides by 1 - f, and f has few right digits if it is near 0 or the right side is large.
constexpr double min_rhs_fraction = 0.005;
constexpr double max_rhs_fraction = 0.995;
constexpr double max_scaled_rhs = 1e7;
/// Ten times the feasibility tolerance.
constexpr double min_mir_violation = 1e-5;
/// Each complement costs a pass over the row, and one with a wide range costs digits of the right side.
constexpr std::size_t max_complemented = 20;
constexpr double max_complemented_range = 1e4;
/// A continuous column with a smaller coefficient is not worth another row.
constexpr double min_eliminated_coefficient = 1e-9;
/// Rows of very different weights would lose each other's digits.
constexpr double min_row_weight = 1e-4;
constexpr double max_row_weight = 1e4;
/// Among rows that are equally tight, the shortest is aggregated.
constexpr double row_length_penalty = 1e-6;
/// A basic variable that is nearly whole gives a weak Gomory cut with large coefficients.
constexpr double min_gomory_fraction = 0.01;
constexpr double max_gomory_fraction = 0.99;
/// Rows of the tableau are dense, so a round gets the work of a few passes over the matrix.
constexpr std::int64_t gomory_base_work = 2'000'000;
constexpr std::int64_t gomory_work_per_nonzero = 50;

class MirGenerator {
 public:
  explicit MirGenerator(Separation& separation) : separation_(separation) {
    sum.resize(count_of(separation.variables));
    on_integers_.resize(count_of(separation.variables));
  }

  /// Adds a multiple of "the row's terms less its activity are 0".
  void add_row(Id row, double weight) {
    for (const auto [j, a] : separation_.relaxation.rows()[row]) sum.add(j, weight * a);
    sum.add(separation_.column_count() + row, -weight);
    separation_.work += 2 * std::int64_t{separation_.relaxation.rows()[row].size()};
  }

  /// Offers the best cut from `sum`, and says whether the pool took it.
  bool round(bool is_tableau_row) {
    if (!substitute_bounds()) return false;
    Choice best{1, efficacy_for(1)};
    const auto consider = [&](double divisor) {
      const double efficacy = efficacy_for(divisor);
      if (efficacy > best.efficacy * (1 + min_efficacy_gain)) best = {divisor, efficacy};
    };
    if (is_tableau_row && best.efficacy > 0) {
      for (const double multiple : {2.0, 3.0, 4.0}) consider(1 / multiple);
    }
    if (!is_tableau_row) std::ranges::for_each(likely_divisors(), consider);
    if (best.efficacy <= 0) return false;
    if (!is_tableau_row) {
      for (const double divisor : {best.divisor / 2, best.divisor / 4, best.divisor / 8}) consider(divisor);
      try_complements(best);
    }
    return offer(best.divisor);
  }

  lp::SparseVector sum;

 private:
  struct Part {
    Id variable;
    double coefficient;
    double value;
    double range;
    bool from_upper;
  };
  struct Choice {
    double divisor;
    double efficacy;
  };
  struct Formula {
    double divisor;
    double fraction;

    [[nodiscard]] double of_integer(double coefficient) const {
      const double scaled = coefficient / divisor;
      const double whole = std::floor(scaled + floor_tolerance);
      return whole + std::max(0.0, scaled - whole - fraction) / (1 - fraction);
    }
    [[nodiscard]] double of_real(double coefficient) const { return coefficient / (divisor * (1 - fraction)); }
  };

  bool substitute_bounds() {
    integers_.clear();
    reals_.clear();
    on_integers_.clear();
    bound_ = 0;
    bool has_bounds = true;
    const auto measure = [&](Id k, double a, std::vector<Part>& parts) {
      const auto& [bound, is_upper, distance] = separation_.nearest[k];
      const double range = separation_.variables[k].upper - separation_.variables[k].lower;
      has_bounds = has_bounds && distance < infinity;
      bound_ -= a * bound.offset;
      if (bound.column != no_id) on_integers_.add(bound.column, a * bound.slope);
      if (range > 0) parts.push_back({k, is_upper ? -a : a, std::max(distance, 0.0), range, is_upper});
    };
    for (const Id k : sum.nonzeros()) {
      const double a = sum.value[k];
      if (std::abs(a) < aggregation_noise) continue;
      separation_.variables[k].is_integer ? on_integers_.add(k, a) : measure(k, a, reals_);
    }
    for (const Id k : on_integers_.nonzeros()) measure(k, on_integers_.value[k], integers_);
    std::erase_if(reals_, [](const Part& part) { return part.coefficient > 0; });
    real_value_ = real_squares_ = 0;
    for (const Part& part : reals_) {
      real_value_ += part.coefficient * part.value;
      real_squares_ += part.coefficient * part.coefficient;
    }
    // Those at their bounds have no say in whether a cut is violated.
    const auto idle =
        std::ranges::partition(integers_, [](const Part& part) { return part.value > feasibility_tolerance; });
    active_count_ = static_cast<std::size_t>(idle.begin() - integers_.begin());
    separation_.work += 8 * std::int64_t{sum.count};
    return has_bounds && active_count_ > 0;
  }

  [[nodiscard]] std::vector<double> likely_divisors() const {
    constexpr std::size_t max_divisors = 8;  // Each costs a pass over the row.
    std::vector<double> divisors;
    double greatest = 0;
    for (const Part& part : std::span(integers_).first(active_count_)) {
      const double size = std::abs(part.coefficient);
      greatest = std::max(greatest, size);
      if (size > min_divisor && divisors.size() < max_divisors && std::ranges::count(divisors, size) == 0)
        divisors.push_back(size);
    }
    divisors.push_back(greatest + 1);
    return divisors;
  }

  /// How far the cut is from the point, in these variables. 0 if it is not violated, or not safe.
  double efficacy_for(double divisor) {
    const double scaled = bound_ / divisor;
    const Formula formula{divisor, scaled - std::floor(scaled)};
    if (formula.fraction < min_rhs_fraction || formula.fraction > max_rhs_fraction || std::abs(scaled) > max_scaled_rhs)
      return 0;
    double violation = formula.of_real(real_value_) - std::floor(scaled);
    for (const Part& part : std::span(integers_).first(active_count_))
      violation += formula.of_integer(part.coefficient) * part.value;
    separation_.work += 3 * static_cast<std::int64_t>(active_count_);
    if (violation < min_mir_violation) return 0;
    double squares = real_squares_ * formula.of_real(1) * formula.of_real(1);
    for (const Part& part : integers_) squares += std::pow(formula.of_integer(part.coefficient), 2);
    separation_.work += 3 * std::ssize(integers_);
    return squares == 0 ? 0 : violation / std::sqrt(squares);
  }

  void try_complements(Choice& best) {
    const auto complement = [&](Part& part) {
      bound_ -= part.coefficient * part.range;
      part = {part.variable, -part.coefficient, part.range - part.value, part.range, !part.from_upper};
    };
    for (Part& part : std::span(integers_).first(std::min<std::size_t>(active_count_, max_complemented))) {
      if (part.range > max_complemented_range) continue;
      complement(part);
      const double efficacy = efficacy_for(best.divisor);
      if (efficacy > best.efficacy * (1 + min_efficacy_gain)) {
        best.efficacy = efficacy;
      } else {
        complement(part);
      }
    }
  }

  bool offer(double divisor) {
    const double scaled = bound_ / divisor;
    const Formula formula{divisor, scaled - std::floor(scaled)};
    double bound = std::floor(scaled);
    for (const Part& part : integers_) {
      const auto& variable = separation_.variables[part.variable];
      const double coefficient = (part.from_upper ? -1 : 1) * formula.of_integer(part.coefficient);
      separation_.add_term(part.variable, coefficient);
      bound += coefficient * (part.from_upper ? variable.upper : variable.lower);
    }
    for (const Part& part : reals_) {
      const VariableBound& from = separation_.nearest[part.variable].bound;
      const double coefficient = (part.from_upper ? -1 : 1) * formula.of_real(part.coefficient);
      separation_.add_term(part.variable, coefficient);
      if (from.column != no_id) separation_.add_term(from.column, -coefficient * from.slope);
      bound += coefficient * from.offset;
    }
    return separation_.offer(bound);
  }

  Separation& separation_;
  lp::SparseVector on_integers_;
  std::vector<Part> integers_;
  std::vector<Part> reals_;
  std::size_t active_count_ = 0;
  double bound_ = 0;
  double real_value_ = 0;
  double real_squares_ = 0;
};

/// The continuous column of the sum that is furthest from its bounds, and the tightest unused row that would remove it.
std::optional<Entry> next_row(const Separation& separation, const lp::SparseVector& sum, std::span<const Id> used) {
  const Problem& problem = separation.domain.problem();
  std::optional<Entry> best;
  double furthest = feasibility_tolerance;
  for (const Id j : sum.nonzeros()) {
    if (j >= separation.column_count() || separation.variables[j].is_integer ||
        std::abs(sum.value[j]) < min_eliminated_coefficient || separation.nearest[j].distance <= furthest) {
      continue;
    }
    double least_harm = infinity;
    for (const auto [row, a] : problem.columns[j]) {
      const double weight = -sum.value[j] / a;
      if (std::ranges::count(used, row) > 0 || std::abs(weight) < min_row_weight || std::abs(weight) > max_row_weight)
        continue;
      const double slack = separation.slack(row) / std::abs(a);
      const double harm = slack + row_length_penalty * separation.domain.rows()[row].size();
      if (harm >= least_harm || slack >= separation.nearest[j].distance - feasibility_tolerance) continue;
      least_harm = harm;
      best = {row, weight};
    }
    if (least_harm < infinity) furthest = separation.nearest[j].distance;
  }
  return best;
}

}  // namespace

void separate_mir_cuts(Separation& separation) {
  constexpr std::size_t max_rows = 6;  // As Marchand and Wolsey have it. More give dense cuts.
  MirGenerator generator(separation);
  std::vector<Id> used;
  for (Id start = 0; start < separation.domain.problem().row_count(); ++start) {
    if (separation.slack(start) == infinity) continue;
    generator.sum.clear();
    used.clear();
    std::optional<Entry> row =
        Entry{start, separation.nearest[separation.column_count() + start].is_upper ? 1.0 : -1.0};
    for (; row && used.size() < max_rows; row = next_row(separation, generator.sum, used)) {
      generator.add_row(used.emplace_back(row->index), row->value);
      if (generator.round(false) && used.size() > 1) break;
    }
  }
}

void separate_gomory_cuts(Separation& separation) {
  std::vector<Entry> candidates;
  const std::span basic = separation.relaxation.basic();
  for (Id at = 0; at < basic.size(); ++at) {
    const auto& variable = separation.variables[basic[at]];
    const double fraction = variable.value - std::floor(variable.value);
    if (!variable.is_integer || fraction < min_gomory_fraction || fraction > max_gomory_fraction) continue;
    candidates.push_back({at, fraction * (1 - fraction) / separation.relaxation.basic_weight(at)});
  }
  std::ranges::stable_sort(candidates, std::greater(), &Entry::value);

  MirGenerator generator(separation);
  const std::int64_t work_limit = separation.work + gomory_base_work +
                                  gomory_work_per_nonzero * std::int64_t{separation.relaxation.rows().nonzeros()};
  for (const Entry& candidate : candidates) {
    if (separation.work > work_limit) break;
    generator.sum.clear();
    for (const auto [row, weight] : separation.relaxation.multipliers(candidate.index)) generator.add_row(row, weight);
    generator.round(true);
  }
}

}  // namespace netopt::ilp
