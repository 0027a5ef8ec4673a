#include "flow/leading_bits.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "flow/feasibility.hpp"
#include "flow/linear_flow.hpp"
#include "flow/normal_form.hpp"
#include "flow/potential_correction.hpp"
#include "simplex/crossover.hpp"
#include "simplex/network_simplex.hpp"

namespace netopt {
namespace {

using WideNetwork = NormalNetwork<Int128>;
using WideSolution = NormalSolution<Int128>;
using CoarseNetwork = NormalNetwork<std::int64_t>;

/// How many of the last bits are dropped.
struct DroppedBits {
  int cost = 0;
  int amount = 0;
};

/// To bring `number` down to `most`, with a bit to spare for rounding up.
int bits_to_drop(Int128 number, Int128 most) { return number <= most ? 0 : bit_count(number) - bit_count(most) + 2; }

DroppedBits bits_to_drop(const WideNetwork& network) {
  AmountSizes sizes;
  for (const Int128 supply : network.supply) sizes.total_supply += magnitude(supply);
  for (const Int128 capacity : network.capacity) {
    if (capacity == WideNetwork::unlimited) {
      ++sizes.unlimited_arcs;
    } else {
      sizes.max_capacity = std::max(sizes.max_capacity, capacity);
      sizes.total_capacity += capacity;
    }
  }
  return {.cost = bits_to_drop(network.max_cost, greatest_safe_cost<std::int64_t>(network.node_count())),
          .amount = bits_to_drop(sizes.greatest_flow(), sizes.greatest_safe_flow<std::int64_t>())};
}

/// Beside one huge number, the others may have hardly any bits left. A sample of them tells.
bool most_keep_their_shape(const Buffer<Int128>& numbers, int dropped) {
  constexpr int telling_bits = 16;
  constexpr std::size_t sample_size = 4096;
  if (dropped == 0) return true;
  int balance = 0;
  for (std::size_t i = 0; i < numbers.size(); i += 1 + numbers.size() / sample_size) {
    if (numbers[i] != 0) balance += bit_count(magnitude(numbers[i])) >= dropped + telling_bits ? 1 : -1;
  }
  return balance >= 0;
}

/// Costs and capacities are rounded up, so that no cycle turns negative and no arc closes. Each supply is rounded so
/// that the running total stays right.
CoarseNetwork leading_bits_of(const WideNetwork& network, DroppedBits dropped, ThreadTeam& team) {
  const auto rounded_up = [](Int128 number, int bits) { return static_cast<std::int64_t>(-(-number >> bits)); };
  CoarseNetwork coarse;
  coarse.first_out = network.first_out;
  coarse.tail = network.tail;
  coarse.head = network.head;
  coarse.max_cost = rounded_up(network.max_cost, dropped.cost);
  coarse.has_negative_costs = network.has_negative_costs;
  coarse.cost.resize(network.arc_count());
  coarse.capacity.resize(network.arc_count());
  team.for_chunks(network.arc_count(), [&](Id begin, Id end) {
    for (Id arc = begin; arc < end; ++arc) {
      const Int128 capacity = network.capacity[arc];
      coarse.cost[arc] = rounded_up(network.cost[arc], dropped.cost);
      coarse.capacity[arc] =
          capacity == WideNetwork::unlimited ? CoarseNetwork::unlimited : rounded_up(capacity, dropped.amount);
    }
  });
  coarse.supply.reserve(network.node_count());
  Int128 total = 0;
  for (const Int128 supply : network.supply) {
    coarse.supply.push_back(
        static_cast<std::int64_t>(((total + supply) >> dropped.amount) - (total >> dropped.amount)));
    total += supply;
  }
  return coarse;
}

/// The flow keeps its bounds. It is balanced only if the amounts have dropped no bits.
WideSolution widened(NormalSolution<std::int64_t> coarse, const WideNetwork& network, DroppedBits dropped) {
  WideSolution wide{.status = coarse.status,
                    .flow = Buffer<Int128>(coarse.flow.size()),
                    .potential = Buffer<Int128>(coarse.potential.size()),
                    .cut = std::move(coarse.cut),
                    .cycle = std::move(coarse.cycle)};
  for (Id arc = 0; arc < coarse.flow.size(); ++arc) {
    const Int128 flow = Int128{coarse.flow[arc]} << dropped.amount;
    wide.flow[arc] = dropped.amount == 0 ? flow : std::min(flow, network.capacity[arc]);
  }
  std::ranges::transform(coarse.potential, wide.potential.begin(), [&](Int128 value) { return value << dropped.cost; });
  return wide;
}

/// Makes an optimum of the leading bits one of the whole numbers.
class Finish {
 public:
  Finish(const WideNetwork& network, WideSolution start, Context& context)
      : network_(network), solution_(std::move(start)), context_(context) {}

  WideSolution run(DroppedBits dropped) && {
    // The errors along a path mostly cancel. Where they do not, or where the last bits of the amounts need another arc,
    // the reach grows.
    constexpr int deviations = 4;
    constexpr int growth = 256;
    const auto depth = static_cast<Id>(std::sqrt(network_.node_count())) + 1;
    const Int128 first_reach = (Int128{deviations} * depth) << dropped.cost;
    if (dropped.amount == 0 && corrects_potentials_within(first_reach)) return std::move(solution_);

    rough_potential_.reserve(network_.node_count());
    for (const Int128 value : solution_.potential) rough_potential_.push_back(static_cast<double>(value));
    for (Int128 reach = first_reach; reach < network_.max_cost; reach *= growth) {
      if (finishes_within(reach)) return std::move(solution_);
    }
    return network_simplex_from(basis_near(network_, std::move(solution_.flow), rough_potential_), network_, context_);
  }

 private:
  /// The arcs that are free to change, and what the others leave them to do.
  struct Restriction {
    WideNetwork network;
    Buffer<Id> origin;
    Buffer<Int128> flow;
  };

  [[nodiscard]] Int128 reduced_cost(Id arc) const {
    return network_.cost[arc] + solution_.potential[network_.tail[arc]] - solution_.potential[network_.head[arc]];
  }

  /// The flow is mostly optimal as it is, and then this is all that it takes.
  bool corrects_potentials_within(Int128 reach) {
    if (reach >= Int128{1} << 61) return false;
    Buffer<NearlyTightArc> arcs;
    arcs.reserve(network_.node_count());
    for (Id arc = 0; arc < network_.arc_count(); ++arc) {
      const Int128 cost = reduced_cost(arc);
      if (magnitude(cost) > reach) continue;
      arcs.push_back({.tail = network_.tail[arc],
                      .head = network_.head[arc],
                      .reduced_cost = static_cast<std::int64_t>(cost),
                      .can_rise = solution_.flow[arc] != network_.capacity[arc],
                      .can_fall = solution_.flow[arc] != 0});
    }
    const auto correction = correct_potentials(network_.node_count(), arcs, static_cast<std::int64_t>(reach));
    if (!correction) return false;
    for (Id node = 0; node < network_.node_count(); ++node) solution_.potential[node] += (*correction)[node];
    return true;
  }

  [[nodiscard]] Restriction restricted_to(Int128 reach) const {
    Restriction part;
    part.network.supply = network_.supply;
    part.network.first_out.assign(network_.node_count() + 1, 0);
    for (Id arc = 0; arc < network_.arc_count(); ++arc) {
      const Int128 cost = reduced_cost(arc);
      if (cost > reach) continue;
      if (cost >= -reach) {
        part.origin.push_back(arc);
        ++part.network.first_out[network_.tail[arc] + 1];
      } else {
        part.network.supply[network_.tail[arc]] -= solution_.flow[arc];
        part.network.supply[network_.head[arc]] += solution_.flow[arc];
      }
    }
    std::partial_sum(part.network.first_out.begin(), part.network.first_out.end(), part.network.first_out.begin());
    const auto picked = [&]<class T>(const Buffer<T>& all) {
      Buffer<T> values(part.origin.size());
      std::ranges::transform(part.origin, values.begin(), [&](Id arc) { return all[arc]; });
      return values;
    };
    part.network.tail = picked(network_.tail);
    part.network.head = picked(network_.head);
    part.network.capacity = picked(network_.capacity);
    part.network.cost = picked(network_.cost);
    part.network.max_cost = network_.max_cost;
    part.flow = picked(solution_.flow);
    return part;
  }

  /// Whether the arcs beyond the reach still belong at their bounds after this change of the potentials.
  [[nodiscard]] bool keeps_fixed_arcs(const Buffer<Int128>& change, Int128 reach) const {
    if (const auto [least, greatest] = std::ranges::minmax(change); greatest - least <= reach) return true;
    for (Id arc = 0; arc < network_.arc_count(); ++arc) {
      const Int128 before = reduced_cost(arc);
      const Int128 after = before + change[network_.tail[arc]] - change[network_.head[arc]];
      if ((before > reach && after < 0) || (before < -reach && after > 0)) return false;
    }
    return true;
  }

  /// Leaves the solution as it is if the arcs with a reduced cost within `reach` are not enough.
  bool finishes_within(Int128 reach) {
    Restriction part = restricted_to(reach);
    const Basis<Int128> basis = basis_near(part.network, std::move(part.flow), rough_potential_);
    // On reduced costs, the simplex finds the change of the potentials, and leaves those alone that no arc ties down.
    std::ranges::transform(part.origin, part.network.cost.begin(), [&](Id arc) { return reduced_cost(arc); });
    part.network.max_cost = reach;
    const WideSolution found = network_simplex_from(basis, part.network, context_);
    if (found.status == Status::infeasible) return false;
    if (found.status == Status::optimal && !keeps_fixed_arcs(found.potential, reach)) return false;

    solution_.status = found.status;
    if (found.status == Status::limit) return true;  // The start is nearer to being feasible.
    for (Id i = 0; i < found.flow.size(); ++i) solution_.flow[part.origin[i]] = found.flow[i];
    for (const Id i : found.cycle) solution_.cycle.push_back(part.origin[i]);
    solution_.potential.resize(found.potential.size());
    for (Id node = 0; node < found.potential.size(); ++node) solution_.potential[node] += found.potential[node];
    return true;
  }

  const WideNetwork& network_;
  WideSolution solution_;
  std::vector<double> rough_potential_;
  Context& context_;
};

}  // namespace

WideSolution solve_from_leading_bits(const WideNetwork& network, FlowMethod& method, Context& context) {
  const DroppedBits dropped = bits_to_drop(network);
  if (!most_keep_their_shape(network.cost, dropped.cost) || !most_keep_their_shape(network.supply, dropped.amount) ||
      !most_keep_their_shape(network.capacity, dropped.amount))
    return solve_linear_flow(network, method, context);

  FlowMethod chosen = method;
  auto coarse = solve_linear_flow(leading_bits_of(network, dropped, context.team()), chosen, context);
  WideSolution rough = widened(std::move(coarse), network, dropped);
  if (rough.status == Status::optimal) {
    method = chosen;
    return Finish(network, std::move(rough), context).run(dropped);
  }
  if (rough.status != Status::limit && dropped.amount > 0) {
    // The last bits may decide whether there is a flow at all.
    WideSolution delivery = find_feasible_flow(network, context, std::move(rough.flow));
    if (delivery.status == Status::optimal && rough.status != Status::unbounded)
      return solve_linear_flow(network, method, context);
    if (delivery.status == Status::optimal) {
      rough.flow = std::move(delivery.flow);
    } else {
      rough = std::move(delivery);
    }
  }
  method = chosen;
  return rough;
}

}  // namespace netopt
