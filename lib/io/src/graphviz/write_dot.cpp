#include <algorithm>
#include <cmath>
#include <limits>
#include <string>

#include <netopt/io/graphviz.hpp>

#include "graphviz/dot_text.hpp"
#include "text/printer.hpp"

namespace netopt {
namespace {

/// Takes positions in any unit to points, on a page that grows with the number of sites.
class Page {
 public:
  explicit Page(const NetworkModel& model) {
    Position high{.x = -far, .y = -far};
    for (const Site& site : model.sites) {
      if (!site.position) continue;
      low_ = {.x = std::min(low_.x, site.position->x), .y = std::min(low_.y, site.position->y)};
      high = {.x = std::max(high.x, site.position->x), .y = std::max(high.y, site.position->y)};
    }
    constexpr double points_per_site = 216;
    const double extent = std::max(high.x - low_.x, high.y - low_.y);
    if (extent > 0) scale_ = points_per_site * std::sqrt(static_cast<double>(model.sites.size())) / extent;
  }

  [[nodiscard]] Position place(const Position& position) const {
    return {.x = std::round((position.x - low_.x) * scale_), .y = std::round((position.y - low_.y) * scale_)};
  }

 private:
  static constexpr double far = std::numeric_limits<double>::infinity();
  Position low_{.x = far, .y = far};
  double scale_ = 1;
};

void print_site(Printer& printer, const Site& site, const Page& page) {
  printer.print(" [label=\"", escaped(site.name));
  if (site.supply > 0) printer.print("\\nsupply ", site.supply);
  if (site.supply < 0) printer.print("\\ndemand ", -site.supply);
  if (site.capacity) printer.print("\\ncapacity ", *site.capacity);
  printer.print(site.supply > 0 ? "\", shape=box" : "\"");
  printer.print(", name=\"", escaped(site.name), "\"");
  if (site.supply != 0) printer.print(", supply=\"", site.supply, "\"");
  if (site.capacity) printer.print(", capacity=\"", *site.capacity, "\"");
  if (site.position) {
    printer.print(", x=\"", site.position->x, "\", y=\"", site.position->y, "\"");
    const Position place = page.place(*site.position);
    printer.print(", pos=\"", place.x, ",", place.y, "\"");
  }
  printer.print("];\n");
}

void print_lane(Printer& printer, const Lane& lane) {
  printer.print("  ", lane.from, " -> ", lane.to, " [label=\"cost ", lane.cost);
  if (lane.quadratic != 0) printer.print("\\nquadratic ", lane.quadratic);
  if (lane.lower != 0) printer.print("\\nlower ", lane.lower);
  if (lane.capacity) printer.print("\\ncapacity ", *lane.capacity);
  if (lane.congestion) printer.print("\\npractical capacity ", lane.congestion->practical_capacity);
  printer.print("\", cost=\"", lane.cost);
  if (const auto& curve = lane.congestion) {
    printer.print("\", practical_capacity=\"", curve->practical_capacity, "\", congestion_factor=\"", curve->factor,
                  "\", congestion_power=\"", curve->power);
  }
  if (lane.quadratic != 0) printer.print("\", quadratic=\"", lane.quadratic);
  if (lane.lower != 0) printer.print("\", lower=\"", lane.lower);
  if (lane.capacity) printer.print("\", capacity=\"", *lane.capacity);
  printer.print(lane.two_way ? "\", dir=both];\n" : "\"];\n");
}

}  // namespace

void write_dot(std::ostream& out, const NetworkModel& model) {
  Printer printer(out);
  const Page page(model);
  printer.print("digraph network {\n  rankdir=LR;\n");
  for (const Node node : model.nodes()) {
    printer.print("  ", node);
    print_site(printer, model.site(node), page);
  }
  for (const Lane& lane : model.lanes) print_lane(printer, lane);
  printer.print("}\n");
  printer.flush();
}

}  // namespace netopt
