// From the solution of a plain network back to sites and lanes.
#include <algorithm>
#include <cmath>

#include <netopt/core/error.hpp>

#include "model/expansion.hpp"
#include "support/exact_sum.hpp"
#include "support/integers.hpp"
#include "support/to_values.hpp"

namespace netopt {
namespace {

/// A floating-point throughput that is this near to its capacity, in relative terms, differs only by rounding errors.
constexpr double throughput_roundoff = 1e-12;

/// A sum of floating-point flows has no more true digits than a double, and one too long to keep whole needs no more.
Decimal total_of(const ExactSum& sum, bool floating) {
  const auto [total, is_exact] = sum.total();
  const bool is_cut_short = !is_exact && std::isfinite(total.to_double());
  return floating || is_cut_short ? Decimal(total.to_double()) : total;
}

LanePlan plan_for(const Lane& lane, const Decimal& flow, bool floating) {
  const Decimal paid_for = lane.two_way ? magnitude(flow) : flow;
  ExactSum cost;
  cost.add_product(lane.congested_cost(flow), paid_for);
  if (lane.quadratic != 0) cost.add_product(lane.quadratic / 2 * flow.to_double(), flow);
  return {.flow = flow, .cost = total_of(cost, floating), .full = paid_for > 0 && paid_for == lane.capacity};
}

void add_flows(const NetworkModel& model, const Expansion& expansion, const Values<Arc>& flow, PlanSolution& plan) {
  const bool floating = !flow.is_exact();
  const auto flow_on = [&](const std::optional<Arc>& arc) { return arc ? flow.exact(*arc) : Decimal(); };

  std::vector<ExactSum> arriving(model.sites.size());
  std::vector<ExactSum> leaving(model.sites.size());
  plan.lanes.reserve(model.lanes.size());
  for (const Arc arc : model.arcs()) {
    const Lane& lane = model.lane(arc);
    Decimal net = flow.exact(arc);
    if (const Decimal back = flow_on(expansion.way_back[arc.index()]); back != 0) {
      net = floating ? Decimal(net.to_double() - back.to_double()) : net - back;
    }
    plan.lanes.push_back(plan_for(lane, net, floating));
    if (net == 0) continue;
    leaving[(net > 0 ? lane.from : lane.to).index()].add_product(magnitude(net), 1);
    arriving[(net > 0 ? lane.to : lane.from).index()].add_product(magnitude(net), 1);
  }

  for (const Node node : model.nodes()) {
    const auto& capacity = model.site(node).capacity;
    Decimal throughput =
        std::max(total_of(arriving[node.index()], floating), total_of(leaving[node.index()], floating));
    if (floating && capacity && throughput.to_double() >= capacity->to_double() * (1 - throughput_roundoff))
      throughput = *capacity;
    plan.sites.push_back({.throughput = throughput, .full = throughput > 0 && throughput == capacity});
  }
}

/// What the `flow` leaves of each supply and each demand.
std::vector<Decimal> remainders_of(const NetworkModel& model, const Expansion& expansion, const Values<Arc>& flow,
                                   bool were_rounded) {
  // Amounts that are rounded keep 14 digits. Their errors add up, but may never hide much of a site's own amount.
  constexpr double share_of_all = 1e-13;
  constexpr double share_of_own = 1e-9;
  double shipped = 0;
  for (const auto& parts : expansion.sites) shipped += parts.shipped ? flow[*parts.shipped] : 0;

  std::vector<Decimal> remainders(model.sites.size());
  for (const Node node : model.nodes()) {
    const auto& parts = expansion.sites[node.index()];
    const auto arc = parts.shipped ? parts.shipped : parts.received;
    if (!arc) continue;
    const Decimal amount = magnitude(model.site(node).supply);
    ExactSum sum;
    sum.add_product(flow.is_exact() ? amount : amount.to_double(), 1);
    sum.add_product(flow.exact(*arc), -1);
    const Decimal rest = total_of(sum, !flow.is_exact());
    const double noise = were_rounded ? std::min(share_of_all * shipped, share_of_own * amount.to_double()) : 0;
    if (rest.to_double() > noise) remainders[node.index()] = rest;
  }
  return remainders;
}

/// A proof tells what is left over and what is short, where the expansion has what is shipped and what is received.
Values<Arc> published_flows(const Expansion& expansion, const Values<Arc>& flow,
                            const std::vector<Decimal>& remainders) {
  std::vector<Decimal> flows;
  flows.reserve(flow.size());
  for (const Arc arc : IndexRange<Arc>(expansion.transport_arc_count)) flows.push_back(flow.exact(arc));
  std::vector<Decimal> short_by;
  ExactSum shortfall;
  for (std::size_t s = 0; s < remainders.size(); ++s) {
    if (expansion.sites[s].shipped) flows.push_back(remainders[s]);
    if (expansion.sites[s].received) shortfall.add_product(short_by.emplace_back(remainders[s]), 1);
  }
  if (expansion.delivery) {
    flows.push_back(shortfall.total().value);
    flows.insert(flows.end(), short_by.begin(), short_by.end());
  }
  return flow.is_exact() ? to_values<Arc>(flows) : Values<Arc>(to_values<Arc>(flows).to_doubles());
}

std::vector<Arc> lanes_among(const std::vector<Arc>& arcs, const Expansion& expansion) {
  if (arcs.empty()) return {};
  std::vector<std::optional<Arc>> lane_of(expansion.network.arcs.size());
  for (const Arc lane : IndexRange<Arc>(expansion.way_back.size())) {
    lane_of[lane.index()] = lane_of[expansion.way_back[lane.index()].value_or(lane).index()] = lane;
  }
  std::vector<Arc> lanes;
  for (const Arc arc : arcs) {
    if (const auto lane = lane_of.at(arc.index())) lanes.push_back(*lane);
  }
  return lanes;
}

}  // namespace

PlanSolution to_plan(const NetworkModel& model, const Expansion& expansion, FlowSolution solution, bool were_rounded) {
  PlanSolution plan{.status = solution.status,
                    .objective = solution.objective,
                    .bound = solution.bound,
                    .balance = expansion.balance,
                    .cycle = lanes_among(solution.cycle, expansion)};
  if (solution.objective) {
    if (solution.flow.size() != expansion.network.arcs.size()) throw InvalidInput("the flow is not one of this model");
    add_flows(model, expansion, solution.flow, plan);
  }
  if (expansion.store && !solution.flow.empty()) {
    const std::vector<Decimal> remainders = remainders_of(model, expansion, solution.flow, were_rounded);
    for (std::size_t s = 0; s < plan.sites.size(); ++s) {
      (expansion.sites[s].shipped ? plan.sites[s].left_over : plan.sites[s].short_by) = remainders[s];
    }
    solution.flow = published_flows(expansion, solution.flow, remainders);
  }
  plan.proof = std::move(solution);
  return plan;
}

PlanSolution to_plan(const NetworkModel& model, const FlowSolution& solution) {
  return to_plan(model, Expansion(model), solution);
}

std::vector<FlowRoute> split_into_routes(const NetworkModel& model, const PlanSolution& plan) {
  if (plan.lanes.size() != model.lanes.size()) throw InvalidInput("the plan does not have a flow for each lane");
  PlainNetwork as_used{.supply = std::vector<Decimal>(model.sites.size())};
  std::vector<Decimal> amounts;
  for (const Arc arc : model.arcs()) {
    const Lane& lane = model.lane(arc);
    const Decimal flow = plan.lanes[arc.index()].flow;
    const bool turned = lane.two_way && flow < 0;
    as_used.add_arc({.tail = turned ? lane.to : lane.from,
                     .head = turned ? lane.from : lane.to,
                     .cost = lane.congested_cost(flow),
                     .quadratic = lane.quadratic});
    amounts.push_back(turned ? -flow : flow);
  }
  Values<Arc> flow = to_values<Arc>(amounts);
  if (!plan.proof.flow.is_exact()) flow = Values<Arc>(flow.to_doubles());
  return std::visit([&](const auto& problem) { return split_into_routes(problem, flow); }, as_used.problem());
}

}  // namespace netopt
