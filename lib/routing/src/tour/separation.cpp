#include "tour/separation.hpp"

#include <algorithm>
#include <numeric>

#include "trees/disjoint_sets.hpp"

namespace netopt::tour {
namespace {

/// Each level shrinks further, and costs a search for blossoms.
constexpr int shrink_levels = 4;
/// A comb has three teeth or more, each with a node inside the handle and one outside.
constexpr Id min_comb_nodes = 6;
/// Weights that differ by less are equal. It is above the errors of the linear program.
constexpr double weight_tolerance = 1e-6;

/// The graph whose nodes are groups of the support's.
struct ShrunkGraph {
  ShrunkGraph(const SupportGraph& support, DisjointSets& groups) {
    std::vector<Id> number(support.size(), no_id);
    for (Id v = 0; v < support.size(); ++v) {
      Id& group = number[groups.find(v)];
      if (group == no_id) {
        group = size();
        members.emplace_back();
      }
      members[group].push_back(v);
    }
    std::vector<double> weight(size());
    std::vector<Id> touched;
    for (Id group = 0; group < size(); ++group) {
      for (const Id member : members[group]) {
        for (const WeightedEdge& edge : support.edges_at(member)) {
          const Id other = number[groups.find(edge.v)];
          if (other <= group) continue;
          if (weight[other] == 0) touched.push_back(other);
          weight[other] += edge.weight;
        }
      }
      for (const Id other : touched) edges.push_back({group, other, std::exchange(weight[other], 0)});
      touched.clear();
    }
  }

  [[nodiscard]] Id size() const { return count_of(members); }
  [[nodiscard]] NodeSet expand(const NodeSet& groups) const {
    NodeSet nodes;
    for (const Id group : groups) nodes.insert(nodes.end(), members[group].begin(), members[group].end());
    std::ranges::sort(nodes);
    return nodes;
  }

  /// Merges the ends of heavy edges that are wanted, no group more than once, so that no border comes to weigh more
  /// than 2. Returns those edges.
  std::vector<WeightedEdge> merge(DisjointSets& groups, const auto& is_wanted) const {
    std::vector<WeightedEdge> merged;
    std::vector<bool> is_merged(size());
    for (const WeightedEdge& edge : edges) {
      if (edge.weight < 1 - weight_tolerance || is_merged[edge.u] || is_merged[edge.v] || !is_wanted(edge)) continue;
      is_merged[edge.u] = is_merged[edge.v] = true;
      groups.unite(members[edge.u].front(), members[edge.v].front());
      merged.push_back(edge);
    }
    return merged;
  }

  std::vector<NodeSet> members;
  std::vector<WeightedEdge> edges;
};

/// The method of Letchford, Reinelt and Theis (2008), on each component of the fractional edges.
class BlossomSeparator {
 public:
  explicit BlossomSeparator(const ShrunkGraph& graph)
      : graph_(graph), support_(graph.size(), graph.edges), is_inside_(graph.size()) {}

  std::vector<Cut> find(StopPoller& poller) {
    DisjointSets joined(graph_.size());
    for (const auto [u, v, x] : graph_.edges) {
      if (x < 1 - weight_tolerance) joined.unite(u, v);
    }
    for (const NodeSet& component : ShrunkGraph(support_, joined).members) {
      if (component.size() < 3) continue;
      try_handle(component);
      for (NodeSet& side : gomory_hu_cuts(count_of(component), edges_within(component), 1 - min_violation, poller)) {
        for (Id& node : side) node = component[node];
        try_handle(side);
        NodeSet rest;
        std::ranges::set_difference(component, side, std::back_inserter(rest));
        try_handle(rest);
      }
    }
    return std::move(found_);
  }

 private:
  /// By the places of their ends in the component.
  [[nodiscard]] std::vector<WeightedEdge> edges_within(const NodeSet& component) const {
    std::vector<WeightedEdge> edges;
    for (Id at = 0; at < component.size(); ++at) {
      for (const auto [u, v, x] : support_.edges_at(component[at])) {
        if (u > v || x >= 1 - weight_tolerance) continue;
        edges.push_back(
            {at, static_cast<Id>(std::ranges::lower_bound(component, v) - component.begin()), std::min(x, 1 - x)});
      }
    }
    return edges;
  }

  void try_handle(const NodeSet& handle) {
    std::vector<WeightedEdge> border;
    for (const Id node : handle) is_inside_[node] = true;
    for (const Id node : handle) {
      std::ranges::copy_if(support_.edges_at(node), std::back_inserter(border),
                           [&](const WeightedEdge& edge) { return !is_inside_[edge.v]; });
    }
    for (const Id node : handle) is_inside_[node] = false;

    // The teeth are the heaviest edges of the border.
    std::ranges::stable_sort(border, std::greater{}, &WeightedEdge::weight);
    auto teeth =
        static_cast<Id>(std::ranges::count_if(border, [](const WeightedEdge& edge) { return edge.weight > 0.5; }));
    if (teeth == 0) return;
    if (teeth % 2 == 0) {
      const bool takes_one_more = teeth < border.size() && border[teeth].weight + border[teeth - 1].weight > 1;
      teeth = takes_one_more ? teeth + 1 : teeth - 1;
    }
    double left_side = 0;
    for (Id k = 0; k < border.size(); ++k) left_side += k < teeth ? 1 - border[k].weight : border[k].weight;
    if (teeth < 3 || left_side > 1 - min_violation) return;

    Cut& comb = found_.emplace_back(Cut{{graph_.expand(handle)}});
    for (Id k = 0; k < teeth; ++k) comb.sets.push_back(graph_.expand({border[k].u, border[k].v}));
  }

  const ShrunkGraph& graph_;
  SupportGraph support_;
  std::vector<bool> is_inside_;
  std::vector<Cut> found_;
};

/// Flips nodes while that lightens the border, and in between those that leave it as it is, each once.
void tighten_set(NodeSet& set, const SupportGraph& support, const auto& may_flip, std::vector<char>& is_inside) {
  std::vector<Id> flipped;
  std::size_t worthwhile = 0;
  std::vector<Id> nearby;
  const auto look_around = [&](Id node) {
    for (const WeightedEdge& edge : support.edges_at(node)) {
      if (is_inside[edge.v] != is_inside[node]) nearby.insert(nearby.end(), {node, edge.v});
    }
  };
  for (const Id node : set) look_around(node);
  constexpr std::size_t patience = 12;  // Flips that gain nothing, on the way to one that does.
  while (flipped.size() < worthwhile + patience) {
    std::pair<double, Id> best{-weight_tolerance, no_id};
    for (const Id node : nearby) {
      double saving = -2;
      for (const WeightedEdge& edge : support.edges_at(node))
        saving += is_inside[edge.v] != is_inside[node] ? 2 * edge.weight : 0;
      if (saving > best.first + weight_tolerance / 2 && may_flip(node) && std::ranges::count(flipped, node) == 0)
        best = {saving, node};
    }
    if (best.second == no_id) break;
    is_inside[best.second] ^= 1;
    flipped.push_back(best.second);
    look_around(best.second);
    if (best.first > weight_tolerance) worthwhile = flipped.size();
  }
  for (; flipped.size() > worthwhile; flipped.pop_back()) is_inside[flipped.back()] ^= 1;
  set.insert(set.end(), flipped.begin(), flipped.end());
  std::erase_if(set, [&](Id node) { return is_inside[node] == 0; });
  std::ranges::sort(set);
}

}  // namespace

void Cut::normalize(Id node_count) {
  for (NodeSet& set : sets) {
    if (2 * set.size() < node_count || (2 * set.size() == node_count && set.front() == 0)) continue;
    NodeSet rest(node_count);
    std::iota(rest.begin(), rest.end(), 0);
    std::erase_if(rest, [&](Id node) { return std::ranges::binary_search(set, node); });
    set = std::move(rest);
  }
  std::sort(sets.begin() + 1, sets.end());
}

SupportGraph::SupportGraph(Id size, std::vector<WeightedEdge> edges)
    : edges_(std::move(edges)), edges_at_(size), is_inside_(size) {
  for (const auto [u, v, weight] : edges_) {
    edges_at_[u].push_back({u, v, weight});
    edges_at_[v].push_back({v, u, weight});
  }
}

double SupportGraph::crossings(const NodeSet& set) const {
  double sum = 0;
  for (const Id node : set) is_inside_[node] = 1;
  for (const Id node : set) {
    for (const WeightedEdge& edge : edges_at_[node]) sum += is_inside_[edge.v] == 0 ? edge.weight : 0;
  }
  for (const Id node : set) is_inside_[node] = 0;
  return sum;
}

double SupportGraph::violation(const Cut& cut) const {
  double missing = cut.least_crossings();
  for (const NodeSet& set : cut.sets) missing -= crossings(set);
  return missing;
}

/// Components if there are several, and else minimum cuts after shrinking.
std::vector<Cut> violated_subtours(const SupportGraph& support, StopPoller& poller) {
  std::vector<Cut> cuts;
  DisjointSets groups(support.size());
  for (const WeightedEdge& edge : support.edges()) groups.unite(edge.u, edge.v);
  if (const ShrunkGraph components(support, groups); components.size() > 1) {
    for (const NodeSet& component : components.members) cuts.push_back({{component}});
    return cuts;
  }
  groups.reset(support.size());
  while (!poller.must_stop(10 * std::ssize(support.edges()))) {
    const ShrunkGraph graph(support, groups);
    if (graph.size() <= 2) break;
    const auto merged = graph.merge(groups, [](const WeightedEdge&) { return true; });
    for (const auto [u, v, weight] : merged) {
      if (weight > 1 + min_violation) cuts.push_back({{graph.expand({u, v})}});
    }
    if (!merged.empty()) continue;
    for (const NodeSet& side : gomory_hu_cuts(graph.size(), graph.edges, 2 - min_violation, poller)) {
      cuts.push_back({{graph.expand(side)}});
    }
    break;
  }
  return cuts;
}

std::vector<Cut> violated_combs(const SupportGraph& support, double chance, Random& random, StopPoller& poller) {
  DisjointSets groups(support.size());
  std::vector<Cut> cuts;
  const int levels = chance == 0 ? 1 : shrink_levels;
  for (int level = 0; level < levels && !poller.must_stop(10 * std::ssize(support.edges()));) {
    const ShrunkGraph graph(support, groups);
    if (graph.size() < min_comb_nodes) break;
    // A path of heavy edges makes as good a tooth as one such edge.
    std::vector<int> heavy(graph.size());
    for (const auto [u, v, weight] : graph.edges) {
      for (const Id end : {u, v}) heavy[end] += weight > 1 - weight_tolerance ? 1 : 0;
    }
    const auto is_within_path = [&](const WeightedEdge& edge) {
      return heavy[edge.u] == 2 && std::exchange(heavy[edge.v], 0) != 0;
    };
    if (chance > 0 && !graph.merge(groups, is_within_path).empty()) continue;
    if (level > 0 || chance == 0) std::ranges::move(BlossomSeparator(graph).find(poller), std::back_inserter(cuts));
    graph.merge(groups, [&](const WeightedEdge&) { return random.fraction() < chance; });
    ++level;
  }
  return cuts;
}

std::optional<Cut> tightened(const Cut& comb, const SupportGraph& support) {
  Cut cut = comb;
  std::vector<char> in_handle(support.size());
  std::vector<char> in_tooth(support.size());
  std::vector<Id> tooth_of(support.size(), no_id);
  for (const Id node : cut.sets[0]) in_handle[node] = 1;
  std::vector<std::array<int, 2>> parts(cut.sets.size());  // Of each tooth, outside and inside the handle.
  for (Id tooth = 1; tooth < cut.sets.size(); ++tooth) {
    for (const Id node : cut.sets[tooth]) {
      if (std::exchange(tooth_of[node], tooth) != no_id) return std::nullopt;
      ++parts[tooth][in_handle[node]];
    }
  }
  const auto is_spare = [&](Id node) { return tooth_of[node] == no_id || parts[tooth_of[node]][in_handle[node]] > 1; };
  tighten_set(cut.sets[0], support, is_spare, in_handle);
  for (Id tooth = 1; tooth < cut.sets.size(); ++tooth) {
    NodeSet& set = cut.sets[tooth];
    for (const Id node : set) std::tie(in_tooth[node], tooth_of[node]) = std::pair(char{1}, tooth);
    if (support.crossings(set) > 2 + weight_tolerance) {
      const NodeSet before = set;
      tighten_set(
          set, support, [&](Id node) { return tooth_of[node] == no_id || (tooth_of[node] == tooth && is_spare(node)); },
          in_tooth);
      for (const Id node : before) tooth_of[node] = no_id;
    }
    for (const Id node : set) std::tie(in_tooth[node], tooth_of[node]) = std::pair(char{0}, tooth);
    const auto inside = std::ranges::count_if(set, [&](Id node) { return in_handle[node] != 0; });
    if (inside == 0 || inside == std::ssize(set)) return std::nullopt;
  }
  return cut;
}

}  // namespace netopt::tour
