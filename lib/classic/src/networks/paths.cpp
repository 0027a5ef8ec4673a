// Shortest paths by the network simplex method with Bland's rule, by Dijkstra's method (1959), and by that of Bellman
// (1958) and Ford (1956) in rounds. Each pass reads all arcs, so the last two take O(n (n + m)).
#include <algorithm>

#include <netopt/core/error.hpp>

#include "networks/exact_network.hpp"
#include "support/to_values.hpp"

namespace netopt::classic {
namespace {

class Labels {
 public:
  Labels(const ExactNetwork& network, Node source, const NetworkOptions& options)
      : network_(network), source_(source.index()), options_(options) {
    if (source_ >= network.node_count()) throw InvalidInput("the source is not one of the nodes");
    now.distance.resize(network.node_count());
    now.last_arc.resize(network.node_count());
    now.distance[source_] = 0;
    for (const Id arc : network.order) {
      if (network.arcs[arc].upper != 0) open_arcs.push_back(arc);
    }
  }

  /// Whether the arc shortens the way to its head, with its tail at the distance in `from`.
  [[nodiscard]] bool improves(Id arc, const LabelStep& from) const {
    const auto& start = from.distance[network_.arcs[arc].tail];
    const auto& end = now.distance[network_.arcs[arc].head];
    return start && (!end || *start + network_.arcs[arc].cost < *end);
  }

  void follow(Id arc, const LabelStep& from) {
    const ExactArc& data = network_.arcs[arc];
    now.distance[data.head] = from.distance[data.tail].value_or(0) + data.cost;
    now.last_arc[data.head] = Arc(arc);
  }

  /// Labels what the allowed arcs reach, breadth first.
  void grow_tree(const std::vector<bool>& is_allowed) {
    for (bool has_grown = true; std::exchange(has_grown, false);) {
      const LabelStep before = now;
      for (const Id arc : open_arcs) {
        if (!is_allowed[arc] || now.distance[network_.arcs[arc].head] || !improves(arc, before)) continue;
        follow(arc, before);
        has_grown = true;
      }
    }
  }

  /// The last arcs back from a node, until the source or a node comes again. They are in that order.
  [[nodiscard]] std::vector<Arc> way_back(Id node) const {
    std::vector<Arc> arcs;
    std::vector<bool> is_seen(network_.node_count());
    for (auto arc = now.last_arc[node]; arc && !is_seen[node]; arc = now.last_arc[node]) {
      is_seen[node] = true;
      arcs.push_back(*arc);
      node = network_.arcs[arc->index()].tail;
    }
    return arcs;
  }

  void show() const {
    if (options_.observer) options_.observer(now);
  }

  [[nodiscard]] PathSolution tree() const {
    std::vector<Decimal> distances;
    Decimal sum;
    for (const auto& distance : now.distance) sum = sum + distances.emplace_back(distance.value_or(0));
    return {.status = Status::optimal,
            .objective = sum,
            .source = Node(source_),
            .distance = to_values<Node>(distances),
            .last_arc = now.last_arc};
  }

  /// The last arcs from `node` lead into a cycle.
  [[nodiscard]] PathSolution negative_cycle(Id node) const {
    const Id start = network_.arcs[way_back(node).back().index()].tail;
    Labels plain(network_, Node(source_), options_);
    plain.grow_tree(std::vector<bool>(network_.arcs.size(), true));
    PathSolution found{
        .status = Status::unbounded, .source = Node(source_), .path = plain.way_back(start), .cycle = way_back(start)};
    std::ranges::reverse(found.path);
    std::ranges::reverse(found.cycle);
    return found;
  }

  LabelStep now;
  std::vector<Id> open_arcs;

 private:
  const ExactNetwork& network_;
  Id source_;
  const NetworkOptions& options_;
};

}  // namespace

PathSolution path_simplex(const ExactNetwork& network, Node source, const NetworkOptions& options, Context& context) {
  Labels first(network, source, options);
  first.grow_tree(std::vector<bool>(network.arcs.size(), true));
  std::vector<Arc> start;
  for (const auto& arc : first.now.last_arc) {
    if (arc) start.push_back(*arc);
  }
  std::vector<bool> in_tree = network.marked(options.tree.empty() ? start : options.tree);

  while (true) {
    Labels labels(network, source, options);
    labels.grow_tree(in_tree);
    const auto reached =
        std::ranges::count_if(labels.now.last_arc, [](std::optional<Arc> arc) { return arc.has_value(); });
    if (reached != std::ssize(start) || reached != std::count(in_tree.begin(), in_tree.end(), true))
      throw InvalidInput("the arcs of the basis are not a tree that leads from the source to all that it can reach");

    const auto entering =
        std::ranges::find_if(labels.open_arcs, [&](Id arc) { return labels.improves(arc, labels.now); });
    if (entering == labels.open_arcs.end()) {
      labels.show();
      return labels.tree();
    }
    const ExactArc& arc = network.arcs[*entering];
    const bool closes_cycle = arc.head == arc.tail || std::ranges::any_of(labels.way_back(arc.tail), [&](Arc back) {
                                return network.arcs[back.index()].tail == arc.head;
                              });
    const std::optional<Arc> leaving = closes_cycle ? std::nullopt : labels.now.last_arc[arc.head];
    labels.now.entering = Arc(*entering);
    labels.now.leaving = leaving;
    labels.show();
    if (!leaving) {
      labels.follow(*entering, labels.now);
      return labels.negative_cycle(arc.head);
    }
    if (context.must_stop()) return {.status = Status::limit};
    in_tree[leaving->index()] = false;
    in_tree[*entering] = true;
    context.count_iterations(1);
  }
}

PathSolution dijkstra(const ExactNetwork& network, Node source, const NetworkOptions& options, Context& context) {
  Labels labels(network, source, options);
  if (std::ranges::any_of(labels.open_arcs, [&](Id arc) { return network.arcs[arc].cost < 0; }))
    throw InvalidInput("dijkstra cannot handle negative lengths: use bellman-ford");
  std::vector<bool> is_scanned(network.node_count());
  while (!context.must_stop()) {
    const auto& distance = labels.now.distance;
    Id nearest = no_id;
    for (Id node = 0; node < network.node_count(); ++node) {
      if (!is_scanned[node] && distance[node] && (nearest == no_id || distance[node] < distance[nearest]))
        nearest = node;
    }
    if (nearest == no_id) return labels.tree();
    for (const Id arc : labels.open_arcs) {
      if (network.arcs[arc].tail == nearest && labels.improves(arc, labels.now)) labels.follow(arc, labels.now);
    }
    is_scanned[nearest] = true;
    labels.now.scanned = Node(nearest);
    labels.show();
    context.count_iterations(1);
  }
  return {.status = Status::limit};
}

PathSolution bellman_ford(const ExactNetwork& network, Node source, const NetworkOptions& options, Context& context) {
  Labels labels(network, source, options);
  for (Id round = 1; !context.must_stop(); ++round) {
    const LabelStep before = labels.now;
    Id changed = no_id;
    for (const Id arc : labels.open_arcs) {
      if (!labels.improves(arc, before)) continue;
      labels.follow(arc, before);
      changed = network.arcs[arc].head;
    }
    labels.show();
    context.count_iterations(1);
    if (changed == no_id) return labels.tree();
    if (round == network.node_count()) return labels.negative_cycle(changed);
  }
  return {.status = Status::limit};
}

}  // namespace netopt::classic
