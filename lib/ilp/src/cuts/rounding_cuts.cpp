// Mixed-integer rounding of a combination of rows (Marchand and Wolsey, 2001).
//
// With each variable measured from a bound, the combination says a'z + c's = b for whole z >= 0 and real s >= 0.
// Divided by any d, with f the fraction of b / d, it implies
//
//   sum (floor(a / d) + max(0, fraction(a / d) - f) / (1 - f)) z  +  sum min(0, c / d) / (1 - f) s  <=  floor(b / d).
//
// For a row of the simplex tableau and d = 1 this is Gomory's mixed-integer cut.
#include <algorithm>
#include <cmath>

#include "cuts/separation.hpp"

namespace netopt::ilp {
namespace {

class Rounder {
 public:
  explicit Rounder(Separation& separation) : separation_(separation) {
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
    if (!measure_from_bounds()) return false;
    Choice best{1, depth_for(1)};
    const auto consider = [&](double divisor) {
      const double depth = depth_for(divisor);
      if (depth > best.depth * (1 + 1e-6)) best = {divisor, depth};
    };
    if (is_tableau_row && best.depth > 0) {
      for (const double multiple : {2.0, 3.0, 4.0}) consider(1 / multiple);
    }
    if (!is_tableau_row) std::ranges::for_each(likely_divisors(), consider);
    if (best.depth <= 0) return false;
    if (!is_tableau_row) {
      for (const double divisor : {best.divisor / 2, best.divisor / 4, best.divisor / 8}) consider(divisor);
      try_other_bounds(best);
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
    double depth;
  };
  struct Formula {
    double divisor;
    double fraction;

    [[nodiscard]] double of_integer(double coefficient) const {
      const double scaled = coefficient / divisor;
      const double whole = std::floor(scaled + 1e-11);
      return whole + std::max(0.0, scaled - whole - fraction) / (1 - fraction);
    }
    [[nodiscard]] double of_real(double coefficient) const { return coefficient / (divisor * (1 - fraction)); }
  };

  bool measure_from_bounds() {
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
      if (std::abs(a) < 1e-12) continue;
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
    const auto idle = std::ranges::partition(integers_, [](const Part& part) { return part.value > slack_tolerance; });
    active_count_ = static_cast<std::size_t>(idle.begin() - integers_.begin());
    separation_.work += 8 * std::int64_t{sum.count};
    return has_bounds && active_count_ > 0;
  }

  [[nodiscard]] std::vector<double> likely_divisors() const {
    constexpr std::size_t most = 8;
    std::vector<double> divisors;
    double greatest = 0;
    for (const Part& part : std::span(integers_).first(active_count_)) {
      const double size = std::abs(part.coefficient);
      greatest = std::max(greatest, size);
      if (size > 1e-5 && divisors.size() < most && std::ranges::count(divisors, size) == 0) divisors.push_back(size);
    }
    divisors.push_back(greatest + 1);
    return divisors;
  }

  /// How far the cut is from the point, in these variables. 0 if it is not violated, or not safe.
  double depth_for(double divisor) {
    const double scaled = bound_ / divisor;
    const Formula formula{divisor, scaled - std::floor(scaled)};
    if (formula.fraction < 0.005 || formula.fraction > 0.995 || std::abs(scaled) > 1e7) return 0;
    double violation = formula.of_real(real_value_) - std::floor(scaled);
    for (const Part& part : std::span(integers_).first(active_count_))
      violation += formula.of_integer(part.coefficient) * part.value;
    separation_.work += 3 * static_cast<std::int64_t>(active_count_);
    if (violation < 1e-5) return 0;
    double squares = real_squares_ * formula.of_real(1) * formula.of_real(1);
    for (const Part& part : integers_) squares += std::pow(formula.of_integer(part.coefficient), 2);
    separation_.work += 3 * std::ssize(integers_);
    return squares == 0 ? 0 : violation / std::sqrt(squares);
  }

  void try_other_bounds(Choice& best) {
    const auto turn = [&](Part& part) {
      bound_ -= part.coefficient * part.range;
      part = {part.variable, -part.coefficient, part.range - part.value, part.range, !part.from_upper};
    };
    for (Part& part : std::span(integers_).first(std::min<std::size_t>(active_count_, 20))) {
      if (part.range > 1e4) continue;
      turn(part);
      const double depth = depth_for(best.divisor);
      if (depth > best.depth * (1 + 1e-6)) {
        best.depth = depth;
      } else {
        turn(part);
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
  double furthest = slack_tolerance;
  for (const Id j : sum.nonzeros()) {
    if (j >= separation.column_count() || separation.variables[j].is_integer || std::abs(sum.value[j]) < 1e-9 ||
        separation.nearest[j].distance <= furthest) {
      continue;
    }
    double least_harm = infinity;
    for (const auto [row, a] : problem.columns[j]) {
      const double weight = -sum.value[j] / a;
      if (std::ranges::count(used, row) > 0 || std::abs(weight) < 1e-4 || std::abs(weight) > 1e4) continue;
      const double slack = separation.slack(row) / std::abs(a);
      const double harm = slack + 1e-6 * separation.domain.rows()[row].size();
      if (harm >= least_harm || slack >= separation.nearest[j].distance - slack_tolerance) continue;
      least_harm = harm;
      best = {row, weight};
    }
    if (least_harm < infinity) furthest = separation.nearest[j].distance;
  }
  return best;
}

}  // namespace

void separate_rounding_cuts(Separation& separation) {
  constexpr std::size_t most_rows = 6;
  Rounder rounder(separation);
  std::vector<Id> used;
  for (Id start = 0; start < separation.domain.problem().row_count(); ++start) {
    if (separation.slack(start) == infinity) continue;
    rounder.sum.clear();
    used.clear();
    std::optional<Entry> row =
        Entry{start, separation.nearest[separation.column_count() + start].is_upper ? 1.0 : -1.0};
    for (; row && used.size() < most_rows; row = next_row(separation, rounder.sum, used)) {
      rounder.add_row(used.emplace_back(row->index), row->value);
      if (rounder.round(false) && used.size() > 1) break;
    }
  }
}

void separate_gomory_cuts(Separation& separation) {
  std::vector<Entry> candidates;
  const std::span basic = separation.relaxation.basic();
  for (Id at = 0; at < basic.size(); ++at) {
    const auto& variable = separation.variables[basic[at]];
    const double fraction = variable.value - std::floor(variable.value);
    if (!variable.is_integer || fraction < 0.01 || fraction > 0.99) continue;
    candidates.push_back({at, fraction * (1 - fraction) / separation.relaxation.basic_weight(at)});
  }
  std::ranges::stable_sort(candidates, std::greater(), &Entry::value);

  Rounder rounder(separation);
  const std::int64_t work_limit =
      separation.work + 2'000'000 + 50 * std::int64_t{separation.relaxation.rows().nonzeros()};
  for (const Entry& candidate : candidates) {
    if (separation.work > work_limit) break;
    rounder.sum.clear();
    for (const auto [row, weight] : separation.relaxation.multipliers(candidate.index)) rounder.add_row(row, weight);
    rounder.round(true);
  }
}

}  // namespace netopt::ilp
