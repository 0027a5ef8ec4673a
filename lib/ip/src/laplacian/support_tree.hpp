// Support-graph preconditioners: the maximum spanning tree of Vaidya (1991) and of Resende and Veiga (1993), and the
// brother-connected trees of depth two of Frangioni and Gentile (2004), also by Prim's rule (2007). With our rough
// bucket sort, Kruskal's rule takes nearly linear time. Prim's takes O(m log m) for m edges.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "laplacian/laplacian.hpp"
#include "trees/prim.hpp"

namespace netopt {

/// A spanning forest of heavy edges, and perhaps edges between brothers: a brother-connected tree.
/// The brothers' edges form a forest too, in which a node's `elder` is its parent.
struct SupportTree {
  Forest forest;          ///< In its order, a node also comes after its elder.
  Buffer<Id> elder_edge;  ///< `no_id` where there is none. Empty for a plain tree.
};

/// Keeps its memory from one tree to the next.
class SupportTreeBuilder {
 public:
  struct Recipe {
    TreeRule rule = TreeRule::kruskal;
    bool brothers = false;
    /// Kruskal's rule passes over an edge that has less than this share of the weight at each of its ends.
    double negligible_share = 0;
    /// If not given, Kruskal's rule roots each tree at its centre, and Prim's at its first node.
    Id root = no_id;
  };

  const SupportTree& build(const Laplacian& laplacian, const Recipe& recipe);

 private:
  void sort_edges(const Laplacian& laplacian, double negligible_share);
  void connect_brothers(const EdgeEnds& ends);
  void grow_by_prim(const Laplacian& laplacian, const Recipe& recipe);

  SupportTree tree_;
  ForestBuilder forests_;
  Buffer<Id> candidates_;
  Buffer<std::uint16_t> ranks_;
  Buffer<Id> starts_;
  Buffer<Id> heaviest_first_;
  PrimBuilder<double> prim_;
};

}  // namespace netopt
