// The primal simplex method with bounds, and with the projected steepest edges of Forrest and Goldfarb (1992).
//
// The first phase minimizes the sum of the infeasibilities. A basic variable that is beyond a bound gets the far side
// of that bound as its range, and a cost of 1 that draws it back.
#pragma once

#include <optional>

#include "simplex/candidates.hpp"
#include "simplex/outcome.hpp"
#include "simplex/tableau.hpp"

namespace netopt::lp {

class PrimalSimplex {
 public:
  explicit PrimalSimplex(Tableau& tableau) : tableau_(tableau) {}

  /// From any basis, with the true costs. It may widen the working bounds, so an optimum need not be feasible for the
  /// true ones.
  /// After `infeasible`, the tableau's duals are the Farkas ray.
  Outcome run(Pace& pace, bool perturb);

  /// For a crossover: moves a nonbasic variable towards its nearer bound, and into the basis if something is in the
  /// way. It keeps no prices. Returns whether there was a pivot.
  bool push_to_bound(Id variable);

  /// After `unbounded`, by column.
  [[nodiscard]] std::vector<double> ray() const;

 private:
  struct Step {
    Id at = no_id;  ///< The leaving position, if any.
    double length = infinity;
  };

  std::optional<Outcome> iterate();
  Id choose_entering();
  [[nodiscard]] Step ratio_test(Id entering) const;
  void exchange(Id entering, const Step& step);
  void update_prices(Id entering, Id at, double pivot);
  void distrust(Id entering);

  void perturb_bounds();
  void widen(Id variable);
  void choose_phase();
  void refactorize();
  void reset_weights();
  [[nodiscard]] bool is_fresh() const { return tableau_.factor.updates() == 0; }

  Tableau& tableau_;
  Candidates attractive_;
  /// The squared length of each variable's edge, in the space of the variables that are `in_reference_`.
  std::vector<double> weight_;
  std::vector<std::uint8_t> in_reference_;
  int wrong_weights_ = 0;
  Id infeasible_count_ = 0;
  bool first_phase_ = false;
  bool perturbing_ = false;
  Id entering_ = no_id;
  double way_ = 0;  ///< Of the entering variable.
  int stalled_steps_ = 0;
  int troubles_ = 0;
};

}  // namespace netopt::lp
