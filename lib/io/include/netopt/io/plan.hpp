// Plans as files. docs/plans.md describes them.
#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include <netopt/io/solution.hpp>
#include <netopt/planning/explain.hpp>
#include <netopt/planning/network_model.hpp>
#include <netopt/planning/plan.hpp>

namespace netopt {

/// The fields of a flow solution, and the sites, lanes and routes by name.
void write_json(std::ostream& out, const NetworkModel& model, const Plan& plan, const JsonOptions& options = {});

/// Sites are numbered in their order.
void write_dimacs_solution(std::ostream& out, const NetworkModel& model, const PlanSolution& plan);

/// The model's own columns, and beside them the plan.
void write_arcs_table(std::ostream& out, const NetworkModel& model, const PlanSolution& plan);
void write_nodes_table(std::ostream& out, const NetworkModel& model, const PlanSolution& plan);
void write_routes_table(std::ostream& out, const NetworkModel& model, const PlanSolution& plan);

/// With a name for each node of the network.
void write_distances_table(std::ostream& out, std::span<const std::string> names, const Network& network,
                           const PathSolution& paths);
void write_distances_table(std::ostream& out, std::span<const std::string> sources,
                           std::span<const std::string> targets, const DistanceTable& table);

/// Reads what `check` needs from a JSON plan. Throws `ReadError`.
template <>
PlanSolution read_json(const Input& input);

/// Reads the flows and potentials of a JSON plan for an earlier version of `model`. Sites and lanes are matched by
/// name, or in a file without names by position, and new ones get 0. Throws `ReadError`.
FlowSolution read_start(const Input& input, const NetworkModel& model);
FlowSolution read_start(const Input& input, const Network& network);

}  // namespace netopt
