// What the separators of all families of cuts share.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "cuts/cut_pool.hpp"
#include "domain/implications.hpp"
#include "lu/sparse_vector.hpp"

namespace netopt::ilp {

/// A point of the relaxation, seen with the bounds that hold everywhere.
///
/// Its variables are the columns, and after them the activities of the relaxation's rows.
class Separation {
 public:
  Separation(const Domain& bounds, Relaxation& solved, const Implications& known, CutPool& pool);

  struct Variable {
    double value;
    double lower;
    double upper;
    bool is_integer;
  };

  /// The bound of a continuous variable that is nearest to its value. `bound.column` is `no_id` for a plain one.
  struct NearestBound {
    VariableBound bound;
    bool is_upper;
    double distance;
  };

  [[nodiscard]] Id column_count() const { return count_of(x); }
  /// How far the row is from its nearer bound.
  [[nodiscard]] double slack(Id row) const;
  [[nodiscard]] double value_of(const VariableBound& bound) const {
    return bound.offset + bound.slope * x[bound.column];
  }

  /// A cut is built term by term, on any variables, and then offered as `terms <= bound`.
  void add_term(Id variable, double coefficient);
  /// Makes it safe against rounding errors, and passes it to the pool if the point clearly violates it.
  bool offer(double bound);

  const Domain& domain;
  Relaxation& relaxation;
  const Implications& implications;
  std::span<const double> x;
  std::vector<Variable> variables;
  std::vector<NearestBound> nearest;
  std::int64_t work = 0;

 private:
  [[nodiscard]] NearestBound find_nearest(Id variable) const;
  bool drop_small_terms(Cut& cut, double gross) const;

  CutPool& pool_;
  lp::SparseVector terms_;
  // The greatest that went into the terms, by which their rounding errors are judged.
  double gross_coefficient_ = 0;
  double gross_term_ = 0;
};

/// Whether a binary's value is far enough from 0 and 1 for a cut on it to be violated by much.
inline bool is_clearly_fractional(double value) {
  constexpr double max_distance_from_half = 0.499;
  return std::abs(value - 0.5) < max_distance_from_half;
}

void separate_gomory_cuts(Separation& separation);
void separate_mir_cuts(Separation& separation);
void separate_cover_cuts(Separation& separation);
void separate_flow_cover_cuts(Separation& separation);
void separate_clique_cuts(Separation& separation);
void separate_implied_bound_cuts(Separation& separation);

/// Calls `visit(row, sign, bound)` for each side, `sign * activity <= bound`, of the problem's own rows.
void for_each_side(const Problem& problem, const auto& visit) {
  for (Id row = 0; row < problem.row_count(); ++row) {
    if (problem.row_upper[row] < infinity) visit(row, 1.0, problem.row_upper[row]);
    if (problem.row_lower[row] > -infinity) visit(row, -1.0, -problem.row_lower[row]);
  }
}

}  // namespace netopt::ilp
