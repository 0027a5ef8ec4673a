#include "traversal/traversals.hpp"

#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/strong_components.hpp>
#include <boost/pending/queue.hpp>
#include <utility>

#include "traversal/views.hpp"

namespace netopt {
namespace {

using Colours = std::vector<boost::default_color_type>;

template <class Value>
auto by_node(std::vector<Value>& values) {
  return boost::make_iterator_property_map(values.begin(), boost::typed_identity_property_map<Id>());
}

class TreeRecorder : public boost::default_bfs_visitor {
 public:
  explicit TreeRecorder(BreadthFirstTree& tree) : tree_(&tree) {}

  void discover_vertex(Id node, const auto& /*view*/) const { tree_->order.push_back(node); }
  void tree_edge(const ViewEdge& edge, const auto& /*view*/) const {
    tree_->depth[edge.target] = tree_->depth[edge.source] + 1;
    tree_->last_arc[edge.target] = edge.arc.index();
  }

 private:
  BreadthFirstTree* tree_;
};

/// Searches that add to one tree, each through the nodes that the earlier ones have left.
template <class View>
class TreeSearch {
 public:
  explicit TreeSearch(View view) : view_(std::move(view)), colours_(num_vertices(view_), boost::white_color) {
    tree_.order.reserve(colours_.size());
    tree_.depth.assign(colours_.size(), no_id);
    tree_.last_arc.assign(colours_.size(), no_id);
  }

  void grow_from(std::span<const Id> sources) {
    for (const Id source : sources) tree_.depth[source] = 0;
    boost::breadth_first_visit(view_, sources.begin(), sources.end(), queue_, TreeRecorder(tree_), by_node(colours_));
  }

  [[nodiscard]] bool reaches(Id node) const { return tree_.reaches(node); }
  BreadthFirstTree take() { return std::move(tree_); }

 private:
  View view_;
  Colours colours_;
  boost::queue<Id> queue_;
  BreadthFirstTree tree_;
};

/// Turns a breadth-first search into Kahn's algorithm: a node becomes white, and so can be found, with its last arc.
class KahnVisitor : public boost::default_bfs_visitor {
 public:
  KahnVisitor(std::vector<Id>& in_degree, Colours& colours, std::vector<Id>& order)
      : in_degree_(in_degree), colours_(colours), order_(&order) {}

  void discover_vertex(Id node, const auto& /*view*/) const { order_->push_back(node); }
  void examine_edge(const ViewEdge& edge, const auto& /*view*/) const {
    if (--in_degree_[edge.target] == 0) colours_[edge.target] = boost::white_color;
  }

 private:
  std::span<Id> in_degree_;
  std::span<boost::default_color_type> colours_;
  std::vector<Id>* order_;
};

}  // namespace

BreadthFirstTree breadth_first_tree(Adjacency graph, std::span<const Id> sources,
                                    const std::function<bool(Id arc)>& usable) {
  TreeSearch search(view_of(graph, [&](Id arc) { return !usable || usable(arc); }));
  search.grow_from(sources);
  return search.take();
}

BreadthFirstTree breadth_first_forest(Adjacency graph) {
  TreeSearch search(view_of(graph));
  for (Id node = 0; node < graph.node_count(); ++node) {
    if (!search.reaches(node)) search.grow_from({&node, 1});
  }
  return search.take();
}

std::vector<Id> strong_components(Adjacency graph) {
  std::vector<Id> component(graph.node_count());
  boost::strong_components(view_of(graph), by_node(component));
  return component;
}

/// `boost::topological_sort` gives a depth-first order, which would settle ties between shortest paths differently.
std::optional<std::vector<Id>> topological_order(Adjacency graph) {
  std::vector<Id> in_degree(graph.node_count());
  for (const Id node : graph.head) ++in_degree[node];
  std::vector<Id> sources;
  for (Id node = 0; node < graph.node_count(); ++node) {
    if (in_degree[node] == 0) sources.push_back(node);
  }
  Colours colours(graph.node_count(), boost::black_color);
  std::vector<Id> order;
  boost::queue<Id> queue;
  boost::breadth_first_visit(view_of(graph), sources.begin(), sources.end(), queue,
                             KahnVisitor(in_degree, colours, order), by_node(colours));
  if (order.size() < graph.node_count()) return std::nullopt;
  return order;
}

}  // namespace netopt
