#include "flow/normal_form.hpp"

#include <algorithm>
#include <numeric>

#include <netopt/graph/flow_problem.hpp>

#include "flow/scaled_problem.hpp"

namespace netopt {
namespace {

/// What decides about the width of the integers.
struct Magnitudes {
  Int128 max_cost = 0;
  Int128 min_cost = 0;
  Int128 max_range = 0;
  Int128 total_range = 0;
  Int128 total_supply = 0;  ///< At least the sum of the magnitudes, after the lower bounds are shifted out.
  Id unlimited_arcs = 0;
  bool has_lower_bounds = false;
  std::vector<Arc> left_out;

  void add(const Magnitudes& other) {
    max_cost = std::max(max_cost, other.max_cost);
    min_cost = std::min(min_cost, other.min_cost);
    max_range = std::max(max_range, other.max_range);
    total_range += other.total_range;
    total_supply += other.total_supply;
    unlimited_arcs += other.unlimited_arcs;
    has_lower_bounds = has_lower_bounds || other.has_lower_bounds;
    left_out.insert(left_out.end(), other.left_out.begin(), other.left_out.end());
  }

  template <class Int>
  [[nodiscard]] bool fit(std::size_t nodes) const {
    // In a basic solution, an unlimited arc carries at most all that the supplies and the full arcs send. On the way
    // from some other flow to a basic one, it may take over as much from each of the other unlimited arcs.
    const Int128 max_flow = unlimited_arcs > 0 ? total_supply + total_range : std::max(total_supply, max_range);
    return max_flow < largest<Int> / 4 / (1 + unlimited_arcs) && max_cost * (nodes + 2) < largest<Int> / 2 - 2;
  }
};

template <class Problem>
Magnitudes measure_arcs(const Problem& problem, Id begin, Id end) {
  using Number = decltype(problem.cost(Arc()));
  Magnitudes sizes;
  Number max_cost = 0;
  Number min_cost = 0;
  Wrapping<Number> max_range = 0;
  UInt128 total_range = 0;
  for (Id a = begin; a < end; ++a) {
    const Arc arc(a);
    const Number lower = problem.lower(arc);
    const auto capacity = problem.capacity(arc);
    if (lower != 0) {
      sizes.has_lower_bounds = true;
      sizes.total_supply += 2 * Int128{magnitude(lower)};
    }
    if (capacity == lower || problem.network().tail(arc) == problem.network().head(arc)) {
      sizes.left_out.push_back(arc);
      continue;
    }
    max_cost = std::max(max_cost, problem.cost(arc));
    min_cost = std::min(min_cost, problem.cost(arc));
    if (capacity) {
      const auto range = static_cast<Wrapping<Number>>(*capacity) - static_cast<Wrapping<Number>>(lower);
      max_range = std::max(max_range, range);
      total_range += range;
    } else {
      ++sizes.unlimited_arcs;
    }
  }
  sizes.max_cost = std::max(max_cost, -min_cost);
  sizes.min_cost = min_cost;
  sizes.max_range = static_cast<Int128>(max_range);
  sizes.total_range = static_cast<Int128>(total_range);
  return sizes;
}

/// A counting sort, which keeps the order among the arcs of one tail.
void sort_by_tail(const Network& network, const std::vector<Arc>& left_out, Buffer<Id>& first_out,
                  Buffer<Arc>& origin) {
  first_out.assign(network.node_count() + 2, 0);
  Id* const count = first_out.data() + 2;
  for (const Node tail : network.tails()) ++count[tail.index()];
  for (const Arc arc : left_out) --count[network.tail(arc).index()];
  std::partial_sum(first_out.begin(), first_out.end(), first_out.begin());

  origin.resize(first_out.back());
  Id* const next_place = first_out.data() + 1;
  auto skipped = left_out.begin();
  for (const Arc arc : network.arcs()) {
    if (skipped != left_out.end() && *skipped == arc) {
      ++skipped;
    } else {
      origin[next_place[network.tail(arc).index()]++] = arc;
    }
  }
  first_out.pop_back();
}

template <class Int, class Problem>
NormalForm<Int> build(const Problem& problem, Magnitudes sizes, ThreadTeam& team) {
  const Network& topology = problem.network();
  NormalForm<Int> form;
  NormalNetwork<Int>& network = form.network;
  form.left_out = std::move(sizes.left_out);
  network.max_cost = static_cast<Int>(sizes.max_cost);
  network.has_negative_costs = sizes.min_cost < 0;
  sort_by_tail(topology, form.left_out, network.first_out, form.origin);

  const Id arcs = count_of(form.origin);
  network.tail.resize(arcs);
  network.head.resize(arcs);
  network.capacity.resize(arcs);
  network.cost.resize(arcs);
  team.for_chunks(arcs, [&](Id begin, Id end) {
    for (Id a = begin; a < end; ++a) {
      const Arc arc = form.origin[a];
      const auto capacity = problem.capacity(arc);
      network.tail[a] = topology.tail(arc).index();
      network.head[a] = topology.head(arc).index();
      network.capacity[a] = capacity ? static_cast<Int>(Int128{*capacity} - problem.lower(arc)) : network.unlimited;
      network.cost[a] = static_cast<Int>(problem.cost(arc));
    }
  });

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

template <class Problem>
AnyNormalForm normalize(const Problem& problem, IntegerWidth narrowest, ThreadTeam& team) {
  const Network& topology = problem.network();
  Magnitudes sizes;
  const auto measure = [&](Id begin, Id end) { return measure_arcs(problem, begin, end); };
  for (const Magnitudes& part : team.map_chunks(count_of(topology.arcs()), measure)) sizes.add(part);
  for (const Node node : topology.nodes()) sizes.total_supply += magnitude(problem.supply(node));

  if (narrowest == IntegerWidth::bits32 && sizes.fit<std::int32_t>(topology.node_count())) {
    return build<std::int32_t>(problem, std::move(sizes), team);
  }
  if (narrowest <= IntegerWidth::bits64 && sizes.fit<std::int64_t>(topology.node_count())) {
    return build<std::int64_t>(problem, std::move(sizes), team);
  }
  return build<Int128>(problem, std::move(sizes), team);  // Numbers have at most 91 bits, and counts at most 30.
}

template AnyNormalForm normalize(const FlowProblem<std::int64_t>&, IntegerWidth, ThreadTeam&);
template AnyNormalForm normalize(const ScaledProblem&, IntegerWidth, ThreadTeam&);

}  // namespace netopt
