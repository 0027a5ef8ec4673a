#include "maxflow/push_relabel.hpp"

#include <algorithm>

namespace netopt {

template <class Int>
PushRelabel<Int>::PushRelabel(CapacityGraph<Int>& graph, Buffer<Int>& excess)
    : graph_(graph),
      excess_(excess),
      stranded_(graph.node_count()),
      current_(stranded_),
      next_active_(stranded_),
      queue_(stranded_ + 1) {}

template <class Int>
bool PushRelabel<Int>::run(Context& context) {
  constexpr std::int64_t scans_of_each_edge = 2;  // By then the relabels have cost more than a global one will.
  const std::int64_t work_between_updates =
      relabel_overhead * std::int64_t{graph_.node_count()} + scans_of_each_edge * std::int64_t{graph_.edge_count()};
  relabel_globally();
  while (above_active_ > 0) {
    Id& first = first_active_[above_active_ - 1];
    if (first == no_id) {
      --above_active_;
      continue;
    }
    discharge(std::exchange(first, next_active_[first]));
    ++discharges_;
    if (work_ > work_between_updates) {
      if (context.must_stop()) return false;
      relabel_globally();
    }
  }
  return true;
}

template <class Int>
void PushRelabel<Int>::activate(Id node) {
  next_active_[node] = std::exchange(first_active_[label_[node]], node);
  above_active_ = std::max(above_active_, label_[node] + 1);
}

template <class Int>
void PushRelabel<Int>::discharge(Id node) {
  while (label_[node] < stranded_) {
    const Id below = label_[node] - 1;
    const Id end = graph_.end(node);
    for (Id e = current_[node]; e < end; ++e) {
      const auto& edge = graph_.edge(e);
      if (edge.room == 0 || label_[edge.head] != below) continue;
      const Int amount = std::min(excess_[node], edge.room);
      if (excess_[edge.head] <= 0 && excess_[edge.head] + amount > 0) activate(edge.head);
      excess_[edge.head] += amount;
      excess_[node] -= amount;
      graph_.push(e, amount);
      if (excess_[node] == 0) {
        current_[node] = e;
        return;
      }
    }
    relabel(node);
  }
}

template <class Int>
void PushRelabel<Int>::relabel(Id node) {
  const Id old = label_[node];
  Id lowest = stranded_;
  for (const auto& edge : graph_.edges(node)) lowest = std::min(lowest, edge.room > 0 ? label_[edge.head] : stranded_);
  work_ += relabel_overhead + graph_.end(node) - graph_.begin(node);
  current_[node] = graph_.begin(node);
  // If no node is left with the old label, no path leads down from above it.
  const bool gap = --population_[old] == 0;
  label_[node] = gap ? stranded_ : std::min(lowest + 1, stranded_);
  ++population_[label_[node]];
}

template <class Int>
void PushRelabel<Int>::relabel_globally() {
  population_.assign(stranded_ + 1, 0);
  first_active_.assign(stranded_, no_id);
  above_active_ = 0;
  work_ = 0;
  const Id reached = distances_to_deficits(graph_, excess_, stranded_, label_, queue_);
  for (const Id node : std::span(queue_).first(reached)) {
    ++population_[label_[node]];
    current_[node] = graph_.begin(node);
    if (excess_[node] > 0) activate(node);
  }
}

template class PushRelabel<std::int32_t>;
template class PushRelabel<std::int64_t>;
template class PushRelabel<Int128>;

}  // namespace netopt
