// The radix heap of Ahuja, Mehlhorn, Orlin and Tarjan (1990), with one level of buckets. An entry moves at most once
// for each bit of its key. The batches and the coarse keys are our own.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "support/integers.hpp"

namespace netopt {

template <class Unsigned>
int bit_length(Unsigned value) {
  if constexpr (sizeof(Unsigned) > sizeof(std::uint64_t)) {
    const auto high = static_cast<std::uint64_t>(value >> 64);
    return high != 0 ? 64 + bit_length(high) : bit_length(static_cast<std::uint64_t>(value));
  } else {
    return static_cast<int>(std::bit_width(value));
  }
}

/// A priority queue of nodes for searches whose keys never fall below the last one taken.
///
/// It hands out all nodes of the least key at once, which lets the caller fetch their arcs ahead of time. Keys that
/// differ only in their lowest `coarseness` bits count as equal.
template <class Key>
class RadixHeap {
 public:
  struct Entry {
    Key key;
    Id node;
  };

  explicit RadixHeap(int coarseness = 0) : coarseness_(coarseness) {}

  void push(Key key, Id node) { buckets_[bucket_of(key)].push_back({key, node}); }

  /// Replaces `batch` with the entries of least key. Returns false, and is ready for a new search, if none are left.
  bool pop_batch(std::vector<Entry>& batch) {
    batch.clear();
    const auto first = std::ranges::find_if(buckets_, [](const auto& bucket) { return !bucket.empty(); });
    if (first == buckets_.end()) {
      clear();
      return false;
    }
    if (first != buckets_.begin()) {
      least_ = std::ranges::min(*first, {}, &Entry::key).key;
      for (const Entry& entry : *first) push(entry.key, entry.node);
      first->clear();
    }
    batch.swap(buckets_.front());
    return true;
  }

  void clear() {
    for (auto& bucket : buckets_) bucket.clear();
    least_ = 0;
  }

 private:
  [[nodiscard]] std::size_t bucket_of(Key key) const {
    return static_cast<std::size_t>(bit_length(static_cast<Key>((key ^ least_) >> coarseness_)));
  }

  int coarseness_;
  Key least_ = 0;
  std::array<std::vector<Entry>, 8 * sizeof(Key) + 1> buckets_;
};

}  // namespace netopt
