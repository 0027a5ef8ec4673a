#include <algorithm>

#include "knapsack/knapsack.hpp"

namespace netopt::knapsack {
namespace {

/// The linear relaxation over the items from some place on, in logarithmic time.
class Relaxation {
 public:
  explicit Relaxation(const std::vector<Item>& items) : items_(items) {
    for (const Item& item : items) {
      weight_before_.push_back(weight_before_.back() + (Int128{item.copies} * item.weight));
      profit_before_.push_back(profit_before_.back() + static_cast<UInt128>(Int128{item.copies} * item.profit));
    }
  }

  [[nodiscard]] Int128 value(Id first, std::int64_t slack) const {
    const Int128 reach = weight_before_[first] + slack;
    const auto critical = static_cast<Id>(std::ranges::upper_bound(weight_before_, reach) - weight_before_.begin() - 1);
    const auto whole = static_cast<Int128>(profit_before_[critical] - profit_before_[first]);
    if (critical == items_.size()) return whole;
    return whole + ((reach - weight_before_[critical]) * items_[critical].profit / items_[critical].weight);
  }

 private:
  const std::vector<Item>& items_;
  std::vector<Int128> weight_before_{0};
  std::vector<UInt128> profit_before_{0};  // These may wrap around, but their differences within the capacity do not.
};

}  // namespace

void branch_and_bound(const Instance& instance, Packing& best, Context& context) {
  const std::vector<Item>& items = instance.items;
  const Relaxation relaxation(items);
  std::vector<std::int64_t> copies(items.size());
  std::vector<Id> path;  // The items that have copies in the knapsack.
  std::int64_t slack = instance.capacity;
  Int128 profit = 0;
  const auto add = [&](Id i, std::int64_t count) {
    copies[i] += count;
    slack -= count * items[i].weight;
    profit += Int128{count} * items[i].profit;
  };
  const auto promises = [&](Id first) { return profit + relaxation.value(first, slack) > best.profit; };

  // Takes one copy of the last item out. If that does not promise, taking out more cannot.
  const auto backtrack = [&] {
    while (!path.empty()) {
      const Id last = path.back();
      add(last, -1);
      const bool is_open = promises(last + 1);
      if (!is_open) add(last, -copies[last]);
      if (copies[last] == 0) path.pop_back();
      if (is_open) return last + 1;
    }
    return no_id;
  };

  constexpr std::int64_t nodes_between_stop_checks = 4096;
  for (Id next = 0; !best.is_optimal();) {
    if (context.iterations() % nodes_between_stop_checks == 0 || context.iterations_left() <= 0) {
      if (context.must_stop()) return;
    }
    context.count_iterations(1);
    if (next < items.size() && promises(next)) {
      add(next, std::min(items[next].copies, slack / items[next].weight));
      if (copies[next] > 0) path.push_back(next);
      ++next;
      continue;
    }
    if (profit > best.profit) best = {.copies = copies, .profit = profit, .bound = best.bound};
    next = backtrack();
    if (next == no_id) best.bound = best.profit;
  }
}

}  // namespace netopt::knapsack
