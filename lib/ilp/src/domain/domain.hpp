// Domain propagation: activity-based bound tightening on the linear rows (Savelsbergh, 1994; Achterberg, 2007), with a
// trail for backtracking. A bound change takes time linear in its column. A row is read only once its slack is less
// than its widest term.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "program/problem.hpp"

namespace netopt::ilp {

using lp::Entry;
using lp::Problem;
using lp::SparseMatrix;

/// How far a value may be from a whole number, or a row from its bound, before the search takes notice.
inline constexpr double feasibility_tolerance = 1e-6;

struct BoundChange {
  Id column;
  bool is_upper;
  double value;
};

inline BoundChange at_most(Id column, double value) { return {column, true, value}; }
inline BoundChange at_least(Id column, double value) { return {column, false, value}; }

/// The bounds of the columns at some node of a search. Each change is followed through the rows to all that it implies,
/// and can be taken back.
class Domain {
 public:
  /// The problem must outlive the domain. Its integer columns have whole bounds.
  explicit Domain(const Problem& problem);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] const SparseMatrix& rows() const { return rows_; }
  [[nodiscard]] double lower(Id column) const { return lower_[column]; }
  [[nodiscard]] double upper(Id column) const { return upper_[column]; }
  [[nodiscard]] bool is_integer(Id column) const { return is_integer_[column] != 0; }
  [[nodiscard]] bool is_fixed(Id column) const { return lower_[column] == upper_[column]; }
  [[nodiscard]] bool is_binary(Id column) const {
    return is_integer(column) && lower_[column] == 0 && upper_[column] == 1;
  }
  /// The problem with the present bounds.
  [[nodiscard]] Problem narrowed() const;

  /// A change that is no tighter does nothing. Its consequences wait for `propagate`.
  void tighten(const BoundChange& change);
  /// False if no point is left, and from then on until `undo`.
  bool propagate();
  bool apply(const BoundChange& change) {
    tighten(change);
    return propagate();
  }

  [[nodiscard]] std::size_t mark() const { return trail_.size(); }
  /// Back to a mark that was taken with nothing left to propagate.
  void undo(std::size_t mark);
  /// The changes since the mark, each with the value that the bound had before.
  [[nodiscard]] std::span<const BoundChange> trail_since(std::size_t mark) const {
    return std::span(trail_).subspan(mark);
  }

  /// Visits the integer columns whose bounds have moved, either way, since the last call.
  void take_moved(const auto& visit) {
    for (const Id column : moved_) {
      has_moved_[column] = 0;
      visit(column);
    }
    moved_.clear();
  }

  /// A bound on a row's activity, with its infinite terms counted apart.
  struct Activity {
    double finite = 0;
    int infinite = 0;
    /// Of the finite terms, which its rounding error follows.
    double magnitude = 0;
  };
  /// The least activity of the row if `sign` is 1, and of the negated row if it is -1.
  [[nodiscard]] Activity least_activity(Id row, double sign) const;

  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  /// A finite bound of a row, as `sign * activity <= sign * bound`.
  struct Side {
    /// The bound less the least activity. Rounding errors pile up here, so it only says when to look at the row.
    double slack = infinity;
    /// No term can vary by more.
    double widest_term = 0;
    int infinite = 0;
    bool queued = false;
  };

  void move_bound(const BoundChange& change, bool is_tighter);
  void enqueue(Id side);
  void propagate_side(Id side);
  void derive(Id column, bool is_upper, double value, double error);

  const Problem& problem_;
  SparseMatrix rows_;
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<std::uint8_t> is_integer_;
  std::vector<Side> sides_;  ///< The upper one of each row, then its lower one.
  std::vector<Id> queue_;
  std::vector<BoundChange> trail_;
  std::vector<Id> moved_;
  std::vector<std::uint8_t> has_moved_;
  bool is_empty_ = false;
  std::int64_t work_ = 0;
};

}  // namespace netopt::ilp
