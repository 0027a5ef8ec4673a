// The tests of a program's evidence. docs/proofs.md states them.
//
// A test forgives two things. The tolerance is measured against the data of the row or column at hand, and never
// against the solution. The rounding of the solution to doubles does follow its size, so it is capped: huge numbers
// that cancel cannot make the checker overlook the data.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include <netopt/check/program.hpp>

#include "flow/flow_checks.hpp"

namespace netopt {

struct ProgramTolerances {
  /// For bounds and rows.
  double primal = default_tolerance;
  /// For reduced costs.
  double dual = default_tolerance;
  /// For the objective, and for the duality gap.
  double gap = default_tolerance;
  /// The share by which a computed value or dual may be off: a few units in the last place of a double.
  double roundoff = 1e-15;
  /// The same for the entries of a ray. It proves nothing without this allowance, and has no tolerance besides.
  double ray_roundoff = 1e-13;
  /// Otherwise roundoff explains no gap, and no reduced cost that comes near the least cost.
  bool forgives_roundoff = true;
};

/// The program's numbers are read as those of a minimization.
class ProgramChecker {
 public:
  ProgramChecker(const Program& program, const ProgramTolerances& tolerances);

  [[nodiscard]] Flaw flaw_in_point(const ProgramSolution& solution) const;
  [[nodiscard]] Flaw flaw_in_duals(const ProgramSolution& solution) const;
  [[nodiscard]] Flaw flaw_in_farkas(const Values<Row>& farkas) const;
  [[nodiscard]] Flaw flaw_in_ray(const Values<Column>& ray) const;

  /// The bound on the objective that the duals prove, in the program's own sense.
  [[nodiscard]] std::optional<double> dual_bound(const ProgramSolution& solution) const;

 private:
  using Reals = std::span<const double>;
  class Activity;
  struct Duality;

  /// Roundoff never explains more than this share of the number that a sum is compared with.
  static constexpr double max_roundoff_share = 1e-3;

  /// The bound at which `multiplier * value` is least.
  static double bound_for(double multiplier, const auto& bounded) {
    return multiplier > 0 ? bounded.lower : bounded.upper;
  }
  static Flaw flaw_in_numbers(std::string_view what, Reals numbers, std::size_t needed);
  /// A solver leaves tiny numbers where there should be zeros. Any vector that passes `test` is a proof, so this tries
  /// it without its smallest entries too. Returns the flaw of the vector as given if none passes.
  static Flaw flaw_up_to_noise(std::vector<double> numbers, const std::function<Flaw(Reals)>& test);

  /// The most that roundoff may explain in a sum whose terms all stem from data of this size.
  [[nodiscard]] double roundoff_cap(double size) const;
  [[nodiscard]] std::vector<double> within_bounds(const Values<Column>& value) const;
  [[nodiscard]] double greatest_bound_in_play(Reals x) const;
  [[nodiscard]] double objective_scale(double objective) const;
  [[nodiscard]] Flaw flaw_in_objective(double claimed, Reals x) const;
  [[nodiscard]] Duality duality(Reals x, Reals dual) const;
  [[nodiscard]] Flaw flaw_in_multipliers(Reals farkas) const;
  [[nodiscard]] bool contradict_in_decimals(const Values<Row>& farkas) const;
  [[nodiscard]] Flaw flaw_in_direction(Reals ray) const;

  const Program& program_;
  ProgramTolerances tolerances_;
  double sign_;
  double least_cost_ = infinity;  ///< Of those that are not 0.
  double greatest_cost_ = 0;
  /// 1, or less if all coefficients of the objective are. So costs in millionths get no easier test.
  double cost_unit_ = 1;
  /// The greatest factor by which a chain through all rows could multiply a number.
  double amplification_ = 1;
};

}  // namespace netopt
