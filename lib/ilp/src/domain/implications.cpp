#include "domain/implications.hpp"

#include <algorithm>
#include <cmath>

namespace netopt::ilp {
namespace {

/// As a share of the least activity, so that its rounding errors cannot make a conflict.
constexpr double clique_rounding_margin = 1e-9;

}  // namespace

Implications::Implications(const Domain& domain)
    : cliques_of(2 * std::size_t{domain.problem().column_count()}),
      excludes(cliques_of.size()),
      lower_bounds(domain.problem().column_count()),
      upper_bounds(lower_bounds.size()) {
  const Problem& problem = domain.problem();
  for (Id row = 0; row < problem.row_count(); ++row) {
    for (const auto& [sign, bound] :
         {std::pair(1.0, problem.row_upper[row]), std::pair(-1.0, -problem.row_lower[row])}) {
      if (bound == infinity) continue;
      add_clique(domain, row, sign, bound);
      if (domain.rows()[row].size() == 2) add_variable_bound(domain, row, sign, bound);
    }
  }
}

/// The heaviest literals of the row, as far as any two of them are too much.
void Implications::add_clique(const Domain& domain, Id row, double sign, double bound) {
  const Domain::Activity least = domain.least_activity(row, sign);
  if (least.infinite > 0) return;
  std::vector<Entry> weights;
  for (const auto [j, a] : domain.rows()[row]) {
    if (domain.is_binary(j)) weights.push_back({Literal::of(j, sign * a > 0).code, std::abs(a)});
  }
  std::ranges::stable_sort(weights, std::greater(), &Entry::value);
  const double room = bound - least.finite + feasibility_tolerance + clique_rounding_margin * std::abs(least.finite);
  std::size_t size = 1;
  while (size < weights.size() && weights[size - 1].value + weights[size].value > room) ++size;
  if (size < 2) return;
  weights.resize(size);
  for (const Entry& literal : weights) cliques_of[literal.index].push_back(cliques.size());
  cliques.add_line(weights);
}

void Implications::add_variable_bound(const Domain& domain, Id row, double sign, double bound) {
  Entry bounded = *domain.rows()[row].begin();
  Entry integer = *++domain.rows()[row].begin();
  if (domain.is_integer(bounded.index)) std::swap(bounded, integer);
  if (domain.is_integer(bounded.index) || !domain.is_integer(integer.index)) return;
  (sign * bounded.value > 0 ? upper_bounds : lower_bounds)[bounded.index].push_back(
      {integer.index, -integer.value / bounded.value, sign * bound / bounded.value});
}

void Implications::add(const Domain& domain, Literal literal, const BoundChange& change) {
  const auto [column, is_upper, value] = change;
  const double otherwise = is_upper ? domain.upper(column) : domain.lower(column);
  if (room_ == 0 || std::isinf(otherwise) || (is_upper ? value >= otherwise : value <= otherwise)) return;
  --room_;
  if (domain.is_binary(column)) {
    excludes[literal.code].push_back(Literal::of(column, is_upper));
  } else {
    const double at_zero = literal.value() ? otherwise : value;
    const double at_one = literal.value() ? value : otherwise;
    (is_upper ? upper_bounds : lower_bounds)[column].push_back({literal.column(), at_one - at_zero, at_zero});
  }
}

}  // namespace netopt::ilp
