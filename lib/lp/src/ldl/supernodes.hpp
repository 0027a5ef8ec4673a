// Symbolic Cholesky factorization: approximate minimum degree ordering (Amestoy, Davis and Duff, 1996, as Eigen has
// it), the elimination tree (Liu, 1986), and relaxed supernodes (Ashcraft and Grimes, 1989). The columns are counted by
// walking the row subtrees, in time linear in the nonzeros of the factor.
#pragma once

#include <limits>
#include <vector>

#include "program/sparse_matrix.hpp"
#include "support/context.hpp"

namespace netopt::lp {

struct ExcessiveFill : std::exception {};

/// The shape of the Cholesky factor of a symmetric matrix, in an order that keeps it sparse. A supernode is a run of
/// columns that have the same rows below the run, and so form one dense block.
struct Supernodes {
  /// `pattern` has both triangles. Its values play no part. Throws `ExcessiveFill` if a factorization would take too
  /// many multiplications, and may throw `Stopped`.
  Supernodes(const SparseMatrix& pattern, Context& context,
             double most_multiplications = std::numeric_limits<double>::infinity());

  [[nodiscard]] Id count() const { return count_of(rows); }
  [[nodiscard]] Id width(Id supernode) const { return first[supernode + 1] - first[supernode]; }

  std::vector<Id> order;  ///< The original number of each pivot.
  std::vector<Id> place;  ///< And back.
  std::vector<Id> first;  ///< The first pivot of each supernode, and last the size.
  std::vector<Id> owner;  ///< The supernode of each pivot.
  /// In rising order, so its own pivots come first.
  std::vector<std::vector<Id>> rows;
};

}  // namespace netopt::lp
