#include "scaling/cost_scaling.hpp"

#include <algorithm>

#include "flow/feasibility.hpp"
#include "flow/structure.hpp"
#include "scaling/refiner.hpp"
#include "simplex/crossover.hpp"
#include "simplex/network_simplex.hpp"

namespace netopt {

template <class Int>
NormalSolution<Int> cost_scaling(const NormalNetwork<Int>& network, Context& context, std::int64_t work_limit) {
  constexpr int bits_in_a_phase = 3;                       // The scaling factor is 8.
  constexpr std::int64_t simplex_work_like_a_phase = 600;  // For each arc.
  const auto sixteenth_of = [](Int cost) {
    return std::max(0, bit_length(static_cast<Wrapping<Int>>(cost)) + Refiner<Int>::fraction_bits - 4);
  };
  const int small_beside_costs = sixteenth_of(median_magnitude(network.cost));

  Refiner<Int> refiner(network, context, work_limit);
  Buffer<Int> feasible;
  for (int exponent = sixteenth_of(network.max_cost);; exponent = std::max(0, exponent - bits_in_a_phase)) {
    const Status status = context.must_stop() ? Status::limit : refiner.refine(exponent);
    if (status == Status::infeasible) return find_feasible_flow(network, context, refiner.flow());
    if (status != Status::optimal) return {.status = status, .flow = std::move(feasible)};
    context.count_iterations(1);
    feasible = refiner.flow();
    if (exponent > small_beside_costs + 1) continue;

    SimplexOptions options;
    if (exponent > 0) options.work_limit = simplex_work_like_a_phase * network.arc_count();
    auto solution =
        network_simplex_from(basis_near(network, feasible, refiner.potentials()), network, context, options);
    if (solution.status != Status::failed) return solution;
  }
}

#define NETOPT_INSTANTIATE(Int) \
  template NormalSolution<Int> cost_scaling(const NormalNetwork<Int>&, Context&, std::int64_t);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
