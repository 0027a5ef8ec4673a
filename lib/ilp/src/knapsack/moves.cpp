#include "knapsack/moves.hpp"

#include <algorithm>

namespace netopt::knapsack {
namespace {

/// Binary splitting: adds bundles of 1, 2, 4, ... copies, from which every count up to `copies` can be made. Returns
/// their profit, unless that is too large.
Int128 add_bundles(std::vector<Move>& moves, const Instance& instance, Id i, std::int64_t copies, int sign) {
  const Item& item = instance.items[i];
  const Int128 profit = Int128{copies} * item.profit;
  if (profit >= largest_sum) return largest_sum;
  for (std::int64_t size = 1; copies > 0; size *= 2) {
    const std::int64_t count = sign * std::min(size, copies);
    moves.push_back({.profit = count * item.profit, .weight = count * item.weight, .copies = count, .item = i});
    copies -= magnitude(count);
  }
  return profit;
}

}  // namespace

std::optional<Moves> moves_from_empty(const Instance& instance) {
  Moves moves;
  moves.start.resize(instance.items.size());
  moves.start_slack = instance.capacity;
  Int128 total = 0;
  for (Id i = 0; i < count_of(instance.items); ++i)
    total += add_bundles(moves.additions, instance, i, instance.items[i].copies, 1);
  return total < largest_sum ? std::optional(std::move(moves)) : std::nullopt;
}

std::optional<Moves> moves_from_break_solution(const Instance& instance, const Packing& best) {
  const BreakSolution start(instance);
  Moves moves;
  moves.start = start.copies;
  moves.start_profit = start.profit;
  moves.start_slack = start.slack;

  // Each copy by which a packing differs from the break solution costs its reduced profit, out of the gap to the
  // relaxation (Dembo and Hammer, 1980).
  // And some optimum differs in fewer copies than twice the greatest weight, since among more, some that were put in
  // weigh the same as some that were taken out.
  const Efficiency critical = start.critical;
  const Int128 gap = (Int128{start.slack} * critical.profit) - ((best.profit + 1 - start.profit) * critical.weight);
  const Int128 proximity = 2 * Int128{std::ranges::max(instance.items, {}, &Item::weight).weight};
  const auto worth_moving = [&](const Item& item, std::int64_t copies) {
    const Int128 loss = magnitude((Int128{item.profit} * critical.weight) - (Int128{critical.profit} * item.weight));
    return static_cast<std::int64_t>(std::min({Int128{copies}, proximity, loss == 0 ? proximity : gap / loss}));
  };

  Int128 total = 0;
  for (Id i = 0; i < count_of(instance.items); ++i) {
    const Item& item = instance.items[i];
    total += add_bundles(moves.additions, instance, i, worth_moving(item, item.copies - start.copies[i]), 1);
  }
  for (Id i = count_of(instance.items); i-- > 0;)
    total += add_bundles(moves.removals, instance, i, worth_moving(instance.items[i], start.copies[i]), -1);
  return total < largest_sum ? std::optional(std::move(moves)) : std::nullopt;
}

}  // namespace netopt::knapsack
