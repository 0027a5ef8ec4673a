#include "strengthen/strengthen.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <ranges>

#include "strengthen/probing.hpp"

namespace netopt::ilp {
namespace {

/// A row that is being rewritten. One with a lower bound alone is negated.
struct OpenRow {
  std::vector<Entry> terms;
  double lower;
  double upper;

  OpenRow(const Domain& domain, Id row)
      : lower(domain.problem().row_lower[row]), upper(domain.problem().row_upper[row]) {
    const double sign = upper == infinity ? -1 : 1;
    for (const auto [j, a] : domain.rows()[row]) terms.push_back({j, sign * a});
    if (sign < 0) upper = -std::exchange(lower, -infinity);
  }

  void use_up(const ProbingFindings::Spare& spare) {
    double& coefficient = std::ranges::find(terms, spare.literal.column(), &Entry::index)->value;
    // Nothing, or a clear share, must be left of it.
    const double amount = spare.amount >= (1 - 1e-12) * std::abs(coefficient)
                              ? std::abs(coefficient)
                              : std::min(spare.amount, 0.999 * std::abs(coefficient));
    coefficient += spare.literal.value() ? amount : -amount;
    if (!spare.literal.value()) upper -= amount;
  }

  /// A sum of whole multiples of a divisor is one too.
  void round_bounds(const Domain& domain) {
    std::int64_t divisor = 0;
    for (const auto [j, a] : terms) {
      if (!domain.is_integer(j) || a != std::round(a) || std::abs(a) > 1e9) return;
      divisor = std::gcd(divisor, static_cast<std::int64_t>(a));
    }
    const auto step = static_cast<double>(std::max<std::int64_t>(divisor, 1));
    for (Entry& term : terms) term.value /= step;
    lower = std::ceil((lower - slack_tolerance) / step);
    upper = std::floor((upper + slack_tolerance) / step);
  }
};

/// Returns how many rows were changed or added, or nothing if one of them cannot hold.
std::optional<std::size_t> rewrite_rows(const Domain& domain, ProbingFindings findings, Problem& problem) {
  std::ranges::sort(findings.spares, std::greater(), &ProbingFindings::Spare::row);
  std::size_t changes = findings.ties.size() + findings.spares.size();
  SparseMatrix rows;
  for (Id i = 0; i < domain.problem().row_count(); ++i) {
    OpenRow row(domain, i);
    if (!findings.spares.empty() && findings.spares.back().row == i) {
      row.use_up(findings.spares.back());
      findings.spares.pop_back();
    }
    if (row.lower == -infinity && tighten_coefficients(domain, row.terms, row.upper)) ++changes;
    std::erase_if(row.terms, [](const Entry& term) { return term.value == 0; });
    row.round_bounds(domain);
    if (row.lower > row.upper) return std::nullopt;
    rows.add_line(row.terms);
    problem.row_lower[i] = row.lower;
    problem.row_upper[i] = row.upper;
  }
  for (const auto& [column, value] : findings.ties) {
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
  if (std::isinf(size) || excess < 1e-4 + 1e-7 * size) return false;
  bool changed = false;
  for (Entry& term : terms) {
    if (!domain.is_integer(term.index) || std::abs(term.value) < 1.001 * excess) continue;
    const double smaller = std::copysign(excess, term.value);
    bound -= (term.value - smaller) * worst_value(term);
    term.value = smaller;
    changed = true;
  }
  return changed;
}

std::optional<Strengthened> Strengthened::of(Problem problem, Context& context, std::int64_t patience) {
  Strengthened result{.problem = std::move(problem)};
  constexpr int most_rounds = 8;
  for (int round = 0; round < most_rounds && !context.must_stop(); ++round) {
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
    if (*changes <= (reduced.row_count() + reduced.column_count()) / 200) break;
  }
  return result;
}

std::vector<double> Strengthened::postsolve(std::vector<double> x) const {
  for (const lp::Presolved& stage : stages | std::views::reverse) {
    x = stage.postsolve({.status = Status::limit, .x = std::move(x)}).x;
  }
  return x;
}

}  // namespace netopt::ilp
