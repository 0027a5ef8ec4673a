// The clique table, the implication graph and the variable bounds (Atamturk, Nemhauser and Savelsbergh, 2000).
#pragma once

#include <vector>

#include "domain/domain.hpp"

namespace netopt::ilp {

/// That a binary column is 1, or that it is 0.
struct Literal {
  Id code;

  static Literal of(Id column, bool value) { return {2 * column + static_cast<Id>(value)}; }
  [[nodiscard]] Id column() const { return code / 2; }
  [[nodiscard]] bool value() const { return code % 2 == 1; }
  [[nodiscard]] BoundChange as_change() const { return value() ? at_least(column(), 1) : at_most(column(), 0); }
  /// How true it is at the point.
  [[nodiscard]] double at(std::span<const double> x) const { return value() ? x[column()] : 1 - x[column()]; }
};

/// `offset + slope * x[column]`, which bounds another column. `column` is an integer one.
struct VariableBound {
  Id column;
  double slope;
  double offset;
};

/// What the rows and probing have shown about pairs of columns.
struct Implications {
  /// Starts with what single rows say.
  explicit Implications(const Domain& domain);

  /// Notes that the literal implies the change. `domain` has the bounds that hold without it.
  void add(const Domain& domain, Literal literal, const BoundChange& change);

  /// Sets of literals of which at most one holds. The index of an entry is a literal's code.
  SparseMatrix cliques;
  std::vector<std::vector<Id>> cliques_of;               ///< By literal, like the next.
  std::vector<std::vector<Literal>> excludes;            ///< Found by probing, and listed at one of the two only.
  std::vector<std::vector<VariableBound>> lower_bounds;  ///< By column, like the next.
  std::vector<std::vector<VariableBound>> upper_bounds;

 private:
  void add_clique(const Domain& domain, Id row, double sign, double bound);
  void add_variable_bound(const Domain& domain, Id row, double sign, double bound);

  /// How many more implications are kept. Probing can find a number that is quadratic in the columns.
  std::size_t room_ = 2'000'000;
};

}  // namespace netopt::ilp
