#include "network/quadratic_flow.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <netopt/graph/flow_result.hpp>

#include "flow/feasibility.hpp"
#include "network/linear_start.hpp"
#include "network/network_run.hpp"
#include "network/sifting.hpp"
#include "simplex/crossover.hpp"
#include "simplex/network_simplex.hpp"

namespace netopt {
namespace {

/// The simplex, on the linear arcs without a capacity and with no supplies, is either optimal or finds such a cycle.
template <class Int>
NormalSolution<Int> find_unbounded_cycle(const NormalNetwork<Int>& network, std::span<const double> quadratic,
                                         Context& context) {
  if (!network.has_negative_costs) return {.status = Status::optimal};
  NormalNetwork<Int> open;
  std::vector<Id> origin;
  open.max_cost = network.max_cost;
  open.supply.assign(network.node_count(), 0);
  open.first_out.assign(network.node_count() + 1, 0);
  for (Id arc = 0; arc < network.arc_count(); ++arc) {
    if (network.capacity[arc] != network.unlimited || quadratic[arc] != 0) continue;
    origin.push_back(arc);
    open.tail.push_back(network.tail[arc]);
    open.head.push_back(network.head[arc]);
    open.cost.push_back(network.cost[arc]);
    ++open.first_out[network.tail[arc] + 1];
  }
  std::partial_sum(open.first_out.begin(), open.first_out.end(), open.first_out.begin());
  open.capacity.assign(origin.size(), network.unlimited);
  NormalSolution<Int> found = network_simplex(open, context, {.strategy = SimplexStrategy::whole_network});
  for (Id& arc : found.cycle) arc = origin[arc];
  return found;
}

/// The quick settings break down on a few problems in a hundred thousand, whose numbers span many orders of magnitude.
/// These take twice as long, and stay near the central path.
InteriorPointOptions cautious(InteriorPointOptions options) {
  constexpr double short_step_factor = 0.9;
  constexpr double tightening = 100;
  options.centering = Centering::barrier;
  options.step_factor = std::min(options.step_factor, short_step_factor);
  options.linear_system.preconditioner = Preconditioner::approximate_cholesky;
  options.linear_system.tolerance /= tightening;
  return options;
}

template <class Int>
NormalSolution<Int> cross_over(const NormalNetwork<Int>& network, RealSolution near, double flow_unit, double cost_unit,
                               Context& context) {
  Buffer<Int> flow(network.arc_count());
  double supply = 0;
  for (const Int amount : network.supply) supply += static_cast<double>(magnitude(amount));
  for (Id arc = 0; arc < network.arc_count(); ++arc) {
    const Int most = network.capacity[arc] == network.unlimited ? static_cast<Int>(supply) : network.capacity[arc];
    const double units = std::round(near.flow[arc] / flow_unit);
    flow[arc] = units < static_cast<double>(most) ? static_cast<Int>(units) : most;
  }
  for (double& potential : near.potential) potential /= cost_unit;
  return network_simplex_from(basis_near(network, std::move(flow), near.potential), network, context);
}

}  // namespace

bool leaves_the_choice_to_us(const InteriorPointOptions& options) {
  return options.linear_system.preconditioner == Preconditioner::automatic &&
         options.direction == NewtonDirection::primal_dual && options.centering == Centering::predictor_corrector &&
         options.step_factor == InteriorPointOptions().step_factor;
}

template <class Int>
NormalSolution<Int> test_for_unboundedness(NormalSolution<Int> feasible, const NormalNetwork<Int>& network,
                                           std::span<const double> quadratic, Context& context) {
  if (feasible.status != Status::optimal) return feasible;
  NormalSolution<Int> search = find_unbounded_cycle(network, quadratic, context);
  return {.status = search.status, .flow = std::move(feasible.flow), .cycle = std::move(search.cycle)};
}

template <class Int>
std::variant<NormalSolution<Int>, RealSolution> solve_by_interior_point(NormalNetwork<Int> network, RealCosts costs,
                                                                        bool crossover,
                                                                        const InteriorPointOptions& options,
                                                                        Context& context) {
  context.announce(name_of(FlowMethod::interior_point));
  const bool is_cold = costs.guess.potential.empty();
  NormalSolution<Int> feasible = is_cold && !crossover && allows_linear_start(options)
                                     ? find_linear_start(network, costs, context)
                                     : find_feasible_flow(network, context);
  feasible = test_for_unboundedness(std::move(feasible), network, costs.quadratic, context);
  if (feasible.status != Status::optimal) return feasible;

  const double flow_unit = Decimal(1, costs.amount_exponent).to_double();
  const double cost_unit = Decimal(1, costs.cost_exponent).to_double();
  RelativeInterior interior(network, feasible.flow, std::move(costs));
  feasible = {};
  if (!crossover) network = {};  // The iteration needs the memory.
  const bool sift =
      options.sift_arcs && options.direction == NewtonDirection::primal_dual && ArcWorkingSet::pays_on(interior);
  const Finish finish = crossover ? Finish::rough : Finish::accurate;
  RealSolution solution = run_on_network(interior, sift, finish, options, context);
  if (solution.status == Status::failed && is_cold && leaves_the_choice_to_us(options)) {
    interior.drop_guess();
    solution = run_on_network(interior, false, finish, cautious(options), context);
  }
  if (crossover && solution.status == Status::optimal)
    return cross_over(network, std::move(solution), flow_unit, cost_unit, context);
  return solution;
}

#define NETOPT_INSTANTIATE(Int)                                                                       \
  template NormalSolution<Int> test_for_unboundedness(NormalSolution<Int>, const NormalNetwork<Int>&, \
                                                      std::span<const double>, Context&);             \
  template std::variant<NormalSolution<Int>, RealSolution> solve_by_interior_point(                   \
      NormalNetwork<Int>, RealCosts, bool, const InteriorPointOptions&, Context&);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
