#include "simplex/network_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "flow/feasibility.hpp"
#include "flow/structure.hpp"
#include "simplex/core.hpp"
#include "simplex/multiscale.hpp"
#include "simplex/path_pricer.hpp"
#include "simplex/regions.hpp"
#include "simplex/short_paths.hpp"
#include "simplex/sifting.hpp"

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

/// A super-source or super-sink stands for as many terminals as it needs arcs.
template <class Int>
std::int64_t effective_terminals(const NormalNetwork<Int>& network) {
  constexpr Id sample_size = 4096;
  const Id stride = 1 + network.arc_count() / sample_size;
  constexpr int arcs_of_a_super_node = 1024;  // Each takes less than this share of its supply.
  std::int64_t narrow_arcs = 0;
  for (Id arc = 0; arc < network.arc_count(); arc += stride) {
    const Int to_move = std::max<Int>(network.supply[network.tail[arc]], -network.supply[network.head[arc]]);
    if (network.capacity[arc] < to_move / arcs_of_a_super_node) narrow_arcs += stride;
  }
  return terminal_count(network.supply) + narrow_arcs;
}

template <class Int>
SimplexStrategy choose_strategy(const NormalNetwork<Int>& network) {
  if (is_local(network)) {
    // A network in the plane is about sqrt(n) arcs wide. If one node alone can fill that width, the capacities rather
    // than the costs decide where flow goes, and any feasible flow is right on the large scale.
    Int most = 0;
    for (const Int supply : network.supply) most = std::max(most, magnitude(supply));
    const double arcs_filled = static_cast<double>(most) / static_cast<double>(median_magnitude(network.capacity));
    return arcs_filled > std::sqrt(network.node_count()) / 2 && has_few_terminals(network.supply)
               ? SimplexStrategy::regions
               : SimplexStrategy::whole_network;
  }
  // Searching pays if the core stays small. It has at least the terminals, and about twice as many nodes between them.
  constexpr Id nodes_for_each_terminal = 4;
  constexpr Id arcs_for_each_terminal = 48;
  constexpr Id fits_the_cache = 50'000;
  const std::int64_t terminals = effective_terminals(network);
  const bool small_core =
      network.node_count() > nodes_for_each_terminal * terminals &&
      network.arc_count() > std::max<std::int64_t>(fits_the_cache, arcs_for_each_terminal * terminals);
  return small_core ? SimplexStrategy::path_pricing : SimplexStrategy::whole_network;
}

/// The core must have all nodes.
template <class Int>
Status optimize_all_arcs(Core<Int>& core, const NormalNetwork<Int>& network, Buffer<Int> guess, Context& context,
                         const SimplexOptions& options) {
  // Arcs for each node. A good guess makes for few rounds of sifting, so it pays on sparser networks.
  constexpr Id dense = 24;
  constexpr Id dense_with_a_guess = 8;
  constexpr Id full_arcs_like_a_node = 4;  // They never leave the core.
  const Id core_size = std::max(network.node_count(), core.arc_count() / full_arcs_like_a_node);
  if (network.arc_count() / (guess.empty() ? dense : dense_with_a_guess) > core_size) {
    return sift(core, network, guess, context, options.work_limit);
  }
  guess = Buffer<Int>();
  core.admit_remaining_arcs();
  return core.optimize(is_local(network) ? PricingBlock::narrow : PricingBlock::wide, options.work_limit);
}

/// Starts from a tree of shortest paths, and with `path_pricing` goes on by such paths for as long as that pays.
template <class Int>
NormalSolution<Int> solve_from_shortest_paths(const NormalNetwork<Int>& network, SimplexStrategy strategy,
                                              Context& context, const SimplexOptions& options) {
  Core<Int> core(network, context);
  {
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
    pricer.admit_all_nodes();
  }
  const Status status = optimize_all_arcs(core, network, {}, context, options);
  return conclude(status, core, core.potentials(), network, context);
}

// NOLINTBEGIN(misc-no-recursion): each coarse network is smaller by a constant factor, and a guess is dropped once.

/// An answer by way of a multiscale start or of short paths, where the network has the shape for one.
template <class Int>
std::optional<NormalSolution<Int>> solve_by_structure(const NormalNetwork<Int>& network, Context& context,
                                                      const SimplexOptions& options) {
  if constexpr (sizeof(Int) <= sizeof(std::int64_t)) {
    Status coarse_status = Status::optimal;
    const CoarseSolver<Int> solve_coarse = [&](const NormalNetwork<Int>& coarse, std::optional<Basis<Int>> start) {
      // A network that is too hard shows it at a coarse level already, where that is cheap to find out.
      const std::int64_t work_limit = options.work_limit / (network.arc_count() + 1) * (coarse.arc_count() + 1);
      NormalSolution<Int> solution =
          start ? network_simplex_from(std::move(*start), coarse, context, {.work_limit = work_limit})
                : network_simplex(coarse, context, {.work_limit = work_limit});
      coarse_status = solution.status;
      return solution;
    };
    auto start = start_from_sample(network, solve_coarse);
    if (!start && coarse_status == Status::optimal) start = start_from_aggregates(network, solve_coarse, context);
    if (start) return network_simplex_from(std::move(*start), network, context, options);
    if (coarse_status == Status::limit || coarse_status == Status::failed)
      return NormalSolution<Int>{.status = coarse_status};
    if (coarse_status == Status::infeasible) {
      if (auto delivery = find_feasible_flow(network, context); delivery.status != Status::optimal) return delivery;
    }
    constexpr double effort = 8;  // The simplex costs several times as much, even where it has little to do.
    if (!has_many_terminals(network.supply)) return solve_by_short_paths(network, effort, context);
  }
  return std::nullopt;
}

}  // namespace

template <class Int>
NormalSolution<Int> network_simplex(const NormalNetwork<Int>& network, Context& context,
                                    const SimplexOptions& options) {
  const bool is_our_choice = options.strategy == SimplexStrategy::automatic;
  const SimplexStrategy strategy = is_our_choice ? choose_strategy(network) : options.strategy;
  if (strategy == SimplexStrategy::regions) {
    return network_simplex_from(optimize_regions(network, context), network, context, options);
  }
  if (strategy == SimplexStrategy::whole_network) {
    if (auto solution = is_our_choice ? solve_by_structure(network, context, options) : std::nullopt)
      return std::move(*solution);
    // Shortest paths only place the nodes that have no supply.
    if (terminal_count(network.supply) > network.node_count() / 8 * 7)
      return network_simplex_from({}, network, context, options);
  }
  return solve_from_shortest_paths(network, strategy, context, options);
}

template <class Int>
NormalSolution<Int> network_simplex_from(Basis<Int> start, const NormalNetwork<Int>& network, Context& context,
                                         const SimplexOptions& options) {
  {
    Core<Int> core(network, context, start, excess_of(network, start.flow));
    Buffer<Int> guess = std::exchange(start, {}).potential;
    const bool has_guessed = !guess.empty();
    const Status status = optimize_all_arcs(core, network, std::move(guess), context, options);
    if (!has_guessed || status != Status::optimal || core.artificial_flow() == 0) {
      return conclude(status, core, core.potentials(), network, context);
    }
    start = core.basis();
  }
  return network_simplex_from(std::move(start), network, context, options);
}

// NOLINTEND(misc-no-recursion)

#define NETOPT_INSTANTIATE(Int)                                                                             \
  template NormalSolution<Int> network_simplex(const NormalNetwork<Int>&, Context&, const SimplexOptions&); \
  template NormalSolution<Int> network_simplex_from(Basis<Int>, const NormalNetwork<Int>&, Context&,        \
                                                    const SimplexOptions&);
NETOPT_FOR_EACH_WIDTH(NETOPT_INSTANTIATE)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
