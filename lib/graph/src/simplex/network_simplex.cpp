#include "simplex/network_simplex.hpp"

#include <algorithm>
#include <cmath>

#include "flow/feasibility.hpp"
#include "flow/structure.hpp"
#include "simplex/core.hpp"
#include "simplex/path_pricer.hpp"
#include "simplex/regions.hpp"

namespace netopt {
namespace {

/// The core has ended with `status`. That is not the last word while supplies are undelivered.
template <class Int>
NormalSolution<Int> conclude(Status status, const Core<Int>& core, Buffer<Int> potential,
                             const NormalNetwork<Int>& network, Context& context) {
  Buffer<Int> flow = core.basis().flow;
  if (core.artificial_flow() > 0 && (status == Status::optimal || status == Status::unbounded)) {
    NormalSolution<Int> delivery = find_feasible_flow(network, context, std::move(flow));
    if (delivery.status != Status::optimal) return delivery;
    flow = std::move(delivery.flow);
  }
  if (status == Status::unbounded) return {.status = status, .flow = std::move(flow), .cycle = core.unlimited_cycle()};
  return {.status = status, .flow = std::move(flow), .potential = std::move(potential)};
}

template <class Int>
SimplexStrategy choose_strategy(const NormalNetwork<Int>& network) {
  if (is_local(network)) {
    // A network in the plane is about sqrt(n) arcs wide. If one node alone can fill that width, the capacities rather
    // than the costs decide where flow goes, and any feasible flow is right on the large scale.
    Int most = 0;
    for (const Int supply : network.supply) most = std::max(most, magnitude(supply));
    const double arcs_filled = static_cast<double>(most) / static_cast<double>(median_magnitude(network.capacity));
    return arcs_filled > std::sqrt(network.node_count()) / 2 ? SimplexStrategy::regions
                                                             : SimplexStrategy::whole_network;
  }
  // Searching pays if the core stays small. It has at least the terminals, and about twice as many nodes between them.
  constexpr Id arcs_for_each_terminal = 48;
  constexpr Id fits_the_cache = 50'000;
  const auto terminals = std::ranges::count_if(network.supply, [](Int supply) { return supply != 0; });
  const bool small_core =
      network.arc_count() > std::max<std::int64_t>(fits_the_cache, arcs_for_each_terminal * terminals);
  return small_core ? SimplexStrategy::path_pricing : SimplexStrategy::whole_network;
}

template <class Int>
NormalSolution<Int> optimize_whole(Core<Int>& core, const NormalNetwork<Int>& network, Context& context,
                                   const SimplexOptions& options) {
  const Status status =
      core.optimize(is_local(network) ? PricingBlock::narrow : PricingBlock::wide, options.work_limit);
  Buffer<Int> potential(network.node_count());
  core.for_each_potential([&](Id node, Int value) { potential[node] = value; });
  return conclude(status, core, std::move(potential), network, context);
}

}  // namespace

template <class Int>
NormalSolution<Int> network_simplex(const NormalNetwork<Int>& network, Context& context,
                                    const SimplexOptions& options) {
  const SimplexStrategy strategy =
      options.strategy == SimplexStrategy::automatic ? choose_strategy(network) : options.strategy;
  if (strategy == SimplexStrategy::regions) {
    return network_simplex_from(optimize_regions(network, context), network, context, options);
  }

  Core<Int> core(network, context);
  PathPricer<Int> pricer(network, core);
  pricer.search();
  // Fifteen to thirty rounds are usual. Many more mean that the paths do not foresee what the flow needs.
  constexpr int most_rounds = 60;
  constexpr Id arcs_for_each_core_node = 8;  // With fewer, the core is too large for a search to save any work.
  const Int promising = median_magnitude(network.cost);
  for (int round = 0; strategy == SimplexStrategy::path_pricing && round < most_rounds; ++round) {
    pricer.admit_paths();
    const Status status = core.optimize(PricingBlock::wide, options.work_limit);
    if (status == Status::optimal) core.shrink(promising);
    if (!pricer.search() || status != Status::optimal) {
      return conclude(status, core, pricer.take_potentials(), network, context);
    }
    if (core.node_count() > network.arc_count() / arcs_for_each_core_node) break;
  }
  pricer.admit_everything();
  return optimize_whole(core, network, context, options);
}

template <class Int>
NormalSolution<Int> network_simplex_from(const Basis<Int>& start, const NormalNetwork<Int>& network, Context& context,
                                         const SimplexOptions& options) {
  Core<Int> core(network, context, start, excess_of(network, start.flow));
  return optimize_whole(core, network, context, options);
}

#define NETOPT_INSTANTIATE(Int)                                                                             \
  template NormalSolution<Int> network_simplex(const NormalNetwork<Int>&, Context&, const SimplexOptions&); \
  template NormalSolution<Int> network_simplex_from(const Basis<Int>&, const NormalNetwork<Int>&, Context&, \
                                                    const SimplexOptions&);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
