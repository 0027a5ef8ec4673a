#include "maxflow/wave.hpp"

#include <algorithm>
#include <utility>

namespace netopt {
namespace {

template <class Int>
class Waves {
 public:
  Waves(CapacityGraph<Int>& graph, Buffer<Int>& excess)
      : graph_(graph),
        excess_(excess),
        stranded_(graph.node_count()),
        first_active_(stranded_, no_id),
        next_active_(stranded_),
        last_wave_(stranded_, 0) {}

  bool run(Context& context, Id rounds) {
    // Exact labels are worth much: after the first wave, most of the work would go into excess that is stranded.
    constexpr std::int64_t work_of_relabelling_over_waves = 2;
    for (Id round = 0; round < rounds; ++round) {
      if (context.must_stop()) return false;
      const Id reached = relabel_globally();
      if (waiting_.empty()) return true;
      work_ = 0;
      while (!waiting_.empty() && work_ * work_of_relabelling_over_waves <= reached) sweep(context);
    }
    return false;
  }

 private:
  /// No more can arrive than crosses the narrowest level of the search. Once it has reached plenty of excess for that,
  /// the nodes beyond sit this round out, since whatever they sent would have to be returned.
  Id relabel_globally() {
    constexpr int plenty = 2;
    SumOf<Int> narrowest = largest<SumOf<Int>>;
    SumOf<Int> in_reach = 0;
    waiting_.clear();
    return distances_to_deficits(graph_, excess_, stranded_, label_, order_,
                                 [&](std::span<const Id> level, SumOf<Int> room) {
                                   for (const Id node : level) {
                                     if (excess_[node] == 0) continue;
                                     in_reach += excess_[node];
                                     waiting_.push_back(node);
                                   }
                                   narrowest = std::min(narrowest, room);
                                   return in_reach / plenty <= narrowest;
                                 });
  }

  void sweep(Context& context) {
    ++wave_;
    for (const Id node : waiting_) activate(node);
    waiting_.clear();
    while (above_active_ > 0) {
      Id& first = first_active_[above_active_ - 1];
      if (first == no_id) {
        --above_active_;
        continue;
      }
      discharge(std::exchange(first, next_active_[first]));
      context.count_iterations(1);
    }
  }

  void activate(Id node) {
    next_active_[node] = std::exchange(first_active_[label_[node]], node);
    above_active_ = std::max(above_active_, label_[node] + 1);
  }

  void discharge(Id node) {
    last_wave_[node] = wave_;
    while (excess_[node] > 0) {
      const Id lowest = lowest_neighbour(node);
      label_[node] = std::min(lowest, stranded_ - 1) + 1;
      if (label_[node] == stranded_) return;
      // Neighbours that this wave has yet to discharge come first, for they pass the excess on.
      push_down(node, wave_);
      push_down(node, no_id);
    }
  }

  Id lowest_neighbour(Id node) {
    Id lowest = no_id;
    for (const auto& edge : graph_.edges(node)) lowest = std::min(lowest, label_[edge.head] | -Id{edge.room == 0});
    work_ += graph_.end(node) - graph_.begin(node);
    return lowest;
  }

  /// Leaves out the neighbours that the wave `unless` has discharged.
  void push_down(Id node, Id unless) {
    const Id below = label_[node] - 1;
    for (Id e = graph_.begin(node); excess_[node] > 0 && e < graph_.end(node); ++e) {
      const Id head = graph_.edge(e).head;
      const Int amount = std::min(excess_[node], graph_.edge(e).room);
      if ((static_cast<int>(amount == 0) | static_cast<int>(label_[head] != below)) != 0 || last_wave_[head] == unless)
        continue;
      if (excess_[head] <= 0 && excess_[head] + amount > 0)
        last_wave_[head] == wave_ ? waiting_.push_back(head) : activate(head);
      excess_[head] += amount;
      excess_[node] -= amount;
      graph_.push(e, amount);
    }
  }

  CapacityGraph<Int>& graph_;
  Buffer<Int>& excess_;
  Id stranded_;  ///< The label of a node that cannot reach a deficit, or that sits this round out.
  Buffer<Id> label_;
  Buffer<Id> order_;
  Buffer<Id> first_active_;  ///< For each label.
  Buffer<Id> next_active_;
  Buffer<Id> last_wave_;     ///< That has discharged the node.
  std::vector<Id> waiting_;  ///< The nodes with which the next wave starts.
  Id above_active_ = 0;      ///< No active node has this label or a higher one.
  Id wave_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace

template <class Int>
bool push_in_waves(CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context, Id rounds) {
  return Waves<Int>(graph, excess).run(context, rounds);
}

#define NETOPT_INSTANTIATE(Int) template bool push_in_waves(CapacityGraph<Int>&, Buffer<Int>&, Context&, Id);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
