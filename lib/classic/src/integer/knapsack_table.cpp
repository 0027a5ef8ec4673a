// Bellman's recursion for the knapsack (1957), with its whole table. For n items and a capacity c it takes O(n c),
// times the copies of an item that fit.
#include <fmt/format.h>

#include <netopt/classic/integer.hpp>
#include <netopt/core/error.hpp>

namespace netopt::classic {

KnapsackTable knapsack_table(const KnapsackProblem& problem) {
  constexpr std::int64_t max_cells = 100'000;
  constexpr std::int64_t max_columns = 2'000;
  const std::int64_t capacity = problem.capacity.to_integer().value_or(-1);
  if (capacity < 0 || capacity > max_columns || capacity * std::ssize(problem.items) > max_cells) {
    throw InvalidInput(fmt::format("the whole table needs a whole capacity from 0 to {}, and at most {} cells",
                                   max_columns, max_cells));
  }
  KnapsackTable table;
  std::vector<Decimal> before(static_cast<std::size_t>(capacity + 1));
  for (const KnapsackItem& item : problem.items) {
    const std::int64_t weight = item.weight.to_integer().value_or(0);
    if (weight <= 0) throw InvalidInput("the whole table needs weights that are whole and positive");
    std::vector<Decimal>& profit = table.profit.emplace_back(before);
    std::vector<std::int64_t>& copies = table.copies.emplace_back(before.size());
    for (std::int64_t room = 0; room <= capacity; ++room) {
      const auto here = static_cast<std::size_t>(room);
      for (std::int64_t m = 1; m <= std::min(room / weight, item.copies.value_or(room)); ++m) {
        const Decimal with_item = item.profit * m + before[static_cast<std::size_t>(room - m * weight)];
        if (with_item <= profit[here]) continue;
        profit[here] = with_item;
        copies[here] = m;
      }
    }
    before = profit;
  }
  return table;
}

}  // namespace netopt::classic
