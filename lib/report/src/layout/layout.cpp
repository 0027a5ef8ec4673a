#include "layout/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>
#include <stdexcept>

#include "layout/drawing.hpp"
#include "traversal/traversals.hpp"

namespace netopt {
namespace {

bool has_position(const Site& site) {
  return site.position && std::isfinite(site.position->x) && std::isfinite(site.position->y);
}

/// Degrees have fractions, and unlike the coordinates of a sketch they do not start from a corner at 0, 0.
bool look_like_degrees(std::span<const Position> points) {
  const Box box(points);
  const bool on_earth = box.least.x >= -180 && box.most.x <= 180 && box.least.y >= -90 && box.most.y <= 90;
  constexpr double corner_divisor = 5;  // A sketch starts within a fifth of its size from the origin.
  const bool from_corner =
      std::abs(box.least.x) <= box.width() / corner_divisor && std::abs(box.least.y) <= box.height() / corner_divisor;
  const auto fractional = std::ranges::count_if(points, [](Position point) { return point.y != std::round(point.y); });
  return on_earth && !from_corner && 2 * fractional > std::ssize(points);
}

Digraph undirected_graph(const NetworkModel& model) {
  std::vector<Digraph::Ends> edges;
  edges.reserve(model.lanes.size());
  for (const Lane& lane : model.lanes) {
    if (std::max(lane.from, lane.to).index() >= model.sites.size()) throw std::out_of_range("a lane ends at no site");
    edges.emplace_back(lane.from.index(), lane.to.index());
  }
  return Digraph::undirected(count_of(model.sites), edges);
}

/// Puts each site that has no place among its placed neighbours, and those that are cut off in rows below the rest.
void place_the_rest(Adjacency graph, std::vector<bool> placed, const Box& box, std::vector<Position>& places) {
  constexpr double fewest_steps = 20;  // Across the map.
  const double step = box.size() / std::max(fewest_steps, 2 * std::sqrt(places.size()));
  std::vector<Id> given;
  for (Id site = 0; site < places.size(); ++site)
    if (placed[site]) given.push_back(site);
  const BreadthFirstTree search = breadth_first_tree(graph, given);
  for (const Id site : std::span(search.order).subspan(given.size())) {
    Position sum;
    double count = 0;
    for (const Id other : graph.successors(site)) {
      if (!placed[other]) continue;
      sum = {.x = sum.x + places[other].x, .y = sum.y + places[other].y};
      ++count;
    }
    places[site] = step_aside({.x = sum.x / count, .y = sum.y / count}, step, site);
    placed[site] = true;
  }
  Position next{.x = box.least.x, .y = box.most.y + (2 * step)};
  for (std::size_t site = 0; site < places.size(); ++site) {
    if (placed[site]) continue;
    places[site] = next;
    next.x += 2 * step;
    if (next.x > box.least.x + box.size()) next = {.x = box.least.x, .y = next.y + step};
  }
}

/// Empty if the positions are too few to shape the map.
std::optional<Layout> follow_positions(const NetworkModel& model) {
  std::vector<Position> known;
  for (const Site& site : model.sites)
    if (has_position(site)) known.push_back(site.position.value_or(Position{}));
  constexpr std::size_t sites_for_each_known = 4;  // With more, most of the map would be made up.
  if (known.empty() || sites_for_each_known * known.size() < model.sites.size()) return std::nullopt;
  const Box given(known);
  if (given.size() == 0 || !std::isfinite(given.size())) return std::nullopt;

  const bool degrees = look_like_degrees(known);
  const double squeeze = degrees ? std::cos((given.least.y + given.most.y) / 2 * std::numbers::pi / 180) : 1;
  for (Position& point : known)
    point = {.x = squeeze * (point.x - given.least.x) / given.size(), .y = (given.most.y - point.y) / given.size()};

  Layout layout{.places = std::vector<Position>(model.sites.size()),
                .note = degrees ? "Sites are placed by longitude and latitude." : "Sites are placed by x and y."};
  std::vector<bool> placed(model.sites.size());
  for (std::size_t site = 0, next = 0; site < placed.size(); ++site) {
    placed[site] = has_position(model.sites[site]);
    if (placed[site]) layout.places[site] = known[next++];
  }
  if (const std::size_t missing = placed.size() - known.size(); missing > 0) {
    place_the_rest(undirected_graph(model).adjacency(), std::move(placed), Box(known), layout.places);
    layout.note += fmt::format(" Places are made up for those that have none: {} of {}.", missing, model.sites.size());
  }
  return layout;
}

Layout follow_shape(const NetworkModel& model, const Plan& plan) {
  const std::size_t count = model.sites.size();
  const Digraph graph = undirected_graph(model);
  const std::vector<bool> in_use = lanes_in_use(plan);
  constexpr double idle_weight = 1e-3;  // A lane without flow only breaks ties.
  std::vector<Link> all;
  std::vector<Link> one_way;
  std::vector<Link> flows;
  for (std::size_t i = 0; i < model.lanes.size(); ++i) {
    const Lane& lane = model.lanes[i];
    if (lane.from == lane.to) continue;
    const bool used = i < in_use.size() && in_use[i];
    Link link{.from = lane.from.index(), .to = lane.to.index(), .weight = used ? 1 : idle_weight};
    if (!lane.two_way) one_way.push_back(link);
    if (used && plan.lanes[i].flow < 0) std::swap(link.from, link.to);
    if (used) flows.push_back(link);
    all.push_back(link);
  }

  const std::vector<std::size_t> layer = layers_of(count, one_way);
  const bool is_chain =
      2 * one_way.size() > all.size() && std::ranges::max(layer) < few_layers &&
      std::ranges::all_of(one_way, [&](const Link& link) { return layer[link.from] < layer[link.to]; });
  if (is_chain) return {.places = draw_in_layers(layer, all), .note = "Sites are in layers, from left to right."};

  // Where everything is close to everything, distances draw a ball of wool. The flow has more of a shape.
  constexpr std::size_t many = 100;
  if (count > many && !flows.empty() &&
      static_cast<double>(eccentricity(graph.adjacency(), static_cast<Id>(flows.front().from))) <= std::log2(count)) {
    return {.places = draw_in_layers(layers_of(count, flows), flows),
            .note = "Sites are in layers along the flow, from left to right. Idle ones lie below."};
  }
  return {.places = draw_by_distance(graph.adjacency()), .note = "Sites are placed by how many lanes apart they are."};
}

}  // namespace

std::vector<bool> lanes_in_use(const Plan& plan) {
  const auto amount = [](const LanePlan& lane) { return std::abs(lane.flow.to_double()); };
  constexpr double trace_share = 1e-9;  // Of the greatest flow: below the tolerance of the check.
  double noise = 0;
  if (!plan.exact)
    for (const LanePlan& lane : plan.lanes) noise = std::max(noise, trace_share * amount(lane));
  std::vector<bool> in_use;
  in_use.reserve(plan.lanes.size());
  for (const LanePlan& lane : plan.lanes) in_use.push_back(amount(lane) > noise);
  return in_use;
}

Layout lay_out(const NetworkModel& model, const Plan& plan) {
  if (model.sites.empty()) return {};
  std::optional<Layout> given = follow_positions(model);
  Layout layout = given ? std::move(*given) : follow_shape(model, plan);
  const Box box(layout.places);
  const double size = box.size() > 0 ? box.size() : 1;
  for (Position& place : layout.places)
    place = {.x = (place.x - box.least.x) / size, .y = (place.y - box.least.y) / size};
  return layout;
}

}  // namespace netopt
