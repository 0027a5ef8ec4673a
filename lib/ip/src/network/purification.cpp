#include "network/purification.hpp"

#include <bit>
#include <ranges>

#include "flow/cancel_cycles.hpp"
#include "iteration/interior_point.hpp"
#include "iteration/loops.hpp"
#include "network/node_excess.hpp"

namespace netopt {
namespace {

class Purifier {
 public:
  Purifier(const Point& interior, const EdgeEnds& arcs, Workspace& work)
      : interior_(interior),
        arcs_(arcs),
        work_(work),
        p_(work.program),
        before_(work.measure(interior)),
        noise_(noise_of_data * p_.scales.amount + noise_of_flows * before_.flow_scale),
        point_{.x = interior.x, .s = interior.s, .y = interior.y} {
    double total = 0;
    double squares = 0;
    for (const double x : interior.x) {
      total += x;
      squares += x * x;
    }
    // Weighted by flow, so that the many empty arcs do not count.
    proximal_weight_ =
        before_.price_scale / std::max(total > 0 ? squares / total : 0, least_typical_flow * work.scales.flow);
  }

  /// Puts each arc on the bound that its reduced cost would push it past.
  void snap_to_bounds() {
    for (Id j = 0; j < p_.columns(); ++j) {
      const double push = -work_.reduced[j] / (p_.q[j] + proximal_weight_);
      if (push <= -interior_.x[j]) set_flow(j, 0);
      if (push >= interior_.s[j]) set_flow(j, p_.u[j]);
    }
  }

  /// An interior point has flow going round every cycle that costs nothing, which is optimal but absurd.
  void cancel_idle_cycles() {
    std::vector<Id> costless;
    for (Id j = 0; j < p_.columns(); ++j) {
      if (p_.c[j] == 0 && p_.q[j] == 0) costless.push_back(j);
    }
    cancel_cycles<double>(arcs_, costless, point_.x);
    for (const Id j : costless) set_flow(j, point_.x[j]);
  }

  /// With the arcs at their bounds known, what remains has equations only, and one Newton step solves it.
  /// Returns false if that step is of no use.
  bool polish() {
    work_.measure(point_);
    for (Id j = 0; j < p_.columns(); ++j) {
      work_.theta[j] = is_free(j) ? 1 / std::max(p_.q[j], linear_curvature * proximal_weight_) : 0;
      work_.by_column[j] = point_.x[j] - work_.theta[j] * work_.reduced[j];
    }
    work_.constraints.set_weights(work_.theta);
    Vector dy(p_.rows(), 0);
    constexpr Id few_arcs = 10'000;          // Then the last digits cost next to nothing.
    constexpr double tight_residual = 1e-2;  // Both in units of the noise.
    constexpr double loose_residual = 1e6;   // The forest takes up the rest.
    constexpr double share_of_gap = 1e-3;    // The step's own error must not show in the gap.
    const bool small = p_.columns() < few_arcs;
    work_.solve_normal_equations(
        dy, {.energy = share_of_gap * before_.gap, .residual = (small ? tight_residual : loose_residual) * noise_});
    if (!std::isfinite(dot(dy, dy))) return false;
    for (Id j = 0; j < p_.columns(); ++j)
      set_flow(j, point_.x[j] + work_.theta[j] * (work_.by_column[j] - work_.reduced[j]));
    for (Id i = 0; i < p_.rows(); ++i) point_.y[i] += dy[i];
    return true;
  }

  /// Sends each node's excess along a forest of the arcs with most room. An arc at a bound is the last resort.
  void balance() {
    Buffer<Id> starts;
    Buffer<Id> roomiest_first;
    constexpr Id exponents = 2048;  // Those of a double, which rank the arcs well enough.
    constexpr int fraction_bits = 52;
    const auto rank = [&](Id j) {
      const Point& source = is_free(j) ? point_ : interior_;
      const auto exponent =
          static_cast<Id>(std::bit_cast<std::uint64_t>(std::min(source.x[j], source.s[j])) >> fraction_bits);
      return exponent % exponents + (is_free(j) ? exponents : 0);
    };
    sort_by_falling_rank(p_.columns(), 2 * exponents, rank, starts, roomiest_first);
    const Forest& forest = forests_.kruskal(arcs_, roomiest_first);

    Vector& excess = work_.by_row;
    compute_excess(arcs_, p_.b, point_.x, excess);
    for (const Id node : forest.order | std::views::reverse) {
      const Id j = forest.parent_edge[node];
      if (j == no_id || (!is_free(j) && std::abs(excess[node]) <= ignored_excess * noise_)) continue;
      const double direction = arcs_.tail[j] == node ? 1 : -1;
      const double old_flow = point_.x[j];
      set_flow(j, old_flow + direction * excess[node]);
      excess[forest.parent[node]] += direction * (point_.x[j] - old_flow);
    }
  }

  /// However little below 0, the reduced cost of an open arc is multiplied by all its room. Moving potentials as
  /// Bellman and Ford do removes what the iteration has left.
  void price_open_arcs() {
    constexpr int most_sweeps = 30;
    std::vector<Id> open;
    for (Id j = 0; j < p_.columns(); ++j) {
      if (p_.q[j] == 0 && point_.s[j] > before_.flow_scale) open.push_back(j);
    }
    bool moved = true;
    for (int sweep = 0; moved && sweep < most_sweeps; ++sweep) {
      moved = false;
      for (const Id j : open) {
        const double least = point_.y[arcs_.tail[j]] - p_.c[j];
        moved = moved || point_.y[arcs_.head[j]] < least;
        point_.y[arcs_.head[j]] = std::max(point_.y[arcs_.head[j]], least);
      }
    }
  }

  /// Tries the point with its own potentials, and then with those that it started from.
  bool is_acceptable() {
    for (int attempt = 0; attempt < 2; ++attempt) {
      price_open_arcs();
      const Measures measures = work_.measure(point_);
      if (measures.imbalance > accepted_imbalance * noise_) return false;
      if (meets_tolerances(measures, work_.options, safety)) return true;
      point_.y = interior_.y;
    }
    return false;
  }

  [[nodiscard]] Point take() { return {.x = std::move(point_.x), .y = std::move(point_.y)}; }

 private:
  static constexpr double ignored_excess = 10;  ///< In units of the noise: not worth taking an arc off its bound.
  static constexpr double least_typical_flow =
      1e-3;                                         ///< A share of the expected flow, for an optimum with next to none.
  static constexpr double linear_curvature = 1e-3;  ///< The share of the proximal weight that regularizes a linear arc.
  static constexpr double safety = 0.5;  ///< A share of the tolerances, since the checker adds up in another way.

  [[nodiscard]] bool is_free(Id j) const { return point_.x[j] > 0 && point_.s[j] > 0; }

  void set_flow(Id j, double flow) {
    const double u = p_.u[j];
    if (!std::isfinite(flow)) throw NumericalFailure("the numbers left the range of a double");
    point_.x[j] = snapped(flow, u, noise_);
    point_.s[j] = u - point_.x[j];
  }

  const Point& interior_;
  EdgeEnds arcs_;
  Workspace& work_;
  const SeparableProgram& p_;
  Measures before_;
  double noise_;                ///< A flow that cannot be told from rounding error.
  double proximal_weight_ = 0;  ///< Converts flows to prices where an arc has no quadratic cost to do so.
  Point point_;
  ForestBuilder forests_;
};

}  // namespace

std::optional<Point> purify(const Point& interior, const EdgeEnds& arcs, Workspace& work, Purification purification) {
  Purifier purifier(interior, arcs, work);
  if (purification != Purification::balance_only) purifier.snap_to_bounds();
  purifier.balance();
  purifier.cancel_idle_cycles();
  if (purification == Purification::polish && purifier.polish()) purifier.balance();
  if (purifier.is_acceptable()) return purifier.take();
  work.measure(interior);  // The iteration may go on.
  return std::nullopt;
}

}  // namespace netopt
