// The steps of the textbook methods for integer problems, in exact arithmetic. docs/steps.md has their rules.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <netopt/classic/simplex.hpp>
#include <netopt/core/observer.hpp>
#include <netopt/ilp/knapsack.hpp>
#include <netopt/routing/tour_problem.hpp>

namespace netopt::classic {

/// a'x <= b.
struct GomoryCut {
  /// The variable whose row of the tableau gave it. Empty for the objective.
  std::optional<Column> source{};
  Fractions a{};
  Fraction b{};
};

/// An optimum of the relaxation, and the cuts that remove it.
struct GomoryStep {
  Fractions x{};
  Fraction objective{};
  std::vector<GomoryCut> cuts{};
};

/// What becomes of a node when it is made. An open one is still dropped if its bound is reached before its turn.
enum class NodeFate : std::uint8_t { open, empty, no_better, new_best };

struct Restriction {
  Column column{};
  std::optional<Fraction> lower{};
  std::optional<Fraction> upper{};
};

/// A node of branch and bound.
struct BranchStep {
  /// From the root down.
  std::vector<Restriction> path{};
  NodeFate fate = NodeFate::open;
  /// The optimum of its relaxation, unless it is empty.
  Fractions x{};
  Fraction objective{};
  /// The objective, rounded if that of every solution is whole.
  Fraction bound{};
  /// Of the best solution so far, this node's included.
  std::optional<Fraction> best{};
};

/// For each item j and each capacity E from 0 up: the best profit from the items up to j, and the copies of j in it.
struct KnapsackTable {
  std::vector<std::vector<Decimal>> profit{};
  std::vector<std::vector<std::int64_t>> copies{};
};

/// Throws `InvalidInput` unless the weights are whole and positive, the capacity is whole and at most 2,000, and
/// the table has at most 100,000 cells.
KnapsackTable knapsack_table(const KnapsackProblem& problem);

struct TourEdge {
  City from{};
  City to{};

  friend auto operator<=>(const TourEdge&, const TourEdge&) = default;
};

/// A 1-tree: a spanning tree of all cities but the root, in the order in which Kruskal's method takes it, and two edges
/// at the root.
struct RootedTree {
  std::vector<TourEdge> edges{};
  /// With each city's price added to its edges, and taken off twice. In the problem's units.
  double bound = 0;
  /// Each degree less 2, which is a supergradient of the bound.
  std::vector<int> excess{};
};

/// For symmetric problems of 3 to 1,000 cities. `prices` has one for each city, or none.
RootedTree cheapest_rooted_tree(const TourProblem& problem, City root, std::span<const double> prices = {});

struct EdgeChoice {
  TourEdge edge{};
  bool is_used = false;
};

/// A node of branch and bound, with the rooted tree as the relaxation, or the assignment if the problem is asymmetric.
struct TourStep {
  std::vector<EdgeChoice> path{};
  NodeFate fate = NodeFate::open;
  std::vector<TourEdge> edges{};
  /// In the problem's units.
  std::int64_t bound = 0;
};

struct TourTreeOptions {
  City root{};
  /// The length of a known tour.
  std::optional<std::int64_t> best{};
  /// One for each level, and the tree ends after them. With none, it takes edges of the relaxations and is complete.
  std::vector<TourEdge> branches{};
  Limits limits{};
};

/// Breadth first, for 3 to 14 cities. Returns the length of the best tour that is known in the end.
std::optional<std::int64_t> tour_tree(const TourProblem& problem, const TourTreeOptions& options,
                                      const Observer<TourStep>& observer);

}  // namespace netopt::classic

template <>
struct netopt::Names<netopt::classic::NodeFate> {
  static constexpr std::array values{"open", "empty", "no better", "new best"};
};
