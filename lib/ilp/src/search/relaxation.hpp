// The LP relaxation of branch and cut, solved by the dual simplex from the basis of the last node.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "domain/domain.hpp"
#include "search/safe_bound.hpp"
#include "simplex/simplex.hpp"
#include "simplex/snapshot.hpp"

namespace netopt::ilp {

/// `terms <= bound`.
struct Cut {
  std::vector<Entry> terms;
  double bound = 0;

  friend bool operator==(const Cut& left, const Cut& right) {
    return left.bound == right.bound && left.terms == right.terms;
  }
  [[nodiscard]] double activity(std::span<const double> x) const {
    double sum = 0;
    for (const auto [j, a] : terms) sum += a * x[j];
    return sum;
  }
};

enum class LpStatus : std::uint8_t {
  optimal,
  pruned,  ///< Infeasible, or no better than the cutoff.
  unbounded,
  stopped,
  failed,
};

/// The linear relaxation of a problem with its cuts, for the integer bounds that a domain has when it is solved.
/// All numbers here are in the problem's own scale.
class Relaxation {
 public:
  /// If it `is_safe`, it reports `pruned`, an objective and reduced costs only as far as a safe bound confirms them.
  /// Where that falls short of the simplex method's claim, it solves again in higher precision.
  Relaxation(Domain& domain, Context& context, bool is_safe = false);

  LpStatus solve(double cutoff, std::int64_t max_iterations = largest<std::int64_t>);
  /// From the basis of the last solve, in 384 bits.
  LpStatus solve_precisely(double cutoff);
  [[nodiscard]] bool is_safe() const { return is_safe_; }
  /// Whether the last solve was such a one.
  [[nodiscard]] bool is_precise() const { return is_precise_; }
  /// After `optimal`. After strong branching that was `stopped`, the objective is an estimate from below.
  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] std::span<const double> x() const { return x_; }
  /// 0 for a column that is basic or fixed.
  [[nodiscard]] double reduced_cost(Id column) const;

  /// For strong branching and diving: `save_state`, then any number of times change the domain, `solve_briefly` or
  /// `solve`, undo the change and `restore_state`. `solve_briefly` leaves x alone.
  void save_state();
  LpStatus solve_briefly(double cutoff, std::int64_t max_iterations);
  void restore_state();

  /// The problem's rows, and after them the cuts.
  [[nodiscard]] const SparseMatrix& rows() const { return rows_; }
  [[nodiscard]] double row_lower(Id row) const { return row_lower_[row]; }
  [[nodiscard]] double row_upper(Id row) const { return row_upper_[row]; }
  [[nodiscard]] Id cut_count() const { return rows_.size() - domain_.problem().row_count(); }
  [[nodiscard]] bool is_basic_row(Id row) const { return tableau().is_basic(tableau().column_count() + row); }
  [[nodiscard]] bool has_cut(const Cut& cut) const;
  /// Keeps the cuts for which `stays(row)` holds, and adds others. Returns those that left.
  std::vector<Cut> change_cuts(const std::function<bool(Id)>& stays, std::span<const Cut> added);

  /// The variable at each position of the basis: a column, or the number of columns plus a row.
  [[nodiscard]] std::span<const Id> basic() const { return tableau().basic; }
  [[nodiscard]] double basic_weight(Id at) const { return tableau().dual_edge_weight[at]; }
  /// The multipliers of the rows that give that row of the tableau, in which the basic variable has a coefficient of 1
  /// or -1.
  std::vector<Entry> multipliers(Id at);

  /// Which variables are basic. It is of use for as long as no cut has left.
  struct Basis {
    std::vector<bool> is_basic;
    std::int64_t removals = 0;
  };
  [[nodiscard]] Basis basis() const;
  void set_basis(const Basis& basis);

  [[nodiscard]] std::int64_t work() const { return past_work_ + tableau().work(); }

 private:
  [[nodiscard]] const lp::Tableau& tableau() const { return simplex_->tableau(); }
  void build();
  void follow_domain();
  void set_bounds(Id column);
  lp::Outcome run_dual(double cutoff, std::int64_t max_iterations);
  LpStatus solve_warm(double cutoff, std::int64_t max_iterations);
  LpStatus solve_carefully(double cutoff, double accuracy);
  /// Empty if the safe bound falls short of the claim.
  std::optional<LpStatus> confirm(LpStatus claim, double cutoff);
  SafeBound safe_bound_of_basis();
  LpStatus read_solution(double cutoff);

  Domain& domain_;
  Context& context_;
  SparseMatrix rows_;
  std::vector<double> row_lower_;
  std::vector<double> row_upper_;
  lp::Scaling scaling_;
  std::unique_ptr<lp::Simplex> simplex_;
  bool is_cold_ = true;
  bool has_reduced_costs_ = false;
  double objective_ = -infinity;
  std::vector<double> x_;

  bool is_safe_;
  bool is_precise_ = false;
  /// These two are kept only if it is safe. The ray is of the scaled rows, and empty unless the last solve found one.
  std::vector<double> safe_reduced_cost_;
  std::vector<double> farkas_;

  lp::Snapshot snapshot_;
  double saved_objective_ = 0;
  std::vector<double> saved_x_;
  std::vector<double> saved_reduced_cost_;
  bool x_has_moved_ = false;

  std::int64_t removals_ = 0;
  std::int64_t past_work_ = 0;
};

}  // namespace netopt::ilp
