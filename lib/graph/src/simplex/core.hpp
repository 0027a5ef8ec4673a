// The pivoting loop of the network simplex, on a restricted problem as in sifting or column generation. The core is its
// working set, and the artificial root is a big-M start. network_simplex.hpp has the references.
#pragma once

#include <cstdint>
#include <vector>

#include "flow/normal_network.hpp"
#include "simplex/basis.hpp"
#include "simplex/basis_tree.hpp"
#include "simplex/pricing.hpp"
#include "support/context.hpp"

namespace netopt {

/// How many arcs to price for each pivot, at most. Where arcs join near neighbours, one improving arc is about as good
/// as another. Elsewhere a better choice saves many pivots.
enum class PricingBlock : std::uint8_t { narrow, wide };

/// The primal network simplex on a core: those nodes and arcs of a network that have been admitted so far.
///
/// Supplies that are not yet delivered flow through an artificial root, at a price that no real path reaches.
/// Only the arcs into the root bear that price. None of them is left in the tree once the flow is feasible, so the
/// final potentials show no trace of it.
///
/// Nodes and arcs are named by their numbers in the network.
template <class Int>
class Core {
 public:
  /// Starts with the nodes that have a supply, and the arcs of negative cost. Those always stay.
  Core(const NormalNetwork<Int>& network, Context& context);
  /// Starts with all nodes, and the arcs that are in the tree or carry flow. `excess` is what each node has left to
  /// deliver, in place of its supply. With a guess at the potentials the root's price is lower, and an optimum that
  /// pays it proves nothing.
  Core(const NormalNetwork<Int>& network, Context& context, const Basis<Int>& start, const Buffer<SumOf<Int>>& excess);

  [[nodiscard]] bool has_node(Id node) const { return place_[node] != no_id; }
  [[nodiscard]] bool has_arc(Id arc) const { return membership_[arc] != Membership::outside; }
  [[nodiscard]] Id node_count() const { return tree_.size() - 1; }
  [[nodiscard]] Id arc_count() const { return arc_count_; }
  [[nodiscard]] std::int64_t work() const { return tree_.work() + arcs_priced_; }

  /// Admits an arc whose tail is in the core. A head that is not joins the tree by this arc.
  void admit(Id arc);
  void admit_remaining_arcs();
  /// Admits a node on its own.
  void hang_from_root(Id node, Int excess = 0, Int potential = 0);

  /// Pivots until no arc of the core can enter (optimal), a cycle has no limit (unbounded), or a limit is reached.
  /// Passing `work_limit` is a failure.
  Status optimize(PricingBlock block, std::int64_t work_limit = largest<std::int64_t>);

  /// Lets go of nodes that no flow passes, and of empty arcs whose reduced cost is above `threshold`.
  void shrink(Int threshold);
  /// Lets go of the empty arcs of greatest reduced cost, so that about `kept` arcs stay besides the full ones.
  void drop_arcs(Id kept);

  void for_each_potential(const auto& visit) const {
    for (Id v = 1; v < tree_.size(); ++v) visit(node_[v], tree_.potential(v));
  }
  [[nodiscard]] Buffer<Int> potentials() const;
  [[nodiscard]] Int artificial_flow() const;
  [[nodiscard]] Basis<Int> basis() const;
  /// After `optimize` has found the core unbounded.
  [[nodiscard]] std::vector<Id> unlimited_cycle() const;

 private:
  using Tree = BasisTree<Int>;
  /// `reversed` stands only while the arcs are laid out anew.
  enum class Membership : std::uint8_t { outside, inside, reversed, superbasic };
  struct Empty {};
  Core(const NormalNetwork<Int>& network, Context& context, Empty /*tag*/);

  /// Marks an arc that is stored backwards because it is full, or was when it entered the tree.
  static constexpr Id reversed = Id{1} << 31;
  /// A look at the clock costs more than a short pivot.
  static constexpr std::int64_t pivots_between_checks = 256;

  [[nodiscard]] PricingArrays<Int> arrays() const {
    return {.tail = tail_.data(), .head = head_.data(), .cost = cost_.data(), .potential = tree_.potentials()};
  }
  [[nodiscard]] Int capacity(Id arc) const { return network_.capacity[origin_[arc] & ~reversed]; }
  [[nodiscard]] Int tree_flow(Id node) const;

  void place(Id node, Id leaf);
  void plant_forest(const Basis<Int>& start, const Buffer<SumOf<Int>>& excess);
  void hang_by_arc(Id node, Id arc, Int flow);
  void make_room(Id arcs);
  void append(Id arc);
  void interleave_arcs(Id count, const auto& kept);
  void renumber_nodes(Buffer<Id> number);
  void renumber_nodes() { renumber_nodes(Buffer<Id>(tree_.size(), 0)); }
  void fit_block_size(PricingBlock block, std::int64_t tree_work_of_a_pivot);
  Id find_entering();
  Id price_next_block();
  bool pivot(Id entering, Int flow = 0);
  Status push_superbasic_arcs();
  void reverse(Id arc);

  const NormalNetwork<Int>& network_;
  Context& context_;
  BlockPricer<Int> price_block_;
  Tree tree_;
  Buffer<Id> node_;   ///< From a node of the tree to the network's.
  Buffer<Id> place_;  ///< And back.
  Buffer<Membership> membership_;

  // Outside the tree, an arc is stored in the direction in which it has room, so pricing needs no states.
  // Past the last arc, the arrays hold loops of no cost, which fill the last pricing group.
  Id arc_count_ = 0;
  Buffer<Id> tail_;
  Buffer<Id> head_;
  Buffer<Int> cost_;
  Buffer<Id> origin_;

  /// Arcs of the starting flow that are neither at a bound nor in the tree, and so not in the core yet.
  struct SuperbasicArc {
    Id arc;
    Int flow;
  };
  std::vector<SuperbasicArc> superbasic_;

  Id block_size_ = 0;
  Id next_block_ = 0;
  std::int64_t arcs_priced_ = 0;
  Id last_entering_ = no_id;
  bool flow_changed_ = false;
  bool is_arranged_ = false;  ///< Whether nothing was admitted since the nodes and arcs were put in order.
  Int penalty_;               ///< The price of a way through the root.
};

}  // namespace netopt
