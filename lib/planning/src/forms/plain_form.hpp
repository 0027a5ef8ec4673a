// A model as a plain network, on which other problems than its least-cost plan can be posed, and the way back.
#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <netopt/graph/path_problem.hpp>
#include <netopt/graph/selection_problems.hpp>
#include <netopt/planning/network_model.hpp>
#include <netopt/planning/plan.hpp>

namespace netopt {

struct PlainForm {
  /// The same as `to_problem(model)`.
  AnyFlowProblem problem{};
  /// For each node, the name of the site that it belongs to.
  std::vector<std::string> node_names{};
  /// For each site, the node at which its lanes arrive.
  std::vector<Node> entrances{};
};

/// Throws as `to_problem` does.
PlainForm plain_form(const NetworkModel& model);

/// A path, a tree or any other choice of arcs is a flow of 1 on each.
template <class Solution>
FlowSolution as_flow(const Solution& solution, std::size_t arc_count) {
  FlowSolution flow{.status = solution.status, .objective = solution.objective};
  if constexpr (requires { solution.flow; }) {
    flow.flow = solution.flow;
  } else {
    std::vector<std::int64_t> chosen(arc_count);
    const auto choose = [&](const auto& arcs) {
      for (const std::optional<Arc> arc : arcs) {
        if (arc) chosen[arc->index()] = 1;
      }
    };
    if constexpr (std::derived_from<Solution, Selection>) choose(solution.arcs);
    if constexpr (std::derived_from<Solution, SinglePathSolution>) choose(solution.path);
    if constexpr (std::derived_from<Solution, PathSolution>) choose(solution.last_arc);
    flow.flow = Values<Arc>(std::move(chosen));
  }
  return flow;
}

/// The result of any problem on the plain form, which has `arc_count` arcs, as a plan with its routes.
template <class Solution, class Method>
Plan as_plan(const NetworkModel& model, const NetworkResult<Solution, Method>& result, std::size_t arc_count) {
  Plan plan{{to_plan(model, as_flow(result, arc_count)), result.verified, result.exact, result.message}};
  plan.guarantee = result.guarantee;
  plan.iterations = result.iterations;
  plan.seconds = result.seconds;
  // A tree of paths has 1 on each arc, which is no flow that could be split.
  if (plan.objective && !std::same_as<Solution, PathSolution>) plan.routes = split_into_routes(model, plan);
  return plan;
}

}  // namespace netopt
