// The knapsack problem and its answer.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <netopt/core/decimal.hpp>
#include <netopt/core/result.hpp>
#include <netopt/core/status.hpp>

namespace netopt {

struct KnapsackItem {
  Decimal profit{};
  Decimal weight{};
  /// How many may be packed. Empty means any number, and then the weight must not be negative.
  std::optional<std::int64_t> copies = 1;
};

/// Pack the greatest profit whose weight is at most the capacity. Any of the numbers may be zero or negative.
struct KnapsackProblem {
  Decimal capacity{};
  std::vector<KnapsackItem> items{};
};

enum class KnapsackMethod : std::uint8_t { automatic, core, dynamic_programming, branch_and_bound, greedy };

template <>
struct Names<KnapsackMethod> {
  static constexpr std::array values{"auto", "core", "dynamic-programming", "branch-and-bound", "greedy"};
};

/// All is filled in if the status is `optimal` or `limit`, and nothing otherwise.
struct KnapsackSolution {
  Status status = Status::failed;
  std::optional<Decimal> objective{};
  /// No packing has a greater profit.
  std::optional<Decimal> bound{};
  /// How many copies of each item are packed.
  std::vector<std::int64_t> packed{};
};

/// `verified` means that the packing fits and has this profit. The bound rests on the search.
using KnapsackResult = Result<KnapsackSolution, KnapsackMethod>;

}  // namespace netopt
