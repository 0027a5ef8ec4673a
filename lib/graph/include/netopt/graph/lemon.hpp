// A user's LEMON digraph as a netopt network. This uses the user's own LEMON, and changes nothing in it.
#pragma once

#include <lemon/core.h>

#include <netopt/graph/adapter.hpp>

namespace netopt {

template <class Digraph>
Adapter<typename Digraph::Node, typename Digraph::Arc> adapt_lemon(const Digraph& graph) {
  Adapter<typename Digraph::Node, typename Digraph::Arc> adapter;
  for (typename Digraph::NodeIt node(graph); node != lemon::INVALID; ++node) adapter.add_vertex(node);
  for (typename Digraph::ArcIt arc(graph); arc != lemon::INVALID; ++arc)
    adapter.add_edge(arc, graph.source(arc), graph.target(arc));
  return adapter;
}

}  // namespace netopt
