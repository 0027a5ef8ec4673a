// Union-find, in nearly constant amortized time for each operation (Tarjan and van Leeuwen 1984).
#pragma once

#include <cstdint>
#include <utility>

#include "support/buffer.hpp"
#include "support/integers.hpp"

namespace netopt {

/// Union by size with path halving, in one array.
class DisjointSets {
 public:
  explicit DisjointSets(Id count = 0) { reset(count); }
  void reset(Id count) { link_.assign(count, -1); }

  Id find(Id item) {
    while (link_[item] >= 0) {
      const auto parent = static_cast<Id>(link_[item]);
      if (link_[parent] < 0) return parent;
      link_[item] = link_[parent];
      item = static_cast<Id>(link_[parent]);
    }
    return item;
  }

  /// Returns false if both were in one set already.
  bool unite(Id a, Id b) {
    a = find(a);
    b = find(b);
    if (a == b) return false;
    if (link_[a] > link_[b]) std::swap(a, b);
    link_[a] += std::exchange(link_[b], static_cast<std::int32_t>(a));
    return true;
  }

 private:
  Buffer<std::int32_t> link_;  ///< The parent, or for a representative minus the size of its set.
};

}  // namespace netopt
