// Ways to draw a graph that has no coordinates. All are deterministic, and take nearly linear time.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include <netopt/planning/network_model.hpp>

#include "tour/box.hpp"
#include "traversal/digraph.hpp"

namespace netopt {

struct Link {
  std::size_t from = 0;
  std::size_t to = 0;
  double weight = 1;  ///< How much it matters that the ends are close.
};

/// A step from `centre` in a direction that is far from those of nearby `turn`s.
inline Position step_aside(Position centre, double distance, std::size_t turn) {
  constexpr double golden_angle = 2.399963229728653;
  const double angle = golden_angle * static_cast<double>(turn);
  return {.x = centre.x + (distance * std::cos(angle)), .y = centre.y + (distance * std::sin(angle))};
}

/// A network with fewer layers than this reads as a supply chain.
inline constexpr std::size_t few_layers = 8;

/// Longest-path layering: for each node, the most links on a way to it. A cycle is broken where it is first met.
std::vector<std::size_t> layers_of(std::size_t node_count, std::span<const Link> links);

/// A column for each layer, ordered so that links are short. Nodes without links lie in rows below.
std::vector<Position> draw_in_layers(std::span<const std::size_t> layer, std::span<const Link> links);

/// Places nodes so that their distances resemble their numbers of links apart, with the components side by side.
/// The graph is undirected.
std::vector<Position> draw_by_distance(Adjacency graph);

/// The most links between `start` and a node that it reaches.
std::size_t eccentricity(Adjacency graph, Id start);

}  // namespace netopt
