#include "flow/normal_form.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include <netopt/graph/flow_problem.hpp>

#include "flow/path_costs.hpp"
#include "flow/scaled_problem.hpp"

namespace netopt {
namespace {

/// What decides about the width of the integers.
struct Magnitudes {
  Int128 max_cost = 0;
  Int128 min_cost = 0;
  AmountSizes amounts{};           ///< After the lower bounds are shifted out.
  Int128 capacity_with_gains = 0;  ///< The total over the arcs of negative cost.
  bool has_unlimited_gains = false;
  bool has_lower_bounds = false;
  std::optional<Int128> capacity_ceiling{};
  std::optional<std::int32_t> path_cost_ceiling{};
  std::vector<Arc> left_out{};

  void add(const Magnitudes& other) {
    max_cost = std::max(max_cost, other.max_cost);
    min_cost = std::min(min_cost, other.min_cost);
    amounts.max_capacity = std::max(amounts.max_capacity, other.amounts.max_capacity);
    amounts.total_capacity += other.amounts.total_capacity;
    amounts.total_supply += other.amounts.total_supply;
    amounts.unlimited_arcs += other.amounts.unlimited_arcs;
    capacity_with_gains += other.capacity_with_gains;
    has_unlimited_gains = has_unlimited_gains || other.has_unlimited_gains;
    has_lower_bounds = has_lower_bounds || other.has_lower_bounds;
    left_out.insert(left_out.end(), other.left_out.begin(), other.left_out.end());
  }

  template <class Int>
  [[nodiscard]] bool fit(std::size_t nodes) const {
    return amounts.fit<Int>() && (path_cost_ceiling || max_cost <= greatest_safe_cost<Int>(nodes));
  }
  [[nodiscard]] IntegerWidth width(std::size_t nodes, IntegerWidth narrowest) const {
    if (narrowest == IntegerWidth::bits32 && fit<std::int32_t>(nodes)) return IntegerWidth::bits32;
    if (narrowest <= IntegerWidth::bits64 && fit<std::int64_t>(nodes)) return IntegerWidth::bits64;
    return IntegerWidth::bits128;  // Numbers have at most 91 bits, and counts at most 30.
  }

  /// A flow consists of paths, which carry half the total supply, of cycles through arcs of negative cost, and of other
  /// cycles. So an arc that is full at this ceiling lies on one of the other cycles. In an optimum all arcs of such a
  /// cycle have a reduced cost of 0, and no arc would take more if it could.
  void cap_capacities() {
    const Int128 ceiling = amounts.total_supply / 2 + capacity_with_gains + 1;
    constexpr Int128 greatest_number = Int128{1} << 91;
    if (has_unlimited_gains || ceiling > greatest_number) return;
    amounts.max_capacity = amounts.unlimited_arcs > 0 ? ceiling : std::min(amounts.max_capacity, ceiling);
    amounts.unlimited_arcs = 0;
    capacity_ceiling = amounts.max_capacity;
  }
};

template <class Problem>
[[gnu::flatten]] Magnitudes measure_arcs(const Problem& problem, Id begin, Id end) {
  using Number = decltype(problem.cost(Arc()));
  const auto is_left_out = [&](Arc arc) {
    return problem.capacity(arc) == problem.lower(arc) || problem.network().tail(arc) == problem.network().head(arc);
  };
  // This loop writes to no memory, so that all it needs can stay in registers.
  Number max_cost = 0;
  Number min_cost = 0;
  Number min_unlimited_cost = 0;
  Wrapping<Number> max_range = 0;
  UInt128 total_range = 0;
  UInt128 range_with_gains = 0;
  Int128 total_lower = 0;
  Id unlimited_arcs = 0;
  Id left_out = 0;
  for (Id a = begin; a < end; ++a) {
    const Arc arc(a);
    const Number lower = problem.lower(arc);
    if (lower != 0) total_lower += magnitude(lower);
    if (is_left_out(arc)) {
      ++left_out;
      continue;
    }
    const Number cost = problem.cost(arc);
    max_cost = std::max(max_cost, cost);
    min_cost = std::min(min_cost, cost);
    if (const auto capacity = problem.capacity(arc)) {
      const auto range = static_cast<Wrapping<Number>>(*capacity) - static_cast<Wrapping<Number>>(lower);
      max_range = std::max(max_range, range);
      total_range += range;
      range_with_gains += cost < 0 ? range : 0;
    } else {
      ++unlimited_arcs;
      min_unlimited_cost = std::min(min_unlimited_cost, cost);
    }
  }
  Magnitudes sizes{.max_cost = std::max(max_cost, -min_cost),
                   .min_cost = min_cost,
                   .amounts = {.total_supply = 2 * total_lower,
                               .max_capacity = static_cast<Int128>(max_range),
                               .total_capacity = static_cast<Int128>(total_range),
                               .unlimited_arcs = unlimited_arcs},
                   .capacity_with_gains = static_cast<Int128>(range_with_gains),
                   .has_unlimited_gains = min_unlimited_cost < 0,
                   .has_lower_bounds = total_lower != 0};
  for (Id a = begin; sizes.left_out.size() < left_out; ++a) {
    if (is_left_out(Arc(a))) sizes.left_out.emplace_back(a);
  }
  return sizes;
}

/// For costs that are too great for 32 bits by the plain bound, a tighter one that is not, if there is one.
template <class Problem>
std::optional<std::int32_t> narrow_path_cost_ceiling(const Problem& problem, const Magnitudes& sizes) {
  constexpr std::int32_t most = largest<std::int32_t> / 8;  // That leaves room for the costs of coarser networks.
  const Network& topology = problem.network();
  if (sizes.max_cost <= greatest_safe_cost<std::int32_t>(topology.node_count()) || sizes.max_cost > most)
    return std::nullopt;
  const Int128 bound = tight_path_cost_bound(count_of(topology.nodes()), count_of(topology.arcs()), [&](Id a) {
    // An arc that is left out may have any cost.
    const auto cost = std::clamp<decltype(problem.cost(Arc()))>(problem.cost(Arc(a)), -most, most);
    return PricedArc{topology.tail(Arc(a)).index(), topology.head(Arc(a)).index(), static_cast<std::int64_t>(cost)};
  });
  return bound <= most ? std::optional(static_cast<std::int32_t>(bound)) : std::nullopt;
}

/// The first half of a counting sort, which keeps the order among the arcs of one tail.
Buffer<Id> first_places(const Network& network, const std::vector<Arc>& left_out) {
  Buffer<Id> first_out(network.node_count() + 1, 0);
  Id* const count = first_out.data() + 1;
  for (const Node tail : network.tails()) ++count[tail.index()];
  for (const Arc arc : left_out) --count[network.tail(arc).index()];
  std::partial_sum(first_out.begin(), first_out.end(), first_out.begin());
  return first_out;
}

template <class Int, class Problem>
NormalForm<Int> build(const Problem& problem, Magnitudes sizes, ThreadTeam& team) {
  const Network& topology = problem.network();
  NormalForm<Int> form;
  NormalNetwork<Int>& network = form.network;
  form.left_out = std::move(sizes.left_out);
  network.max_cost = static_cast<Int>(sizes.max_cost);
  network.has_negative_costs = sizes.min_cost < 0;
  if (sizes.path_cost_ceiling) network.path_cost_ceiling = *sizes.path_cost_ceiling;
  network.first_out = first_places(topology, form.left_out);

  const Id arcs = network.first_out.back();
  form.origin.resize(arcs);
  network.tail.resize(arcs);
  network.head.resize(arcs);
  network.capacity.resize(arcs);
  network.cost.resize(arcs);
  // The arcs are read in order and written to their places, since a write need not wait for the memory.
  const auto place_ends = [&](Arc arc, Id place) {
    if (place == no_id) return;
    form.origin[place] = arc;
    network.tail[place] = topology.tail(arc).index();
    network.head[place] = topology.head(arc).index();
  };
  const Int ceiling = static_cast<Int>(sizes.capacity_ceiling.value_or(network.unlimited));
  const auto place_numbers = [&](Arc arc, Id place) {
    if (place == no_id) return;
    const auto capacity = problem.capacity(arc);
    network.capacity[place] =
        capacity ? static_cast<Int>(std::min<Int128>(Int128{*capacity} - problem.lower(arc), ceiling)) : ceiling;
    network.cost[place] = static_cast<Int>(problem.cost(arc));
  };
  const auto place_half = [&](Id half) {
    half == 0 ? for_each_place(topology, network.first_out, form.left_out, place_ends)
              : for_each_place(topology, network.first_out, form.left_out, place_numbers);
  };
  constexpr Id arcs_worth_a_thread = 100'000;
  ThreadTeam alone(1);
  (arcs < arcs_worth_a_thread ? alone : team).run(2, place_half);

  network.supply.resize(topology.node_count());
  for (const Node node : topology.nodes()) network.supply[node.index()] = static_cast<Int>(problem.supply(node));
  if (sizes.has_lower_bounds) {
    for (const Arc arc : topology.arcs()) {
      network.supply[topology.tail(arc).index()] -= static_cast<Int>(problem.lower(arc));
      network.supply[topology.head(arc).index()] += static_cast<Int>(problem.lower(arc));
    }
  }
  return form;
}

}  // namespace

Buffer<Arc> origins_of(const Network& topology, const Buffer<Id>& first_out, const std::vector<Arc>& left_out) {
  Buffer<Arc> origin(first_out.back());
  for_each_place(topology, first_out, left_out, [&](Arc arc, Id place) {
    if (place != no_id) origin[place] = arc;
  });
  return origin;
}

template <class Problem>
AnyNormalForm normalize(const Problem& problem, IntegerWidth narrowest, ThreadTeam& team, Capacities capacities) {
  const Network& topology = problem.network();
  Magnitudes sizes;
  const auto measure = [&](Id begin, Id end) { return measure_arcs(problem, begin, end); };
  for (const Magnitudes& part : team.map_chunks(count_of(topology.arcs()), measure)) sizes.add(part);
  for (const Node node : topology.nodes()) sizes.amounts.total_supply += magnitude(problem.supply(node));

  IntegerWidth width = sizes.width(topology.node_count(), narrowest);
  if (capacities == Capacities::as_needed && width > narrowest) {
    Magnitudes capped = sizes;
    capped.cap_capacities();
    if (narrowest == IntegerWidth::bits32 && capped.amounts.fit<std::int32_t>())
      capped.path_cost_ceiling = narrow_path_cost_ceiling(problem, sizes);
    // A network of 128 bits is solved on its leading bits, which then reach further down.
    const IntegerWidth capped_width = capped.width(topology.node_count(), narrowest);
    if (capped_width < width || (width == IntegerWidth::bits128 && !sizes.amounts.fit<std::int64_t>())) {
      sizes = std::move(capped);
      width = capped_width;
    }
  }
  if (width == IntegerWidth::bits32) return build<std::int32_t>(problem, std::move(sizes), team);
  if (width == IntegerWidth::bits64) return build<std::int64_t>(problem, std::move(sizes), team);
  return build<Int128>(problem, std::move(sizes), team);
}

template AnyNormalForm normalize(const FlowProblem<std::int64_t>&, IntegerWidth, ThreadTeam&, Capacities);
template AnyNormalForm normalize(const ScaledProblem&, IntegerWidth, ThreadTeam&, Capacities);

}  // namespace netopt
