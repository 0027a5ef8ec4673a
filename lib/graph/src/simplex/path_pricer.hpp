// Column generation for the network simplex, in which the columns are paths and the pricing problem is one run of
// Dijkstra's method from all nodes of the core. A round takes O(m log(nC)) time for n nodes, m arcs and costs up to C,
// apart from the nodes that the coarse queue has it scan again. The scheme is our own.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "flow/normal_network.hpp"
#include "paths/radix_heap.hpp"
#include "simplex/core.hpp"

namespace netopt {

/// Prices all that lies outside the core.
///
/// A node outside carries no flow, so its best potential is its distance from the core. One shortest-path search thus
/// does the work of all the degenerate pivots that would otherwise rearrange those nodes again and again. Where the
/// search comes back to the core below a node's potential, it has found a path that can enter.
template <class Int>
class PathPricer {
 public:
  PathPricer(const NormalNetwork<Int>& network, Core<Int>& core);

  /// Returns whether any path can enter. If none can, the potentials are optimal for the whole network.
  bool search();

  // These use the last search.

  /// Admits the best of the paths to the core.
  void admit_paths();
  /// Admits all nodes, with the shortest paths as their tree.
  void admit_all_nodes();
  [[nodiscard]] Buffer<Int> take_potentials();

 private:
  using Key = Wrapping<Int>;
  using Queued = typename RadixHeap<Key>::Entry;

  /// A path, by its last arc and the potential that it offers to that arc's head.
  struct Offer {
    Int potential;
    Id arc;
  };
  /// More than one, since the best path may fill up at once.
  static constexpr std::size_t offers_for_each_node = 6;
  /// The best offers to one node of the core, the best first. Unused places hold its own potential and `no_id`.
  struct Shortlist {
    Id node;
    Int potential;
    std::array<Offer, offers_for_each_node> offers;
  };
  /// In `arc_into_`, marks a node of the core, and the other bits give its shortlist.
  static constexpr Id in_core = Id{1} << 31;
  static constexpr Id unreached = in_core - 1;

  void start_search();
  void scan_batch();
  std::span<const Offer> collect_offers(std::span<const Queued> nodes);
  void accept(Offer offer);
  void admit_path(Id last_arc);

  const NormalNetwork<Int>& network_;
  Core<Int>& core_;
  RadixHeap<Key> queue_;
  Key lowest_ = 0;  ///< Keys count from the lowest potential.
  /// What an offer must beat. In the core, that is the last of the shortlist.
  Buffer<Int> potential_;
  Buffer<Id> arc_into_;  ///< The last arc of the shortest path from the core.
  std::vector<Shortlist> shortlists_;
  bool found_ = false;
  std::vector<Queued> batch_;
  Buffer<Offer> offers_;
  std::vector<Id> path_;
};

}  // namespace netopt
