// Dynamic programming starts from a packing, and changes it by moves.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "knapsack/knapsack.hpp"

namespace netopt::knapsack {

/// Puts some copies of an item in or, with all three numbers negative, takes them out.
struct Move {
  std::int64_t profit = 0;
  std::int64_t weight = 0;
  std::int64_t copies = 0;
  Id item = 0;

  [[nodiscard]] Efficiency efficiency() const { return {magnitude(profit), magnitude(weight)}; }
};

/// Unless the best packing so far is optimal, some of these moves lead from `start` to an optimum.
struct Moves {
  std::vector<std::int64_t> start;
  Int128 start_profit = 0;
  std::int64_t start_slack = 0;
  /// By falling efficiency.
  std::vector<Move> additions;
  /// By rising efficiency, from no lower than that of any addition.
  std::vector<Move> removals;
};

/// What the moves' profits may add up to.
inline constexpr std::int64_t largest_sum = std::int64_t{1} << 61;

/// Both are empty if the profits are too large.
std::optional<Moves> moves_from_empty(const Instance& instance);
std::optional<Moves> moves_from_break_solution(const Instance& instance, const Packing& best);

}  // namespace netopt::knapsack
