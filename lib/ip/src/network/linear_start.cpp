#include "network/linear_start.hpp"

#include "flow/feasibility.hpp"
#include "simplex/network_simplex.hpp"

namespace netopt {
namespace {

template <class Int>
Buffer<double> in_real_units(const Buffer<Int>& whole, int exponent) {
  const double unit = Decimal(1, exponent).to_double();
  Buffer<double> real(whole.size());
  std::ranges::transform(whole, real.begin(), [&](Int units) { return unit * static_cast<double>(units); });
  return real;
}

}  // namespace

bool allows_linear_start(const InteriorPointOptions& options) {
  const InteriorStartOptions& start = options.start;
  const InteriorStartOptions usual;
  return start.potentials == PotentialStart::automatic && start.flows == usual.flows && start.slacks == usual.slacks &&
         !start.potential_threshold && !start.flow_threshold && !start.slack_threshold &&
         options.direction == NewtonDirection::primal_dual && options.centering == Centering::predictor_corrector;
}

template <class Int>
NormalSolution<Int> find_linear_start(const NormalNetwork<Int>& network, RealCosts& costs, Context& context) {
  constexpr std::int64_t work_for_each_arc = 2000;  // About what a good start saves.
  const std::int64_t work_limit = work_for_each_arc * (std::int64_t{network.arc_count()} + network.node_count());
  NormalSolution<Int> linear =
      context.uncounted([&] { return network_simplex(network, context, {.work_limit = work_limit}); });
  if (linear.status == Status::infeasible || linear.status == Status::limit) return linear;
  if (linear.status != Status::optimal) return find_feasible_flow(network, context);

  // A basic solution is degenerate, so it is further from the central path than a small error suggests.
  constexpr double least_gap = 0.01;
  costs.guess = {.flow = in_real_units(linear.flow, costs.amount_exponent),
                 .potential = in_real_units(linear.potential, costs.cost_exponent),
                 .least_gap = least_gap};
  return {.status = Status::optimal, .flow = std::move(linear.flow)};
}

#define NETOPT_INSTANTIATE(Int) \
  template NormalSolution<Int> find_linear_start(const NormalNetwork<Int>&, RealCosts&, Context&);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
