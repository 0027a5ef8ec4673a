#include "flow/linear_flow.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "scaling/cost_scaling.hpp"
#include "simplex/network_simplex.hpp"

namespace netopt {
namespace {

/// The simplex fills arcs of negative cost one pivot at a time. Cost scaling fills them all at once.
template <class Int>
bool has_many_arcs_to_fill(const NormalNetwork<Int>& network) {
  if (!network.has_negative_costs) return false;
  // Where no flow comes into a node, only its own supply can fill the arcs that leave it.
  std::vector<bool> has_inflow(network.node_count());
  for (const Id head : network.head) has_inflow[head] = true;
  std::int64_t count = 0;
  for (Id node = 0; node < network.node_count(); ++node) {
    SumOf<Int> supply = network.supply[node];
    for (Id arc = network.first_out[node]; arc < network.first_out[node + 1] && (has_inflow[node] || supply > 0);
         ++arc) {
      if (network.cost[arc] >= 0) continue;
      ++count;
      if (!has_inflow[node]) supply -= network.capacity[arc];
    }
  }
  constexpr std::int64_t many_for_each_node = 2;  // A basis has room for only one of them.
  return count > many_for_each_node * network.node_count();
}

/// About what cost scaling needs where it is at its best, and more than the simplex needs on most networks.
template <class Int>
std::int64_t simplex_work_limit(const NormalNetwork<Int>& network) {
  constexpr double on_shallow_network = 3000;   // Work for each arc.
  constexpr double for_each_arc_of_width = 15;  // A network in the plane is about sqrt(n) arcs wide.
  const double for_each_arc = std::max(on_shallow_network, for_each_arc_of_width * std::sqrt(network.node_count()));
  return static_cast<std::int64_t>(for_each_arc * (network.arc_count() + network.node_count()));
}

}  // namespace

template <class Int>
NormalSolution<Int> solve_linear_flow(const NormalNetwork<Int>& network, FlowMethod& method, Context& context) {
  const auto run = [&](FlowMethod chosen, std::int64_t work_limit) {
    method = chosen;
    context.announce(name_of(method));
    return method == FlowMethod::network_simplex ? network_simplex(network, context, {.work_limit = work_limit})
                                                 : cost_scaling(network, context, work_limit);
  };
  if (method != FlowMethod::automatic) return run(method, largest<std::int64_t>);

  // Either method can be a hundred times slower than the other. So they take turns, each turn about four times as long
  // as the one before. Scanning an edge takes about four times as long as a unit of the simplex's work.
  constexpr std::int64_t growth_in_two_turns = 16;
  bool is_simplex_due = !has_many_arcs_to_fill(network);
  for (std::int64_t work = simplex_work_limit(network);;
       work = std::min(work, largest<std::int64_t> / growth_in_two_turns) * growth_in_two_turns) {
    if (std::exchange(is_simplex_due, true)) {
      if (auto solution = run(FlowMethod::network_simplex, work); solution.status != Status::failed) return solution;
    }
    if (auto solution = run(FlowMethod::cost_scaling, work); solution.status != Status::failed) return solution;
  }
}

#define NETOPT_INSTANTIATE(Int) \
  template NormalSolution<Int> solve_linear_flow(const NormalNetwork<Int>&, FlowMethod&, Context&);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
