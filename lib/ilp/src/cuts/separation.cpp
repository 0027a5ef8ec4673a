#include "cuts/separation.hpp"

#include <algorithm>
#include <cmath>

#include "mip_presolve/mip_presolve.hpp"

namespace netopt::ilp {
namespace {

/// A variable bound wins against a plain one that is nearer by this, and against another only if it is that much
/// nearer.
constexpr double variable_bound_preference = 1e-7;
/// If the greatest coefficient is below this share of what went into it, rounding errors are what is left.
constexpr double max_cancellation = 1e-5;
/// Limits the dynamism of a cut: coefficients below this share of the greatest are moved into the bound.
constexpr double min_coefficient_share = 1e-6;
/// One below this share is a rounding error, and goes even if its column has no bound.
constexpr double zero_coefficient_share = 1e-13;
/// The bound is relaxed by this share of the greatest numbers that went into the cut, for their rounding errors.
constexpr double cut_noise_share = 1e-12;
/// A cut that is not all whole is also relaxed by this share of its own numbers.
constexpr double cut_safety_share = 1e-10;
/// A cut that is violated by less would hardly move the bound.
constexpr double min_implied_bound_violation = 1e-4;

}  // namespace

Separation::Separation(const Domain& bounds, Relaxation& solved, const Implications& known, CutPool& pool)
    : domain(bounds), relaxation(solved), implications(known), x(solved.x()), pool_(pool) {
  for (Id j = 0; j < column_count(); ++j)
    variables.push_back({x[j], domain.lower(j), domain.upper(j), domain.is_integer(j)});
  const SparseMatrix& rows = relaxation.rows();
  for (Id i = 0; i < rows.size(); ++i) {
    Variable activity{rows[i].dot(x), relaxation.row_lower(i), relaxation.row_upper(i), true};
    for (const auto [j, a] : rows[i])
      activity.is_integer = activity.is_integer && domain.is_integer(j) && a == std::round(a);
    if (activity.is_integer) {
      activity.lower = std::ceil(activity.lower - feasibility_tolerance);
      activity.upper = std::floor(activity.upper + feasibility_tolerance);
    }
    variables.push_back(activity);
  }
  for (Id k = 0; k < variables.size(); ++k) nearest.push_back(find_nearest(k));
  terms_.resize(column_count());
  work = 4 * std::int64_t{rows.nonzeros()};
}

/// Where they are as near, a variable bound is better than a plain one, since it brings an integer into the cut.
Separation::NearestBound Separation::find_nearest(Id variable) const {
  const auto [value, lower, upper, is_integer] = variables[variable];
  const bool is_upper = upper - value < value - lower;
  NearestBound best{{no_id, 0, is_upper ? upper : lower}, is_upper, is_upper ? upper - value : value - lower};
  if (is_integer || variable >= column_count() || lower == upper) return best;
  for (const bool above : {true, false}) {
    for (const VariableBound& bound : (above ? implications.upper_bounds : implications.lower_bounds)[variable]) {
      const double distance = above ? value_of(bound) - value : value - value_of(bound);
      const double allowance = best.bound.column == no_id ? variable_bound_preference : -variable_bound_preference;
      if (distance < best.distance + allowance && !domain.is_fixed(bound.column)) best = {bound, above, distance};
    }
  }
  return best;
}

double Separation::slack(Id row) const { return std::max(nearest[column_count() + row].distance, 0.0); }

void Separation::add_term(Id variable, double coefficient) {
  if (coefficient == 0) return;
  const auto add = [&](Id j, double a) {
    terms_.add(j, a);
    gross_coefficient_ = std::max(gross_coefficient_, std::abs(a));
    gross_term_ = std::max(gross_term_, std::abs(a * x[j]));
  };
  if (variable < column_count()) {
    add(variable, coefficient);
    return;
  }
  const auto row = relaxation.rows()[variable - column_count()];
  for (const auto [j, a] : row) add(j, coefficient * a);
  work += 2 * std::int64_t{row.size()};
}

/// Moves them, and fixed columns, into the bound. False if one has no bound to be moved by.
bool Separation::drop_small_terms(Cut& cut, double gross) const {
  double greatest = 0;
  for (const auto [j, a] : cut.terms) greatest = std::max(greatest, domain.is_fixed(j) ? 0 : std::abs(a));
  bool is_valid = greatest > max_cancellation * gross;
  std::erase_if(cut.terms, [&](const Entry& term) {
    if (std::abs(term.value) > min_coefficient_share * greatest && !domain.is_fixed(term.index)) return false;
    const double least = term.value > 0 ? domain.lower(term.index) : domain.upper(term.index);
    if (std::isfinite(least)) cut.bound -= term.value * least;
    is_valid = is_valid && (std::isfinite(least) || std::abs(term.value) < zero_coefficient_share * greatest);
    return true;
  });
  return is_valid && !cut.terms.empty();
}

bool Separation::offer(double bound) {
  Cut cut{.terms = {}, .bound = bound};
  for (const Id j : terms_.nonzeros()) cut.terms.push_back({j, terms_.value[j]});
  work += 10 * std::int64_t{terms_.count};
  terms_.clear();
  const double gross = std::exchange(gross_coefficient_, 0);
  const double noise = cut_noise_share * (gross + std::exchange(gross_term_, 0));
  if (!drop_small_terms(cut, gross)) return false;
  tighten_coefficients(domain, cut.terms, cut.bound);

  const auto is_whole = [&](const Entry& term) {
    return domain.is_integer(term.index) && term.value == std::round(term.value);
  };
  if (std::ranges::all_of(cut.terms, is_whole)) {
    cut.bound = std::floor(cut.bound + feasibility_tolerance + noise);
  } else {
    const double greatest =
        std::abs(std::ranges::max(cut.terms, {}, [](const Entry& term) { return std::abs(term.value); }).value);
    cut.bound += noise + cut_safety_share * (greatest + std::abs(cut.bound));
  }
  return pool_.add(std::move(cut), x);
}

void separate_implied_bound_cuts(Separation& separation) {
  for (Id j = 0; j < separation.column_count(); ++j) {
    for (const double sign : {1.0, -1.0}) {
      const auto& bounds = (sign > 0 ? separation.implications.upper_bounds : separation.implications.lower_bounds)[j];
      const auto tightest = std::ranges::min_element(
          bounds, {}, [&](const VariableBound& bound) { return sign * separation.value_of(bound); });
      if (tightest == bounds.end() ||
          sign * (separation.x[j] - separation.value_of(*tightest)) < min_implied_bound_violation)
        continue;
      separation.add_term(j, sign);
      separation.add_term(tightest->column, -sign * tightest->slope);
      separation.offer(sign * tightest->offset);
    }
  }
}

}  // namespace netopt::ilp
