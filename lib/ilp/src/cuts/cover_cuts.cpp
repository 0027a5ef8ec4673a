// Lifted knapsack cover cuts: items of a knapsack that do not all fit cannot all be taken. Covers are chosen greedily
// (Crowder, Johnson and Padberg, 1983), and lifted by the sequence-independent procedure of Letchford and Souli (2019).
// A row of n entries takes O(n log n).
#include <algorithm>
#include <cmath>

#include "cuts/separation.hpp"

namespace netopt::ilp {
namespace {

/// Weights shrink and capacities grow by this share, so that rounding errors cannot make a cut invalid.
constexpr double cover_rounding_margin = 1e-9;
/// A cut that is violated by less would hardly move the bound.
constexpr double min_cover_violation = 1e-3;

struct Item {
  Literal literal;
  double weight;
  double value;
};

/// The row as a knapsack, with all that is not binary at its least. Returns the capacity, which may be infinite.
double knapsack_of(const Separation& separation, Id row, double sign, double bound, std::vector<Item>& items) {
  const Domain& domain = separation.domain;
  items.clear();
  bool has_fractions = false;
  for (const auto [j, entry] : domain.rows()[row]) {
    const double a = sign * entry;
    bound -= a * (a > 0 ? domain.lower(j) : domain.upper(j));
    if (!domain.is_binary(j)) continue;
    const Literal literal = Literal::of(j, a > 0);
    items.push_back({literal, std::abs(a), literal.at(separation.x)});
    has_fractions = has_fractions || is_clearly_fractional(items.back().value);
  }
  return has_fractions ? bound : infinity;
}

/// Moves a minimal cover from the first items to the front, and returns its size, or 0.
std::size_t choose_cover(std::vector<Item>& items, double capacity) {
  double weight = 0;
  std::size_t size = 0;
  while (size < items.size() && weight <= capacity) weight += items[size++].weight;
  if (weight <= capacity) return 0;
  for (std::size_t k = size; k-- > 0;) {
    if (weight - items[k].weight <= capacity) continue;
    weight -= items[k].weight;
    std::swap(items[k], items[--size]);
  }
  return size;
}

void offer_lifted(Separation& separation, std::vector<Item>& items, std::size_t cover_size, double capacity) {
  // Cut the heaviest of the cover down to one level, at which the cover just fits.
  const std::span cover = std::span(items).first(cover_size);
  std::ranges::sort(cover, std::greater(), &Item::weight);
  double room = capacity;
  std::size_t levelled = cover_size;
  while (levelled > 1 && cover[levelled - 1].weight * static_cast<double>(levelled) <= room)
    room -= cover[--levelled].weight;
  const double level = room / static_cast<double>(levelled);
  std::vector<double> sums{0};
  for (const Item& item : cover) sums.push_back(sums.back() + std::min(item.weight, level));

  std::vector<double> coefficients;
  double bound = static_cast<double>(cover_size) - 1;
  double violation = -bound;
  for (std::size_t k = 0; k < items.size(); ++k) {
    const auto replaced =
        std::ranges::lower_bound(sums, items[k].weight * (1 - cover_rounding_margin)) - sums.begin() - 1;
    violation += items[k].value *
                 coefficients.emplace_back(std::max<double>(static_cast<double>(replaced), k < cover_size ? 1 : 0));
  }
  if (violation < min_cover_violation) return;
  for (std::size_t k = 0; k < items.size(); ++k) {
    separation.add_term(items[k].literal.column(), items[k].literal.value() ? coefficients[k] : -coefficients[k]);
    if (!items[k].literal.value()) bound -= coefficients[k];
  }
  separation.offer(bound);
}

}  // namespace

void separate_cover_cuts(Separation& separation) {
  std::vector<Item> items;
  for_each_side(separation.domain.problem(), [&](Id row, double sign, double bound) {
    double capacity = knapsack_of(separation, row, sign, bound, items);
    separation.work += 4 * std::int64_t{separation.domain.rows()[row].size()};
    if (capacity == infinity || capacity < 0 || items.size() < 2) return;
    if (std::ranges::all_of(items, [&](const Item& item) { return item.weight == items.front().weight; })) return;
    capacity += feasibility_tolerance + cover_rounding_margin * capacity;
    for (const bool by_weight : {false, true}) {
      const auto used =
          std::ranges::partition(items, [](const Item& item) { return item.value > feasibility_tolerance; }).begin();
      std::ranges::sort(items.begin(), used, {}, [&](const Item& item) {
        return std::pair((1 - item.value) / (by_weight ? item.weight : 1), -item.weight);
      });
      if (const std::size_t size = choose_cover(items, capacity); size > 0)
        offer_lifted(separation, items, size, capacity);
    }
  });
}

}  // namespace netopt::ilp
