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
  constexpr Id many_for_each_node = 2;  // A basis has room for only one of them.
  return std::ranges::count_if(network.cost, [](Int cost) { return cost < 0; }) >
         many_for_each_node * network.node_count();
}

/// About twice what cost scaling would need for the whole solve, and more than the simplex needs on most networks.
template <class Int>
std::int64_t simplex_work_limit(const NormalNetwork<Int>& network) {
  constexpr double on_shallow_network = 1000;  // Work for each arc.
  constexpr double for_each_arc_of_width = 5;  // A network in the plane is about sqrt(n) arcs wide.
  const double for_each_arc = std::max(on_shallow_network, for_each_arc_of_width * std::sqrt(network.node_count()));
  return static_cast<std::int64_t>(for_each_arc * (network.arc_count() + network.node_count()));
}

}  // namespace

template <class Int>
NormalSolution<Int> solve_linear_flow(const NormalNetwork<Int>& network, FlowMethod& method, Context& context) {
  if (method == FlowMethod::network_simplex || (method == FlowMethod::automatic && !has_many_arcs_to_fill(network))) {
    SimplexOptions options;
    if (method == FlowMethod::automatic) options.work_limit = simplex_work_limit(network);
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
