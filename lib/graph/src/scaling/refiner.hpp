// The refine step of cost scaling, in O(n^2 m) time. The partial augment-relabel method is that of Goldberg (2008),
// which Kiraly and Kovacs (2012) brought to minimum-cost flows, and the global price update is that of Goldberg (1997).
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <vector>

#include "flow/residual_graph.hpp"
#include "paths/radix_heap.hpp"
#include "support/context.hpp"

namespace netopt {

/// One phase of cost scaling, by the partial augment-relabel method with global price updates.
///
/// A flow is epsilon-optimal if no edge with room has a reduced cost below -epsilon. An edge is admissible if it has
/// room and a negative reduced cost.
template <class Int>
class Refiner {
 public:
  using Price = SumOf<Int>;
  /// Prices have this many bits after the point, where there is room for them.
  static constexpr int fraction_bits = sizeof(Price) > sizeof(Int) ? 6 : 0;

  Refiner(const NormalNetwork<Int>& network, Context& context, std::int64_t work_limit);

  /// Makes the flow feasible and epsilon-optimal, for an epsilon of `2^exponent` units of price.
  /// Returns `optimal`, `infeasible`, `limit`, or `failed` once the phases have scanned `work_limit` edges.
  Status refine(int exponent);

  [[nodiscard]] Buffer<Int> flow() const;
  [[nodiscard]] std::vector<double> potentials() const;

 private:
  using Graph = ResidualGraph<Int, Price>;
  using Edge = typename Graph::Edge;
  using Rank = Wrapping<Price>;
  static constexpr Id longest_path = 3;  ///< The edges of one partial augmentation.

  /// The edge is admissible if its tail's price is below this.
  [[nodiscard]] Price break_even(const Edge& edge) const { return price_[edge.head] - edge.extra; }
  [[nodiscard]] bool is_admissible(Id node, Id edge) const {
    return graph_.edge(edge).room > 0 && price_[node] < break_even(graph_.edge(edge));
  }

  void saturate_admissible_edges();
  void augment_from(Id start);
  bool advance(Id node);
  void activate(Id node);
  bool update_prices();
  void rank_neighbours(Id node);

  const NormalNetwork<Int>& network_;
  Context& context_;
  Graph graph_;
  int exponent_ = 0;
  Buffer<Price> price_;
  Buffer<SumOf<Int>> excess_;
  Buffer<Id> current_;
  std::deque<Id> active_;
  Buffer<std::uint8_t> is_active_;
  std::int64_t relabels_until_update_ = 0;
  std::int64_t work_left_;

  Buffer<Rank> rank_;  ///< By how many epsilons a price must fall for an admissible path to lead to a deficit.
  RadixHeap<Rank> queue_;
  std::vector<typename RadixHeap<Rank>::Entry> batch_;
  std::vector<typename RadixHeap<Rank>::Entry> improved_;
};

}  // namespace netopt
