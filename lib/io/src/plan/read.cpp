#include <map>
#include <unordered_map>

#include <netopt/io/plan.hpp>

#include "solution/formats.hpp"

namespace netopt {
namespace {

SavedPlan read_saved(const Input& input) { return parse_json_plan(input.name(), read_text(input)); }

Values<Node> potentials_by_name(const SavedPlan& saved, const NetworkModel& model) {
  if (saved.solution.potential.size() != saved.sites.size()) return {};
  std::unordered_map<std::string_view, double> potential_of;
  for (const Node node : saved.solution.potential.keys()) {
    potential_of[saved.sites[node.index()]] = saved.solution.potential[node];
  }
  std::vector<double> potential;
  potential.reserve(model.sites.size());
  for (const Site& site : model.sites) potential.push_back(potential_of[site.name]);
  return Values<Node>(std::move(potential));
}

/// Parallel lanes are matched in their order.
Values<Arc> flows_by_name(const SavedPlan& saved, const NetworkModel& model) {
  const Values<Arc>& old_flow = saved.solution.flow;
  if (old_flow.size() != saved.from.size() || old_flow.size() != saved.to.size()) return {};
  using Ends = std::pair<std::string_view, std::string_view>;
  std::multimap<Ends, double> unmatched;
  for (const Arc arc : old_flow.keys())
    unmatched.emplace(Ends(saved.from[arc.index()], saved.to[arc.index()]), old_flow[arc]);
  std::vector<double> flow;
  flow.reserve(model.lanes.size());
  for (const Lane& lane : model.lanes) {
    const auto [first, last] = unmatched.equal_range({model.site(lane.from).name, model.site(lane.to).name});
    flow.push_back(first == last ? 0 : unmatched.extract(first).mapped());
  }
  return Values<Arc>(std::move(flow));
}

template <class Key>
Values<Key> resized(const Values<Key>& values, std::size_t count) {
  if (values.empty() || values.size() == count) return values;
  std::vector<double> numbers = values.to_doubles();
  numbers.resize(count);
  return Values<Key>(std::move(numbers));
}

FlowSolution by_position(const FlowSolution& saved, std::size_t nodes, std::size_t arcs) {
  return {.status = saved.status, .flow = resized(saved.flow, arcs), .potential = resized(saved.potential, nodes)};
}

}  // namespace

template <>
PlanSolution read_json(const Input& input) {
  SavedPlan saved = read_saved(input);
  PlanSolution plan{.status = saved.solution.status,
                    .objective = saved.solution.objective,
                    .bound = saved.solution.bound,
                    .balance = saved.balance,
                    .cycle = saved.solution.cycle,
                    .proof = std::move(saved.proof),
                    .shortfall_cut = std::move(saved.shortfall_cut)};
  if (!plan.objective) return plan;
  for (const Arc arc : saved.solution.flow.keys()) plan.lanes.push_back({.flow = saved.solution.flow.exact(arc)});
  return plan;
}

FlowSolution read_start(const Input& input, const NetworkModel& model) {
  const SavedPlan saved = read_saved(input);
  if (saved.sites.empty()) return by_position(saved.solution, model.sites.size(), model.lanes.size());
  return {.status = saved.solution.status,
          .flow = flows_by_name(saved, model),
          .potential = potentials_by_name(saved, model)};
}

FlowSolution read_start(const Input& input, const Network& network) {
  return by_position(read_saved(input).solution, network.node_count(), network.arc_count());
}

}  // namespace netopt
