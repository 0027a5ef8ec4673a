#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include <netopt/report/tour.hpp>

#include "layout/layout.hpp"
#include "page/json_text.hpp"
#include "page/page.hpp"
#include "page/table_script.hpp"
#include "page/viewport_script.hpp"
#include "tour/tour_script.hpp"
#include "tour/legs.hpp"

namespace netopt {
namespace {

Layout layout_of(const TourFile& file, const std::vector<City>& tour) {
  if (!file.map.lanes.empty() || file.site_of(tour.front()).position) return lay_out(file.map, {});
  Layout circle{.places = std::vector<Position>(file.map.sites.size()),
                .note = "The stops have no coordinates, and are placed on a circle in their order."};
  for (std::size_t i = 0; i < tour.size(); ++i) {
    const double angle = 2 * std::numbers::pi * static_cast<double>(i) / static_cast<double>(tour.size());
    circle.places[file.stops[tour[i].index()].index()] = {.x = (1 + std::sin(angle)) / 2,
                                                          .y = (1 - std::cos(angle)) / 2};
  }
  return circle;
}

std::string tour_data(const TourFile& file, const std::vector<City>& tour, std::span<const Node> route) {
  using namespace page_json;
  const Layout layout = layout_of(file, tour);
  const std::vector<Arrival> all = arrivals(file, tour);
  const std::string stops = array(all, [&](const Arrival& arrival) { return file.stops[arrival.city.index()]; });
  const auto road = [](const Lane& lane) { return fmt::format("[{},{}]", lane.from.index(), lane.to.index()); };
  return object({{"x", array_of(layout.places, [](Position place) { return fmt::format("{:.6f}", place.x); })},
                 {"y", array_of(layout.places, [](Position place) { return fmt::format("{:.6f}", place.y); })},
                 {"note", value(layout.note)},
                 {"roads", array_of(file.map.lanes, road)},
                 {"route", route.empty() ? stops : array(route)},
                 {"stops", stops},
                 {"names", array(all, [&](const Arrival& arrival) { return file.site_of(arrival.city).name; })},
                 {"legs", array(all, &Arrival::leg)},
                 {"distances", array(all, &Arrival::so_far)}});
}

std::string verdict(const TourResult& result) {
  if (result.status == Status::optimal) return "Shortest tour";
  return result.order.empty() ? "No tour" : "Not proved shortest";
}

}  // namespace

void write_report(std::ostream& out, const TourFile& file, const TourResult& result, std::span<const Node> route) {
  const auto shown = [&](const Decimal& length) { return grouped(file.true_length(length).to_string()); };
  Page page{.title = file.name.empty() ? "Tour" : file.name,
            .subtitle = fmt::format("netopt, {}", name_of(result.method)),
            .verdict = verdict(result),
            .good_news = result.status == Status::optimal};
  if (result.objective)
    page.tiles.push_back({.label = "Length", .value = shown(*result.objective), .note = "checked exactly"});
  if (result.bound)
    page.tiles.push_back(
        {.label = "No tour is shorter than", .value = shown(*result.bound), .note = "this rests on the search"});
  page.tiles.push_back({.label = "Stops", .value = grouped(std::to_string(file.stops.size()))});
  if (!result.message.empty()) page.notices.push_back("The run ended because " + result.message);
  if (!result.order.empty()) {
    page.data = tour_data(file, result.order, route);
    page.scripts = {table_script, viewport_script, tour_script};
  }
  write_page(out, page);
}

}  // namespace netopt
