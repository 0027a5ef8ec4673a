// The push-relabel method of Goldberg and Tarjan (1988), highest label first, with global relabelling and the gap rule
// as in Cherkassky and Goldberg (1997). It takes O(n^2 sqrt(m)) time for n nodes and m edges. This is its first phase,
// with any number of sources and sinks.
#pragma once

#include <cstdint>

#include "maxflow/capacity_graph.hpp"
#include "support/context.hpp"

namespace netopt {

/// Moves as much as possible from the nodes of positive excess to those of negative excess.
template <class Int>
class PushRelabel {
 public:
  PushRelabel(CapacityGraph<Int>& graph, Buffer<Int>& excess);

  /// Returns false if a limit stopped it.
  bool run(Context& context);

  [[nodiscard]] std::int64_t discharges() const { return discharges_; }

 private:
  static constexpr Id relabel_overhead = 12;  ///< The work of a relabel besides its scan, counted in edges.

  void relabel_globally();
  void discharge(Id node);
  void relabel(Id node);
  void activate(Id node);

  CapacityGraph<Int>& graph_;
  Buffer<Int>& excess_;
  Id stranded_;  ///< The label of a node that cannot reach a deficit.
  Buffer<Id> label_;
  Buffer<Id> current_;
  Buffer<Id> population_;  ///< How many nodes have each label.
  Buffer<Id> first_active_;
  Buffer<Id> next_active_;
  Buffer<Id> queue_;
  Id above_active_ = 0;  ///< No active node has this label or a higher one.
  std::int64_t work_ = 0;
  std::int64_t discharges_ = 0;
};

}  // namespace netopt
