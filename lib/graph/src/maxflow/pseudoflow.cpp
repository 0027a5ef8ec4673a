#include "maxflow/pseudoflow.hpp"

#include <algorithm>

namespace netopt {
namespace {

template <class Int>
class Pseudoflow {
 public:
  Pseudoflow(CapacityGraph<Int>& graph, Buffer<Int>& excess)
      : graph_(graph),
        excess_(excess),
        stranded_(graph.node_count() + 1),
        work_of_relabel_(1 / (relabels_for_each_node * stranded_)),
        work_of_push_(1 / (pushes_for_each_edge * (graph.edge_count() + 1))) {}

  bool run(Context& context) {
    relabel_globally();
    constexpr Id steps_between_checks = 4096;     // A look at the clock costs more than a step.
    constexpr double growth_of_patience = 1.125;  // Each restart waits longer, so that the method ends.
    double patience = 1;
    for (Id steps = 0; highest_ > 0; ++steps) {
      if (steps % steps_between_checks == 0 && context.must_stop()) return false;
      if (work_ > patience) {
        relabel_globally();
        patience *= growth_of_patience;
        continue;
      }
      Bucket& bucket = buckets_[highest_];
      if (bucket.first == no_id) {
        --highest_;
        continue;
      }
      const Id root = std::exchange(bucket.first, nodes_[bucket.first].next_sibling);
      buckets_[highest_ - 1].population == 0 ? apply_gap_rule(root) : search_tree(root);
      context.count_iterations(1);
    }
    return true;
  }

 private:
  // So many of either have cost more than a restart will.
  static constexpr double relabels_for_each_node = 3;
  static constexpr double pushes_for_each_edge = 0.5;

  struct TreeNode {
    Id parent = no_id;
    Id edge_to_parent = no_id;
    Id first_child = no_id;
    Id next_sibling = no_id;  ///< For a root with excess: the next in its bucket.
    Id previous_sibling = no_id;
    Id next_child_to_search = no_id;
    Id current = 0;
  };
  /// The roots with excess that have one label, last in, first out.
  struct Bucket {
    Id first = no_id;
    Id population = 0;  ///< Of all nodes with the label.
  };

  /// Labels rise by one at a time, and fall far behind the true distances. Where edges are wide, trees seldom split and
  /// grow deep. So from time to time exact labels are worth more than the trees.
  void relabel_globally() {
    nodes_.assign(graph_.node_count(), TreeNode{});
    buckets_.assign(stranded_ + 1, Bucket{});
    highest_ = 0;
    work_ = 0;
    Buffer<Id> order;
    const Id reached = distances_to_deficits(graph_, excess_, stranded_, label_, order);
    for (const Id node : std::span(order).first(reached)) {
      ++buckets_[label_[node]].population;
      nodes_[node].current = graph_.begin(node);
      if (excess_[node] > 0) enqueue(node);
    }
  }

  void enqueue(Id root) {
    if (label_[root] == 0) relabel(root);  // Label 0 is for the roots that lack flow.
    if (label_[root] == stranded_) return;
    nodes_[root].next_sibling = std::exchange(buckets_[label_[root]].first, root);
    highest_ = std::max(highest_, label_[root]);
  }

  void relabel(Id node) {
    work_ += work_of_relabel_;
    --buckets_[label_[node]].population;
    ++buckets_[++label_[node]].population;
    nodes_[node].current = graph_.begin(node);
  }

  /// Labels rise from a root downwards. So the nodes with the root's label are a subtree, searched depth first, and
  /// each is relabelled once neither it nor any below it has an edge to a lower label.
  void search_tree(Id root) {
    const Id level = label_[root];
    Id node = root;
    for (bool arriving = true; node != no_id;) {
      TreeNode& at = nodes_[node];
      if (arriving) {
        if (find_edge_to(node, level - 1)) return merge_and_push(root, node);
        at.next_child_to_search = at.first_child;
      }
      Id child = at.next_child_to_search;
      while (child != no_id && label_[child] != level) child = nodes_[child].next_sibling;
      arriving = child != no_id;
      if (arriving) {
        at.next_child_to_search = nodes_[child].next_sibling;
        node = child;
      } else {
        relabel(node);
        node = at.parent;
      }
    }
    enqueue(root);
  }

  bool find_edge_to(Id node, Id label) {
    const Id end = graph_.end(node);
    Id e = nodes_[node].current;
    while (e < end &&
           (static_cast<int>(label_[graph_.edge(e).head] == label) & static_cast<int>(graph_.edge(e).room > 0)) == 0)
      ++e;
    nodes_[node].current = e;
    return e < end;
  }

  void merge_and_push(Id root, Id from) {
    // Turn the path from `from` up to the root around.
    for (Id node = from, edge = nodes_[from].current; node != no_id;) {
      const Id old_parent = nodes_[node].parent;
      const Id old_edge = nodes_[node].edge_to_parent;
      if (old_parent != no_id) detach(node);
      attach(node, edge);
      if (old_parent != no_id) edge = graph_.edge(old_edge).twin;
      node = old_parent;
    }
    Id node = root;
    Int carried = std::exchange(excess_[root], 0);
    while (nodes_[node].parent != no_id && carried > 0) {
      const Id parent = nodes_[node].parent;
      const Id edge = nodes_[node].edge_to_parent;
      if (const Int room = graph_.edge(edge).room; room < carried) {
        excess_[node] = carried - room;
        carried = room;
        detach(node);
        enqueue(node);
      }
      graph_.push(edge, carried);
      work_ += work_of_push_;
      node = parent;
    }
    const bool had_excess = excess_[node] > 0;
    excess_[node] += carried;
    if (!had_excess && excess_[node] > 0) enqueue(node);
  }

  void attach(Id node, Id edge) {
    TreeNode& at = nodes_[node];
    at.edge_to_parent = edge;
    at.parent = graph_.edge(edge).head;
    at.previous_sibling = no_id;
    at.next_sibling = std::exchange(nodes_[at.parent].first_child, node);
    if (at.next_sibling != no_id) nodes_[at.next_sibling].previous_sibling = node;
  }

  void detach(Id node) {
    TreeNode& at = nodes_[node];
    (at.previous_sibling == no_id ? nodes_[at.parent].first_child : nodes_[at.previous_sibling].next_sibling) =
        at.next_sibling;
    if (at.next_sibling != no_id) nodes_[at.next_sibling].previous_sibling = at.previous_sibling;
    at.parent = no_id;
  }

  /// No node has the label below the root's, so no path leads down from its tree.
  void apply_gap_rule(Id root) {
    for (stack_.assign(1, root); !stack_.empty();) {
      const Id node = stack_.back();
      stack_.pop_back();
      --buckets_[std::exchange(label_[node], stranded_)].population;
      for (Id child = nodes_[node].first_child; child != no_id; child = nodes_[child].next_sibling) {
        if (label_[child] != stranded_) stack_.push_back(child);
      }
    }
  }

  CapacityGraph<Int>& graph_;
  Buffer<Int>& excess_;
  Id stranded_;
  double work_of_relabel_;
  double work_of_push_;
  Buffer<Id> label_;
  Buffer<TreeNode> nodes_;
  Buffer<Bucket> buckets_;
  Id highest_ = 0;
  double work_ = 0;  ///< Since the last restart, in units of what one is worth.
  std::vector<Id> stack_;
};

}  // namespace

template <class Int>
bool pseudoflow(CapacityGraph<Int>& graph, Buffer<Int>& excess, Context& context) {
  return Pseudoflow<Int>(graph, excess).run(context);
}

#define NETOPT_INSTANTIATE(Int) template bool pseudoflow(CapacityGraph<Int>&, Buffer<Int>&, Context&);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
