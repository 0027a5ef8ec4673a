// The knapsack problem as its methods see it, and the methods.
#pragma once

#include <cstdint>
#include <vector>

#include "support/context.hpp"
#include "support/integers.hpp"

namespace netopt::knapsack {

/// Profit per weight, as a fraction.
struct Rate {
  std::int64_t profit = 0;
  std::int64_t weight = 1;

  friend bool operator>(Rate left, Rate right) {
    return Int128{left.profit} * right.weight > Int128{right.profit} * left.weight;
  }
};

/// All three numbers are positive, and all the copies together fit.
struct Item : Rate {
  std::int64_t copies = 1;
};

struct Instance {
  /// By falling rate, and no two alike.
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

/// The copies in order, up to the first that does not fit. With a fraction of that one, it solves the relaxation.
struct Prefix {
  explicit Prefix(const Instance& instance);

  std::vector<std::int64_t> copies;
  Int128 profit = 0;
  std::int64_t slack = 0;
  /// That of the first copy that does not fit, or 0.
  Rate critical;
};

/// Packs each copy that still fits. The bound is that of the linear relaxation.
Packing pack_greedily(const Instance& instance);

/// Depth first, after Horowitz and Sahni. Its memory is linear.
void branch_and_bound(const Instance& instance, Packing& best, Context& context);

/// The next two give up, with a valid bound, if the states outgrow their memory or their profits 64 bits.
/// Bellman's recursion over the undominated states, from the empty knapsack.
void dynamic_programming(const Instance& instance, Packing& best, Context& context);
/// The same from the prefix outwards, after Pisinger's minimal core and Martello, Pisinger and Toth's combination.
void expand_core(const Instance& instance, Packing& best, Context& context);

}  // namespace netopt::knapsack
