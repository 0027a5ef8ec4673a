// Maximum flow by shortest augmenting paths (Edmonds and Karp, 1972), in O(n m^2). A search looks for a sink first, and
// else takes the neighbours in rising order.
#include <algorithm>

#include <netopt/core/error.hpp>

#include "networks/exact_network.hpp"
#include "support/to_values.hpp"

namespace netopt::classic {
namespace {

struct Edge {
  Id from;
  Id to;
  Id arc;
  bool is_forward;
};

class ResidualNetwork {
 public:
  ResidualNetwork(const ExactNetwork& network, std::span<const Node> sinks)
      : flow(network.arcs.size()), network_(network), edges_(network.node_count()), is_sink_(network.node_count()) {
    for (const Node sink : sinks) is_sink_[sink.index()] = true;
    for (const Id arc : network.order) {
      const ExactArc& data = network.arcs[arc];
      edges_[data.tail].push_back({data.tail, data.head, arc, true});
      edges_[data.head].push_back({data.head, data.tail, arc, false});
    }
    for (auto& edges : edges_)
      std::ranges::stable_sort(edges, {}, [&](const Edge& edge) { return std::pair(!is_sink_[edge.to], edge.to); });
  }

  /// Empty if unlimited.
  [[nodiscard]] std::optional<Decimal> residual_capacity(const Edge& edge) const {
    const auto& capacity = network_.arcs[edge.arc].upper;
    if (!edge.is_forward) return flow[edge.arc];
    return capacity ? std::optional(*capacity - flow[edge.arc]) : std::nullopt;
  }

  /// Empty if there is none.
  [[nodiscard]] std::vector<Edge> shortest_path(std::span<const Node> sources, bool unlimited_only) const {
    const auto is_open = [&](const Edge& edge) {
      return unlimited_only ? !residual_capacity(edge) : residual_capacity(edge) != 0;
    };
    const auto [nodes, reached_by] = search(sources, is_open);
    const auto sink = std::ranges::find_if(nodes, [&](Id node) { return is_sink_[node]; });
    std::vector<Edge> path;
    for (const Edge* edge = sink == nodes.end() ? nullptr : reached_by[*sink]; edge != nullptr;
         edge = reached_by[edge->from])
      path.insert(path.begin(), *edge);
    return path;
  }

  [[nodiscard]] std::vector<bool> can_send_to(std::span<const Node> sinks) const {
    const auto is_open_backwards = [&](const Edge& edge) {
      return residual_capacity({edge.to, edge.from, edge.arc, !edge.is_forward}) != 0;
    };
    std::vector<bool> can(network_.node_count());
    for (const Id node : search(sinks, is_open_backwards).nodes) can[node] = true;
    return can;
  }

  std::vector<Decimal> flow;

 private:
  struct Search {
    std::vector<Id> nodes;
    std::vector<const Edge*> reached_by;
  };

  [[nodiscard]] Search search(std::span<const Node> starts, const auto& is_open) const {
    Search found{{}, std::vector<const Edge*>(network_.node_count())};
    std::vector<bool> is_reached(network_.node_count());
    for (const Node start : starts) is_reached[found.nodes.emplace_back(start.index())] = true;
    for (std::size_t next = 0; next < found.nodes.size(); ++next) {
      for (const Edge& edge : edges_[found.nodes[next]]) {
        if (is_reached[edge.to] || !is_open(edge)) continue;
        is_reached[found.nodes.emplace_back(edge.to)] = true;
        found.reached_by[edge.to] = &edge;
      }
    }
    return found;
  }

  const ExactNetwork& network_;
  std::vector<std::vector<Edge>> edges_;
  std::vector<bool> is_sink_;
};

void validate(const ExactNetwork& network, std::span<const Node> sources, std::span<const Node> sinks) {
  const auto is_unknown = [&](Node node) { return node.index() >= network.node_count(); };
  if (std::ranges::any_of(sources, is_unknown) || std::ranges::any_of(sinks, is_unknown) ||
      std::ranges::find_first_of(sources, sinks) != sources.end())
    throw InvalidInput("sources and sinks must be nodes of the network, and no node both");
  if (std::ranges::any_of(network.arcs, [](const ExactArc& arc) { return arc.upper.value_or(0) < 0; }))
    throw InvalidInput("a maximum flow needs capacities that are not negative");
}

}  // namespace

MaxFlowSolution edmonds_karp(const ExactNetwork& network, std::span<const Node> sources, std::span<const Node> sinks,
                             const NetworkOptions& options, Context& context) {
  validate(network, sources, sinks);
  ResidualNetwork residual(network, sinks);
  MaxFlowSolution solution{.status = Status::unbounded};
  for (const Edge& edge : residual.shortest_path(sources, true)) solution.path.emplace_back(edge.arc);
  if (!solution.path.empty()) return solution;

  Decimal total;
  for (auto path = residual.shortest_path(sources, false); !path.empty();
       path = residual.shortest_path(sources, false)) {
    if (context.must_stop()) return {.status = Status::limit};
    AugmentStep step{.nodes = {Node(path.front().from)}};
    for (const Edge& edge : path) {
      if (const auto room = residual.residual_capacity(edge); room && (step.amount == 0 || *room < step.amount))
        step.amount = *room;
      step.nodes.emplace_back(edge.to);
      step.arcs.emplace_back(edge.arc);
    }
    for (const Edge& edge : path)
      residual.flow[edge.arc] = residual.flow[edge.arc] + (edge.is_forward ? step.amount : -step.amount);
    step.total = total = total + step.amount;
    if (options.observer) options.observer(step);
    context.count_iterations(1);
  }

  solution = {.status = Status::optimal, .objective = total, .flow = to_values<Arc>(residual.flow)};
  const std::vector<bool> can_send = residual.can_send_to(sinks);
  for (Id node = 0; node < network.node_count(); ++node) {
    if (!can_send[node]) solution.cut.emplace_back(node);
  }
  for (Id arc = 0; arc < network.arcs.size(); ++arc) {
    if (!can_send[network.arcs[arc].tail] && can_send[network.arcs[arc].head]) solution.cut_arcs.emplace_back(arc);
  }
  return solution;
}

}  // namespace netopt::classic
