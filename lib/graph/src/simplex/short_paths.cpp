#include "simplex/short_paths.hpp"

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

namespace netopt {
namespace {

/// A hub would make every search that meets it long. But the balance of one node follows from all the others. So the
/// greatest hub at first takes whatever reaches it, and in the end serves the demands that are left.
template <class Int>
class ShortPaths {
 public:
  ShortPaths(const NormalNetwork<Int>& network, double effort, Context& context)
      : network_(network),
        context_(context),
        effort_(effort),
        flow_(network.arc_count(), 0),
        nodes_(network.node_count()) {
    constexpr Id arcs_of_a_hub = 256;
    Id most_arcs = arcs_of_a_hub;
    for (Id node = 0; node < nodes_.size(); ++node) {
      nodes_[node] = {.excess = network.supply[node]};
      const Id arcs = network.first_out[node + 1] - network.first_out[node];
      if (arcs > most_arcs) hub_ = node;
      most_arcs = std::max(most_arcs, arcs);
    }
  }

  std::optional<NormalSolution<Int>> run() && {
    if (!fill_arcs_of_negative_cost()) return std::nullopt;
    for (const Label& label : nodes_) total_supply_ += std::max<Int>(label.excess, 0);
    for (Id source = 0; source < nodes_.size(); ++source) {
      if (source != hub_ && !empty(source)) return std::nullopt;
    }
    if (hub_ != no_id && !empty(hub_)) return std::nullopt;
    Buffer<Int> potential(nodes_.size());
    std::ranges::transform(nodes_, potential.begin(), &Label::potential);
    return NormalSolution<Int>{.status = Status::optimal, .flow = std::move(flow_), .potential = std::move(potential)};
  }

 private:
  struct Label {
    Int excess;
    Int potential = 0;
    Int distance = largest<Int>;
    Id last_arc = no_id;
    Id first_used_arc = no_id;
  };
  /// The arcs that carry flow into a node make a list, so no residual graph need be built.
  struct UsedArc {
    Id arc;
    Id next;
  };

  /// Then no arc with room has a negative cost. Returns false if they hold too much for the integers.
  bool fill_arcs_of_negative_cost() {
    Int room_left = largest<Int> / 4;
    for (Id arc = 0; network_.has_negative_costs && arc < network_.arc_count(); ++arc) {
      if (network_.cost[arc] >= 0) continue;
      const Int capacity = network_.capacity[arc];
      if (capacity > room_left) return false;
      room_left -= capacity;
      add_flow(arc, capacity);
      nodes_[network_.tail[arc]].excess -= capacity;
      nodes_[network_.head[arc]].excess += capacity;
    }
    return true;
  }

  void add_flow(Id arc, Int amount) {
    Id& first = nodes_[network_.head[arc]].first_used_arc;
    if (flow_[arc] == 0) used_.push_back({.arc = arc, .next = std::exchange(first, count_of(used_))});
    flow_[arc] += amount;
  }

  [[nodiscard]] Int demand_at(Id node) const {
    return node == hub_ && node != source_ ? nodes_[source_].excess : -nodes_[node].excess;
  }

  bool empty(Id source) {
    while (nodes_[source].excess > 0) {
      const Int before = nodes_[source].excess;
      search_from(source);
      if (nodes_[source].excess == before) return false;
    }
    return true;
  }

  /// Late searches are longer than early ones, so the allowance grows with the square of the share delivered.
  bool may_go_on() {
    constexpr std::int64_t work_between_checks = 1 << 12;
    if (work_ < next_check_) return true;
    constexpr double at_first = 0.01;
    const double share = std::min(1.0, delivered_ / static_cast<double>(total_supply_));
    const double allowance = effort_ * (at_first + share * share) * network_.arc_count();
    if (static_cast<double>(work_) > allowance || context_.must_stop()) return false;
    next_check_ = work_ + work_between_checks;
    return true;
  }

  /// One run of Dijkstra's method, which serves the demands that it meets until a path is blocked. From the hub, a
  /// search is too dear to end for that.
  void search_from(Id source) {
    const Int lowest = -(largest<Int> / 4);  // Potentials only fall. Down to here, all sums stay within `Int`.
    Int unseen_demand = nodes_[source].excess;
    source_ = source;
    far_enough_ = largest<Int>;
    Int horizon = 0;
    reach(source, 0, no_id);
    while (!queue_.empty() && unseen_demand > 0 && may_go_on() && context_.iterations_left() > 0) {
      std::ranges::pop_heap(queue_, std::greater());
      const auto [distance, node] = queue_.back();
      queue_.pop_back();
      if (distance != nodes_[node].distance) continue;
      if (distance == far_enough_ && demand_at(node) <= 0) continue;
      if (lowest_potential_ - distance < lowest) break;
      horizon = distance;
      if (const Int demand = demand_at(node); demand > 0) {
        unseen_demand -= demand;
        if ((augment(source, node, demand) < demand && source != hub_) || unseen_demand <= 0) break;
      }
      scan(node);
    }
    for (const Id node : reached_) {
      Label& label = nodes_[node];
      label.potential += std::min(std::exchange(label.distance, largest<Int>), horizon) - horizon;
      lowest_potential_ = std::min(lowest_potential_, label.potential);
    }
    reached_.clear();
    queue_.clear();
  }

  void reach(Id node, Int distance, Id arc) {
    Label& label = nodes_[node];
    if (distance >= std::min(label.distance, far_enough_)) return;
    if (demand_at(node) >= nodes_[source_].excess) far_enough_ = distance;
    if (label.distance == largest<Int>) reached_.push_back(node);
    label.distance = distance;
    label.last_arc = arc;
    queue_.emplace_back(distance, node);
    std::ranges::push_heap(queue_, std::greater());
  }

  void scan(Id node) {
    const Int base = nodes_[node].distance + nodes_[node].potential;
    for (Id arc = network_.first_out[node]; arc < network_.first_out[node + 1]; ++arc, ++work_) {
      const Id head = network_.head[arc];
      if (flow_[arc] < network_.capacity[arc]) reach(head, base + network_.cost[arc] - nodes_[head].potential, arc);
    }
    for (Id* place = &nodes_[node].first_used_arc; *place != no_id; ++work_) {
      UsedArc& used = used_[*place];
      if (flow_[used.arc] == 0) {
        *place = used.next;
        continue;
      }
      const Id tail = network_.tail[used.arc];
      reach(tail, base - network_.cost[used.arc] - nodes_[tail].potential, used.arc);
      place = &used.next;
    }
  }

  /// Returns how much of the demand is met.
  Int augment(Id source, Id sink, Int demand) {
    const auto for_each_step = [&](const auto& visit) {
      for (Id node = sink; node != source; ++work_) {
        const Id arc = nodes_[node].last_arc;
        visit(arc, network_.head[arc] == node);
        node = network_.other_end(arc, node);
      }
    };
    Int amount = std::min(demand, nodes_[source].excess);
    for_each_step([&](Id arc, bool forward) {
      amount = std::min(amount, forward ? network_.capacity[arc] - flow_[arc] : flow_[arc]);
    });
    if (amount == 0) return 0;
    for_each_step([&](Id arc, bool forward) { add_flow(arc, forward ? amount : -amount); });
    nodes_[source].excess -= amount;
    nodes_[sink].excess += amount;
    delivered_ += static_cast<double>(amount);
    context_.count_iterations(1);
    return amount;
  }

  const NormalNetwork<Int>& network_;
  Context& context_;
  double effort_;
  Buffer<Int> flow_;
  Buffer<Label> nodes_;
  Id hub_ = no_id;
  Id source_ = no_id;
  Int far_enough_ = 0;  ///< The distance of a demand that can take all that the source has left.
  std::vector<UsedArc> used_;
  std::vector<std::pair<Int, Id>> queue_;
  std::vector<Id> reached_;
  Int lowest_potential_ = 0;
  Int total_supply_ = 0;
  double delivered_ = 0;
  std::int64_t work_ = 0;
  std::int64_t next_check_ = 0;
};

}  // namespace

template <class Int>
std::optional<NormalSolution<Int>> solve_by_short_paths(const NormalNetwork<Int>& network, double effort,
                                                        Context& context) {
  return ShortPaths<Int>(network, effort, context).run();
}

#define NETOPT_INSTANTIATE(Int) \
  template std::optional<NormalSolution<Int>> solve_by_short_paths(const NormalNetwork<Int>&, double, Context&);
NETOPT_FOR_EACH_MACHINE_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
