// Partial Cholesky factorization of a Laplacian that is a spanning forest and a few more edges (Spielman and Teng
// 2014). Nodes with one or two neighbours are eliminated exactly, which leaves a core of at most four nodes for each of
// the other edges. It takes O(n + m) time for n nodes and m edges. Our own is that one sweep from the leaves finds
// those nodes, without adjacency lists.
#pragma once

#include <span>
#include <utility>

#include "iteration/program.hpp"
#include "trees/forest.hpp"

namespace netopt {

struct WeightedEdge {
  Id a;
  Id b;
  double weight;
};

/// The first root of the forest is the ground, whose value is 0. Edges to it only add to the diagonal, so a hub that is
/// made the ground keeps no other node from being eliminated.
class PartialCholesky {
 public:
  /// Edge v joins node v to its parent, or to itself at a root. Any other edges follow. All are used up.
  PartialCholesky(const Forest& forest, std::span<WeightedEdge> edges);

  /// The Schur complement is the Laplacian of these edges, some of which may be parallel. Its node 0 is the ground.
  struct Core {
    Id node_count = 0;
    Buffer<Id> tail;
    Buffer<Id> head;
    Vector weight;

    [[nodiscard]] EdgeEnds ends() const { return {.node_count = node_count, .tail = tail, .head = head}; }
  };
  [[nodiscard]] Core take_core() { return std::move(core_); }

  /// Begins to solve for the right-hand side in `values`, which sums to 0 on each tree. Returns that of the core.
  [[nodiscard]] Vector eliminate(std::span<double> values) const;
  /// Turns what `eliminate` has left in `values` into the solution, given that of the core.
  void substitute(std::span<const double> core_solution, std::span<double> values) const;

 private:
  /// The edges at a node. Where one is left, the exclusive or of their numbers is its number.
  struct Incident {
    Id count;
    Id edges;
    double to_ground;

    void add(Id edge) { ++count, edges ^= edge; }
    void remove(Id edge) { --count, edges ^= edge; }
  };
  struct Elimination {
    Id node;
    Id parent;
    Id other;
    double parent_share;
    double other_share;
    double inverse_pivot;
  };

  bool eliminates(Id node, Id parent, std::span<WeightedEdge> edges, std::span<Incident> incident);
  void collect_core(std::span<const WeightedEdge> edges, std::span<Incident> incident);

  Id ground_;
  Buffer<Elimination> steps_;
  Buffer<Id> core_nodes_;
  Core core_;
};

}  // namespace netopt
