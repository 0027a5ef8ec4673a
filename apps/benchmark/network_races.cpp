#include <iterator>

#include "network_peers.hpp"
#include "peer_table.hpp"
#include "python_peers.hpp"
#include "races.hpp"

namespace netopt {
namespace {

Cells size_of(const Problem& network) { return {{"Arcs", std::to_string(network.arc_count())}}; }

std::vector<Node> nodes_marked(const Problem& network, std::int64_t sign) {
  std::vector<Node> nodes;
  std::ranges::copy_if(network.nodes(), std::back_inserter(nodes),
                       [&](Node node) { return network.supply(node) * sign > 0; });
  return nodes;
}

std::vector<TimedPeer> linked_peers(const std::vector<std::string>& names, const std::vector<Peer>& solvers) {
  std::vector<TimedPeer> peers;
  std::ranges::transform(names, solvers, std::back_inserter(peers), linked_peer);
  return peers;
}

std::vector<TimedPeer> min_cost_peers(const Problem& problem, PythonPeers& python) {
  std::vector<TimedPeer> peers = lemon_peers(problem);
  std::ranges::move(python.on(problem), std::back_inserter(peers));
  return peers;
}

}  // namespace

void race_linear(const RaceOptions& options) {
  const std::vector<std::string> instances = expand_lists(options.instances);
  PythonPeers python("min-cost");
  PeerTable table(options, "LEMON");
  for (const std::string& instance : instances) {
    const Problem problem = load(instance);
    table.add(instance, size_of(problem), min_cost_peers(problem, python), [&](int threads) {
      FlowOptions how = options.netopt;
      how.threads = threads;
      return solve(problem, how);
    });
  }
  table.print_means();
}

void race_assignment(const RaceOptions& options) {
  const std::vector<std::string> instances = expand_lists(options.instances);
  PythonPeers python("min-cost");
  PeerTable table(options, "LEMON");
  for (const std::string& instance : instances) {
    AssignmentProblem<std::int64_t> problem{.network = load(instance, ProblemKind::assignment)};
    problem.left = nodes_marked(problem.network, 1);
    table.add(instance, size_of(problem.network), min_cost_peers(problem.network, python),
              [&](int threads) { return solve(problem, {.threads = threads}); });
  }
  table.print_means();
}

void race_max_flow(const RaceOptions& options) {
  const std::vector<std::string> instances = expand_lists(options.instances);
  PythonPeers python("max-flow");
  PeerTable table(options);
  for (const std::string& instance : instances) {
    MaxFlowProblem<std::int64_t> problem{.network = load(instance, ProblemKind::max_flow)};
    problem.sources = nodes_marked(problem.network, 1);
    problem.sinks = nodes_marked(problem.network, -1);
    if (problem.sources.size() != 1 || problem.sinks.size() != 1)
      throw InvalidInput(instance + ": the peers need one source and one sink");
    std::vector<TimedPeer> peers =
        linked_peers({"Boost push-relabel", "Boost Boykov-Kolmogorov", "LEMON preflow"},
                     max_flow_peers(problem.network, problem.sources.front(), problem.sinks.front()));
    std::ranges::move(python.on(problem.network), std::back_inserter(peers));
    table.add(instance, size_of(problem.network), peers,
              [&](int threads) { return solve(problem, {.method = options.max_flow_method, .threads = threads}); });
  }
  table.print_means();
}

void race_paths(const RaceOptions& options) {
  PeerTable table(options);
  for (const std::string& instance : expand_lists(options.instances)) {
    const Problem network = load(instance, ProblemKind::shortest_paths);
    const PathFinder<std::int64_t> finder(network);
    table.add(instance, size_of(network),
              linked_peers({"Boost Dijkstra", "LEMON Dijkstra"}, dijkstra_peers(network, Node(0))),
              [&](int /*threads*/) { return finder.from(Node(0)); });
  }
  table.print_means();
}

}  // namespace netopt
