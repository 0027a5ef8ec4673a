#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include <netopt/report/tour.hpp>

#include "assets.hpp"
#include "layout/layout.hpp"
#include "page/page.hpp"
#include "page/page_data.hpp"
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
  const Layout layout = layout_of(file, tour);
  const std::vector<Arrival> all = arrivals(file, tour);
  const auto stop_of = [&](const Arrival& arrival) { return file.stops[arrival.city.index()]; };
  return page_data([&](JsonWriter& json) {
    write_places(json, layout.places);
    json.member("note", layout.note);
    json.member("visitCount", tour.size());
    write_column(json, "roads", file.map.lanes, [](const Lane& lane) { return std::array{lane.from, lane.to}; });
    route.empty() ? write_column(json, "route", all, stop_of) : write_column(json, "route", route);
    write_column(json, "stops", all, stop_of);
    write_column(json, "names", all, [&](const Arrival& arrival) { return file.site_of(arrival.city).name; });
    write_column(json, "legs", all, &Arrival::leg);
    write_column(json, "distances", all, &Arrival::so_far);
  });
}

std::string verdict(const TourResult& result, const std::string& noun) {
  if (result.status == Status::optimal) return "Shortest " + noun;
  return result.order.empty() ? "No " + noun : "Not proved shortest";
}

}  // namespace

void write_report(std::ostream& out, const TourFile& file, const TourResult& result, std::span<const Node> route) {
  const auto shown = [&](const Decimal& length) { return grouped(file.true_length(length).to_string()); };
  const std::string noun = file.problem.is_open() ? "route" : "tour";
  Page page{.title = file.name.empty() ? "Tour" : file.name,
            .subtitle = fmt::format("netopt, {}", name_of(result.method)),
            .verdict = verdict(result, noun),
            .good_news = result.status == Status::optimal};
  if (result.objective)
    page.tiles.push_back(
        {.label = "Length", .value = shown(*result.objective), .note = "the " + noun + " and its length are checked"});
  if (result.bound)
    page.tiles.push_back({.label = "No " + noun + " is shorter than",
                          .value = shown(*result.bound),
                          .note = "this rests on the search"});
  page.tiles.push_back({.label = "Stops", .value = grouped(std::to_string(file.stops.size()))});
  if (!result.message.empty()) page.notices.push_back("The run ended because " + result.message);
  if (!result.order.empty()) {
    page.data = tour_data(file, result.order, route);
    page.scripts = {assets::table_js, assets::viewport_js, assets::tour_js};
  }
  write_page(out, page);
}

}  // namespace netopt
