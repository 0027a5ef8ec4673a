// Gomory's cutting planes and plain branch and bound, on the simplex methods in fractions.
#pragma once

#include <netopt/classic/integer.hpp>

#include "exact/exact_simplex.hpp"

namespace netopt::classic {

struct ExactOutcome {
  /// `unbounded` speaks of the relaxation only.
  Status status = Status::failed;
  std::optional<Fractions> x{};
  /// On c'x.
  std::optional<Fraction> bound{};
  /// Of the first relaxation.
  Certificates relaxation{};
  std::int64_t nodes = 0;
  std::string message{};
};

/// All variables are whole.
ExactOutcome cutting_planes(const ProgramForm& program, const Observer<GomoryStep>& observer, Context& context);

struct TreeSettings {
  std::vector<bool> is_integer{};
  bool child_per_value = false;
  std::int64_t node_limit = 0;
  std::optional<Fractions> start{};
};

ExactOutcome branch_and_bound(const ProgramForm& program, const TreeSettings& settings,
                              const Observer<BranchStep>& observer, Context& context);

/// What a relaxation without an optimum means.
inline ExactOutcome outcome_of(const Certificates& relaxation) {
  if (relaxation.farkas) return {.status = Status::infeasible, .relaxation = relaxation};
  return {.status = relaxation.ray && relaxation.x ? Status::unbounded : relaxation.unsettled,
          .relaxation = relaxation};
}

}  // namespace netopt::classic
