// The state that the primal and the dual simplex share.
//
// Each row i has a logical variable, numbered after the columns, whose value is minus the row's activity. So the
// constraints are [A I] x = 0, and all else is bounds.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lu/basis_factor.hpp"
#include "program/problem.hpp"
#include "support/random.hpp"

namespace netopt::lp {

/// The usual feasibility and optimality tolerances of simplex codes, for the scaled problem.
struct Tolerances {
  double primal = 1e-7;
  double dual = 1e-7;
};

struct Tableau {
  /// Starts from the basis of all logical variables.
  explicit Tableau(const Problem& problem);

  [[nodiscard]] Id row_count() const { return count_of(basic); }
  [[nodiscard]] Id column_count() const { return count_of(value) - row_count(); }
  [[nodiscard]] Id variable_count() const { return count_of(value); }
  [[nodiscard]] bool is_basic(Id variable) const { return position[variable] != no_id; }
  [[nodiscard]] bool is_boxed(Id variable) const { return upper[variable] - lower[variable] < infinity; }
  [[nodiscard]] double value_of(Id variable) const {
    return is_basic(variable) ? basic_value[position[variable]] : value[variable];
  }

  /// By how much the basic variable is above its upper bound or, if negative, below its lower one.
  [[nodiscard]] double primal_infeasibility(Id at) const {
    return basic_value[at] - std::min(std::max(basic_value[at], basic_lower[at]), basic_upper[at]);
  }
  /// What a unit of the nonbasic variable's move would save. Positive if it is not dual feasible.
  [[nodiscard]] double dual_infeasibility(Id variable) const {
    return nonbasic_move[variable] == free_move ? std::abs(reduced[variable])
                                                : -nonbasic_move[variable] * reduced[variable];
  }
  [[nodiscard]] double max_primal_infeasibility() const;
  [[nodiscard]] double max_dual_infeasibility() const;
  /// With the working costs, and without the problem's constant.
  [[nodiscard]] double objective() const;

  /// Mends a basis that has too many or too few members. A singular one is mended when it is factorized.
  void set_basis(const ProgramBasis& basis);
  [[nodiscard]] ProgramBasis basis() const;

  /// Changes the basis without a pivot, so that it must be factorized anew.
  void replace(Id at, Id entering);

  /// Puts a nonbasic variable at the bound that is asked for, or else at the one that it has, or else at 0.
  void set_nonbasic(Id variable, bool at_upper);
  /// Sets the working bounds. A nonbasic variable stays on its side.
  void set_working_bounds(Id variable, double new_lower, double new_upper);
  void restore_bounds();
  void restore_costs();

  /// Replaces dependent columns with logical ones, and then returns false.
  bool factorize();
  void compute_basic_values();
  void compute_reduced_costs();
  /// The duals, by row, with one round of iterative refinement.
  std::vector<double> duals();
  void refine_basic_values();

  /// Sets `column` to the variable's column of the tableau.
  void compute_column(Id variable, Purpose purpose = Purpose::for_update);
  /// Sets `inverse_row` to that row of the inverse of the basis.
  void compute_inverse_row(Id at, Purpose purpose = Purpose::for_update);
  /// PRICE: sets `row` to `inverse_row` times the columns of the variables that can move, or of `all` nonbasic ones.
  void compute_row(bool all = false);
  /// Takes `step` times `row` off the reduced costs.
  void update_reduced_costs(double step);
  /// The last `column` and `inverse_row` are those of this exchange. The leaving variable goes to one of its bounds.
  void exchange(Id at, Id entering, double entering_value, bool leaves_at_upper);

  /// A deterministic clock, in about multiplications and additions. Wherever work is counted, the factors are rough
  /// costs of a loop's body in that unit.
  [[nodiscard]] std::int64_t work() const { return factor.work() + other_work; }

  SparseMatrix columns;  ///< With the logical ones.
  SparseMatrix rows;     ///< Without.

  // By variable. The methods shift and perturb the working costs and bounds.
  std::vector<double> true_cost, true_lower, true_upper;
  std::vector<double> cost, lower, upper;
  bool costs_changed = false;
  bool bounds_changed = false;
  std::vector<double> value;    ///< 0 for a basic variable.
  std::vector<double> reduced;  ///< Not kept up for a variable that is fixed.
  /// The direction in which a variable can move from its value: 1, -1, `free_move`, or 0 if it is basic or fixed.
  std::vector<std::int8_t> nonbasic_move;
  static constexpr std::int8_t free_move = 2;
  std::vector<Id> position;

  // By position.
  std::vector<Id> basic;
  std::vector<double> basic_value, basic_lower, basic_upper;
  /// The dual steepest edge weights: the squared norms of the rows of the inverse, or guesses at them.
  std::vector<double> dual_edge_weight;

  BasisFactor factor;
  bool is_factorized = false;
  SparseVector column;
  SparseVector inverse_row;
  SparseVector scratch;  ///< Clear between uses.
  std::span<Entry> row;

  Tolerances tolerance;
  Random random{1};
  std::int64_t other_work = 0;

 private:
  void make_basic(Id variable, Id at);
  Entry* multiply_by_rows(Entry* out, bool sparse, const auto& is_wanted);

  std::vector<Entry> row_storage_;
  SparseVector row_sums_;
};

}  // namespace netopt::lp
