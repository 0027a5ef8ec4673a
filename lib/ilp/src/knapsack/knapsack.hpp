// The knapsack problem as its methods see it, and the methods.
#pragma once

#include <cstdint>
#include <vector>

#include "support/context.hpp"
#include "support/integers.hpp"

namespace netopt::knapsack {

/// Profit per weight, as a fraction.
struct Efficiency {
  std::int64_t profit = 0;
  std::int64_t weight = 1;

  friend bool operator>(Efficiency left, Efficiency right) {
    return Int128{left.profit} * right.weight > Int128{right.profit} * left.weight;
  }
};

/// All three numbers are positive, and all the copies together fit.
struct Item : Efficiency {
  std::int64_t copies = 1;
};

struct Instance {
  /// By falling efficiency, and no two alike.
  std::vector<Item> items;
  std::int64_t capacity = 0;
};

/// The best packing so far, which a method improves, and a bound, which it lowers.
struct Packing {
  std::vector<std::int64_t> copies;
  Int128 profit = 0;
  Int128 bound = 0;

  [[nodiscard]] bool is_optimal() const { return profit >= bound; }
};

/// The copies in order, up to the break item, which is the first that does not fit. With a fraction of that one, it
/// solves the linear relaxation (Dantzig, 1957).
struct BreakSolution {
  explicit BreakSolution(const Instance& instance);

  std::vector<std::int64_t> copies;
  Int128 profit = 0;
  std::int64_t slack = 0;
  /// That of the break item, or 0.
  Efficiency critical;
};

/// Packs each copy that still fits. The bound is Dantzig's. It takes linear time.
Packing pack_greedily(const Instance& instance);

/// Depth first with Dantzig's bound (Horowitz and Sahni, 1974). The time is exponential at worst, and the memory
/// linear.
void branch_and_bound(const Instance& instance, Packing& best, Context& context);

/// The next two give up, with a valid bound, if the states outgrow their memory or their profits 64 bits.
/// Bellman's recursion over the undominated states (Nemhauser and Ullmann, 1969), from the empty knapsack.
void dynamic_programming(const Instance& instance, Packing& best, Context& context);
/// The same over an expanding core, from the break solution outwards.
void expand_core(const Instance& instance, Packing& best, Context& context);

}  // namespace netopt::knapsack
