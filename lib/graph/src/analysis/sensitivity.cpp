// Shadow prices and cost ranging that hold for degenerate optima too, since they come from paths and not from a basis.
//
// A flow is optimal as long as no residual cycle is negative. The cheapest cycle that raises the flow on an arc returns
// by the shortest detour from its head to its tail, and the cheapest that lowers it goes by the one from its tail to
// its head. Every figure of an arc follows from those two, and a detour taken too short gives a safe figure.
#include <netopt/graph/sensitivity.hpp>

#include <fmt/format.h>

#include <algorithm>

#include <netopt/core/error.hpp>

#include "analysis/detours.hpp"
#include "analysis/digits.hpp"
#include "support/buffer.hpp"

namespace netopt {
namespace {

std::int64_t work_allowed(const Network& network) {
  constexpr std::size_t always_sharp = 10'000;            // Arcs. Up to here even the worst case is quick.
  constexpr std::int64_t on_large_network = 120'000'000;  // Edges scanned.
  return network.arc_count() <= always_sharp ? largest<std::int64_t> : on_large_network;
}

/// Lower bounds on the detours of each arc, where they matter.
struct ArcDetours {
  std::vector<Int128> head_to_tail;
  std::vector<Int128> tail_to_head;
  bool settled = true;
};

class DetourPlanner {
 public:
  DetourPlanner(const Contraction& graph, WorkBudget& budget) : graph_(graph), budget_(budget) {
    const std::size_t arc_count = graph.network().arc_count();
    reserve_large(open_, arc_count);
    for (std::vector<Int128>* lengths : {&found_.head_to_tail, &found_.tail_to_head}) {
      reserve_large(*lengths, arc_count);
      lengths->resize(arc_count);
    }
  }

  /// Full arcs and free arcs come first, but neither kind may use up the whole budget. The full arcs get two fifths.
  /// The tree arcs get two fifths of the rest in one direction, and two thirds of what then remains in the other.
  ArcDetours run() && {
    const std::int64_t work = work_allowed(graph_.network());
    ask_for_arcs(false);
    budget_.allow(work / 5 * 2);
    settle_detours(graph_, open_, budget_);
    for (const Way way : both_ways) {
      budget_.allow(budget_.spent() + (work - budget_.spent()) / (way == along ? 5 : 3) * 2);
      find_for_tree_arcs(way);
    }
    budget_.allow(work);
    settle_detours(graph_, open_, budget_);
    ask_for_arcs(true);
    settle_detours(graph_, open_, budget_);
    for (std::size_t i = 0; i < open_.size(); ++i) *answers_[i] = open_[i].at_least;
    found_.settled = found_.settled && std::ranges::all_of(open_, &Detour::is_settled);
    return std::move(found_);
  }

 private:
  /// For the arcs at their lower bounds, or else for the full ones. The residual edge of such an arc points against
  /// its detour, or is no shorter than the cut-off, so a search need not avoid it.
  void ask_for_arcs(bool can_rise) {
    for (const Arc arc : graph_.network().arcs()) {
      const ArcMargin& margin = graph_.margins().arcs[arc.index()];
      if (margin.is_free() || margin.can_rise != can_rise) continue;
      const Node tail = graph_.network().tail(arc);
      const Node head = graph_.network().head(arc);
      ask(detour_by_landmark(graph_, head, tail, can_rise ? no_path : -margin.reduced_cost),
          found_.head_to_tail[arc.index()]);
      if (margin.can_fall) ask(detour_by_landmark(graph_, tail, head), found_.tail_to_head[arc.index()]);
    }
  }

  void ask(const Detour& detour, Int128& answer) {
    answer = detour.at_least;
    if (detour.is_settled()) return;
    open_.push_back(detour);
    answers_.push_back(&answer);
  }

  /// The other free arcs close cycles of free arcs, so their detours are 0.
  void find_for_tree_arcs(Way way) {
    const FreeForest& forest = graph_.forest();
    const TreeDetours detours = detours_of_tree_arcs(graph_, way, budget_);
    found_.settled = found_.settled && detours.settled;
    for (Id place = 0; place < forest.up_arc.size(); ++place) {
      const Id arc = forest.up_arc[place];
      if (arc == no_id) continue;
      const bool tail_is_below = forest.place[graph_.network().tail(Arc(arc)).index()] == place;
      (tail_is_below == (way == along) ? found_.tail_to_head : found_.head_to_tail)[arc] = detours.at_least[place];
    }
  }

  const Contraction& graph_;
  WorkBudget& budget_;
  std::vector<Detour> open_;
  std::vector<Int128*> answers_;  ///< Where each of those belongs.
  ArcDetours found_;
};

Decimal figure(Int128 units, const Margins& margins) {
  return rounded_at(Decimal(units, margins.exponent), margins.trusted_place);
}

/// `cost` plus `change`, with no digits that are noise.
Decimal moved(const Decimal& cost, Int128 change, const Margins& margins) {
  if (figure(change, margins).significand() == 0) return cost;
  const Decimal end = figure(nearest_units(cost, margins.exponent, margins.cost_limit) + change, margins);
  return change < 0 ? std::min(cost, end) : std::max(cost, end);
}

std::vector<std::optional<Decimal>> prices(const Contraction& graph, const std::vector<Node>& origins) {
  const std::vector<Int128>& potential = graph.margins().potential;
  std::vector<Int128> labels(graph.forest().component_count, no_path);
  for (const Node origin : origins) {
    Int128& label = labels[graph.component(origin)];
    label = std::min(label, -potential[origin.index()]);
  }
  graph.run_dijkstra(labels, along);
  std::vector<std::optional<Decimal>> price(potential.size());
  for (const Node node : graph.network().nodes()) {
    const Int128 label = labels[graph.component(node)];
    // What can be had only over an arc whose cost was cut down has no price.
    if (label < graph.margins().cost_limit / 2)
      price[node.index()] = figure(label + potential[node.index()], graph.margins());
  }
  return price;
}

template <class Number>
std::vector<Node> origins_of(const FlowProblem<Number>& problem, std::vector<Node> origins) {
  for (const Node origin : origins) {
    if (problem.network().contains(origin)) continue;
    throw InvalidInput(
        fmt::format("origin {} is not one of the {} nodes", std::size_t{origin.index()} + 1, problem.node_count()));
  }
  if (!origins.empty()) return origins;
  for (const Node node : problem.nodes()) {
    if (problem.supply(node) > 0) origins.push_back(node);
  }
  return origins;
}

}  // namespace

template <ProblemNumber Number>
Sensitivity sensitivity(const FlowProblem<Number>& problem, const FlowSolution& solution,
                        const SensitivityOptions& options) {
  WorkBudget budget(options.limits);
  const std::vector<Node> origins = origins_of(problem, options.origins);
  const Contraction graph(problem.network(), margins_at(problem, solution));
  const Margins& margins = graph.margins();
  const ArcDetours detours = DetourPlanner(graph, budget).run();

  Sensitivity result{.price = prices(graph, origins), .sharp = detours.settled};
  reserve_large(result.capacity_value, problem.arc_count());
  reserve_large(result.cost_range, problem.arc_count());
  for (const Arc arc : problem.arcs()) {
    const auto& [reduced_cost, can_rise, can_fall] = margins.arcs[arc.index()];
    const Int128 back = detours.head_to_tail[arc.index()];
    const Int128 around = detours.tail_to_head[arc.index()];
    const Decimal cost = problem.cost(arc);
    const auto is_cut_down = [&](Int128 detour) { return detour != no_path && detour >= margins.cost_limit / 2; };
    if (is_cut_down(back) || is_cut_down(around)) result.sharp = false;
    CostRange& range = result.cost_range.emplace_back();
    if (can_rise && back != no_path) range.least = moved(cost, -reduced_cost - back, margins);
    if (can_fall && around != no_path) range.most = moved(cost, around - reduced_cost, margins);
    const Int128 saving = can_rise ? 0 : -reduced_cost - back;
    result.capacity_value.push_back(saving > 0 ? figure(saving, margins) : Decimal());
  }
  return result;
}

template Sensitivity sensitivity(const FlowProblem<std::int64_t>&, const FlowSolution&, const SensitivityOptions&);
template Sensitivity sensitivity(const FlowProblem<double>&, const FlowSolution&, const SensitivityOptions&);

}  // namespace netopt
