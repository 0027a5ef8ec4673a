#include "network_peers.hpp"

#include "lemon.hpp"

#include <lemon/dijkstra.h>
#include <lemon/preflow.h>
#include <lemon/static_graph.h>

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/boykov_kolmogorov_max_flow.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/graph/push_relabel_max_flow.hpp>
#include <limits>
#include <memory>

#include <netopt/graph/boost_graph.hpp>

namespace netopt {
namespace {

using Problem = FlowProblem<std::int64_t>;

struct LemonNetwork {
  using Graph = lemon::StaticDigraph;
  using Values = Graph::ArcMap<std::int64_t>;

  LemonNetwork(const Problem& problem, const auto& value_of) {
    std::vector<Arc> arcs(problem.arcs().begin(), problem.arcs().end());
    std::ranges::stable_sort(arcs, {}, [&](Arc arc) { return problem.tail(arc); });
    std::vector<std::pair<int, int>> ends;
    ends.reserve(arcs.size());
    for (const Arc arc : arcs) ends.emplace_back(problem.tail(arc).index(), problem.head(arc).index());
    graph.build(static_cast<int>(problem.node_count()), ends.begin(), ends.end());
    for (std::size_t i = 0; i < arcs.size(); ++i) values.set(Graph::arc(static_cast<int>(i)), value_of(arcs[i]));
  }

  static Graph::Node node(Node ours) { return Graph::node(static_cast<int>(ours.index())); }

  Graph graph;
  Values values{graph};
};

/// The graph of Boost's own examples for these methods.
using FlowTraits = boost::adjacency_list_traits<boost::vecS, boost::vecS, boost::directedS>;
using FlowGraph = boost::adjacency_list<
    boost::vecS, boost::vecS, boost::directedS, boost::no_property,
    boost::property<boost::edge_capacity_t, std::int64_t,
                    boost::property<boost::edge_residual_capacity_t, std::int64_t,
                                    boost::property<boost::edge_reverse_t, FlowTraits::edge_descriptor>>>>;

}  // namespace

std::vector<Peer> max_flow_peers(const Problem& network, Node source, Node sink) {
  const auto capacity = [&](Arc arc) { return network.capacity(arc).value_or(0); };
  const auto graph = std::make_shared<FlowGraph>(network.node_count());
  for (const Arc arc : network.arcs()) {
    const auto forward = add_edge(network.tail(arc).index(), network.head(arc).index(), *graph).first;
    const auto backward = add_edge(network.head(arc).index(), network.tail(arc).index(), *graph).first;
    put(boost::edge_capacity, *graph, forward, capacity(arc));
    put(boost::edge_reverse, *graph, forward, backward);
    put(boost::edge_reverse, *graph, backward, forward);
  }
  const auto copy = std::make_shared<LemonNetwork>(network, capacity);
  return {[=] { return boost::push_relabel_max_flow(*graph, source.index(), sink.index()); },
          [=] {
            return boost::boykov_kolmogorov_max_flow(
                *graph, get(boost::edge_capacity, *graph), get(boost::edge_residual_capacity, *graph),
                get(boost::edge_reverse, *graph), get(boost::vertex_index, *graph), source.index(), sink.index());
          },
          [=] {
            lemon::Preflow<LemonNetwork::Graph, LemonNetwork::Values> preflow(
                copy->graph, copy->values, LemonNetwork::node(source), LemonNetwork::node(sink));
            preflow.run();
            return preflow.flowValue();
          }};
}

std::vector<Peer> dijkstra_peers(const Problem& network, Node source) {
  struct Length {
    std::int64_t value;
  };
  std::vector<std::pair<std::uint32_t, std::uint32_t>> ends;
  std::vector<Length> lengths;
  for (const Arc arc : network.arcs()) {
    ends.emplace_back(network.tail(arc).index(), network.head(arc).index());
    lengths.push_back({network.cost(arc)});
  }
  const auto graph = std::make_shared<BoostGraph<Length, boost::directedS>>(
      boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), lengths.begin(),
      static_cast<std::uint32_t>(network.node_count()));
  const auto copy = std::make_shared<LemonNetwork>(network, [&](Arc arc) { return network.cost(arc); });
  return {[=] {
            std::vector<std::int64_t> distance(num_vertices(*graph));
            std::vector<std::uint32_t> previous(distance.size());
            const auto by_node = [&](auto& values) {
              return boost::make_iterator_property_map(values.begin(), get(boost::vertex_index, *graph));
            };
            boost::dijkstra_shortest_paths_no_color_map(*graph, source.index(),
                                                        boost::weight_map(get(&Length::value, *graph))
                                                            .distance_map(by_node(distance))
                                                            .predecessor_map(by_node(previous)));
            std::int64_t total = 0;
            for (const std::int64_t each : distance)
              total += each == std::numeric_limits<std::int64_t>::max() ? 0 : each;
            return total;
          },
          [=] {
            lemon::Dijkstra<LemonNetwork::Graph, LemonNetwork::Values> dijkstra(copy->graph, copy->values);
            dijkstra.run(LemonNetwork::node(source));
            std::int64_t total = 0;
            for (LemonNetwork::Graph::NodeIt node(copy->graph); node != lemon::INVALID; ++node)
              total += dijkstra.reached(node) ? dijkstra.dist(node) : 0;
            return total;
          }};
}

}  // namespace netopt
