#pragma once

#include <span>

#include "exact/form.hpp"
#include "support/context.hpp"

namespace netopt::classic {

/// Independent rows of a form, and the edges W = -inverse(A_B), each of which leaves one of them and keeps the others.
///
/// If the rank of A is short, the remaining places hold no row and keep their variable at 0. Their edges are the lines
/// of the polyhedron.
class Basis {
 public:
  /// Takes each of `preferred` that is independent of those before, and then any other row that is. May throw
  /// `Stopped`.
  Basis(const InequalityForm& form, Context& context, std::span<const Id> preferred = {});
  /// Throws `InvalidInput` unless the rows are a basis.
  static Basis exactly(const InequalityForm& form, Context& context, std::span<const Inequality> rows);

  /// In rising order.
  [[nodiscard]] std::vector<Id> rows() const;
  [[nodiscard]] bool holds(Id row) const { return place_of(row) != no_id; }
  [[nodiscard]] const Fractions& edge(Id row) const { return edges_[place_of(row)]; }
  [[nodiscard]] Rows<Fraction> lines() const;
  /// The variables that are kept at 0.
  [[nodiscard]] std::vector<Id> pinned() const;
  /// A line along which the objective rises.
  [[nodiscard]] std::optional<Fractions> improving_line() const;

  [[nodiscard]] Fractions point() const;
  [[nodiscard]] BasicSolution solution() const;

  struct BlockingRow {
    Id row;
    Fraction distance;
  };
  /// The row that is met first along the edge of `row`. Ties go to the least index, as Bland's rule needs.
  [[nodiscard]] std::optional<BlockingRow> ratio_test(Id row) const;

  void exchange(Id leaving, Id entering) { pivot(place_of(leaving), entering); }

 private:
  [[nodiscard]] Id place_of(Id row) const;
  void offer(Id row, Context& context);
  void pivot(Id place, Id row);

  const InequalityForm* form_;
  std::vector<Id> row_at_;
  Rows<Fraction> edges_;
};

}  // namespace netopt::classic
