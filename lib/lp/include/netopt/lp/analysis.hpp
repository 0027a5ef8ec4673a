// What can be said of a linear program besides its optimum. docs/program-analysis.md defines the figures.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <netopt/core/status.hpp>
#include <netopt/core/values.hpp>
#include <netopt/lp/program.hpp>

namespace netopt {

/// The result of ranging: a number of the program, and the values that it may take, ends included. An end may be
/// infinite.
struct StableRange {
  double value = 0;
  double least = -infinity;
  double most = infinity;

  friend bool operator==(const StableRange&, const StableRange&) = default;
};

/// Cost and right-hand-side ranging: how far each number may move, if nothing else does, with the basis staying
/// optimal.
struct ProgramSensitivity {
  /// For each column. Within the range the optimal point stays.
  std::vector<StableRange> cost{};
  /// For each row, of the bound that it is at, or else of the nearer one. The two bounds of an equation move as one.
  /// Within the range the duals stay.
  std::vector<StableRange> rhs{};
  /// False if a limit was reached. The ranges not found by then hold only their value.
  bool complete = true;
};

enum class BoundSide : std::uint8_t { lower, upper };

template <>
struct Names<BoundSide> {
  static constexpr std::array values{"lower", "upper"};
};

/// One of the two bounds of a row or a column.
template <class Key>
struct BoundOf {
  Key of{};
  BoundSide side = BoundSide::lower;

  friend bool operator==(const BoundOf&, const BoundOf&) = default;
};

/// Bounds that cannot all hold, even with all others taken away: an irreducible infeasible subsystem (IIS) if it is
/// `minimal`. Each list is in the order of the program.
struct Conflict {
  std::vector<BoundOf<Row>> rows{};
  std::vector<BoundOf<Column>> columns{};
  /// The checked proof, as in `ProgramSolution`, which uses only these bounds. All 0 if two bounds cross.
  Values<Row> farkas{};
  /// Without any one of the bounds, the rest can hold.
  bool minimal = false;
  /// If not known to be minimal: why.
  std::string message{};
};

/// A stretch of the parameter t. An end that two pieces share belongs to those that are optimal, or else unbounded.
struct ValuePiece {
  double from = -infinity;
  double to = infinity;
  /// `optimal`, `infeasible` or `unbounded`.
  Status status = Status::optimal;
  /// If optimal, the objective is `intercept + slope * t`.
  double intercept = 0;
  double slope = 0;

  [[nodiscard]] double objective_at(double t) const { return slope == 0 ? intercept : intercept + slope * t; }
};

/// The result of parametric programming: the optimal objective as a function of a parameter.
struct ValueFunction {
  /// From left to right, each starting where the one before ends. Neighbours differ in status or slope.
  std::vector<ValuePiece> pieces{};
  /// False if the pieces end early, at a limit or for numerical trouble.
  bool complete = true;
  /// If not complete: why.
  std::string message{};
};

/// Row j of the dual belongs to column j, and column i to row i, whose dual it is. Further columns stand for the upper
/// bounds of ranged rows, and for bounds of columns that are not 0. Throws `InvalidInput` unless the program is linear.
Program dual_of(const Program& program);

/// The same rows and columns with no objective, no integers and no bounds but those of the conflict.
Program isolate(const Program& program, const Conflict& conflict);

}  // namespace netopt
