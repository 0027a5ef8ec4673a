// The LU factorization of a simplex basis, with the Forrest-Tomlin update (Forrest and Tomlin, 1972). Singletons are
// peeled off first, and the nucleus goes to Markowitz elimination (Suhl and Suhl, 1990). FTRAN and BTRAN are
// hypersparse: for m rows they take O(m / 64) beyond their arithmetic.
//
// Our own: everything is held in the order of the pivots. An update retires one pivot and appends a new one: L gets a
// row and U a column, so both stay plain triangles. What still points to a retired pivot is left in place, and
// multiplied by 0. So updates can be undone, which spares strong branching a new factorization.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lu/markowitz.hpp"
#include "lu/sparse_vector.hpp"
#include "lu/triangle.hpp"

namespace netopt::lp {

/// Whether a solve is one of the two that the next `update` needs.
enum class Purpose : std::uint8_t { plain, for_update };

/// B is the matrix of the columns `basic[0]`, `basic[1]` and so on. A column's place there is its position.
class BasisFactor {
 public:
  /// A position whose column depends on the others, and a row whose unit column would mend that.
  struct Defect {
    Id position;
    Id row;
  };

  /// The factor is of use only if no defects come back.
  std::vector<Defect> factorize(const SparseMatrix& columns, std::span<const Id> basic);
  /// Raises the Markowitz threshold for all later factorizations. False if it is at its greatest already.
  bool raise_pivot_threshold();

  /// FTRAN: replaces b, by row, with the x, by position, for which B x = b.
  void ftran(SparseVector& vector, Purpose purpose = Purpose::plain);
  /// BTRAN: replaces c, by position, with the y, by row, for which B'y = c.
  void btran(SparseVector& vector, Purpose purpose = Purpose::plain);

  /// Puts the column of the last `ftran` for an update at the position of the unit vector of the last such `btran`.
  /// `pivot` is that column's solution at that position.
  void update(Id position, double pivot);

  /// Takes back the latest updates, until so many are left.
  void undo_updates(Id left);

  [[nodiscard]] std::int64_t factorizations() const { return factorizations_; }
  [[nodiscard]] Id updates() const { return work_vector_.size - size_; }
  /// Whether a new factorization would pay, or is needed before the next update.
  [[nodiscard]] bool is_stale() const;
  /// The work of undone iterations does not make the factor stale.
  void discount_work(std::int64_t work) { work_when_fresh_ += work; }
  /// Counts about as multiplications and additions do.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  [[nodiscard]] bool is_open(Id row) const { return order_of_row_[row] == no_id; }
  Id place_column(SparseMatrix::Line column, Id position);
  void copy_open_rows(const SparseMatrix& columns, std::span<const Id> basic);
  void while_singletons(const auto& take);
  void find_singletons(const SparseMatrix& columns, std::span<const Id> basic);
  void eliminate_nucleus(const SparseMatrix& columns, std::span<const Id> basic);
  void place(const Triplet& pivot, Id order);
  void assemble(const SparseMatrix& columns, std::span<const Id> basic);
  void load(SparseVector& vector, std::span<const Id> order_of);
  void unload(SparseVector& vector, std::span<const Id> place_of, const auto& factor_of);
  void save(std::vector<Entry>& entries) const;

  Id size_ = 0;
  Id max_updates_ = 0;
  double threshold_ = 0.1;  ///< Of threshold pivoting. The usual compromise between sparsity and stability.

  std::vector<Id> order_of_row_;
  std::vector<Id> order_of_position_;
  std::vector<Id> row_of_;  ///< By order, like the next two.
  std::vector<Id> position_of_;
  std::vector<double> inverse_;  ///< Of the pivot, or 0 if it is retired.

  Triangle lower_columns_;
  Triangle lower_rows_;
  Triangle upper_columns_;  ///< Each divided by its pivot, like the next.
  Triangle upper_rows_;

  struct Retirement {
    Id order;
    double inverse;
    Id column_size;
    Id row_size;
  };
  std::vector<Retirement> retirements_;

  PivotVector work_vector_;
  std::vector<Entry> spike_;        ///< The new column, solved with L.
  std::vector<Entry> inverse_row_;  ///< The retiring pivot's row of the inverse of U.

  Id nucleus_begin_ = 0;  ///< Before it come the singletons of columns and of rows, which make no fill.
  Markowitz markowitz_;
  Elimination elimination_;
  std::vector<Id> row_start_;
  std::vector<Entry> row_entries_;
  std::vector<Id> count_;
  std::vector<Id> pending_;

  std::size_t fresh_entries_ = 0;
  std::int64_t factorizations_ = 0;
  std::int64_t work_ = 0;
  std::int64_t factor_work_ = 0;
  std::int64_t work_when_fresh_ = 0;
};

}  // namespace netopt::lp
