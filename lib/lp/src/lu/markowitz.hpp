// Sparse Gaussian elimination with threshold Markowitz pivoting (Markowitz, 1957), with the count lists and the short
// pivot search of Suhl and Suhl (1990). The time is about that of its arithmetic, which the fill decides, and O(n^3) at
// worst. Once the active submatrix is half full, it is finished densely with partial pivoting.
#pragma once

#include <cstdint>
#include <vector>

#include "lu/triangle.hpp"

namespace netopt::lp {

/// A pivot below this is taken for 0.
inline constexpr double min_pivot = 1e-11;

/// The pivots of Gaussian elimination in their order, and the entries off the diagonal, by their original numbers.
struct Elimination {
  std::vector<Triplet> pivots;
  std::vector<Triplet> lower;  ///< Multipliers.
  std::vector<Triplet> upper;
  std::int64_t work = 0;
};

/// Each pivot is large enough for its column, and has the least Markowitz count among a few such.
class Markowitz {
 public:
  void reset(Id size);
  void add(Id row, Id column, double value) {
    columns_[column].push_back({row, value});
    rows_[row].push_back(column);
    ++nonzeros_;
  }

  /// Appends to `result`, and stops short if what remains is singular. A pivot is at least `threshold` times the
  /// greatest entry of its column.
  void eliminate(double threshold, Elimination& result);

 private:
  /// The rows or the columns, in doubly linked lists by their number of entries.
  class ByCount {
   public:
    void reset(Id size);
    void insert(Id line, Id count);
    void remove(Id line) {
      next_[previous_[line]] = next_[line];
      if (next_[line] != no_id) previous_[next_[line]] = previous_[line];
    }
    [[nodiscard]] Id first(Id count) const { return next_[count_of(previous_) + count]; }
    [[nodiscard]] Id next(Id line) const { return next_[line]; }

   private:
    std::vector<Id> next_;  ///< The heads of the lists come after the lines.
    std::vector<Id> previous_;
  };

  struct Choice {
    Triplet pivot{no_id, no_id, 0};
    std::uint64_t fill = largest<std::uint64_t>;
    int lines_searched = 0;
  };

  double greatest_in(Id column);
  void consider(Triplet candidate, Choice& choice);
  Triplet find_pivot();
  void pivot_on(const Triplet& pivot, Elimination& result);
  void update_column(Id column, double factor, std::span<const Triplet> multipliers);
  void finish_densely(Elimination& result);

  Id size_ = 0;
  std::int64_t nonzeros_ = 0;
  std::int64_t work_ = 0;
  double threshold_ = 0;
  std::vector<std::vector<Entry>> columns_;
  std::vector<std::vector<Id>> rows_;
  std::vector<double> greatest_;  ///< Of each column, or negative if not known.
  ByCount columns_by_count_;
  ByCount rows_by_count_;
  std::vector<Id> place_;  ///< Of each row in the column that is being updated.
  std::vector<double> dense_;
};

}  // namespace netopt::lp
