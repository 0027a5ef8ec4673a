// MIP presolve: rounds of the presolve for linear programs, of probing, of coefficient tightening (Savelsbergh, 1994),
// and of dividing whole rows by their common divisor. The number of rounds is bounded.
#pragma once

#include <optional>
#include <vector>

#include "domain/implications.hpp"
#include "presolve/presolve.hpp"

namespace netopt::ilp {

/// An integer problem after presolve: smaller, and with a tighter relaxation. It keeps some optimum, but not all.
struct PresolvedMip {
  /// Empty if the problem turns out to have no optimum. `patience` is the work that probing may spend in vain.
  static std::optional<PresolvedMip> of(Problem problem, Context& context, std::int64_t patience);

  [[nodiscard]] std::vector<double> postsolve(std::vector<double> x) const;

  Problem problem;
  std::vector<lp::Presolved> stages{};
  /// What the last probing found, if it still speaks of the same columns.
  std::optional<Implications> implications{};
};

/// In `terms <= bound`, shrinks the coefficient of each integer column whose one step from its worst bound already
/// makes the row redundant. The integer points stay the same. Returns whether anything changed.
bool tighten_coefficients(const Domain& domain, std::vector<Entry>& terms, double& bound);

}  // namespace netopt::ilp
