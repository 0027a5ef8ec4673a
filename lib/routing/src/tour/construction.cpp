#include "tour/construction.hpp"

#include <algorithm>
#include <numeric>

#include "trees/disjoint_sets.hpp"

namespace netopt::tour {
namespace {

/// A distance is at least this share of its part along an axis: just below 1 for rounding, and for ATT below 1 /
/// sqrt(10).
constexpr double pseudo_euclidean_axis_share = 0.316;
constexpr double plain_axis_share = 0.999;
/// Few edges of a good tour go further down a list.
constexpr Id nearest_neighbour_count = 8;

/// The nodes along the axis on which they spread most, so that a search for near ones can end early.
class AxisSweep {
 public:
  explicit AxisSweep(const Instance& instance) : instance_(instance), nodes_(instance.size()), place_(instance.size()) {
    std::iota(nodes_.begin(), nodes_.end(), 0);
    const auto metric = instance.problem().metric();
    if (!metric || metric == Metric::geographic) return;
    const auto positions = instance.problem().positions();
    const auto spread = [&](double Coordinates::* axis) {
      const auto [low, high] = std::ranges::minmax(positions, {}, axis);
      return high.*axis - low.*axis;
    };
    const auto axis = std::ranges::max({&Coordinates::x, &Coordinates::y, &Coordinates::z}, {}, spread);
    std::ranges::stable_sort(nodes_, {}, [&](Id node) { return positions[node].*axis; });
    for (Id at = 0; at < instance.size(); ++at) place_[at] = positions[nodes_[at]].*axis;
    share_ = metric == Metric::pseudo_euclidean ? pseudo_euclidean_axis_share : plain_axis_share;
  }

  [[nodiscard]] Id node(Id at) const { return nodes_[at]; }

  /// Adds its steps to `work`.
  std::vector<Id> nearest(Id at, std::int64_t& work) const {
    NeighbourSelector list(nearest_neighbour_count);
    // The joint of an open route is near to all, wherever it lies on the axis.
    const auto joint = share_ > 0 ? instance_.problem().joint() : std::nullopt;
    if (joint && instance_.is_open(nodes_[at], joint->index())) list.consider(joint->index(), {0, 0});
    const auto look_at = [&](Id other) {
      ++work;
      if (joint == City(nodes_[other])) return true;
      const auto at_least = static_cast<Length>(share_ * std::abs(place_[at] - place_[other]));
      if (share_ > 0 && !list.would_take({at_least, 0})) return false;
      const Id u = nodes_[at];
      const Id v = nodes_[other];
      if (instance_.is_open(u, v)) list.consider(v, {instance_.cost(u, v), 0});
      return true;
    };
    bool goes_up = true;
    bool goes_down = true;
    for (Id step = 1; goes_up || goes_down; ++step) {
      goes_up = goes_up && at + step < instance_.size() && look_at(at + step);
      goes_down = goes_down && step <= at && look_at(at - step);
    }
    return list.nodes();
  }

 private:
  const Instance& instance_;
  std::vector<Id> nodes_;
  std::vector<double> place_;
  double share_ = 0;  ///< A distance is at least this share of its part along the axis.
};

Length two_edge_bound(const Instance& instance, const Neighbours& neighbours) {
  std::vector<Id> missing(instance.size(), 2);
  Length twice = 0;
  for (const auto [u, v] : instance.fixed_edges()) {
    twice += 2 * instance.cost(u, v);
    --missing[u];
    --missing[v];
  }
  for (Id u = 0; u < instance.size(); ++u) {
    for (Id k = 0; k < missing[u]; ++k) twice += instance.cost(u, neighbours[u][k]);
  }
  return (twice + 1) >> 1;
}

/// Paths that share no node.
class Fragments {
 public:
  explicit Fragments(Id size) : links_(size, {no_id, no_id}), sets_(size) {}

  [[nodiscard]] bool is_end(Id node) const { return links_[node][1] == no_id; }
  bool are_joined(Id u, Id v) { return sets_.find(u) == sets_.find(v); }

  void try_to_add(Edge edge) {
    const auto [u, v] = edge;
    if (!is_end(u) || !is_end(v) || !sets_.unite(u, v)) return;
    links_[u][links_[u][0] == no_id ? 0 : 1] = v;
    links_[v][links_[v][0] == no_id ? 0 : 1] = u;
  }

  /// Appends the nodes from this one to an end of its path.
  void follow(Id node, Tour& tour) const {
    for (Id last = no_id; node != no_id;) {
      tour.push_back(node);
      const Id next = links_[node][links_[node][0] == last ? 1 : 0];
      last = std::exchange(node, next);
    }
  }

 private:
  std::vector<std::array<Id, 2>> links_;
  DisjointSets sets_;
};

}  // namespace

void NeighbourSelector::consider(Id node, Rank rank) {
  if (!would_take(rank)) return;
  if (entries_.size() == size_) entries_.pop_back();
  entries_.emplace(std::ranges::upper_bound(entries_, rank, {}, &std::pair<Rank, Id>::first), rank, node);
}

std::vector<Id> NeighbourSelector::nodes() const {
  std::vector<Id> nodes;
  nodes.reserve(entries_.size());
  for (const auto& [rank, node] : entries_) nodes.push_back(node);
  return nodes;
}

Neighbours nearest_neighbours(const Instance& instance, Incumbent& best, Context& context) {
  Neighbours neighbours(instance.size());
  const AxisSweep sweep(instance);
  StopPoller poller(context);
  for (Id at = 0; at < instance.size(); ++at) {
    std::int64_t work = 0;
    neighbours[sweep.node(at)] = sweep.nearest(at, work);
    if (poller.must_stop(work)) return neighbours;
  }
  best.raise_bound(two_edge_bound(instance, neighbours));
  return neighbours;
}

Tour build_tour(const Instance& instance, std::span<const Edge> wanted, Context& context, Id start) {
  Fragments fragments(instance.size());
  for (const Edge edge : instance.fixed_edges()) fragments.try_to_add(edge);
  for (const Edge edge : wanted) fragments.try_to_add(edge);

  // Paths are entered at entrances, and so left at exits.
  std::vector<Id> ends;
  for (Id city = instance.city_count(); city-- > 0;) {
    if (fragments.is_end(instance.entrance(city))) ends.push_back(instance.entrance(city));
  }
  Tour tour;
  fragments.follow(*std::ranges::find_if(ends, [&](Id end) { return fragments.are_joined(end, start); }), tour);

  StopPoller poller(context);
  std::vector<bool> is_visited(instance.size());
  for (Id entered = tour.front(); tour.size() < instance.size();) {
    is_visited[entered] = is_visited[tour.back()] = true;
    while (is_visited[ends.back()]) ends.pop_back();
    entered = ends.back();
    if (!poller.must_stop(std::ssize(ends))) {
      std::erase_if(ends, [&](Id end) { return is_visited[end]; });
      Length least = largest<Length>;
      for (const Id end : ends) {
        const Length cost = instance.cost(tour.back(), end);
        if (cost <= least) std::tie(least, entered) = std::pair(cost, end);
      }
    }
    fragments.follow(entered, tour);
  }
  return tour;
}

std::vector<Edge> edges_by_cost(const Instance& instance, const Neighbours& neighbours) {
  std::vector<std::pair<Length, Edge>> ranked;
  for (Id u = 0; u < instance.size(); ++u) {
    for (const Id v : neighbours[u]) {
      const bool comes_twice = v < u && std::ranges::count(neighbours[v], u) > 0;
      if (!comes_twice) ranked.emplace_back(instance.cost(u, v), Edge{u, v});
    }
  }
  std::ranges::sort(ranked);
  std::vector<Edge> edges;
  edges.reserve(ranked.size());
  for (const auto& [cost, edge] : ranked) edges.push_back(edge);
  return edges;
}

}  // namespace netopt::tour
