#include "mip_presolve/probing.hpp"

#include <algorithm>
#include <cmath>

namespace netopt::ilp {
namespace {

/// Each try at a coefficient reduction reads the whole row.
constexpr Id max_reduced_row_length = 200;
/// A smaller reduction of a coefficient is not worth another round of presolve.
constexpr double min_reduction_share = 0.01;
/// Each finding earns a part of the patience, up to a multiple of it in all.
constexpr std::int64_t max_probing_patiences = 10;
constexpr std::int64_t findings_per_patience = 200;

class Prober {
 public:
  Prober(Domain& domain, Implications& implications)
      : domain_(domain),
        implications_(implications),
        place_(domain.problem().column_count(), no_id),
        is_aggregated_(place_.size()),
        has_reduction_(domain.problem().row_count()) {}

  /// Returns how many things it has found.
  std::size_t probe(Id column) {
    if (!domain_.is_binary(column) || is_aggregated_[column]) return 0;
    const std::size_t found_before = domain_.mark() + findings.aggregations.size() + findings.reductions.size();
    for (const bool value : {true, false}) {
      if (propagate_literal(Literal::of(column, value), value ? if_one_ : if_zero_)) continue;
      findings.is_feasible = domain_.apply(Literal::of(column, !value).as_change());
      return 1;
    }
    note(Literal::of(column, true), if_one_);
    note(Literal::of(column, false), if_zero_);
    combine(column);
    findings.is_feasible = domain_.propagate();
    return domain_.mark() + findings.aggregations.size() + findings.reductions.size() - found_before;
  }

  ProbingFindings findings;

 private:
  struct Range {
    Id column;
    double lower;
    double upper;
  };

  bool propagate_literal(Literal literal, std::vector<Range>& implied) {
    implied.clear();
    const std::size_t mark = domain_.mark();
    const bool is_possible = domain_.apply(literal.as_change());
    if (is_possible) {
      for (const BoundChange& change : domain_.trail_since(mark).subspan(1)) {
        const Id j = change.column;
        if (std::exchange(place_[j], 0) == no_id) implied.push_back({j, domain_.lower(j), domain_.upper(j)});
      }
      for (const Range& range : implied) place_[range.column] = no_id;
      if (!implied.empty()) find_reductions(literal);
    }
    domain_.undo(mark);
    return is_possible;
  }

  void find_reductions(Literal literal) {
    const Problem& problem = domain_.problem();
    for (const auto [row, a] : problem.columns[literal.column()]) {
      const bool has_upper = problem.row_upper[row] < infinity;
      if (has_reduction_[row] || has_upper == (problem.row_lower[row] > -infinity) ||
          domain_.rows()[row].size() > max_reduced_row_length)
        continue;
      const Domain::Activity negated = domain_.least_activity(row, has_upper ? -1 : 1);
      const double spare = (has_upper ? problem.row_upper[row] : -problem.row_lower[row]) + negated.finite;
      const bool shrinks_coefficient = ((a > 0) == has_upper) != literal.value();
      if (negated.infinite > 0 || !shrinks_coefficient || spare < min_reduction_share * std::abs(a)) continue;
      findings.reductions.push_back({row, literal, std::min(spare, std::abs(a))});
      has_reduction_[row] = true;
    }
  }

  void note(Literal literal, const std::vector<Range>& implied) {
    for (const auto [column, lower, upper] : implied) {
      implications_.add(domain_, literal, at_least(column, lower));
      implications_.add(domain_, literal, at_most(column, upper));
    }
  }

  void combine(Id probed) {
    for (Id k = 0; k < if_zero_.size(); ++k) place_[if_zero_[k].column] = k;
    for (const Range& one : if_one_) {
      if (place_[one.column] == no_id) continue;
      const Range& zero = if_zero_[place_[one.column]];
      domain_.tighten(at_least(one.column, std::min(zero.lower, one.lower)));
      domain_.tighten(at_most(one.column, std::max(zero.upper, one.upper)));
      if (zero.lower != zero.upper || one.lower != one.upper || zero.lower == one.lower || is_aggregated_[one.column])
        continue;
      findings.aggregations.push_back({one.column, {probed, one.lower - zero.lower, zero.lower}});
      is_aggregated_[one.column] = true;
    }
    for (const Range& zero : if_zero_) place_[zero.column] = no_id;
  }

  Domain& domain_;
  Implications& implications_;
  std::vector<Range> if_zero_;
  std::vector<Range> if_one_;
  std::vector<Id> place_;
  std::vector<bool> is_aggregated_;
  std::vector<bool> has_reduction_;
};

}  // namespace

ProbingFindings probe(Domain& domain, Implications& implications, Context& context, std::int64_t patience) {
  const Problem& problem = domain.problem();
  std::vector<Id> binaries;
  for (Id j = 0; j < problem.column_count(); ++j) {
    if (domain.is_binary(j)) binaries.push_back(j);
  }
  std::ranges::stable_sort(binaries, std::greater(), [&](Id j) { return problem.columns[j].size(); });

  Prober prober(domain, implications);
  const std::int64_t last_work = domain.work() + max_probing_patiences * patience;
  std::int64_t work_limit = domain.work() + patience;
  for (const Id column : binaries) {
    if (domain.work() > std::min(work_limit, last_work) || !prober.findings.is_feasible || context.must_stop()) break;
    work_limit += static_cast<std::int64_t>(prober.probe(column)) * (patience / findings_per_patience);
  }
  return std::move(prober.findings);
}

}  // namespace netopt::ilp
