#include "analysis/ranging.hpp"

#include <algorithm>
#include <cmath>

#include <netopt/core/error.hpp>

#include "program/scaling.hpp"
#include "simplex/outcome.hpp"
#include "simplex/tableau.hpp"

namespace netopt::lp {
namespace {

/// A basis counts as optimal if its infeasibilities are within this share of the greatest value or cost.
constexpr double optimality_tolerance = 1e-6;
/// Smaller entries of the scaled tableau are taken for rounding errors.
constexpr double min_tableau_entry = 1e-11;

/// The steps, 0 among them, that keep some slacks from falling below 0.
struct Steps {
  double least = -infinity;
  double most = infinity;

  void keep(double slack, double fall_per_step) {
    if (std::abs(fall_per_step) < min_tableau_entry) return;
    const double step = std::max(slack, 0.0) / fall_per_step;
    if (fall_per_step > 0) {
      most = std::min(most, step);
    } else {
      least = std::max(least, step);
    }
  }

  /// If each step adds `unit` to the value.
  [[nodiscard]] StableRange around(double value, double unit) const {
    const auto end = [&](double step) {
      const double sum = value + unit * step;
      return std::abs(sum) <= drop_tolerance * std::abs(value) ? 0 : sum;
    };
    return {value, end(unit > 0 ? least : most), end(unit > 0 ? most : least)};
  }
};

class Ranging {
 public:
  Ranging(const Program& program, const Problem& problem, const ProgramBasis& basis)
      : program_(program), scaling_(Scaling::balanced(problem)), tableau_(scaling_.scaled(problem)) {
    if (!adopt(basis)) throw InvalidInput("ranging needs an optimal basis of the program");
  }

  ProgramSensitivity run(Context& context) {
    ProgramSensitivity found;
    IterationBudget budget(context);
    const auto unless_stopped = [&](const auto& find_steps) {
      found.complete = found.complete && !budget.must_stop(tableau_.work());
      budget.count();
      return found.complete ? find_steps() : Steps{0, 0};
    };
    const double sign = program_.sense() == Sense::minimize ? 1 : -1;
    for (const Column column : program_.columns()) {
      const Id j = column.index();
      const Steps steps = unless_stopped([&] { return cost_steps(j); });
      found.cost.push_back(steps.around(program_.variable(column).cost, sign / (scaling_.cost * scaling_.column[j])));
    }
    for (const Row row : program_.rows()) {
      const Id logical = tableau_.column_count() + row.index();
      const Constraint& constraint = program_.constraint(row);
      if (tableau_.is_basic(logical) || tableau_.nonbasic_move[logical] == Tableau::free_move) {
        found.rhs.push_back(range_of_inactive(constraint, -tableau_.value_of(logical) / scaling_.row[row.index()]));
        continue;
      }
      const Steps steps = unless_stopped([&] { return value_steps(logical); });
      const double bound = tableau_.nonbasic_move[logical] > 0 ? constraint.upper : constraint.lower;
      found.rhs.push_back(steps.around(bound, -1 / scaling_.row[row.index()]));
    }
    return found;
  }

 private:
  bool adopt(const ProgramBasis& basis) {
    Tableau& t = tableau_;
    if (basis.columns.size() != t.column_count() || basis.rows.size() != t.row_count()) return false;
    const auto basic_in = [](const auto& statuses) { return std::ranges::count(statuses, BasisStatus::basic); };
    if (basic_in(basis.columns) + basic_in(basis.rows) != std::ssize(basis.rows)) return false;
    t.set_basis(basis);
    for (Id j = 0; j < t.column_count(); ++j) {
      // A column with far bounds on both sides may rest between them.
      if (basis.columns[j] != BasisStatus::free || t.lower[j] >= 0 || t.upper[j] <= 0) continue;
      t.value[j] = 0;
      t.nonbasic_move[j] = Tableau::free_move;
    }
    if (!t.factorize()) return false;
    t.compute_basic_values();
    t.refine_basic_values();
    t.compute_reduced_costs();
    const auto is_small = [](double error, const std::vector<double>& among) {
      double greatest = 1;
      for (const double value : among) greatest = std::max(greatest, std::abs(value));
      return error <= optimality_tolerance * greatest;
    };
    return is_small(t.max_primal_infeasibility(), t.basic_value) && is_small(t.max_dual_infeasibility(), t.cost);
  }

  /// The changes of a cost at which every reduced cost keeps its sign.
  Steps cost_steps(Id variable) {
    Tableau& t = tableau_;
    Steps steps;
    const auto keep_sign = [&](Id j, double fall) {
      if (t.nonbasic_move[j] == Tableau::free_move) {
        steps.keep(0, fall);
        steps.keep(0, -fall);
      } else {
        steps.keep(t.nonbasic_move[j] * t.reduced[j], t.nonbasic_move[j] * fall);
      }
    };
    if (t.is_basic(variable)) {
      t.compute_inverse_row(t.position[variable], Purpose::plain);
      t.compute_row();
      for (const auto [j, entry] : t.row) keep_sign(j, entry);
    } else {
      keep_sign(variable, -1);
    }
    return steps;
  }

  /// The moves of a nonbasic variable, with its bound, at which the basic ones stay within theirs.
  Steps value_steps(Id variable) {
    Tableau& t = tableau_;
    Steps steps;
    steps.keep(t.upper[variable] - t.lower[variable], t.nonbasic_move[variable]);
    t.compute_column(variable, Purpose::plain);
    for (const Id at : t.column.nonzeros()) {
      steps.keep(t.basic_value[at] - t.basic_lower[at], t.column.value[at]);
      steps.keep(t.basic_upper[at] - t.basic_value[at], -t.column.value[at]);
    }
    return steps;
  }

  /// A bound that the basis does not rest on may come as near as the activity.
  static StableRange range_of_inactive(const Constraint& row, double activity) {
    if (row.lower == row.upper) return {row.lower, row.lower, row.lower};
    activity = std::clamp(activity, row.lower, row.upper) + 0.0;
    if (activity - row.lower < row.upper - activity) return {row.lower, -infinity, activity};
    return {row.upper, activity, infinity};
  }

  const Program& program_;
  Scaling scaling_;
  Tableau tableau_;
};

}  // namespace

ProgramSensitivity ranges_of(const Program& program, const ProgramBasis& basis, Context& context) {
  return Ranging(program, to_problem(program), basis).run(context);
}

}  // namespace netopt::lp
