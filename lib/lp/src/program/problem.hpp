// What the methods for programs work on, and what they return.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <netopt/lp/program.hpp>
#include <netopt/lp/program_result.hpp>

#include "program/sparse_matrix.hpp"

namespace netopt::lp {

/// Minimize constant + cost'x + x'Hx / 2 subject to row_lower <= A x <= row_upper and lower <= x <= upper.
/// No lower bound is above its upper one.
struct Problem {
  SparseMatrix columns{};
  std::vector<double> cost{};
  std::vector<double> lower{};
  std::vector<double> upper{};
  std::vector<double> row_lower{};
  std::vector<double> row_upper{};
  double constant = 0;
  /// H with both its triangles, or no lines at all.
  SparseMatrix hessian{};
  /// For each column, or empty if none is.
  std::vector<bool> integer{};

  [[nodiscard]] Id row_count() const { return count_of(row_lower); }
  [[nodiscard]] Id column_count() const { return count_of(cost); }
  [[nodiscard]] bool is_quadratic() const { return hessian.nonzeros() > 0; }
  [[nodiscard]] bool is_integer(Id column) const { return !integer.empty() && integer[column]; }

  [[nodiscard]] double objective(std::span<const double> x) const;
  [[nodiscard]] std::vector<double> activities(std::span<const double> x) const;
  /// cost + H x - A'y.
  [[nodiscard]] std::vector<double> reduced_costs(std::span<const double> x, std::span<const double> y) const;
};

/// The fields mean what they do in `ProgramSolution`.
struct Solution {
  Status status = Status::failed;
  std::vector<double> x{};
  std::vector<double> y{};
  std::vector<double> farkas{};
  std::vector<double> ray{};
  ProgramBasis basis{};
  std::string message{};
  /// Only if it is known better than from x in doubles.
  std::optional<double> objective{};
  /// The same ray with more digits. It counts only if `farkas` is empty.
  Values<Row> long_farkas{};
};

Problem without_objective(Problem problem);

/// A maximized objective is negated.
Problem to_problem(const Program& program);

/// `problem` is that of the program. Adds all that follows from x and y, and checks nothing.
ProgramSolution restore(const Program& program, const Problem& problem, Solution solution);

}  // namespace netopt::lp
