#include "newton/newton_step.hpp"

#include <bit>
#include <cmath>
#include <limits>
#include <ranges>
#include <utility>

#include "laplacian/laplacian_solver.hpp"

namespace netopt {
namespace {

/// The size of the excess, where there is any.
double typical_excess(std::span<const double> excess) {
  const double total = sum_of_magnitudes(excess);
  return total > 0 ? dot(excess, excess) / total : 0;
}

/// The excess of each tree, at its root.
Vector excess_of_trees(const Forest& forest, std::span<const double> excess) {
  Vector total(excess.begin(), excess.end());
  for (const Id node : forest.order | std::views::reverse) {
    if (forest.parent[node] != no_id) total[forest.parent[node]] += std::exchange(total[node], 0);
  }
  return total;
}

}  // namespace

NewtonStep NewtonStepper::advance() {
  constexpr double first_reach = 0.1;  // A share of the price.
  history_.resize(dual_.arc_count(), {.distance = 0, .reach = to_float(first_reach * dual_.price())});
  const double excess = typical_excess(dual_.excess());
  barrier_ = damping_ * dual_.price() * excess;
  // With the barrier alone, a part that no free arc holds would move by the square of its distance from the others.
  constexpr double least_share_of_excess = 1e-4;
  least_distance_ = std::max(least_share_of_excess * excess, accepted_imbalance * dual_.noise());

  NewtonStep step{.barrier = barrier_};
  const Vector direction = find_direction(step);
  step.decrement = dot(dual_.excess(), direction);
  if (!std::isfinite(step.decrement)) throw NumericalFailure(beyond_doubles);
  step.length = dual_.best_step(direction, step.decrement);
  learn_from(direction);
  dual_.move(direction, step.length);

  constexpr double good_length = 0.5;
  constexpr double greatest_rise = 8;
  constexpr double fall = 4;
  constexpr double least_damping = 1e-6;
  const double factor = step.length == 1 ? 1 / fall : std::clamp(good_length / step.length, 1.0, greatest_rise);
  damping_ = std::clamp(damping_ * factor, least_damping, 1.0);
  return step;
}

/// An arc at a bound, with a reduced cost d, is expected to move by f = max(distance, barrier / d). That takes a change
/// of d + w f in the potentials, so the slope of the secant is f / (d + w f). For a free arc this is 1 / w.
inline double NewtonStepper::weight(Id j) const {
  const ArcResponse& arc = dual_.responses()[j];
  const double overshoot = larger(arc.overshoot(), 0);
  const double product = larger(larger(history_[j].distance, least_distance_) * overshoot, barrier_ * arc.conductance) +
                         std::numeric_limits<double>::min();
  return arc.conductance * (product / (product + overshoot * overshoot));
}

Forest NewtonStepper::heaviest_forest() const {
  // The exponent of a weight and one more bit rank it well enough.
  constexpr int dropped_bits = 51;
  constexpr Id ranks = 4096;
  Buffer<std::uint16_t> rank(dual_.arc_count());
  for_ranges(context_, dual_.arc_count(), [&](std::size_t begin, std::size_t end) {
    for (auto j = static_cast<Id>(begin); j < end; ++j)
      rank[j] = static_cast<std::uint16_t>((std::bit_cast<std::uint64_t>(weight(j)) >> dropped_bits) % ranks);
  });
  Buffer<Id> starts;
  Buffer<Id> heaviest_first;
  sort_by_falling_rank(dual_.arc_count(), ranks, [&](Id j) { return rank[j]; }, starts, heaviest_first);
  ForestBuilder builder;
  builder.kruskal(dual_.ends(), heaviest_first, dual_.hub());
  return builder.take();
}

/// Those of the forest, the free arcs, and the arcs whose bound is within reach.
Buffer<WeightedEdge> NewtonStepper::edges_that_matter(const Forest& forest) const {
  const EdgeEnds ends = dual_.ends();
  Buffer<WeightedEdge> edges;
  edges.reserve(std::size_t{ends.node_count} + dual_.arc_count());
  edges.resize(ends.node_count);
  Buffer<std::uint8_t> in_forest(dual_.arc_count(), 0);
  context_.team().for_chunks(ends.node_count, [&](Id begin, Id end) {
    for (Id node = begin; node < end; ++node) {
      const Id j = forest.parent_edge[node];
      edges[node] = j == no_id ? WeightedEdge{node, node, 0} : WeightedEdge{node, forest.parent[node], weight(j)};
      if (j != no_id) in_forest[j] = 1;
    }
  });
  for (Id j = 0; j < dual_.arc_count(); ++j) {
    const ArcResponse& arc = dual_.responses()[j];
    const bool is_in_reach = arc.overshoot() <= history_[j].reach * arc.conductance;
    if (static_cast<int>(is_in_reach) > in_forest[j])
      edges.push_back({.a = ends.tail[j], .b = ends.head[j], .weight = weight(j)});
  }
  return edges;
}

Vector NewtonStepper::find_direction(NewtonStep& step) {
  Forest forest = heaviest_forest();
  Buffer<WeightedEdge> edges = edges_that_matter(forest);
  PartialCholesky factor(forest, edges);
  edges = Buffer<WeightedEdge>();

  // No arc of the working set can take the excess of a whole tree.
  const bool is_connected = std::ranges::count(forest.parent, no_id) == 1;
  Vector stuck = is_connected ? Vector() : excess_of_trees(forest, dual_.excess());
  if (is_connected) forest = Forest();
  Vector direction(dual_.excess().begin(), dual_.excess().end());
  for (Id node = 0; node < stuck.size(); ++node) direction[node] -= stuck[node];

  const Vector rhs = factor.eliminate(direction);
  const Vector solution = solve_core(factor.take_core(), rhs, step);
  factor.substitute(solution, direction);
  if (!is_connected) let_trees_drift(forest, std::move(stuck), direction);
  return direction;
}

Vector NewtonStepper::solve_core(PartialCholesky::Core core, std::span<const double> rhs, NewtonStep& step) const {
  Vector solution(rhs.size(), 0);
  if (rhs.size() == 1) return solution;
  LaplacianSolver solver(core.ends(), options_, Preconditioner::approximate_cholesky, context_);
  solver.set_weights(core.weight);
  core = PartialCholesky::Core();  // The factor needs the memory.
  // The preconditioners that are no Cholesky factors underrate the error of a system.
  const double share_of_energy = solver.preconditioner() >= Preconditioner::approximate_cholesky ? 0.03 : 1e-5;
  solver.solve(rhs, solution, {.share_of_energy = share_of_energy});
  step.cg_iterations = solver.take_iterations();
  step.preconditioner = solver.preconditioner();
  return solution;
}

/// A tree with an excess moves as a whole, ever faster, until pricing finds an arc that leads out of it.
void NewtonStepper::let_trees_drift(const Forest& forest, Vector excess, std::span<double> direction) {
  const double noise = accepted_imbalance * dual_.noise();
  excess[dual_.hub()] = 0;
  if (max_norm(excess) <= noise) {
    drift_ = 0;
    return;
  }
  constexpr double acceleration = 4;
  drift_ = std::max(dual_.price(), acceleration * drift_);
  for (const Id node : forest.order) {
    if (forest.parent[node] != no_id) excess[node] = excess[forest.parent[node]];
    if (std::abs(excess[node]) > noise) direction[node] += std::copysign(drift_, excess[node]);
  }
}

/// The flow that the step has sent over an arc at a bound is what the next step expects of it. As in an interior-point
/// method, that estimate may rise at once, but falls only by a constant factor.
void NewtonStepper::learn_from(std::span<const double> direction) {
  constexpr double distance_decay = 0.3;
  constexpr double reach_decay = 0.5;
  constexpr double reach_margin = 2;
  const EdgeEnds ends = dual_.ends();
  for_ranges(context_, dual_.arc_count(), [&](std::size_t begin, std::size_t end) {
    for (auto j = static_cast<Id>(begin); j < end; ++j) {
      const ArcResponse& arc = dual_.responses()[j];
      const double drop = direction[ends.tail[j]] - direction[ends.head[j]];
      const double sent = smaller(weight(j) * (arc.target > 0 ? -drop : drop), arc.capacity);
      History& history = history_[j];
      const double distance =
          arc.overshoot() <= 0 ? -distance_decay * arc.overshoot() : larger(sent, distance_decay * history.distance);
      history = {.distance = to_float(distance),
                 .reach = to_float(larger(reach_decay * history.reach, reach_margin * std::abs(drop)))};
    }
  });
}

}  // namespace netopt
