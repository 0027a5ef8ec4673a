// The evidence of each kind of solution under its names in JSON. Reading and writing both follow these lists.
#pragma once

#include <type_traits>

#include <netopt/graph/path_problem.hpp>
#include <netopt/graph/selection_problems.hpp>
#include <netopt/lp/program_result.hpp>

namespace netopt {

/// Calls `visit(name, field)`. `Solution` may be const.
template <class Solution>
void for_each_field(Solution& solution, const auto& visit) {
  using Kind = std::remove_const_t<Solution>;
  if constexpr (std::same_as<Kind, FlowSolution>) {
    visit("flow", solution.flow);
    visit("potential", solution.potential);
    visit("cut", solution.cut);
    visit("cycle", solution.cycle);
  } else if constexpr (std::same_as<Kind, PathSolution>) {
    visit("source", solution.source);
    visit("distance", solution.distance);
    visit("last_arc", solution.last_arc);
    visit("path", solution.path);
    visit("cycle", solution.cycle);
  } else if constexpr (std::same_as<Kind, SinglePathSolution>) {
    visit("path", solution.path);
    visit("cycle", solution.cycle);
    visit("searched", solution.searched);
    visit("potential", solution.potential);
  } else if constexpr (std::same_as<Kind, MaxFlowSolution>) {
    visit("flow", solution.flow);
    visit("cut", solution.cut);
    visit("cut_arcs", solution.cut_arcs);
    visit("path", solution.path);
  } else if constexpr (std::same_as<Kind, ProgramSolution>) {
    visit("value", solution.value);
    visit("activity", solution.activity);
    visit("dual", solution.dual);
    visit("reduced_cost", solution.reduced_cost);
    visit("farkas", solution.farkas);
    visit("ray", solution.ray);
  } else {
    visit("arcs", solution.arcs);
    visit("nodes", solution.nodes);
    visit("potential", solution.potential);
    visit("sets", solution.sets);
    visit("set_parent", solution.set_parent);
    visit("set_price", solution.set_price);
  }
}

}  // namespace netopt
