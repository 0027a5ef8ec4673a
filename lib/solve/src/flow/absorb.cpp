#include "flow/absorb.hpp"

#include <algorithm>
#include <numeric>

#include "flow/feasibility.hpp"
#include "flow/normal_form.hpp"

namespace netopt {
namespace {

/// How much each node may absorb: the error of its supply, and of the bounds that hold the flow on its arcs.
template <class Int>
std::vector<Int128> errors_at_nodes(const ScaledProblem& problem, const NormalForm<Int>& form,
                                    const Buffer<Int>& flow) {
  const FlowProblem<double>& original = problem.original();
  std::vector<Int128> error;
  for (const Node node : original.nodes()) error.push_back(problem.error_of(original.supply(node)));
  const auto include = [&](Arc arc, double bound) {
    if (bound == 0) return;
    for (const Node end : {original.tail(arc), original.head(arc)}) error[end.index()] += problem.error_of(bound);
  };
  for (const Arc arc : original.arcs()) {
    include(arc, original.lower(arc));
    if (problem.capacity(arc) == problem.lower(arc)) include(arc, original.capacity(arc).value_or(0));
  }
  for (Id a = 0; a < flow.size(); ++a) {
    if (flow[a] > 0 && flow[a] == form.network.capacity[a])
      include(form.origin[a], original.capacity(form.origin[a]).value_or(0));
  }
  return error;
}

/// Goes on from `flow` in the network with one more node, which trades up to `error[v]` with each node v.
/// Returns what each node gives to it, or nothing if that is not enough.
template <class Int>
std::optional<std::vector<Int128>> trade_errors(const NormalNetwork<Int>& network, const Buffer<Int>& flow,
                                                const std::vector<Int128>& error, Context& context) {
  const Id store = network.node_count();
  NormalNetwork<Int> wider;
  Buffer<Int> start;
  const auto add_arc = [&](Id tail, Id head, Int capacity, Int carried) {
    wider.tail.push_back(tail);
    wider.head.push_back(head);
    wider.capacity.push_back(capacity);
    start.push_back(carried);
  };
  const auto room = [&](Id node) { return static_cast<Int>(std::min<Int128>(error[node], largest<Int> / 4)); };
  for (Id node = 0; node < store; ++node) {
    wider.first_out.push_back(wider.arc_count());
    add_arc(node, store, room(node), 0);
    for (Id a = network.first_out[node]; a < network.first_out[node + 1]; ++a)
      add_arc(node, network.head[a], network.capacity[a], flow[a]);
  }
  wider.first_out.push_back(wider.arc_count());
  for (Id node = 0; node < store; ++node) add_arc(store, node, room(node), 0);
  wider.first_out.push_back(wider.arc_count());
  wider.supply = network.supply;
  wider.supply.push_back(-std::reduce(network.supply.begin(), network.supply.end()));

  const NormalSolution<Int> found = find_feasible_flow(wider, context, std::move(start));
  if (found.status != Status::optimal) return std::nullopt;
  std::vector<Int128> given(store);
  for (Id node = 0; node < store; ++node)
    given[node] = found.flow[wider.first_out[node]] - found.flow[wider.first_out[store] + node];
  return given;
}

template <class Int>
bool absorb_in(ScaledProblem& problem, NormalForm<Int> form, double avoided_cost, Context& context) {
  NormalNetwork<Int>& network = form.network;
  for (Id a = 0; a < network.arc_count(); ++a) {
    if (problem.original().cost(form.origin[a]) >= avoided_cost) network.capacity[a] = 0;
  }
  const NormalSolution<Int> delivery = find_feasible_flow(network, context);
  const Int128 imbalance = std::reduce(network.supply.begin(), network.supply.end());
  if (delivery.status == Status::optimal && imbalance == 0) return true;

  const std::vector<Int128> error = errors_at_nodes(problem, form, delivery.flow);
  if (magnitude(imbalance) > std::reduce(error.begin(), error.end())) return false;
  if (const auto given = trade_errors(network, delivery.flow, error, context)) {
    problem.absorb(*given);
    return true;
  }
  // The problem is truly infeasible. Even out the totals, so that the proof shows the true cause.
  std::vector<Int128> excess(error.size());
  excess[static_cast<std::size_t>(std::ranges::max_element(error) - error.begin())] = imbalance;
  problem.absorb(excess);
  return false;
}

}  // namespace

bool absorb_rounding(ScaledProblem& problem, Context& context, double avoided_cost) {
  if (!problem.has_computed_amounts() && !problem.loses_amount_digits()) return false;
  return std::visit([&](auto form) { return absorb_in(problem, std::move(form), avoided_cost, context); },
                    normalize(problem, IntegerWidth::bits32, context.team()));
}

bool absorb_total_imbalance(ScaledProblem& problem) {
  if (!problem.has_computed_amounts() || problem.loses_amount_digits()) return false;
  const FlowProblem<double>& original = problem.original();
  Int128 imbalance = 0;
  for (const Node node : original.nodes()) imbalance += problem.supply(node);
  std::vector<Int128> excess(original.node_count());
  // The side that has too much gives way first, since less flow needs no more room.
  for (const bool of_sources : {imbalance > 0, imbalance <= 0}) {
    for (const Node node : original.nodes()) {
      if (imbalance == 0 || (problem.supply(node) > 0) != of_sources) continue;
      const Int128 error = problem.error_of(original.supply(node));
      excess[node.index()] = std::clamp(imbalance, -error, error);
      imbalance -= excess[node.index()];
    }
  }
  if (imbalance == 0) problem.absorb(excess);
  return imbalance == 0;
}

}  // namespace netopt
