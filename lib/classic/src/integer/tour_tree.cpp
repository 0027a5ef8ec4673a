// Branch and bound for a handful of cities, with the relaxations as textbooks compute them: the 1-tree (Held and Karp,
// 1970) by Kruskal's method in O(n^2 log n), or the assignment by dynamic programming over subsets in O(n 2^n).
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <deque>

#include <netopt/classic/integer.hpp>
#include <netopt/core/error.hpp>

#include "support/context.hpp"
#include "trees/disjoint_sets.hpp"

namespace netopt::classic {
namespace {

/// All pairs of cities are sorted.
constexpr std::size_t max_one_tree_cities = 1000;
/// Each node of an asymmetric problem looks at all subsets of the cities.
constexpr std::size_t max_tour_tree_cities = 14;

using Edges = std::vector<TourEdge>;
using Choices = std::vector<EdgeChoice>;

void require_cities(const TourProblem& problem, City root, std::size_t most) {
  if (problem.city_count() < 3 || problem.city_count() > most)
    throw InvalidInput(
        fmt::format("the steps of a tour are shown for 3 to {} cities, but there are {}", most, problem.city_count()));
  if (root.index() >= problem.city_count()) throw InvalidInput("the root is not one of the cities");
}

std::optional<bool> choice_of(const Choices& choices, TourEdge edge) {
  const auto found = std::ranges::find(choices, edge, &EdgeChoice::edge);
  return found == choices.end() ? std::nullopt : std::optional(found->is_used);
}

/// Empty if there is none.
Edges one_tree(const TourProblem& problem, City root, const Choices& choices, const auto& cost_of) {
  Edges edges;
  for (const City from : problem.cities()) {
    for (Id to = from.index() + 1; to < problem.city_count(); ++to) {
      if (choice_of(choices, {from, City(to)}) != false) edges.push_back({from, City(to)});
    }
  }
  const auto is_at_root = [&](TourEdge edge) { return edge.from == root || edge.to == root; };
  std::ranges::stable_sort(
      edges, {}, [&](TourEdge edge) { return std::tuple(is_at_root(edge), !choice_of(choices, edge), cost_of(edge)); });
  Edges tree;
  DisjointSets parts(count_of(problem.cities()));
  for (int at_root = 0; const TourEdge edge : edges) {
    if (is_at_root(edge) ? at_root++ < 2 : parts.unite(edge.from.index(), edge.to.index())) {
      tree.push_back(edge);
    } else if (choice_of(choices, edge).has_value()) {
      return {};
    }
  }
  return tree.size() == problem.city_count() ? tree : Edges();
}

/// By dynamic programming over the sets of successors that the first cities have taken. Empty if there is none.
Edges assignment(const TourProblem& problem, const Choices& choices) {
  const auto is_allowed = [&](TourEdge edge) {
    return edge.from != edge.to && std::ranges::none_of(choices, [&](const EdgeChoice& choice) {
             return choice.edge == edge ? !choice.is_used : choice.is_used && choice.edge.from == edge.from;
           });
  };
  const Id all = (Id{1} << problem.city_count()) - 1;
  std::vector<std::int64_t> cost(all + 1, largest<std::int64_t>);
  std::vector<TourEdge> last(all + 1);
  cost[0] = 0;
  for (Id taken = 0; taken < all; ++taken) {
    for (const City to : problem.cities()) {
      const TourEdge edge{City(std::popcount(taken)), to};
      const Id next = taken | Id{1} << to.index();
      if (next == taken || cost[taken] == largest<std::int64_t> || !is_allowed(edge)) continue;
      if (cost[taken] + problem.distance(edge.from, to) >= cost[next]) continue;
      cost[next] = cost[taken] + problem.distance(edge.from, to);
      last[next] = edge;
    }
  }
  Edges edges;
  for (Id taken = cost[all] == largest<std::int64_t> ? 0 : all; taken != 0; taken ^= Id{1} << last[taken].to.index())
    edges.insert(edges.begin(), last[taken]);
  return edges;
}

std::vector<int> excess_degrees(const Edges& edges) {
  std::vector<int> excess(edges.size(), -2);
  for (const auto [from, to] : edges) {
    ++excess[from.index()];
    ++excess[to.index()];
  }
  return excess;
}

/// Whether a cycle closes before all cities are joined.
bool has_short_cycle(const Edges& edges, Id cities) {
  DisjointSets parts(cities);
  for (Id count = 0; const auto [from, to] : edges) {
    if (!parts.unite(from.index(), to.index()) && count + 1 < cities) return true;
    ++count;
  }
  return false;
}

class TourTree {
 public:
  TourTree(const TourProblem& problem, const TourTreeOptions& options, const Observer<TourStep>& observer)
      : problem_(problem), options_(options), observer_(observer), best_(options.best) {}

  std::optional<std::int64_t> run() {
    constexpr std::size_t max_open = 1'000'000;
    Context context(options_.limits);
    Choices fixed;
    for (const auto [from, to] : problem_.fixed_edges()) fixed.push_back({oriented({from, to}), true});
    for (make_node(fixed); !open_.empty() && open_.size() < max_open && !context.must_stop(); open_.pop_front()) {
      const TourStep& node = open_.front();
      const std::optional<TourEdge> edge = branching_edge(node, node.path.size() - fixed.size());
      if (!edge || (best_ && node.bound >= *best_)) continue;
      for (const bool is_used : {false, true}) {
        Choices path = node.path;
        path.push_back({*edge, is_used});
        make_node(path);
      }
      context.count_iterations(1);
    }
    return best_;
  }

 private:
  [[nodiscard]] TourEdge oriented(TourEdge edge) const {
    return problem_.is_symmetric() && edge.to < edge.from ? TourEdge{edge.to, edge.from} : edge;
  }

  [[nodiscard]] std::optional<TourEdge> branching_edge(const TourStep& node, std::size_t level) const {
    if (!options_.branches.empty())
      return level < options_.branches.size() ? std::optional(oriented(options_.branches[level])) : std::nullopt;
    const std::vector<int> excess = excess_degrees(node.edges);
    const auto found = std::ranges::find_if(node.edges, [&](TourEdge edge) {
      const bool is_in_the_way =
          !problem_.is_symmetric() || excess[edge.from.index()] > 0 || excess[edge.to.index()] > 0;
      return is_in_the_way && !choice_of(node.path, edge).has_value();
    });
    return found == node.edges.end() ? std::nullopt : std::optional(*found);
  }

  void make_node(const Choices& path) {
    const auto length_of = [&](TourEdge edge) { return problem_.distance(edge.from, edge.to); };
    const Id cities = count_of(problem_.cities());
    Edges used;
    for (const auto [edge, is_used] : path) {
      if (is_used) used.push_back(edge);
    }
    TourStep node{.path = path, .fate = NodeFate::empty};
    if (!has_short_cycle(used, cities))
      node.edges =
          problem_.is_symmetric() ? one_tree(problem_, options_.root, path, length_of) : assignment(problem_, path);
    if (!node.edges.empty()) {
      for (const TourEdge edge : node.edges) node.bound += length_of(edge);
      const bool is_tour = std::ranges::max(excess_degrees(node.edges)) == 0 && !has_short_cycle(node.edges, cities);
      node.fate = is_tour ? NodeFate::new_best : NodeFate::open;
      if (best_ && node.bound >= *best_) node.fate = NodeFate::no_better;
    }
    if (node.fate == NodeFate::new_best) best_ = node.bound;
    if (observer_) observer_(node);
    if (node.fate == NodeFate::open) open_.push_back(std::move(node));
  }

  const TourProblem& problem_;
  const TourTreeOptions& options_;
  const Observer<TourStep>& observer_;
  std::optional<std::int64_t> best_;
  std::deque<TourStep> open_;
};

}  // namespace

RootedTree cheapest_rooted_tree(const TourProblem& problem, City root, std::span<const double> prices) {
  require_cities(problem, root, max_one_tree_cities);
  if (!problem.is_symmetric()) throw InvalidInput("a rooted tree bounds symmetric problems only");
  const bool are_finite = std::ranges::all_of(prices, [](double price) { return std::isfinite(price); });
  if (!are_finite || (!prices.empty() && prices.size() != problem.city_count()))
    throw InvalidInput("each city needs one finite price");
  const auto cost_of = [&](TourEdge edge) {
    return static_cast<double>(problem.distance(edge.from, edge.to)) +
           (prices.empty() ? 0 : prices[edge.from.index()] + prices[edge.to.index()]);
  };
  RootedTree tree{.edges = one_tree(problem, root, {}, cost_of)};
  for (const TourEdge edge : tree.edges) tree.bound += cost_of(edge);
  for (const double price : prices) tree.bound -= 2 * price;
  tree.excess = excess_degrees(tree.edges);
  return tree;
}

std::optional<std::int64_t> tour_tree(const TourProblem& problem, const TourTreeOptions& options,
                                      const Observer<TourStep>& observer) {
  require_cities(problem, options.root, max_tour_tree_cities);
  for (const auto [from, to] : options.branches) {
    if (from == to || std::max(from, to).index() >= problem.city_count())
      throw InvalidInput("an edge to branch on must join two of the cities");
  }
  return TourTree(problem, options, observer).run();
}

}  // namespace netopt::classic
