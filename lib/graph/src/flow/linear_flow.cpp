#include "flow/linear_flow.hpp"

#include <algorithm>
#include <cmath>

#include "scaling/cost_scaling.hpp"
#include "simplex/network_simplex.hpp"

namespace netopt {
namespace {

/// The simplex fills arcs of negative cost one pivot at a time. Cost scaling fills them all at once.
template <class Int>
bool has_many_arcs_to_fill(const NormalNetwork<Int>& network) {
  if (!network.has_negative_costs) return false;
  return std::ranges::count_if(network.cost, [](Int cost) { return cost < 0; }) > 2 * network.node_count();
}

/// About twice what cost scaling would need for the whole solve, and more than the simplex needs on most networks.
template <class Int>
std::int64_t patience_with_simplex(const NormalNetwork<Int>& network) {
  const double for_each_arc = std::max(1000.0, 5 * std::sqrt(network.node_count()));
  return static_cast<std::int64_t>(for_each_arc * (network.arc_count() + network.node_count()));
}

}  // namespace

template <class Int>
NormalSolution<Int> solve_linear_flow(const NormalNetwork<Int>& network, FlowMethod& method, Context& context) {
  if (method == FlowMethod::network_simplex || (method == FlowMethod::automatic && !has_many_arcs_to_fill(network))) {
    SimplexOptions options;
    if (method == FlowMethod::automatic) options.work_limit = patience_with_simplex(network);
    method = FlowMethod::network_simplex;
    context.announce(name_of(method));
    if (auto solution = network_simplex(network, context, options); solution.status != Status::failed) return solution;
  }
  method = FlowMethod::cost_scaling;
  context.announce(name_of(method));
  return cost_scaling(network, context);
}

#define NETOPT_INSTANTIATE(Int) \
  template NormalSolution<Int> solve_linear_flow(const NormalNetwork<Int>&, FlowMethod&, Context&);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
