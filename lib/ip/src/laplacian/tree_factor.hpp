#pragma once

#include <span>

#include "laplacian/support_tree.hpp"

namespace netopt {

/// The factor of a support tree's Laplacian, plus a share of the other edges' weight on the diagonal.
///
/// Nodes are eliminated against the tree's order. A node then has only its parent and its elder left as neighbours,
/// and those two are neighbours already, so nothing fills in, and a solve takes O(n) time for n nodes.
class TreeFactor {
 public:
  void factor(const Laplacian& laplacian, const SupportTree& tree, double diagonal_share);
  void solve(std::span<double> values) const;

  /// 0 at a root whose tree is singular.
  [[nodiscard]] double pivot(Id node) const;

 private:
  /// How a node passes its right-hand side on. One without a parent or an elder passes nothing, to itself.
  struct Elimination {
    Id node;
    Id parent;
    double parent_share;
    double inverse_pivot;
  };
  struct Brother {
    Id elder;
    double share;
  };

  void gather_weights(const Laplacian& laplacian, const SupportTree& tree, double diagonal_share);

  Buffer<Elimination> steps_;
  Buffer<Brother> brothers_;
  Vector to_parent_;
  Vector to_ground_;  ///< A row's sum. Pivots are built from sums of positive terms, so nothing cancels.
  Buffer<std::uint8_t> in_tree_;
};

}  // namespace netopt
