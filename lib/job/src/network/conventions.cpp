#include "network/conventions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <tuple>
#include <utility>
#include <vector>

#include "model/network_model.hpp"
#include "request/files.hpp"
#include "text/characters.hpp"

namespace netopt::job {
namespace {

/// A column that other programs would take into account, unless all its cells have the `neutral` value.
struct UnusedMeaning {
  std::string_view headers;
  int neutral;
  std::string_view consequence;
};

constexpr std::string_view lossless = "all that enters a lane arrives at its end";
constexpr std::array lane_meanings{UnusedMeaning{"gain gains yield efficiency multiplier", 1, lossless},
                                   UnusedMeaning{"loss losses leakage shrinkage spoilage", 0, lossless}};
constexpr std::array site_meanings{UnusedMeaning{"cost unitcost price handlingcost productioncost variablecost", 0,
                                                 "only lanes have a cost per unit"}};

/// Whether the header is one of the words, but for its punctuation and a unit or a word such as "factor".
bool is_named(std::string_view header, std::string_view words) {
  std::string letters = in_lower_case(std::string(header.substr(0, header.find_first_of("([/"))));
  std::erase_if(letters, [](char c) { return c < 'a' || c > 'z'; });
  for (const std::string_view ending : {"perunit", "factor", "rate", "ratio", "pct", "percent"}) {
    if (letters.ends_with(ending)) letters.resize(letters.size() - ending.size());
  }
  return is_among(letters, words);
}

void warn_of_unused(const Job& job, std::span<const std::string> headers, const auto& items,
                    std::span<const UnusedMeaning> meanings) {
  for (std::size_t column = 0; column < headers.size(); ++column) {
    for (const auto& [words, neutral, consequence] : meanings) {
      const auto matters = [&, usual = Decimal(neutral)](const auto& item) {
        const std::string& cell = item.extra[column];
        return contains_any(cell, "0123456789") && Decimal::parse(cell) != usual;
      };
      if (is_named(headers[column], words) && std::ranges::any_of(items, matters))
        job.warn(fmt::format("netopt: the column {} plays no part: {}", in_quotes(headers[column]), consequence));
    }
  }
}

/// A lane that another mirrors, if most of those that `count` do have such a mirror image with a number that `matters`.
/// A few are just parallel lanes.
const Lane* find_mirrored(const NetworkModel& model, const auto& counts, const auto& matters) {
  const auto ends = [](const Lane* lane) { return std::pair(lane->from, lane->to); };
  std::vector<const Lane*> lanes;
  for (const Lane& lane : model.lanes) {
    if (lane.from != lane.to && counts(lane)) lanes.push_back(&lane);
  }
  std::ranges::sort(lanes, {}, [](const Lane* lane) { return std::tie(lane->from, lane->to, lane->cost); });
  const auto cheapest = [&](Node from, Node to) {
    const auto found = std::ranges::lower_bound(lanes, std::pair(from, to), {}, ends);
    return found != lanes.end() && ends(*found) == std::pair(from, to) ? *found : nullptr;
  };
  const Lane* example = nullptr;
  std::size_t mirrored = 0;
  for (const Lane* lane : lanes) {
    const Lane* mirror = cheapest(lane->to, lane->from);
    if (mirror == nullptr) continue;
    ++mirrored;
    if (example == nullptr && matters(*cheapest(lane->from, lane->to), *mirror)) example = lane;
  }
  return 2 * mirrored > lanes.size() ? example : nullptr;
}

void warn_of_doubled_lanes(const Job& job, const NetworkModel& model, Question question) {
  using enum Question;
  const bool is_cut = question == global_cut;
  const bool uses_capacities = is_cut || question == min_cost_flow || question == max_flow;
  const bool uses_costs = question == min_cost_flow || question == shortest_paths || question == arborescence;
  if (!uses_capacities && !uses_costs) return;
  const auto matters = [&](const Lane& lane, const Lane& mirror) {
    return (uses_capacities && (lane.capacity.value_or(0) > 0 || lane.quadratic != 0 || lane.congestion)) ||
           (uses_costs && lane.cost != mirror.cost);
  };
  const Lane* lane = find_mirrored(model, [&](const Lane& each) { return each.two_way || is_cut; }, matters);
  if (lane == nullptr) return;
  const std::string pair =
      fmt::format("{} and {}", in_quotes(model.site(lane->from).name), in_quotes(model.site(lane->to).name));
  if (is_cut) {
    job.warn(fmt::format(
        "netopt: lanes come in both directions, as between {}, and a cut counts both. If they are one edge, list it "
        "once, or add --undirected for a matrix",
        pair));
    return;
  }
  job.warn(fmt::format(
      "netopt: two-way lanes come in both directions, as between {}, so each way is there twice. If each row is for "
      "one way only, {}",
      pair, job.tables().reading.undirected ? "leave out --undirected" : "add --column one_way= --column two_way="));
}

/// A matrix whose rows and columns have the same names has been read with two nodes for each.
void warn_of_split_nodes(const Job& job, const NetworkModel& model) {
  const auto is_column = [](const Site& site) { return site.supply < 0 && site.name.ends_with(" (to)"); };
  if (std::ranges::any_of(model.sites, is_column))
    job.warn("netopt: rows are matched to columns. If a row and a column of one name are one node, add --undirected");
}

/// As when a matrix of ones and zeros is written as a list.
void warn_of_zero_pairs(const Job& job, const NetworkModel& model) {
  const auto costs = [&](int cost) { return std::ranges::count(model.lanes, Decimal(cost), &Lane::cost); };
  const bool are_flags = costs(0) > 0 && costs(1) > 0 && costs(0) + costs(1) == std::ssize(model.lanes);
  const bool has_no_room = std::ranges::any_of(model.lanes, [](const Lane& lane) { return lane.capacity == 0; });
  if ((are_flags || has_no_room) && job.tables().reading.zero_cells == ZeroCells::automatic)
    job.warn("netopt: every row is a possible pair, even one with a 0: remove those that are not");
}

/// The roles besides those that name the nodes, and place them on a map.
std::string_view roles_used_by(Question question, bool of_sites) {
  using enum Question;
  switch (question) {
    case max_flow:
      return of_sites ? "supply demand capacity" : "capacity two_way one_way reverse_cost reverse_capacity";
    case global_cut: return of_sites ? "" : "capacity reverse_capacity";
    case assignment: return of_sites ? "supply demand" : "cost";
    case bipartite_matching: return of_sites ? "supply demand" : "";
    case spanning_tree:
    case matching: return of_sites ? "" : "cost reverse_cost";
    default: return of_sites ? "" : "cost two_way one_way reverse_cost reverse_capacity";
  }
}

}  // namespace

void warn_of_conventions(const Job& job, const NetworkModel& model, Question question) {
  if (question == Question::min_cost_flow || question == Question::max_flow)
    warn_of_unused(job, model.extra_lane_columns, model.lanes, lane_meanings);
  if (question == Question::min_cost_flow) warn_of_unused(job, model.extra_site_columns, model.sites, site_meanings);
  if (question == Question::matching) warn_of_split_nodes(job, model);
  if (question == Question::bipartite_matching) warn_of_zero_pairs(job, model);
  warn_of_doubled_lanes(job, model, question);
}

void leave_out_congestion(const Job& job, NetworkModel& model, Question question) {
  using enum Question;
  if (!model.is_congested()) return;
  if (question == assignment || question == matching) {
    refuse_congestion(model,
                      fmt::format("the problem '{}', which has whole pairs. {}", name_of(question), without_curves));
  }
  if (kind_of(question) != ProblemKind::max_flow) {
    job.warn(fmt::format("netopt: congestion plays no part in the problem '{}', so lanes have their free-flow costs",
                         name_of(question)));
  }
  for (Lane& lane : model.lanes) lane.congestion.reset();
}

void mark_idle_columns(std::span<TableReading> readings, Question question) {
  if (question == Question::min_cost_flow) return;
  for (TableReading& reading : readings) {
    const std::string_view used = roles_used_by(question, reading.content == "sites");
    for (ColumnUse& column : reading.columns) {
      if (!is_among(column.role, "from to node x y") && !is_among(column.role, used)) column.role.clear();
    }
  }
}

}  // namespace netopt::job
