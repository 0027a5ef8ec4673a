// Solutions as DIMACS files and tables.
#pragma once

#include <ostream>
#include <string>

#include <netopt/netopt.hpp>

namespace netopt {

/// Chosen arcs as a flow of 1 on each.
inline Values<Arc> unit_flow(const std::vector<Arc>& arcs, std::size_t arc_count) {
  std::vector<std::int64_t> flow(arc_count);
  for (const Arc arc : arcs) flow[arc.index()] = 1;
  return Values<Arc>(std::move(flow));
}

/// `extension` is ".sol" or ".csv".
template <class Number, class Solution>
void write_without_proof(std::ostream& out, const std::string& extension, const FlowProblem<Number>& network,
                         const Solution& solution) {
  if constexpr (std::derived_from<Solution, PathSolution>) {
    extension == ".sol" ? write_dimacs_solution(out, solution) : write_csv(out, solution);
  } else {
    FlowSolution as_flow{.status = solution.status, .objective = solution.objective};
    if constexpr (std::derived_from<Solution, Selection>) {
      as_flow.flow = unit_flow(solution.arcs, network.arc_count());
    } else if constexpr (std::derived_from<Solution, RouteSolution>) {
      as_flow.flow = unit_flow(solution.path, network.arc_count());
    } else {
      as_flow.flow = solution.flow;
    }
    extension == ".sol" ? write_dimacs_solution(out, network.network(), as_flow) : write_csv(out, network, as_flow);
  }
}

}  // namespace netopt
