// A sparse LU factorization in `BigFloat`, with the product form of the update (Dantzig and Orchard-Hays, 1954). The
// pivot is a singleton, or else in the shortest row of the shortest column. A solve is linear in the size of the
// factors.
#pragma once

#include <span>
#include <vector>

#include "multiprecision/big_float.hpp"
#include "support/context.hpp"

namespace netopt::lp {

struct BigEntry {
  Id index;
  BigFloat value;
};
using BigLine = std::vector<BigEntry>;

class BigFactor {
 public:
  /// Of the square matrix with these columns. Returns the positions of those that depend on the others, and the factor
  /// is of use only if there are none. Unit columns that come first are never among them. May throw `Stopped`, as it
  /// does once the work passes `max_work`.
  std::vector<Id> factorize(std::span<const BigLine* const> columns, Context& context, std::int64_t max_work);

  /// The x, by position, for which B x = b.
  [[nodiscard]] std::vector<BigFloat> solve(std::vector<BigFloat> b);
  /// Puts at the position the column for which `solve` returned `solved`.
  void update(Id position, std::span<const BigFloat> solved);
  [[nodiscard]] bool is_stale() const { return update_work_ > factor_work_; }

  /// In multiplications and additions.
  [[nodiscard]] std::int64_t work() const { return work_; }

 private:
  struct Pivot {
    Id row;
    Id position;
    BigFloat inverse;
    BigLine multipliers;  ///< By row.
    BigLine rest_of_row;  ///< By position.
  };
  struct Update {
    Id position;
    BigFloat inverse;
    BigLine rest_of_column;
  };
  class Elimination;

  std::vector<Pivot> pivots_;
  std::vector<Update> updates_;
  std::size_t factor_work_ = 0;
  std::size_t update_work_ = 0;  ///< About what the updates have added to all solves since then.
  std::int64_t work_ = 0;
};

}  // namespace netopt::lp
