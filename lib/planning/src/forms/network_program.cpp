#include "forms/network_program.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <netopt/core/error.hpp>
#include <netopt/solve/program_analysis.hpp>

namespace netopt {
namespace {

/// The rows of the terminals are free, and what leaves the sources is the objective.
void pose_max_flow(Program& program) {
  Expression outflow;
  for (const Row row : program.rows()) {
    const Constraint& balance = program.constraint(row);
    if (balance.lower > 0) outflow.terms.insert(outflow.terms.end(), balance.terms.begin(), balance.terms.end());
    if (balance.lower != 0) program.set_bounds(row, -infinity, infinity);
  }
  program.maximize(outflow);
}

/// One unit goes from the source to each target, or if none is marked, to each node that it reaches.
void pose_shortest_paths(Program& program, const NetworkModel& model) {
  if (model.sites.empty()) return;
  const auto is_source = [](const Site& site) { return site.supply > 0; };
  const auto is_target = [](const Site& site) { return site.supply < 0; };
  if (std::ranges::count_if(model.sites, is_source) > 1)
    throw InvalidInput("paths from several sources are a table of distances, and no single program");
  const auto marked = std::ranges::find_if(model.sites, is_source);
  const Node source(marked == model.sites.end() ? 0 : marked - model.sites.begin());
  std::vector<bool> is_reached(model.sites.size());
  is_reached[source.index()] = true;
  std::vector reached{source};
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (const Term& term : program.constraint(Row(reached[i].index())).terms) {
      const Node head = model.lanes[term.column.index()].to;
      if (!is_reached[head.index()]) reached.push_back(head);
      is_reached[head.index()] = true;
    }
  }
  std::vector<bool> is_served = is_reached;
  if (std::ranges::any_of(model.sites, is_target))
    for (const Node node : model.nodes()) is_served[node.index()] = is_target(model.site(node));
  const auto units = static_cast<double>(std::count(is_served.begin(), is_served.end(), true));
  for (const Row row : program.rows()) {
    const double supply = (row.index() == source.index() ? units : 0) - (is_served[row.index()] ? 1 : 0);
    program.set_bounds(row, supply, supply);
  }
  for (const Column column : program.columns()) {
    program.set_bounds(column, 0, is_reached[model.lanes[column.index()].from.index()] ? infinity : 0);
  }
}

/// Nodes and arcs that the model has only implicitly come last, and stay without names.
Program with_model_names(const Program& plain, const NetworkModel& model) {
  Program program;
  for (const Column column : plain.columns()) {
    VariableData data = plain.variable(column);
    if (column.index() < model.lanes.size()) {
      const Lane& lane = model.lanes[column.index()];
      data.name = fmt::format("flow({},{})", model.site(lane.from).name, model.site(lane.to).name);
    }
    program.add_variable(std::move(data));
  }
  for (const Row row : plain.rows()) {
    const bool is_site = row.index() < model.sites.size();
    program.add_constraint(plain.constraint(row),
                           is_site ? fmt::format("node({})", model.sites[row.index()].name) : "");
  }
  program.set_quadratic_terms({plain.quadratic_terms().begin(), plain.quadratic_terms().end()});
  return program;
}

}  // namespace

Program program_of(const NetworkModel& model, ProblemKind kind) {
  Program program =
      with_model_names(std::visit([](const auto& problem) { return to_program(problem); }, to_problem(model)), model);
  if (kind == ProblemKind::max_flow) pose_max_flow(program);
  if (kind == ProblemKind::shortest_paths) pose_shortest_paths(program, model);
  return program;
}

}  // namespace netopt
