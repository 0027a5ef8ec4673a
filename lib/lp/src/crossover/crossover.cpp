// At a vertex each basic variable has no reduced cost, and each other one is at a bound. The pushes make that so, one
// variable at a time and with a pivot where something is in the way. They keep both points feasible and complementary.
#include "crossover/crossover.hpp"

#include <algorithm>
#include <cmath>

#include "simplex/simplex.hpp"

namespace netopt::lp {
namespace {

/// A distance from a bound, or a reduced cost, that is this small is not worth a push.
constexpr double push_tolerance = 1e-10;
/// The first breakpoint uses up this slope, so the bound flipping ratio test flips nothing.
constexpr double vanishing_slope = 1e-100;
/// A push can do without its pivot, so it accepts only large ones.
constexpr double min_dual_push_pivot = 1e-5;
/// A pivot whose values by row and by column differ by more than this share is not made.
constexpr double push_pivot_agreement = 1e-6;

class Crossover {
 public:
  Crossover(const Problem& problem, const Solution& interior, Context& context)
      : simplex_(problem, Scaling::balanced(problem)), t_(simplex_.tableau()), context_(context), budget_(context) {
    const Scaling& scaling = simplex_.scaling();
    const std::vector<double> reduced = problem.reduced_costs(interior.x, interior.y);
    const std::vector<double> activity = problem.activities(interior.x);
    for (Id j = 0; j < problem.column_count(); ++j) {
      x_.push_back(interior.x[j] / scaling.column[j]);
      z_.push_back(reduced[j] * scaling.column[j] * scaling.cost);
    }
    for (Id i = 0; i < problem.row_count(); ++i) {
      x_.push_back(-activity[i] * scaling.row[i]);
      z_.push_back(-interior.y[i] * scaling.cost / scaling.row[i]);
    }
  }

  Solution run() {
    make_complementary();
    push_duals();
    push_primals();
    simplex_.set_basis(t_.basis());
    return simplex_.solve(Algorithm::primal, context_);
  }

 private:
  /// Each variable goes to its bound, or loses its reduced cost. The basis is that of the logical variables: a guess at
  /// the final one would save pivots, but is often nearly singular.
  void make_complementary() {
    for (Id j = 0; j < t_.variable_count(); ++j) {
      const bool is_near_upper = t_.upper[j] - x_[j] < x_[j] - t_.lower[j];
      const double distance = is_near_upper ? t_.upper[j] - x_[j] : x_[j] - t_.lower[j];
      const double multiplier = std::max(is_near_upper ? -z_[j] : z_[j], 0.0);
      const bool is_fixed = t_.lower[j] == t_.upper[j];
      const bool is_at_bound = is_fixed || distance <= std::max(multiplier, push_tolerance);
      if (is_at_bound) x_[j] = is_near_upper ? t_.upper[j] : t_.lower[j];
      if (!is_fixed && (!is_at_bound || multiplier == 0)) z_[j] = 0;
      if (!t_.is_basic(j)) make_superbasic(j);
    }
    t_.factorize();
  }

  void make_superbasic(Id j) {
    t_.set_nonbasic(j, x_[j] == t_.upper[j]);
    if (x_[j] == t_.lower[j] || x_[j] == t_.upper[j]) return;
    t_.value[j] = x_[j];
    t_.nonbasic_move[j] = Tableau::free_move;
  }

  void push_duals() {
    t_.reduced = z_;
    DualRatioTest ratio_test;
    for (Id at = 0; at < t_.row_count() && !budget_.must_stop(t_.work()); ++at) {
      if (t_.factor.is_stale()) t_.factorize();
      const Id leaving = t_.basic[at];
      const double whole_step = t_.reduced[leaving];
      if (std::abs(whole_step) < push_tolerance) continue;
      t_.compute_inverse_row(at);
      t_.compute_row();
      const auto [entering, entry] =
          ratio_test.choose(t_, std::copysign(vanishing_slope, whole_step), min_dual_push_pivot);
      const double step =
          entering == no_id ? whole_step : std::clamp(t_.reduced[entering] / entry / whole_step, 0.0, 1.0) * whole_step;
      t_.update_reduced_costs(step);
      t_.reduced[leaving] -= step;
      if (step == whole_step) continue;
      t_.compute_column(entering);
      if (std::abs(t_.column.value[at] - entry) > push_pivot_agreement * std::abs(entry)) continue;
      t_.exchange(at, entering, x_[entering], x_[leaving] == t_.upper[leaving]);
      budget_.count();
    }
  }

  void push_primals() {
    t_.factorize();
    t_.compute_basic_values();
    PrimalSimplex primal(t_);
    for (Id j = 0; j < t_.variable_count(); ++j) {
      if (t_.nonbasic_move[j] != Tableau::free_move) continue;
      if (budget_.must_stop(t_.work())) return;
      if (t_.factor.is_stale()) {
        t_.factorize();
        t_.compute_basic_values();
      }
      if (primal.push_to_bound(j)) budget_.count();
    }
  }

  Simplex simplex_;
  Tableau& t_;
  Context& context_;
  IterationBudget budget_;
  std::vector<double> x_;
  std::vector<double> z_;
};

}  // namespace

Solution cross_over(const Problem& problem, const Solution& interior, Context& context) {
  return Crossover(problem, interior, context).run();
}

}  // namespace netopt::lp
