#include "mip_presolve/mip_presolve.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <ranges>

#include "mip_presolve/probing.hpp"

namespace netopt::ilp {
namespace {

/// A reduction takes all of a coefficient, but for rounding, or else leaves a clear share. A tiny rest would be a bad
/// pivot.
constexpr double whole_reduction_tolerance = 1e-12;
constexpr double max_partial_reduction = 0.999;
/// Larger coefficients may be whole only by rounding.
constexpr double max_divisible_coefficient = 1e9;
/// Tightening makes no coefficient smaller than this, plus a share of the row's greatest term.
constexpr double min_tightened_coefficient = 1e-4;
constexpr double min_tightened_share = 1e-7;
/// A coefficient must be this multiple of its new value, so that rounding errors do not count as changes.
constexpr double min_tightening_ratio = 1.001;
/// The rounds end with one that makes no more than a change for every so many rows and columns.
constexpr Id presolve_progress_divisor = 200;

/// A row that is being rewritten. One with a lower bound alone is negated.
struct EditedRow {
  std::vector<Entry> terms;
  double lower;
  double upper;

  EditedRow(const Domain& domain, Id row)
      : lower(domain.problem().row_lower[row]), upper(domain.problem().row_upper[row]) {
    const double sign = upper == infinity ? -1 : 1;
    for (const auto [j, a] : domain.rows()[row]) terms.push_back({j, sign * a});
    if (sign < 0) upper = -std::exchange(lower, -infinity);
  }

  void reduce_coefficient(const ProbingFindings::CoefficientReduction& reduction) {
    double& coefficient = std::ranges::find(terms, reduction.literal.column(), &Entry::index)->value;
    const double amount = reduction.amount >= (1 - whole_reduction_tolerance) * std::abs(coefficient)
                              ? std::abs(coefficient)
                              : std::min(reduction.amount, max_partial_reduction * std::abs(coefficient));
    coefficient += reduction.literal.value() ? amount : -amount;
    if (!reduction.literal.value()) upper -= amount;
  }

  /// A sum of whole multiples of a divisor is one too.
  void round_bounds(const Domain& domain) {
    std::int64_t divisor = 0;
    for (const auto [j, a] : terms) {
      if (!domain.is_integer(j) || a != std::round(a) || std::abs(a) > max_divisible_coefficient) return;
      divisor = std::gcd(divisor, static_cast<std::int64_t>(a));
    }
    const auto step = static_cast<double>(std::max<std::int64_t>(divisor, 1));
    for (Entry& term : terms) term.value /= step;
    lower = std::ceil((lower - feasibility_tolerance) / step);
    upper = std::floor((upper + feasibility_tolerance) / step);
  }
};

/// Returns how many rows were changed or added, or nothing if one of them cannot hold.
std::optional<std::size_t> rewrite_rows(const Domain& domain, ProbingFindings findings, Problem& problem) {
  std::ranges::sort(findings.reductions, std::greater(), &ProbingFindings::CoefficientReduction::row);
  std::size_t changes = findings.aggregations.size() + findings.reductions.size();
  SparseMatrix rows;
  for (Id i = 0; i < domain.problem().row_count(); ++i) {
    EditedRow row(domain, i);
    if (!findings.reductions.empty() && findings.reductions.back().row == i) {
      row.reduce_coefficient(findings.reductions.back());
      findings.reductions.pop_back();
    }
    if (row.lower == -infinity && tighten_coefficients(domain, row.terms, row.upper)) ++changes;
    std::erase_if(row.terms, [](const Entry& term) { return term.value == 0; });
    row.round_bounds(domain);
    if (row.lower > row.upper) return std::nullopt;
    rows.add_line(row.terms);
    problem.row_lower[i] = row.lower;
    problem.row_upper[i] = row.upper;
  }
  for (const auto& [column, value] : findings.aggregations) {
    rows.add_line(std::array{Entry{column, 1}, Entry{value.column, -value.slope}});
    problem.row_lower.push_back(value.offset);
    problem.row_upper.push_back(value.offset);
  }
  problem.columns = rows.transposed(problem.column_count());
  // The new rows were derived with these bounds, which the old ones implied.
  for (Id j = 0; j < problem.column_count() && changes > 0; ++j) {
    problem.lower[j] = domain.lower(j);
    problem.upper[j] = domain.upper(j);
  }
  return changes;
}

}  // namespace

bool tighten_coefficients(const Domain& domain, std::vector<Entry>& terms, double& bound) {
  const auto worst_value = [&](const Entry& term) {
    return term.value > 0 ? domain.upper(term.index) : domain.lower(term.index);
  };
  double excess = -bound;
  double size = std::abs(bound);
  for (const Entry& term : terms) {
    excess += term.value * worst_value(term);
    size = std::max(size, std::abs(term.value * worst_value(term)));
  }
  if (std::isinf(size) || excess < min_tightened_coefficient + min_tightened_share * size) return false;
  bool changed = false;
  for (Entry& term : terms) {
    if (!domain.is_integer(term.index) || std::abs(term.value) < min_tightening_ratio * excess) continue;
    const double smaller = std::copysign(excess, term.value);
    bound -= (term.value - smaller) * worst_value(term);
    term.value = smaller;
    changed = true;
  }
  return changed;
}

std::optional<PresolvedMip> PresolvedMip::of(Problem problem, Context& context, std::int64_t patience) {
  PresolvedMip result{.problem = std::move(problem)};
  constexpr int max_rounds = 8;
  for (int round = 0; round < max_rounds && !context.must_stop(); ++round) {
    auto stage = lp::Presolved::of(result.problem, context);
    if (!stage) return std::nullopt;
    const Problem& reduced = result.stages.emplace_back(std::move(*stage)).problem();

    Domain domain(reduced);
    if (!domain.propagate()) return std::nullopt;
    ProbingFindings findings = probe(domain, result.implications.emplace(domain), context, patience);
    if (!findings.is_feasible) return std::nullopt;
    result.problem = domain.narrowed();
    auto changes = rewrite_rows(domain, std::move(findings), result.problem);
    if (!changes) return std::nullopt;
    for (Id j = 0; j < reduced.column_count(); ++j) *changes += domain.is_fixed(j) ? 1U : 0U;
    if (*changes <= (reduced.row_count() + reduced.column_count()) / presolve_progress_divisor) break;
  }
  return result;
}

std::vector<double> PresolvedMip::postsolve(std::vector<double> x) const {
  for (const lp::Presolved& stage : stages | std::views::reverse) {
    x = stage.postsolve({.status = Status::limit, .x = std::move(x)}).x;
  }
  return x;
}

}  // namespace netopt::ilp
