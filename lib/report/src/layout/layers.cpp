// Layered drawing after Sugiyama, Tagawa and Toda (1981), with their barycentre rule for the order in each layer.
#include <algorithm>
#include <numeric>

#include "layout/drawing.hpp"

namespace netopt {
namespace {

constexpr double drawing_width = 1.9;  ///< For a height of 1.

void spread(std::span<const std::size_t> column, std::vector<Position>& places) {
  for (std::size_t i = 0; i < column.size(); ++i)
    places[column[i]].y = (static_cast<double>(i) + 0.5) / static_cast<double>(column.size());
}

/// Sorts a column by the mean height of each node's neighbours. The links of a node all lead from it.
void sort_by_barycentre(std::vector<std::size_t>& column, const std::vector<std::vector<Link>>& links_at,
                        std::vector<Position>& places) {
  for (const std::size_t node : column) {
    double sum = 0;
    double weight = 0;
    for (const Link& link : links_at[node]) {
      sum += link.weight * places[link.to].y;
      weight += link.weight;
    }
    places[node].y = sum / weight;
  }
  std::ranges::stable_sort(column, {}, [&](std::size_t node) { return places[node].y; });
  spread(column, places);
}

void place_below(std::span<const std::size_t> nodes, std::vector<Position>& places) {
  constexpr double shortest_row = 8;  // In nodes.
  constexpr double aspect = 5;        // Makes the block far wider than high.
  constexpr double top = 1.05;        // Just below the layers.
  const auto per_row = static_cast<std::size_t>(std::max(shortest_row, aspect * std::sqrt(nodes.size())));
  const double step = drawing_width / static_cast<double>(per_row);
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const std::size_t row = i / per_row;
    places[nodes[i]] = {.x = step * static_cast<double>(i % per_row), .y = top + (step * static_cast<double>(row))};
  }
}

}  // namespace

/// Kahn's topological order, written out since Boost.Graph has none that goes on where a cycle blocks it.
std::vector<std::size_t> layers_of(std::size_t node_count, std::span<const Link> links) {
  std::vector<std::vector<std::size_t>> successors(node_count);
  std::vector<std::size_t> waiting_for(node_count);
  for (const Link& link : links) {
    successors[link.from].push_back(link.to);
    ++waiting_for[link.to];
  }
  std::vector<std::size_t> layer(node_count);
  std::vector<std::size_t> order;
  std::vector<bool> settled(node_count);
  const auto settle = [&](std::size_t node) {
    settled[node] = true;
    order.push_back(node);
  };
  for (std::size_t node = 0; node < node_count; ++node)
    if (waiting_for[node] == 0) settle(node);
  for (std::size_t i = 0, unsettled = 0; i < node_count; ++i) {
    for (; i == order.size(); ++unsettled)
      if (!settled[unsettled]) settle(unsettled);
    for (const std::size_t next : successors[order[i]]) {
      if (settled[next]) continue;
      layer[next] = std::max(layer[next], layer[order[i]] + 1);
      if (--waiting_for[next] == 0) settle(next);
    }
  }
  return layer;
}

std::vector<Position> draw_in_layers(std::span<const std::size_t> layer, std::span<const Link> links) {
  std::vector<std::vector<Link>> links_at(layer.size());
  std::vector<bool> leads_on(layer.size());
  for (const Link& link : links) {
    links_at[link.from].push_back(link);
    links_at[link.to].push_back({.from = link.to, .to = link.from, .weight = link.weight});
    leads_on[link.from] = true;
  }
  const std::size_t last = std::max<std::size_t>(1, std::ranges::max(layer));
  std::vector<std::vector<std::size_t>> columns(last + 1);
  std::vector<std::size_t> lonely;
  std::vector<Position> places(layer.size());
  for (std::size_t node = 0; node < layer.size(); ++node) {
    // In a short chain the customers belong together, however they are reached.
    const std::size_t column = leads_on[node] || last >= few_layers ? layer[node] : last;
    (links_at[node].empty() ? lonely : columns[column]).push_back(node);
    places[node].x = drawing_width * static_cast<double>(column) / static_cast<double>(last);
  }
  for (const auto& column : columns) spread(column, places);
  constexpr int sweeps = 24;
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (auto& column : columns) sort_by_barycentre(column, links_at, places);
    std::ranges::reverse(columns);
  }
  place_below(lonely, places);
  return places;
}

}  // namespace netopt
