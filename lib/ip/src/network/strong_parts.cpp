#include "network/strong_parts.hpp"

#include <boost/graph/strong_components.hpp>

#include <netopt/graph/boost_graph.hpp>

namespace netopt {

std::vector<Id> strong_parts(Id node_count, const std::vector<std::pair<Id, Id>>& edges) {
  std::vector<Id> part(node_count);
  const BoostGraph<boost::no_property, boost::directedS> graph(boost::edges_are_unsorted_multi_pass, edges.begin(),
                                                               edges.end(), node_count);
  boost::strong_components(graph, boost::make_iterator_property_map(part.begin(), get(boost::vertex_index, graph)));
  return part;
}

}  // namespace netopt
