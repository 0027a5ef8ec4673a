#pragma once

#include <optional>

#include "program/problem.hpp"
#include "support/context.hpp"

namespace netopt::lp {

/// A smaller problem with the same optimum, and the way back from its solutions.
class Presolved {
 public:
  /// Empty if the problem turns out to have no optimum. The proof of that is left to a method.
  static std::optional<Presolved> of(const Problem& problem, Context& /*context*/) { return Presolved(problem); }

  [[nodiscard]] const Problem& problem() const { return reduced_; }

  /// Restores x, and y and the basis if the solution has them. It need not be optimal.
  [[nodiscard]] Solution postsolve(Solution solution) const { return solution; }

 private:
  explicit Presolved(Problem reduced) : reduced_(std::move(reduced)) {}

  Problem reduced_;
};

}  // namespace netopt::lp
