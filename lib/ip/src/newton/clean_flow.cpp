#include "newton/clean_flow.hpp"

#include <bit>
#include <cmath>
#include <numeric>
#include <ranges>
#include <utility>
#include <vector>

#include "flow/cancel_cycles.hpp"
#include "network/node_excess.hpp"

namespace netopt {
namespace {

class FlowCleaner {
 public:
  FlowCleaner(const ProximalDual& dual, Vector flow)
      : dual_(dual),
        arcs_(dual.responses()),
        flow_(std::move(flow)),
        largest_flow_(std::max(max_norm(flow_), dual.largest_amount())),
        noise_(dual.noise()),
        speck_(std::max(noise_, excesses_in_a_speck * max_norm(dual.excess()))) {}

  /// Flow round a cycle that costs nothing is optimal, but absurd.
  void remove_specks_and_idle_cycles() {
    std::vector<Id> costless;
    for (Id j = 0; j < arcs_.size(); ++j) {
      set_flow(j, flow_[j], speck_);
      if (dual_.arc(j).cost == 0 && dual_.arc(j).quadratic == 0 && flow_[j] > 0) costless.push_back(j);
    }
    cancel_cycles<double>(dual_.ends(), costless, flow_);
  }

  /// Sends each node's excess towards the root of its tree, as far as the bounds allow.
  void balance() {
    const EdgeEnds ends = dual_.ends();
    ForestBuilder forests;
    const Forest& forest = forests.kruskal(ends, best_conductors_first(), dual_.hub());
    measure_excess();
    for (const Id node : forest.order | std::views::reverse) {
      if (const Id j = forest.parent_edge[node]; j != no_id && excess_[node] != 0) send_excess(node, j);
    }
  }

  /// What the forest could not take goes along breadth-first trees of the arcs that have room and are nearly free, to
  /// the nearest node that lacks flow. Surplus and lack take turns, so each round leaves fewer nodes out of balance.
  void reroute(double allowed_gap) {
    constexpr int most_rounds = 40;
    constexpr double arcs_in_a_path = 100;
    const double dearest = allowed_gap / (arcs_in_a_path * sum_of_magnitudes(excess_));
    for (int round = 0; round < most_rounds && !is_balanced(); ++round)
      send_to_nearest(round % 2 == 0 ? 1 : -1, dearest);
  }

  void measure_excess() {
    excess_.resize(dual_.node_count());
    compute_excess(dual_.ends(), dual_.supply(), flow_, excess_);
  }

  /// The rounding of all supplies ends up at one node.
  [[nodiscard]] bool is_balanced() const {
    constexpr double accepted_excess = 10;  // In units of the noise.
    const double rounding = std::min(std::abs(std::reduce(excess_.begin(), excess_.end())),
                                     noise_of_data * sum_of_magnitudes(dual_.supply()));
    return max_norm(excess_) <= accepted_excess * noise_ + rounding;
  }

  [[nodiscard]] bool is_within(const AllowedErrors& allowed) const {
    constexpr double reach = 4;  // In greatest flows. An arc that would move further counts in the dual residual.
    double dearest = 1e-6;       // Stands in where nothing costs anything.
    for (Id j = 0; j < arcs_.size(); ++j)
      dearest = larger(dearest, std::abs(dual_.arc(j).cost) + dual_.arc(j).quadratic * flow_[j]);
    const double least_price = std::min({1.0, dearest, allowed.gap / allowed.dual_residual / largest_flow_});
    double gap = 0;
    for (Id j = 0; j < arcs_.size(); ++j) {
      const QuadraticArc arc = dual_.arc(j);
      const double g = arc.reduced_cost(flow_[j], dual_.potential());
      const double wanted = smaller(larger(-g / arc.quadratic, -flow_[j]), arc.capacity - flow_[j]);
      const double change = smaller(wanted, reach * largest_flow_);
      gap -= change * (g + arc.quadratic * change / 2);
      if (wanted > change && -g > allowed.dual_residual * (std::abs(arc.cost) + least_price)) return false;
    }
    return gap <= allowed.gap;
  }

  [[nodiscard]] Vector take() { return std::move(flow_); }

 private:
  static constexpr double excesses_in_a_speck = 3;

  void set_flow(Id j, double flow, double margin) { flow_[j] = snapped(flow, arcs_[j].capacity, margin); }

  /// Moves the excess of this `sign`, over arcs whose reduced cost for that is at most `dearest`.
  void send_to_nearest(double sign, double dearest) {
    const EdgeEnds ends = dual_.ends();
    constexpr Id at_root = no_id - 1;
    Buffer<Id> parent_arc(ends.node_count, no_id);
    Buffer<Id> order;
    for (Id node = 0; node < ends.node_count; ++node) {
      if (sign * excess_[node] >= -noise_) continue;
      parent_arc[node] = at_root;
      order.push_back(node);
    }
    for (std::size_t i = 0; i < order.size(); ++i) {
      for (const Id j : dual_.arcs_at(order[i])) {
        const Id child = ends.other_end(j, order[i]);
        if (parent_arc[child] != no_id) continue;
        const bool rises = (ends.tail[j] == child) == (sign > 0);
        const double room = rises ? arcs_[j].capacity - flow_[j] : flow_[j];
        if (room <= noise_ || arcs_[j].overshoot() > dearest * arcs_[j].conductance) continue;
        parent_arc[child] = j;
        order.push_back(child);
      }
    }
    for (const Id node : order | std::views::reverse) {
      if (parent_arc[node] != at_root && sign * excess_[node] > 0) send_excess(node, parent_arc[node]);
    }
  }

  /// As far as the bounds of the arc allow.
  void send_excess(Id node, Id j) {
    const double direction = dual_.ends().tail[j] == node ? 1 : -1;
    const double before = flow_[j];
    set_flow(j, before + direction * excess_[node], noise_);
    excess_[node] -= direction * (flow_[j] - before);
    excess_[dual_.ends().other_end(j, node)] += direction * (flow_[j] - before);
  }

  /// A change of flow costs least where the curvature is least. Arcs that are near a bound come last.
  [[nodiscard]] Buffer<Id> best_conductors_first() const {
    Buffer<Id> candidates;
    Buffer<std::uint16_t> rank;
    candidates.reserve(arcs_.size());
    rank.reserve(arcs_.size());
    constexpr Id exponents = 2048;  // Those of a double, which rank the arcs well enough.
    constexpr int fraction_bits = 52;
    constexpr double specks_of_room = 100;
    for (Id j = 0; j < arcs_.size(); ++j) {
      if (arcs_[j].overshoot() > speck_) continue;
      const bool has_room = smaller(flow_[j], arcs_[j].capacity - flow_[j]) > specks_of_room * speck_;
      const double merit = has_room ? arcs_[j].conductance : larger(-arcs_[j].overshoot(), 0);
      const auto exponent = static_cast<Id>(std::bit_cast<std::uint64_t>(merit) >> fraction_bits) % exponents;
      candidates.push_back(j);
      rank.push_back(static_cast<std::uint16_t>(exponent + (has_room ? exponents : 0)));
    }
    Buffer<Id> starts;
    Buffer<Id> order;
    sort_by_falling_rank(count_of(candidates), 2 * exponents, [&](Id i) { return rank[i]; }, starts, order);
    for (Id& i : order) i = candidates[i];
    return order;
  }

  const ProximalDual& dual_;
  std::span<const ArcResponse> arcs_;
  Vector flow_;
  Vector excess_;
  double largest_flow_;
  double noise_;
  double speck_;  ///< A flow that may be due only to the excess that is left.
};

}  // namespace

bool is_centre_optimal(const ProximalDual& dual, const AllowedErrors& allowed) {
  FlowCleaner cleaner(dual, Vector(dual.centre().begin(), dual.centre().end()));
  if (!cleaner.is_within(allowed)) return false;
  cleaner.measure_excess();
  return cleaner.is_balanced();
}

CleanFlow clean_flow(const ProximalDual& dual, const AllowedErrors& allowed) {
  FlowCleaner cleaner(dual, dual.flows());
  cleaner.remove_specks_and_idle_cycles();
  cleaner.balance();
  cleaner.reroute(allowed.gap);
  if (!cleaner.is_balanced()) return {.outcome = CleanFlow::Outcome::out_of_balance};
  if (!cleaner.is_within(allowed)) return {.outcome = CleanFlow::Outcome::too_dear};
  return {.outcome = CleanFlow::Outcome::optimal, .flow = cleaner.take()};
}

}  // namespace netopt
