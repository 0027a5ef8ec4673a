// Pivot MDS (Brandes and Pich 2006), in O(k m + k^2 n) time for n nodes, m links and k pivots. Where a component is
// small, stress majorization (Gansner, Koren and North 2004) follows, in O(n^2) time for each round.
#include <algorithm>
#include <array>
#include <functional>
#include <limits>
#include <numeric>

#include "layout/drawing.hpp"
#include "traversal/traversals.hpp"

namespace netopt {
namespace {

using Vector = std::vector<double>;
using Matrix = std::vector<Vector>;

constexpr double negligible = 1e-9;  ///< A length or an eigenvalue too small to divide by.

/// The graph must be connected.
Vector hops_from(Adjacency graph, std::size_t start) {
  const Buffer<Id> depth = breadth_first_tree(graph, std::array{static_cast<Id>(start)}).depth;
  return {depth.begin(), depth.end()};
}

double dot(const Vector& left, const Vector& right) {
  return std::inner_product(left.begin(), left.end(), right.begin(), 0.0);
}

void add_multiple(Vector& sum, double factor, const Vector& term) {
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += factor * term[i];
}

Vector combination(const Matrix& rows, const Vector& factors) {
  Vector sum(rows.front().size());
  for (std::size_t i = 0; i < rows.size(); ++i) add_multiple(sum, factors[i], rows[i]);
  return sum;
}

/// The squared distances from pivots that lie far apart, with the means of rows and columns taken out.
Matrix centred_squares(Adjacency graph) {
  constexpr std::size_t most_pivots = 40;  // More hardly change the picture.
  const std::size_t pivots = std::min<std::size_t>(most_pivots, graph.node_count());
  Matrix rows;
  Vector to_nearest(graph.node_count(), std::numeric_limits<double>::max());
  while (rows.size() < pivots) {
    const auto farthest = static_cast<std::size_t>(std::ranges::max_element(to_nearest) - to_nearest.begin());
    Vector row = hops_from(graph, farthest);
    for (std::size_t node = 0; node < row.size(); ++node) to_nearest[node] = std::min(to_nearest[node], row[node]);
    const double mean = dot(row, row) / static_cast<double>(row.size());
    for (double& entry : row) entry = (entry * entry) - mean;
    rows.push_back(std::move(row));
  }
  const Vector mean = combination(rows, Vector(pivots, 1 / static_cast<double>(pivots)));
  for (Vector& row : rows) add_multiple(row, -1, mean);
  return rows;
}

/// Finds the largest eigenvalue's vector by power iteration, and takes it out of the matrix. The vector is scaled so
/// that the coordinates which it gives are in proportion to distances.
Vector take_main_axis(Matrix& gram) {
  constexpr int rounds = 100;
  Vector axis(gram.size());
  for (std::size_t i = 0; i < axis.size(); ++i) axis[i] = step_aside({}, 1, i).x;
  double eigenvalue = 0;
  for (int round = 0; round < rounds; ++round) {
    axis = combination(gram, axis);
    eigenvalue = std::sqrt(dot(axis, axis));
    if (eigenvalue < negligible) return Vector(gram.size());
    for (double& entry : axis) entry /= eigenvalue;
  }
  for (std::size_t i = 0; i < gram.size(); ++i) add_multiple(gram[i], -eigenvalue * axis[i], axis);
  for (double& entry : axis) entry /= std::pow(eigenvalue, 0.25);
  return axis;
}

std::vector<Position> pivot_mds(Adjacency graph) {
  const Matrix rows = centred_squares(graph);
  Matrix gram(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i)
    for (const Vector& row : rows) gram[i].push_back(dot(rows[i], row));
  const Vector x = combination(rows, take_main_axis(gram));
  const Vector y = combination(rows, take_main_axis(gram));
  // A link becomes about 1 long, and nodes that all pivots see alike are nudged apart.
  constexpr double nudge = 0.2;
  const double extent = std::max(std::ranges::max(x) - std::ranges::min(x), negligible);
  const double scale = std::ranges::max(hops_from(graph, graph.node_count() - 1)) / extent;
  std::vector<Position> places(graph.node_count());
  for (std::size_t node = 0; node < places.size(); ++node)
    places[node] = step_aside({.x = scale * x[node], .y = scale * y[node]}, nudge, node);
  return places;
}

/// Moves each node in turn to where the others would have it, the near ones counting most.
void reduce_stress(Adjacency graph, std::vector<Position>& places) {
  constexpr int rounds = 60;
  Matrix hops;
  for (std::size_t node = 0; node < places.size(); ++node) hops.push_back(hops_from(graph, node));
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t node = 0; node < places.size(); ++node) {
      Position sum;
      double total = 0;
      for (std::size_t other = 0; other < places.size(); ++other) {
        if (other == node) continue;
        const double dx = places[node].x - places[other].x;
        const double dy = places[node].y - places[other].y;
        const double stretch = hops[node][other] / std::max(std::sqrt((dx * dx) + (dy * dy)), negligible);
        const double weight = 1 / (hops[node][other] * hops[node][other]);
        sum.x += weight * (places[other].x + (stretch * dx));
        sum.y += weight * (places[other].y + (stretch * dy));
        total += weight;
      }
      places[node] = {.x = sum.x / total, .y = sum.y / total};
    }
  }
}

struct Component {
  std::vector<Id> nodes;
  std::vector<Position> places;
};

std::vector<Component> draw_components(Adjacency graph) {
  constexpr std::size_t small = 300;  // Nodes. Stress majorization takes quadratic time.
  const BreadthFirstTree forest = breadth_first_forest(graph);
  std::vector<Component> components;
  std::vector<Id> local(graph.node_count());
  for (const Id node : forest.order) {
    if (forest.depth[node] == 0) components.emplace_back();
    local[node] = count_of(components.back().nodes);
    components.back().nodes.push_back(node);
  }
  for (auto& [nodes, places] : components) {
    std::vector<Digraph::Ends> links;
    for (const Id node : nodes)
      for (const Id next : graph.successors(node)) links.emplace_back(local[node], local[next]);
    const Digraph part(count_of(nodes), links);
    places = pivot_mds(part.adjacency());
    if (nodes.size() > 1 && nodes.size() <= small) reduce_stress(part.adjacency(), places);
  }
  return components;
}

}  // namespace

std::size_t eccentricity(Adjacency graph, Id start) {
  const BreadthFirstTree search = breadth_first_tree(graph, std::array{start});
  return search.depth[search.order.back()];
}

std::vector<Position> draw_by_distance(Adjacency graph) {
  std::vector<Component> components = draw_components(graph);
  std::ranges::stable_sort(components, std::greater(), [](const Component& each) { return each.nodes.size(); });
  double area = 0;
  for (const Component& component : components) {
    const Box box(component.places);
    area += (box.width() + 1) * (box.height() + 1);
  }
  // The components fill shelves, the largest first.
  const double shelf_width = std::sqrt(2 * area);
  std::vector<Position> places(graph.node_count());
  Position corner;
  double next_shelf = 0;
  for (const Component& component : components) {
    const Box box(component.places);
    if (corner.x + box.width() > shelf_width) corner = {.x = 0, .y = next_shelf};
    for (std::size_t i = 0; i < component.nodes.size(); ++i) {
      const auto [x, y] = component.places[i];
      places[component.nodes[i]] = {.x = corner.x + x - box.least.x, .y = corner.y + y - box.least.y};
    }
    corner.x += box.width() + 1;
    next_shelf = std::max(next_shelf, corner.y + box.height() + 1);
  }
  return places;
}

}  // namespace netopt
