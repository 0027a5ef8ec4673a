// Left-looking supernodal L D L' factorization (Ng and Peyton, 1993) of a symmetric quasi-definite matrix. Such a
// matrix has pivots of known signs in any order (Vanderbei, 1995), so the order is fixed beforehand. Factorizing takes
// the sum of the squares of the column counts of L, and a solve takes time linear in its nonzeros.
//
// Our own: the dense kernel, which needs no BLAS, and the rule by which a cancelled pivot is regularized.
#pragma once

#include <span>
#include <vector>

#include "ldl/supernodes.hpp"
#include "support/buffer.hpp"
#include "support/context.hpp"

namespace netopt::lp {

class SparseLdl {
 public:
  /// The first `positive_count` rows have positive pivots, and the others negative ones.
  SparseLdl(Supernodes shape, Id positive_count);

  /// `fill(j, add)` calls `add(i, value)` for the entries of column j, which add up and lie within the pattern. A pivot
  /// that cancels, as that of a dependent row does, is replaced by a larger one. False if a limit stops it.
  bool factorize(const auto& fill, Context& context) {
    for (Id s = 0; s < shape_.count(); ++s) {
      begin_supernode(s);
      for (Id k = shape_.first[s]; k < shape_.first[s + 1]; ++k) {
        double* const column = block(s) + shape_.rows[s].size() * (k - shape_.first[s]);
        fill(shape_.order[k], [&](Id i, double value) {
          if (const Id row = shape_.place[i]; row >= k) column[height_of_[row]] += value;
        });
      }
      if (!finish_supernode(s, context)) return false;
    }
    return true;
  }

  [[nodiscard]] bool has_replaced_a_pivot() const { return has_replaced_a_pivot_; }
  void solve(std::span<double> vector);

 private:
  double* block(Id supernode) { return values_.data() + start_[supernode]; }
  void begin_supernode(Id supernode);
  bool finish_supernode(Id supernode, Context& context);
  void update_from(Id earlier, Id supernode);
  void eliminate(Id supernode);
  void wait_for_next_row(Id supernode);

  Supernodes shape_;
  Id positive_count_;
  std::vector<std::size_t> start_;
  Buffer<double> values_;  ///< Each block by columns.
  std::vector<double> pivots_;
  bool has_replaced_a_pivot_ = false;

  /// Each finished supernode waits in the list of the next one that it changes, at this place among its rows.
  std::vector<Id> waiting_;
  std::vector<Id> next_waiting_;
  std::vector<Id> reached_;
  std::vector<Id> height_of_;  ///< Of each row in the block at hand.
  std::vector<double> scratch_;
  std::int64_t work_ = 0;
};

}  // namespace netopt::lp
