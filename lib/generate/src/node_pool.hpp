#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace netopt {

/// NETGEN's set of node numbers, from which members are taken by rank.
///
/// Members are bits, and a Fenwick tree counts them by word. Refilling undoes the removals, so a fresh pool for
/// every node costs only as much as the arcs that the node gets.
class NodePool {
 public:
  NodePool(std::int64_t first, std::int64_t last)
      : first_(first),
        full_size_(last - first + 1),
        nominal_size_(full_size_),
        words_(std::bit_ceil(static_cast<std::size_t>(full_size_) / word_bits + 1)),
        counts_(words_.size()) {
    for (std::int64_t node = first; node <= last; ++node) toggle(node, +1);
  }

  /// The size that NETGEN believes the pool to have. Striking a non-member lowers it too, a slip that is part of
  /// every classic instance.
  [[nodiscard]] std::int64_t nominal_size() const { return nominal_size_; }

  [[nodiscard]] bool contains(std::int64_t node) const {
    if (node < first_ || node >= first_ + full_size_) return false;
    const auto offset = static_cast<std::size_t>(node - first_);
    return ((words_[offset / word_bits] >> (offset % word_bits)) & 1U) != 0;
  }

  /// The member with `rank - 1` smaller ones.
  [[nodiscard]] std::int64_t member(std::int64_t rank) const {
    std::size_t word = 0;
    for (std::size_t step = words_.size() / 2; step > 0; step /= 2) {
      if (const std::int64_t skipped = counts_[word + step - 1]; skipped < rank) {
        rank -= skipped;
        word += step;
      }
    }
    std::uint64_t bits = words_[word];
    while (--rank > 0) bits &= bits - 1;
    return first_ + static_cast<std::int64_t>(word * word_bits) + std::countr_zero(bits);
  }

  void strike(std::int64_t node) {
    --nominal_size_;
    if (!contains(node)) return;
    toggle(node, -1);
    removed_.push_back(node);
  }

  void refill() {
    for (const std::int64_t node : removed_) toggle(node, +1);
    removed_.clear();
    nominal_size_ = full_size_;
  }

 private:
  static constexpr std::size_t word_bits = 64;

  void toggle(std::int64_t node, int change) {
    const auto offset = static_cast<std::size_t>(node - first_);
    words_[offset / word_bits] ^= std::uint64_t{1} << (offset % word_bits);
    for (std::size_t i = offset / word_bits; i < counts_.size(); i |= i + 1) counts_[i] += change;
  }

  std::int64_t first_;
  std::int64_t full_size_;
  std::int64_t nominal_size_;
  std::vector<std::uint64_t> words_;
  std::vector<std::int32_t> counts_;
  std::vector<std::int64_t> removed_;
};

}  // namespace netopt
