#include "network/relative_interior.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <tuple>

#include "flow/structure.hpp"
#include "traversal/traversals.hpp"

namespace netopt {
namespace {

template <class Int>
std::vector<Id> residual_components(const NormalNetwork<Int>& network, const Buffer<Int>& flow) {
  std::vector<Digraph::Ends> edges;
  const auto add_edges_of = [&](Id arc, const auto& wanted) {
    if (flow[arc] < network.capacity[arc] && wanted(arc)) edges.emplace_back(network.tail[arc], network.head[arc]);
    if (flow[arc] > 0) edges.emplace_back(network.head[arc], network.tail[arc]);
  };
  // A dense network is nearly all one component, which a sample of its arcs is enough to show.
  constexpr Id sampled_degree = 6;
  const Id stride = 1 + network.arc_count() / (sampled_degree * network.node_count() + 1);
  for (Id arc = 0; arc < network.arc_count(); ++arc) add_edges_of(arc, [&](Id a) { return a % stride == 0; });
  std::vector<Id> component = strong_components(Digraph(network.node_count(), edges).adjacency());
  if (stride == 1) return component;

  edges.clear();
  for (Id arc = 0; arc < network.arc_count(); ++arc) {
    if (component[network.tail[arc]] != component[network.head[arc]])
      add_edges_of(arc, [](Id /*arc*/) { return true; });
  }
  for (auto& [from, to] : edges) std::tie(from, to) = std::pair(component[from], component[to]);
  const std::vector<Id> joined = strong_components(Digraph(network.node_count(), edges).adjacency());
  for (Id& each : component) each = joined[each];
  return component;
}

/// Visits 0 to `count` so that neighbours in the visit lie a little apart. Arcs are sorted by tail, and a loop that
/// adds to the same node again and again would wait for each of its own stores.
void visit_interleaved(Id count, const auto& visit) {
  constexpr Id block = 1024;
  constexpr Id stride = 67;
  for (Id begin = 0; begin < count; begin += block) {
    for (Id first = begin; first < begin + stride; ++first) {
      for (Id i = first; i < std::min(count, begin + block); i += stride) visit(i);
    }
  }
}

}  // namespace

template <class Int>
RelativeInterior::RelativeInterior(const NormalNetwork<Int>& network, const Buffer<Int>& feasible_flow, RealCosts costs)
    : is_local_(netopt::is_local(network)),
      component_(residual_components(network, feasible_flow)),
      least_gap_of_guess_(costs.guess.least_gap) {
  const auto real = [&](auto units) {
    return costs.amount_exponent == 0 ? static_cast<double>(units) : Decimal(units, costs.amount_exponent).to_double();
  };
  Buffer<SumOf<Int>> supply(network.supply.begin(), network.supply.end());
  program_.constant = costs.constant;
  program_.scales = costs.scales;
  if (is_local_) program_.path_length = std::sqrt(network.node_count());
  origin_.reserve(network.arc_count());
  visit_interleaved(network.arc_count(), [&](Id arc) {
    const Id tail = network.tail[arc];
    const Id head = network.head[arc];
    if (component_[tail] == component_[head]) {
      origin_.push_back(arc);
      return;
    }
    supply[tail] -= feasible_flow[arc];
    supply[head] += feasible_flow[arc];
    const double flow = real(feasible_flow[arc]);
    const double marginal_cost = costs.linear[arc] + costs.quadratic[arc] * flow;
    program_.constant += flow * (costs.linear[arc] + marginal_cost) / 2;
    fixed_.push_back(flow > 0 ? Fixed{.arc = arc, .full = true, .from = head, .to = tail, .cost = -marginal_cost}
                              : Fixed{.arc = arc, .full = false, .from = tail, .to = head, .cost = marginal_cost});
  });
  std::ranges::stable_sort(fixed_, std::greater(), [&](const Fixed& edge) { return component_[edge.from]; });

  const auto gather = [&](auto& values, const auto& value_of) {
    values.resize(origin_.size());
    std::ranges::transform(origin_, values.begin(), value_of);
  };
  gather(tail_, [&](Id arc) { return network.tail[arc]; });
  gather(head_, [&](Id arc) { return network.head[arc]; });
  gather(in_feasible_flow_, [&](Id arc) { return feasible_flow[arc] > 0; });
  gather(program_.c, [&](Id arc) { return costs.linear[arc]; });
  gather(program_.q, [&](Id arc) { return costs.quadratic[arc]; });
  gather(program_.u,
         [&](Id arc) { return network.capacity[arc] == network.unlimited ? infinity : real(network.capacity[arc]); });
  for (const auto units : supply) program_.b.push_back(real(units));
  if (costs.guess.potential.empty()) return;
  gather(guess_.x, [&](Id arc) { return costs.guess.flow[arc]; });
  for (const double potential : costs.guess.potential) guess_.y.push_back(-potential);
}

RealSolution RelativeInterior::expand(const Point& point) const {
  RealSolution solution{.flow = Buffer<double>(origin_.size() + fixed_.size(), 0)};
  for (Id j = 0; j < origin_.size(); ++j)
    solution.flow[origin_[j]] = point.x[j] < program_.u[j] ? point.x[j] : infinity;

  // Each component's potentials are known up to a constant. The fixed arcs, taken from the first components on, say how
  // far each component must fall.
  std::vector<double> base(component_.size(), 0);
  const auto potential = [&](Id node) { return base[component_[node]] - point.y[node]; };
  for (const Fixed& edge : fixed_) {
    if (edge.full) solution.flow[edge.arc] = infinity;
    base[component_[edge.to]] += std::min(0.0, edge.cost + potential(edge.from) - potential(edge.to));
  }
  for (Id node = 0; node < component_.size(); ++node) solution.potential.push_back(potential(node));
  return solution;
}

#define NETOPT_INSTANTIATE(Int) \
  template RelativeInterior::RelativeInterior(const NormalNetwork<Int>&, const Buffer<Int>&, RealCosts);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
