// Hypersparse triangular solves (Hall and McKinnon, 2005). Our own: a bit set finds the next nonzero, where Gilbert and
// Peierls (1988) search the graph depth first. A solve of size m takes O(m / 64) beyond its arithmetic.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <span>
#include <vector>

#include "lu/sparse_vector.hpp"
#include "program/sparse_matrix.hpp"

namespace netopt::lp {

struct Triplet {
  Id row;
  Id column;
  double value;
};

/// A vector in the order of the pivots. While it is sparse, a bit marks each place that may not be 0, so a solve finds
/// its next pivot 64 places at a time and needs no search of the graph.
struct PivotVector {
  std::vector<double> value;
  std::vector<std::uint64_t> marks;
  Id size = 0;
  /// The marks are no longer kept, and all are clear.
  bool dense = false;

  void mark(Id i) { marks[i / 64] |= std::uint64_t{1} << (i % 64); }
  [[nodiscard]] Id words() const { return (size + 63) / 64; }
  void clear_marks() { std::fill_n(marks.begin(), words(), 0); }

  void for_each_place(const auto& visit) const {
    if (dense) {
      for (Id i = 0, end = size; i < end; ++i) visit(i);
      return;
    }
    for (Id word = 0, end = words(); word < end; ++word) {
      for (auto bits = marks[word]; bits != 0; bits &= bits - 1)
        visit(64 * word + static_cast<Id>(std::countr_zero(bits)));
    }
  }
};

enum class Sweep : std::uint8_t { upwards, downwards };

/// A triangular matrix with 1 on its diagonal, whose lines can grow. Solving takes each value in turn, times its line,
/// off the values that come later in the sweep.
class Triangle {
 public:
  /// Line `entry.*line` gets the index `entry.*index`. Its values are multiplied by its factor, if there are `factors`.
  void assign(Id size, Id most_size, std::span<const Triplet> entries, Id Triplet::* line, Id Triplet::* index,
              std::span<const double> factors = {});

  void add(Id line, Id index, double value) {
    if (lines_[line].end == room_end_[line]) make_room(line, (lines_[line].end - lines_[line].begin) * 3 / 2 + 8);
    index_[lines_[line].end] = index;
    value_[lines_[line].end++] = value;
    filled_[line / 64] |= std::uint64_t{1} << (line % 64);
  }
  void make_room(Id line, Id entries);
  /// Entries that are cut off stay in place, and come back if the line is made longer again before any is added.
  void resize(Id line, Id entries) {
    lines_[line].end = lines_[line].begin + entries;
    filled_[line / 64] &= ~(std::uint64_t{1} << (line % 64));
    filled_[line / 64] |= static_cast<std::uint64_t>(entries != 0) << (line % 64);
  }
  [[nodiscard]] std::span<const Id> indices(Id line) const {
    return {index_.data() + lines_[line].begin, index_.data() + lines_[line].end};
  }

  /// In entries, with what lines have left behind when they moved.
  [[nodiscard]] std::size_t storage() const { return used_; }

  /// Returns the work done.
  template <Sweep Way>
  std::int64_t solve(PivotVector& x) const;

 private:
  struct Extent {
    Id begin = 0;
    Id end = 0;
  };

  template <Sweep Way, bool Marking>
  std::int64_t solve_word(PivotVector& x, Id word) const;

  std::vector<Extent> lines_;
  std::vector<Id> room_end_;
  std::vector<std::uint64_t> filled_;  ///< A bit for each line that has entries.
  std::vector<Id> index_;
  std::vector<double> value_;
  Id used_ = 0;
};

}  // namespace netopt::lp
