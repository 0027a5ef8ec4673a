#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>

namespace netopt::lp::presolve {

/// docs/presolve.md describes them.
enum class Reduction : std::uint8_t {
  empty_row,
  singleton_row,
  redundant_row,
  forcing_row,
  implied_equation,
  parallel_row,
  fixed_column,
  empty_column,
  dual_fixing,
  forcing_column,
  slack_column,
  doubleton_equation,
  free_singleton,
  implied_free_column,
  dominated_column,
  dominated_parallel_column,
  parallel_column
};

/// How often each reduction was made.
struct ReductionCounts {
  std::array<std::size_t, static_cast<std::size_t>(Reduction::parallel_column) + 1> counts{};

  void add(Reduction kind) { ++counts[static_cast<std::size_t>(kind)]; }
  [[nodiscard]] std::size_t total() const { return std::reduce(counts.begin(), counts.end()); }
};

}  // namespace netopt::lp::presolve
