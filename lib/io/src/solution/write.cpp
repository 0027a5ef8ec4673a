#include <netopt/io/solution.hpp>

#include <netopt/io/plan.hpp>

#include "solution/result_json.hpp"
#include "tables/lane_matrix.hpp"

namespace netopt {

template <class Solution, class Method>
void write_json(std::ostream& out, const NetworkResult<Solution, Method>& result, const JsonOptions& options) {
  write_json_object(out, [&](JsonWriter& json) {
    write_summary(json, result, options.problem, options.read_seconds);
    write_readings(json, options.tables);
    if (!options.evidence) return;
    if (!options.node_names.empty()) json.on_new_line().member("node_names", options.node_names);
    write_evidence<Solution>(json, result);
  });
}

void write_json(std::ostream& out, std::span<const Node> sources, std::span<const Node> targets,
                const DistanceTable& table, const JsonOptions& options) {
  write_json_object(out, [&](JsonWriter& json) {
    const auto write_node = [&](Node node) {
      options.node_names.empty() ? json.value(node) : json.value(options.node_names[node.index()]);
    };
    json.member("status", table.status);
    json.key("objective").null();
    json.member("verified", table.status == Status::optimal);
    json.member("guarantee", table.guarantee);
    json.member("problem", "sp");
    json.member("format_version", json_format_version);
    write_readings(json, options.tables);
    json.key("sources").array(sources, write_node);
    json.key("targets").array(targets, write_node);
    json.member("distance", table.distance);
  });
}

void write_dimacs_solution(std::ostream& out, const Network& network, const FlowSolution& solution) {
  Printer printer(out);
  printer.print("c status ", name_of(solution.status), "\n");
  if (solution.objective) {
    printer.print("s ", *solution.objective, "\n");
    for (const Arc arc : network.arcs()) {
      printer.print("f ", network.tail(arc), " ", network.head(arc), " ", solution.flow.exact(arc), "\n");
    }
  }
  printer.flush();
}

void write_dimacs_solution(std::ostream& out, const NetworkModel& model, const PlanSolution& plan) {
  Network network(model.sites.size());
  for (const Lane& lane : model.lanes) network.add_arc(lane.from, lane.to);
  std::vector<Decimal> flow(plan.lanes.size());
  std::ranges::transform(plan.lanes, flow.begin(), &LanePlan::flow);
  write_dimacs_solution(out, network,
                        {.status = plan.status, .objective = plan.objective, .flow = to_values<Arc>(flow)});
}

void write_dimacs_solution(std::ostream& out, const LaneMatrix& matrix, const NetworkModel& model,
                           const PlanSolution& plan) {
  write_dimacs_solution(out, Network(), {.status = plan.status, .objective = plan.objective});
  if (!plan.objective) return;
  Printer printer(out);
  matrix.for_each_lane(model.lanes, [&](Node from, Node to, double /*cost*/, std::optional<Arc> used) {
    printer.print("f ", from, " ", to, " ", used ? plan.lanes.at(used->index()).flow : Decimal(), "\n");
  });
  printer.flush();
}

void write_dimacs_solution(std::ostream& out, const PathSolution& solution) {
  Printer printer(out);
  printer.print("c status ", name_of(solution.status), "\n");
  if (solution.objective) printer.print("s ", *solution.objective, "\n");
  for (const Node node : solution.distance.keys()) {
    if (solution.reaches(node)) printer.print("d ", node, " ", solution.distance.exact(node), "\n");
  }
  printer.flush();
}

void write_csv(std::ostream& out, const PathSolution& solution) {
  Printer printer(out);
  printer.print("node,distance,last_arc\n");
  for (const Node node : solution.distance.keys()) {
    printer.print(node, ",");
    if (solution.reaches(node)) printer.print(solution.distance.exact(node));
    printer.print(",");
    if (const auto arc = solution.last_arc[node.index()]) printer.print(*arc);
    printer.print("\n");
  }
  printer.flush();
}

template <ProblemNumber Number>
void write_csv(std::ostream& out, const FlowProblem<Number>& problem, const FlowSolution& solution) {
  Printer printer(out);
  printer.print("arc,from,to,lower,capacity,cost,quadratic,flow\n");
  for (const Arc arc : problem.arcs()) {
    const auto [cost, capacity, lower, quadratic] = problem.arc(arc);
    printer.print(arc, ",", problem.tail(arc), ",", problem.head(arc), ",", lower, ",");
    if (capacity) printer.print(*capacity);
    printer.print(",", cost, ",", quadratic, ",");
    if (solution.objective) printer.print(solution.flow.exact(arc));
    printer.print("\n");
  }
  printer.flush();
}

template void write_json(std::ostream&, const FlowResult&, const JsonOptions&);
template void write_json(std::ostream&, const PathResult&, const JsonOptions&);
template void write_json(std::ostream&, const SinglePathResult&, const JsonOptions&);
template void write_json(std::ostream&, const MaxFlowResult&, const JsonOptions&);
template void write_json(std::ostream&, const AssignmentResult&, const JsonOptions&);
template void write_json(std::ostream&, const BipartiteMatchingResult&, const JsonOptions&);
template void write_json(std::ostream&, const SelectionResult&, const JsonOptions&);
template void write_csv(std::ostream&, const FlowProblem<std::int64_t>&, const FlowSolution&);
template void write_csv(std::ostream&, const FlowProblem<double>&, const FlowSolution&);

}  // namespace netopt
