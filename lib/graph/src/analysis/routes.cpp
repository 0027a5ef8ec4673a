// Flow decomposition (Ford and Fulkerson 1962): walk along the arcs that have the most flow left, and take out each
// path or cycle that closes. There are at most n + m routes, and each takes O(n log m) time, for n nodes and m arcs.
#include <netopt/graph/routes.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <span>
#include <utility>

#include <netopt/core/error.hpp>

#include "analysis/digits.hpp"
#include "support/exact_sum.hpp"
#include "support/tolerance_scales.hpp"

namespace netopt {
namespace {

constexpr int shown_digits = 12;  // Of each amount and cost in floating point.

/// The arcs that carry flow, each turned the way that its flow runs.
struct WholeFlow {
  struct Leg {
    Arc arc;
    Id from = 0;
    Id to = 0;
    bool backwards = false;
    Int128 amount = 0;
  };

  std::vector<Leg> legs;
  int exponent = 0;
  bool exact = true;
  Int128 greatest = 0;
  /// The greatest imbalance that a checked flow may have, apart from the last bits of its amounts.
  Int128 tolerated = 0;

  /// The most that rounding errors can have left over of `amount`.
  [[nodiscard]] Int128 roundoff_of(Int128 amount) const {
    constexpr Int128 parts_of_greatest = 1'000'000'000'000;  // The error of a balance, which any flow may get.
    constexpr Int128 parts_of_own = 10'000'000'000;          // The errors of the many routes that may share an arc.
    constexpr int trusted_bits = 48;
    if (exact) return 0;
    return std::min(std::max(greatest / parts_of_greatest, amount / parts_of_own),
                    tolerated + (amount >> trusted_bits));
  }
};

template <class Number>
WholeFlow whole_flow(const FlowProblem<Number>& problem, const Values<Arc>& flow) {
  const Network& network = problem.network();
  WholeFlow whole{.legs = {}, .exponent = flow.empty() ? 0 : flow.exact(Arc(0)).exponent()};
  whole.exact = flow.is_exact();
  std::vector<Decimal> amounts;
  Decimal greatest;
  for (const Arc arc : network.arcs()) {
    const Decimal amount = flow.exact(arc);
    if (amount.significand() == 0) continue;
    const bool backwards = amount.significand() < 0;
    whole.legs.push_back({arc, network.tail(arc).index(), network.head(arc).index(), backwards});
    if (backwards) std::swap(whole.legs.back().from, whole.legs.back().to);
    greatest = std::max(greatest, amounts.emplace_back(backwards ? -amount : amount));
  }
  if (!whole.exact) whole.exponent = leading_place(greatest) - widest_span;
  whole.greatest = nearest_units(greatest, whole.exponent);
  constexpr double tolerance = 1e-8;
  whole.tolerated = nearest_units(tolerance * tolerance_scales_of(problem).amount, whole.exponent, whole.greatest);
  for (Id i = 0; i < amounts.size(); ++i) whole.legs[i].amount = nearest_units(amounts[i], whole.exponent);
  std::erase_if(whole.legs, [&](const WholeFlow::Leg& leg) { return leg.amount <= whole.roundoff_of(0); });
  return whole;
}

struct Walk {
  std::vector<Id> legs;
  Int128 amount = 0;
};

class FlowDecomposition {
 public:
  FlowDecomposition(const WholeFlow& flow, Id node_count)
      : flow_(flow), excess_(node_count), roundoff_(node_count), first_(node_count + 1), depth_(node_count, no_id) {
    for (const auto& leg : flow.legs) {
      ++first_[leg.from + 1];
      if (leg.from == leg.to) continue;
      if (__builtin_add_overflow(excess_[leg.from], leg.amount, &excess_[leg.from]) ||
          __builtin_sub_overflow(excess_[leg.to], leg.amount, &excess_[leg.to])) {
        throw Overflow("the flow through a node needs more than 128 bits");
      }
      for (const Id node : {leg.from, leg.to})
        roundoff_[node] = std::max(roundoff_[node], flow.roundoff_of(leg.amount));
    }
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    end_ = first_;
    exits_.resize(flow.legs.size());
    for (Id leg = 0; leg < flow.legs.size(); ++leg) exits_[end_[flow.legs[leg].from]++] = {flow.legs[leg].amount, leg};
    for (Id node = 0; node < node_count; ++node) std::ranges::make_heap(exits_of(node));
  }

  std::vector<Walk> split() && {
    for (Id node = 0; node < excess_.size(); ++node) {
      while (excess_[node] > roundoff_[node] && has_exit(node)) walk_from(node, true);
    }
    for (Id node = 0; node < excess_.size(); ++node) {
      while (has_exit(node)) walk_from(node, false);
    }
    return std::move(walks_);
  }

 private:
  using Exit = std::pair<Int128, Id>;  ///< The amount left on a leg, and the leg.

  /// A heap, with the widest exit first.
  std::span<Exit> exits_of(Id node) { return std::span(exits_).subspan(first_[node], end_[node] - first_[node]); }
  [[nodiscard]] bool has_exit(Id node) const { return first_[node] < end_[node]; }
  [[nodiscard]] const Exit& widest_exit(Id node) const { return exits_[first_[node]]; }

  /// Whether more can end at `node` than can go on by any one leg.
  [[nodiscard]] bool is_best_end(Id node) const {
    return -excess_[node] > roundoff_[node] && (!has_exit(node) || -excess_[node] >= widest_exit(node).first);
  }

  /// Follows the widest exits until it has taken out a path, or is back at `start`.
  void walk_from(Id start, bool is_source) {
    Id node = start;
    do {
      if (is_source && is_best_end(node)) {
        const Int128 amount = take_out(0, std::min(excess_[start], -excess_[node]));
        excess_[start] -= amount;
        excess_[node] += amount;
        return;
      }
      if (has_exit(node)) {
        depth_[node] = count_of(trail_);
        trail_.push_back(node);
        node = flow_.legs[widest_exit(node).second].to;
        if (depth_[node] != no_id) take_out(depth_[node], largest<Int128>);
      } else {  // Only rounding errors lead to a dead end.
        node = trail_.back();
        step_back(widest_exit(node).first);
      }
    } while (!trail_.empty());
  }

  /// Makes a route of the trail from `depth` on, with as much as it can carry up to `amount`.
  Int128 take_out(Id depth, Int128 amount) {
    Walk& walk = walks_.emplace_back();
    walk.legs.reserve(trail_.size() - depth);
    for (const Id node : std::span(trail_).subspan(depth)) {
      amount = std::min(amount, widest_exit(node).first);
      walk.legs.push_back(widest_exit(node).second);
    }
    while (trail_.size() > depth) step_back(amount);
    return walk.amount = amount;
  }

  /// Takes the last leg off the trail, and `amount` off that leg.
  void step_back(Int128 amount) {
    const Id node = trail_.back();
    trail_.pop_back();
    depth_[node] = no_id;
    const std::span<Exit> exits = exits_of(node);
    std::ranges::pop_heap(exits);
    auto& [left, leg] = exits.back();
    left -= amount;
    if (left > flow_.roundoff_of(flow_.legs[leg].amount)) {
      std::ranges::push_heap(exits);
    } else {
      --end_[node];
    }
  }

  const WholeFlow& flow_;
  std::vector<Int128> excess_;    ///< Outflow less inflow, of what is left.
  std::vector<Int128> roundoff_;  ///< An excess up to this size counts as none.
  std::vector<Exit> exits_;
  std::vector<Id> first_;
  std::vector<Id> end_;
  std::vector<Id> trail_;  ///< The nodes that the walk has left, each by its widest exit.
  std::vector<Id> depth_;  ///< Each node's place on the trail.
  std::vector<Walk> walks_;
};

Decimal shown(const Decimal& number) { return rounded_at(number, leading_place(number) - shown_digits).reduced(); }

FlowRoute route_of(const Walk& walk, const WholeFlow& flow, const std::vector<Decimal>& unit_cost) {
  FlowRoute route{.amount = Decimal(walk.amount, flow.exponent)};
  route.nodes.reserve(walk.legs.size() + 1);
  route.arcs.reserve(walk.legs.size());
  route.nodes.emplace_back(flow.legs[walk.legs.front()].from);
  for (const Id leg : walk.legs) {
    route.arcs.push_back(flow.legs[leg].arc);
    route.nodes.emplace_back(flow.legs[leg].to);
  }
  if (flow.exact) {
    ExactSum cost;
    for (const Id leg : walk.legs) cost.add_product(unit_cost[leg], route.amount);
    route.cost = cost.total().value;
  } else {
    double cost = 0;
    for (const Id leg : walk.legs) cost += unit_cost[leg].to_double();
    route.cost = shown(cost * route.amount.to_double());
    route.amount = shown(route.amount);
  }
  return route;
}

}  // namespace

template <ProblemNumber Number>
std::vector<FlowRoute> split_into_routes(const FlowProblem<Number>& problem, const Values<Arc>& flow) {
  if (flow.size() != problem.arc_count()) {
    throw InvalidInput(
        fmt::format("the flow has {} values, but the problem has {} arcs", flow.size(), problem.arc_count()));
  }
  const WholeFlow whole = whole_flow(problem, flow);
  std::vector<Decimal> unit_cost;
  unit_cost.reserve(whole.legs.size());
  for (const auto& leg : whole.legs) {
    const double quadratic = problem.quadratic(leg.arc);
    const Decimal cost = quadratic == 0
                             ? Decimal(problem.cost(leg.arc))
                             : Decimal(static_cast<double>(problem.cost(leg.arc)) + quadratic * flow[leg.arc] / 2);
    unit_cost.push_back(leg.backwards ? -cost : cost);
  }

  std::vector<Walk> walks = FlowDecomposition(whole, static_cast<Id>(problem.node_count())).split();
  std::ranges::stable_sort(walks, {}, [&](const Walk& walk) {
    return std::pair(whole.legs[walk.legs.front()].from == whole.legs[walk.legs.back()].to, -walk.amount);
  });
  std::vector<FlowRoute> routes;
  routes.reserve(walks.size());
  for (Walk& walk : walks) routes.push_back(route_of(std::exchange(walk, {}), whole, unit_cost));
  return routes;
}

template std::vector<FlowRoute> split_into_routes(const FlowProblem<std::int64_t>&, const Values<Arc>&);
template std::vector<FlowRoute> split_into_routes(const FlowProblem<double>&, const Values<Arc>&);

}  // namespace netopt
