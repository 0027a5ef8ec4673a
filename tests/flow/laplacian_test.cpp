#include <cmath>
#include <numeric>
#include <set>

#include "iteration/loops.hpp"
#include "laplacian/network_constraints.hpp"
#include "laplacian/partial_cholesky.hpp"
#include "laplacian/tree_factor.hpp"
#include "support/random.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

struct WeightedGraph {
  Id nodes = 0;
  std::vector<Id> tail{};
  std::vector<Id> head{};
  std::vector<double> weight{};

  [[nodiscard]] EdgeEnds ends() const { return {.node_count = nodes, .tail = tail, .head = head}; }
  [[nodiscard]] Laplacian laplacian() const {
    Laplacian matrix(ends());
    matrix.set_weights(weight);
    return matrix;
  }
  [[nodiscard]] Vector times(const Vector& y) const {
    Vector product(nodes, 0);
    for (std::size_t e = 0; e < weight.size(); ++e) {
      product[tail[e]] += weight[e] * (y[tail[e]] - y[head[e]]);
      product[head[e]] -= weight[e] * (y[tail[e]] - y[head[e]]);
    }
    return product;
  }
};

/// Perhaps disconnected, and with parallel edges.
WeightedGraph random_graph(Random& random, double decades) {
  WeightedGraph graph{.nodes = 2 + random.below(150)};
  for (Id edges = 1 + random.below(6 * graph.nodes); edges > 0; --edges) {
    graph.tail.push_back(random.below(graph.nodes));
    graph.head.push_back((graph.tail.back() + 1 + random.below(graph.nodes - 1)) % graph.nodes);
    graph.weight.push_back(std::pow(10, decades * random.fraction()));
  }
  return graph;
}

Vector random_vector(Random& random, Id size) {
  Vector values(size);
  for (double& value : values) value = random.fraction();
  return values;
}

double relative_distance(Vector found, const Vector& expected) {
  for (std::size_t i = 0; i < found.size(); ++i) found[i] -= expected[i];
  return max_norm(found) / max_norm(expected);
}

std::set<Id> edges_in(const Buffer<Id>& edges) {
  std::set<Id> set(edges.begin(), edges.end());
  set.erase(no_id);
  return set;
}

TEST_CASE("both rules build the known brother-connected tree, which has the known pivots") {
  const WeightedGraph graph{.nodes = 6,
                            .tail = {0, 0, 0, 1, 1, 1, 2, 1, 4, 3},
                            .head = {1, 2, 3, 4, 5, 2, 3, 3, 5, 5},
                            .weight = {9, 8, 7, 6, 5, 4, 3, 2, 1.5, 1}};
  const Laplacian laplacian = graph.laplacian();
  const std::vector<double> pivots{0, 11.865248, 14.1, 10, 7.153846, 6.5};
  for (const auto rule : every<TreeRule>()) {
    SupportTreeBuilder builder;
    const SupportTree& tree = builder.build(laplacian, {.rule = rule, .brothers = true, .root = 0});
    CHECK(edges_in(tree.forest.parent_edge) == std::set<Id>{0, 1, 2, 3, 4});
    CHECK(edges_in(tree.elder_edge) == std::set<Id>{5, 6, 8});
    TreeFactor factor;
    factor.factor(laplacian, tree, 0);
    // Prim's order is the published one. Any other has the same determinant.
    double ratio = 1;
    for (Id node = 1; node < 6; ++node) {
      if (rule == TreeRule::prim) CHECK(factor.pivot(node) == doctest::Approx(pivots[node]).epsilon(1e-7));
      ratio *= factor.pivot(node) / pivots[node];
    }
    CHECK(ratio == doctest::Approx(1).epsilon(1e-6));
  }
}

TEST_CASE("a tree factor solves its own matrix exactly, so nothing has filled in") {
  Random random(1);
  std::size_t brother_edges = 0;
  for (int round = 0; round < 200; ++round) {
    const Laplacian laplacian = random_graph(random, round % 3 == 0 ? 12 : 1).laplacian();
    const double share = round % 4 < 2 ? 0 : 0.5;
    SupportTreeBuilder builder;
    const SupportTree& tree =
        builder.build(laplacian, {.rule = static_cast<TreeRule>(round % 2), .brothers = round % 5 != 0});
    std::set<Id> support = edges_in(tree.elder_edge);
    brother_edges += support.size();
    support.merge(edges_in(tree.forest.parent_edge));

    const auto times_matrix = [&](const Vector& y) {
      Vector product(y.size(), 0);
      for (Id e = 0; e < laplacian.edge_count(); ++e) {
        for (const Id end : {laplacian.ends().tail[e], laplacian.ends().head[e]}) {
          product[end] += laplacian.weights()[e] *
                          (support.contains(e) ? y[end] - y[laplacian.ends().other_end(e, end)] : share * y[end]);
        }
      }
      return product;
    };
    const Vector rhs = times_matrix(random_vector(random, laplacian.node_count()));
    Vector y = rhs;
    TreeFactor factor;
    factor.factor(laplacian, tree, share);
    factor.solve(y);
    CHECK(relative_distance(times_matrix(y), rhs) < 1e-12);
  }
  CHECK(brother_edges > 100);
}

TEST_CASE("conjugate gradients reach the accuracy asked for with every preconditioner") {
  Random random(2);
  Context context;
  for (int round = 0; round < 40; ++round) {
    const WeightedGraph graph = random_graph(random, round % 4 == 0 ? 6 : 2);
    const Vector rhs = graph.times(random_vector(random, graph.nodes));
    for (const auto kind : every<Preconditioner>()) {
      CAPTURE(kind);
      NetworkConstraints constraints(graph.ends(), {.preconditioner = kind, .tree = static_cast<TreeRule>(round % 2)},
                                     Preconditioner::diagonal, context);
      constraints.set_weights(graph.weight);
      Vector y(graph.nodes, 0);
      constraints.solve(rhs, y, {.residual = 1e-10 * max_norm(rhs)});
      CHECK(relative_distance(graph.times(y), rhs) < 2e-10);
      IterationRecord record;
      constraints.report(record);
      if (kind == Preconditioner::cholesky) CHECK(record.cg_iterations <= 2);
      if (kind == Preconditioner::approximate_cholesky) CHECK(record.cg_iterations <= 40);
    }
  }
}

TEST_CASE("the approximate factor of a ladder around a hub is exact") {
  Random random(3);
  WeightedGraph graph{.nodes = 201};
  const auto join = [&](Id a, Id b) {
    graph.tail.push_back(a);
    graph.head.push_back(b);
    graph.weight.push_back(1 + 99 * random.fraction());
  };
  for (Id node = 0; node < 200; ++node) {
    join(node, 200);
    if (node % 2 == 1) join(node - 1, node);
    if (node >= 2) join(node - 2, node);
  }
  Context context;
  const Laplacian laplacian = graph.laplacian();
  const auto factor = approximate_cholesky(laplacian, 1, context);
  factor->factor();
  const Vector rhs = graph.times(random_vector(random, graph.nodes));
  Vector y = rhs;
  factor->solve(y);
  CHECK(relative_distance(graph.times(y), rhs) < 1e-5);  // Its entries are floats.
}

TEST_CASE("a partial factor and its core solve the whole system, and the core is small") {
  Random random(4);
  Context context;
  for (int round = 0; round < 300; ++round) {
    WeightedGraph graph = random_graph(random, 3);
    const Id edge_count = std::min(count_of(graph.weight), graph.nodes + random.below(graph.nodes));
    graph.tail.resize(edge_count);
    graph.head.resize(edge_count);
    graph.weight.resize(edge_count);
    std::vector<Id> all(edge_count);
    std::iota(all.begin(), all.end(), 0);
    ForestBuilder builder;
    const Forest& forest = builder.kruskal(graph.ends(), all, random.below(graph.nodes));
    std::vector<WeightedEdge> edges;
    for (Id node = 0; node < graph.nodes; ++node) {
      const Id e = forest.parent_edge[node];
      edges.push_back(e == no_id ? WeightedEdge{node, node, 0}
                                 : WeightedEdge{node, forest.parent[node], graph.weight[e]});
    }
    const std::set<Id> in_forest = edges_in(forest.parent_edge);
    for (const Id e : all) {
      if (!in_forest.contains(e)) edges.push_back({graph.tail[e], graph.head[e], graph.weight[e]});
    }

    PartialCholesky factor(forest, edges);
    const PartialCholesky::Core rest = factor.take_core();
    CHECK(rest.node_count <= 1 + 4 * (edge_count - in_forest.size()));
    const Vector rhs = graph.times(random_vector(random, graph.nodes));
    Vector y = rhs;
    const Vector core_rhs = factor.eliminate(y);
    Vector core_y(core_rhs.size(), 0);
    LaplacianSolver core(rest.ends(), {}, Preconditioner::approximate_cholesky, context);
    core.set_weights(rest.weight);
    core.solve(core_rhs, core_y, {.residual = 1e-12 * max_norm(rhs)});
    factor.substitute(core_y, y);
    CHECK(relative_distance(graph.times(y), rhs) < 1e-10);
  }
}

}  // namespace
}  // namespace netopt
