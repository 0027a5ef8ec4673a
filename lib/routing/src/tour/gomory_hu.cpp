#include "tour/gomory_hu.hpp"

#include <algorithm>
#include <utility>

namespace netopt::tour {
namespace {

/// Less is a rounding error, and would let the augmentations go on for ever.
constexpr double min_residual_capacity = 1e-9;

/// Minimum cuts by shortest augmenting paths, which are few in graphs as thin as these.
class MinCutSolver {
 public:
  MinCutSolver(Id size, std::span<const WeightedEdge> edges) : arcs_at_(size) {
    for (const auto [u, v, weight] : edges) {
      for (const auto [tail, head] : {Edge{u, v}, Edge{v, u}}) {
        arcs_at_[tail].push_back(count_of(head_));
        head_.push_back(head);
        capacity_.push_back(weight);
      }
    }
  }

  double cut(Id source, Id sink) {
    residual_ = capacity_;
    double flow = 0;
    while (search(source, sink)) {
      double amount = residual_[arc_to_[sink]];
      for (Id v = sink; v != source; v = tail(arc_to_[v])) amount = std::min(amount, residual_[arc_to_[v]]);
      for (Id v = sink; v != source; v = tail(arc_to_[v])) {
        residual_[arc_to_[v]] -= amount;
        residual_[arc_to_[v] ^ 1] += amount;
      }
      flow += amount;
    }
    return flow;
  }

  [[nodiscard]] bool is_with_source(Id node) const { return arc_to_[node] != no_id; }

 private:
  [[nodiscard]] Id tail(Id arc) const { return head_[arc ^ 1]; }

  bool search(Id source, Id sink) {
    arc_to_.assign(arcs_at_.size(), no_id);
    arc_to_[source] = 0;
    queue_.assign(1, source);
    for (Id at = 0; at < queue_.size(); ++at) {
      for (const Id arc : arcs_at_[queue_[at]]) {
        if (residual_[arc] < min_residual_capacity || is_with_source(head_[arc])) continue;
        arc_to_[head_[arc]] = arc;
        if (head_[arc] == sink) return true;
        queue_.push_back(head_[arc]);
      }
    }
    return false;
  }

  std::vector<std::vector<Id>> arcs_at_;
  std::vector<Id> head_, arc_to_, queue_;
  std::vector<double> capacity_, residual_;
};

}  // namespace

/// Node 0 is the root.
std::vector<NodeSet> gomory_hu_cuts(Id size, std::span<const WeightedEdge> edges, double limit, StopPoller& poller) {
  MinCutSolver solver(size, edges);
  std::vector<Id> parent(size, 0);
  std::vector<double> weight(size);
  for (Id s = 1; s < size; ++s) {
    if (poller.must_stop(10 * std::ssize(edges))) return {};
    const Id t = parent[s];
    weight[s] = solver.cut(s, t);
    for (Id v = 1; v < size; ++v) {
      if (v != s && parent[v] == t && solver.is_with_source(v)) parent[v] = s;
    }
    if (t != 0 && solver.is_with_source(parent[t])) {
      parent[s] = std::exchange(parent[t], s);
      std::swap(weight[s], weight[t]);
    }
  }
  std::vector<NodeSet> below(size);
  for (Id v = 1; v < size; ++v) {
    for (Id above = v; above != 0; above = parent[above]) {
      if (weight[above] < limit) below[above].push_back(v);
    }
  }
  std::erase(below, NodeSet{});
  return below;
}

}  // namespace netopt::tour
