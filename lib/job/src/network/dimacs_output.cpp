#include "network/dimacs_output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include <netopt/planning/explain.hpp>
#include <netopt/solve/flow.hpp>
#include <netopt/solve/network.hpp>

#include "model/network_model.hpp"
#include "network/conventions.hpp"

namespace netopt::job {
namespace {

std::string names_as_comment(const NetworkModel& model) {
  std::string comment;
  for (const Node node : model.nodes()) {
    const std::string number = std::to_string(node.index() + 1);
    if (model.site(node).name != number) comment += fmt::format("node {}: {}\n", number, label(model, node));
  }
  return comment;
}

bool has_amounts(const NetworkModel& model) {
  return std::ranges::any_of(model.sites, [](const Site& site) { return site.supply > 1 || site.supply < -1; });
}

/// A format that has no place for some of the numbers must not drop them in silence.
void warn_of_losses(const Job& job, const NetworkModel& model, ProblemKind kind) {
  const auto warn_if = [&](bool lost, std::string_view what) {
    if (lost) job.warn(fmt::format("netopt: a 'p {}' file has no place for the {}", name_of(kind), what));
  };
  const auto any_lane = [&](const auto& has) { return std::ranges::any_of(model.lanes, has); };
  if (kind == ProblemKind::min_cost_flow) return;
  warn_if(has_amounts(model), "amounts of supply and demand");
  warn_if(any_lane([](const Lane& lane) { return lane.lower != 0; }), "lower bounds");
  warn_if(kind == ProblemKind::max_flow && any_lane([](const Lane& lane) { return lane.cost != 0; }), "costs");
  warn_if(kind != ProblemKind::max_flow && any_lane([](const Lane& lane) { return lane.capacity.has_value(); }),
          "capacities");
}

template <class Number>
std::vector<Node> nodes_with_sign(const FlowProblem<Number>& problem, int sign) {
  std::vector<Node> nodes;
  for (const Node node : problem.nodes()) {
    if (sign > 0 ? problem.supply(node) > 0 : problem.supply(node) < 0) nodes.push_back(node);
  }
  return nodes;
}

/// Some maximum flow has no cycles, and so carries no more than its value on any arc.
template <class Number>
std::optional<double> most_in_maximum_flow(const FlowProblem<Number>& problem) {
  MaxFlowProblem<Number> posed{.sources = nodes_with_sign(problem, 1), .sinks = nodes_with_sign(problem, -1)};
  if (posed.sources.empty() || posed.sinks.empty()) return std::nullopt;
  posed.network = problem;
  const std::optional<Decimal> value = netopt::solve(posed).objective;
  return value ? std::optional(value->to_double()) : std::nullopt;
}

/// Above the lower bounds, an optimal flow is made of paths from the supplies, and of cycles that may as well be left
/// out unless they save something. Such a cycle has an arc that starts at a negative cost. Unless the unlimited arcs
/// have one by themselves, it also has an arc with a capacity. Either arc limits all the cycles through it.
template <class Number>
std::optional<double> most_in_cheapest_flow(const FlowProblem<Number>& problem) {
  double on_paths = 0;
  double through_saving_arcs = 0;
  double through_limited_arcs = 0;
  FlowProblem<double> unlimited_arcs;
  unlimited_arcs.add_nodes(problem.node_count());
  for (const Node node : problem.nodes()) on_paths += std::max(static_cast<double>(problem.supply(node)), 0.0);
  for (const Arc arc : problem.arcs()) {
    const auto lower = static_cast<double>(problem.lower(arc));
    const auto capacity = problem.capacity(arc);
    // Not the difference, which might cancel.
    const double room = capacity ? std::abs(static_cast<double>(*capacity)) + std::abs(lower) : HUGE_VAL;
    const double least_cost = static_cast<double>(problem.cost(arc)) + (problem.quadratic(arc) * std::min(lower, 0.0));
    on_paths += 2 * std::abs(lower);  // It shifts the supplies, and adds to the arc's own flow.
    if (least_cost < 0) through_saving_arcs += room;
    if (capacity) {
      through_limited_arcs += room;
    } else {
      unlimited_arcs.add_arc(problem.tail(arc), problem.head(arc), {.cost = least_cost});
    }
  }
  if (std::isfinite(through_saving_arcs)) return on_paths + through_saving_arcs;
  if (netopt::solve(unlimited_arcs).status != Status::optimal) return std::nullopt;
  return on_paths + through_limited_arcs;
}

/// A capacity that some optimum stays below on every unlimited arc, if there is one of 64 bits.
template <class Number>
std::optional<std::int64_t> slack_capacity(const FlowProblem<Number>& problem, ProblemKind kind) {
  const auto most = kind == ProblemKind::max_flow ? most_in_maximum_flow(problem) : most_in_cheapest_flow(problem);
  constexpr double for_roundoff = 1 + 1e-6;  // Enough for a sum of a billion terms.
  constexpr double widest = 9e18;
  if (!most || *most > widest) return std::nullopt;
  return static_cast<std::int64_t>(*most * for_roundoff) + 1;
}

template <class Number>
void limit_unlimited_arcs(const Job& job, const FlowProblem<Number>& problem, DimacsLayout& layout) {
  if (std::ranges::all_of(problem.arcs(), [&](Arc arc) { return problem.capacity(arc).has_value(); })) return;
  layout.stand_in_capacity = slack_capacity(problem, layout.kind);
  if (layout.stand_in_capacity) {
    layout.comment += fmt::format("Unlimited arcs have the capacity {}, which cannot bind for this data.\n",
                                  *layout.stand_in_capacity);
    if (nodes_with_sign(problem, 1).empty()) {
      job.warn(fmt::format(
          "netopt: no node has a supply, so unlimited arcs get the capacity {}, which may bind once there is one",
          *layout.stand_in_capacity));
    }
  } else {
    job.warn(
        "netopt: no finite capacity is sure to do for the unlimited arcs, so they have 'inf'. GLPK refuses that, and "
        "LEMON stops reading there without a word");
  }
}

}  // namespace

void write_as_dimacs(const Job& job, const NetworkModel& model, ProblemKind kind, const std::string& file) {
  refuse_congestion(model, fmt::format("a DIMACS file, which has no place for it. {}", without_curves));
  warn_of_losses(job, model, kind);
  const auto write = [&](const auto& problem) {
    DimacsLayout layout{.kind = kind, .comment = names_as_comment(model)};
    const std::vector<Node> sinks = nodes_with_sign(problem, -1);
    // Real demands at many sites are no list of targets.
    if (kind == ProblemKind::shortest_paths && (sinks.size() == 1 || !has_amounts(model))) layout.targets = sinks;
    if (kind == ProblemKind::min_cost_flow || kind == ProblemKind::max_flow) limit_unlimited_arcs(job, problem, layout);
    if (kind == ProblemKind::max_flow && std::max(nodes_with_sign(problem, 1).size(), sinks.size()) > 1)
      job.warn("netopt: the file has several sources or sinks. GLPK refuses that, and LEMON takes only the last");
    replace_file(file, [&](std::ostream& out) { write_dimacs(out, problem, layout); });
  };
  std::visit(write, to_problem(model));
}

}  // namespace netopt::job
