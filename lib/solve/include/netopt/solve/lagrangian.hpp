// Lagrangian relaxation: bounds from moving some rows into the objective. docs/lagrangian.md describes the method.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include <netopt/core/control.hpp>
#include <netopt/core/guarantee.hpp>
#include <netopt/core/status.hpp>
#include <netopt/core/values.hpp>
#include <netopt/lp/program.hpp>

namespace netopt {

struct LagrangianOptions {
  /// The most sets of multipliers to try.
  int steps = 500;
  /// For all steps together. The iterations are those of the methods that solve what remains.
  Limits limits{};
  /// A multiplier for each relaxed row, or none to start from 0.
  std::vector<double> start{};
};

struct LagrangianResult {
  /// `optimal` if the solution meets the bound, `infeasible` if the rows that remain are, and mostly `limit`.
  Status status = Status::limit;
  /// No feasible point has a better objective.
  std::optional<double> bound{};
  /// Those that gave the bound, in the order of the relaxed rows and with the signs of duals.
  std::vector<double> multipliers{};
  /// The best solution of the whole program that turned up, if any did. It has passed the check.
  std::optional<double> objective{};
  Values<Column> value{};
  int steps = 0;
  /// `solution` once there is one. The bound is not checked.
  Guarantee guarantee = Guarantee::none;
};

/// Seeks the best bound by subgradient steps. Throws `InvalidInput` for a quadratic program, a row that is unknown or
/// given twice, and a start that does not fit.
LagrangianResult lagrangian_bound(const Program& program, std::span<const Row> relaxed,
                                  const LagrangianOptions& options = {});

}  // namespace netopt
