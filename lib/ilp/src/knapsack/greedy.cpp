#include <algorithm>

#include "knapsack/knapsack.hpp"

namespace netopt::knapsack {

BreakSolution::BreakSolution(const Instance& instance) : copies(instance.items.size()), slack(instance.capacity) {
  for (Id i = 0; i < count_of(copies) && critical.profit == 0; ++i) {
    const Item& item = instance.items[i];
    copies[i] = std::min(item.copies, slack / item.weight);
    slack -= copies[i] * item.weight;
    profit += Int128{copies[i]} * item.profit;
    if (copies[i] < item.copies) critical = {item.profit, item.weight};
  }
}

Packing pack_greedily(const Instance& instance) {
  const BreakSolution start(instance);
  Packing packing{.copies = {},
                  .bound = start.profit + (Int128{start.slack} * start.critical.profit / start.critical.weight)};
  std::int64_t slack = instance.capacity;
  for (const Item& item : instance.items) {
    const std::int64_t copies = packing.copies.emplace_back(std::min(item.copies, slack / item.weight));
    slack -= copies * item.weight;
    packing.profit += Int128{copies} * item.profit;
  }
  return packing;
}

}  // namespace netopt::knapsack
