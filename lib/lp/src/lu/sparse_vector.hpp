#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "support/integers.hpp"

namespace netopt::lp {

/// Results smaller than this are taken for rounding errors around 0.
inline constexpr double drop_tolerance = 1e-14;

/// All values in an array, and a list of the places that may not be 0.
struct SparseVector {
  std::vector<double> value;
  std::vector<Id> index;
  Id count = 0;

  void resize(Id size) {
    value.assign(size, 0);
    index.resize(size + 1);  // Room for a branch-free append.
    count = 0;
  }
  [[nodiscard]] std::span<const Id> nonzeros() const { return {index.data(), count}; }

  void clear() {
    constexpr std::size_t scattered_write_cost = 8;  // In writes of a plain fill.
    if (count > value.size() / scattered_write_cost) {
      std::ranges::fill(value, 0);
    } else {
      for (const Id i : nonzeros()) value[i] = 0;
    }
    count = 0;
  }

  void add(Id i, double amount) {
    index[count] = i;
    count += static_cast<Id>(value[i] == 0);
    const double sum = value[i] + amount;
    constexpr double cancelled = 1e-100;  // Stands for 0, so that the place is not listed again.
    value[i] = sum == 0 ? cancelled : sum;
  }

  /// After `value` was written directly.
  void list_nonzeros() {
    count = 0;
    for (Id i = 0; i < value.size(); ++i) {
      index[count] = i;
      count += static_cast<Id>(value[i] != 0);
    }
  }

  [[nodiscard]] double squared_norm() const {
    double sum = 0;
    for (const Id i : nonzeros()) sum += value[i] * value[i];
    return sum;
  }
};

}  // namespace netopt::lp
