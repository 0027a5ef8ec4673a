// The answer to a program, with its proof.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <netopt/core/result.hpp>
#include <netopt/core/status.hpp>
#include <netopt/core/values.hpp>
#include <netopt/lp/expression.hpp>

namespace netopt {

enum class ProgramMethod : std::uint8_t {
  automatic,
  dual_simplex,
  primal_simplex,
  interior_point,
  network_simplex,
  branch_and_cut,
  // The classical methods, for small programs. `automatic` never picks them.
  ellipsoid,
  karmarkar,
  path_following,
  gomory,
  branch_and_bound,
  gradient,
  conjugate_gradient,
  newton,
  frank_wolfe,
  projected_gradient,
};

template <>
struct Names<ProgramMethod> {
  static constexpr std::array values{"auto",
                                     "dual-simplex",
                                     "primal-simplex",
                                     "interior-point",
                                     "network-simplex",
                                     "branch-and-cut",
                                     "ellipsoid",
                                     "karmarkar",
                                     "path-following",
                                     "gomory",
                                     "branch-and-bound",
                                     "gradient",
                                     "conjugate-gradient",
                                     "newton",
                                     "frank-wolfe",
                                     "projected-gradient"};
};

/// Where a column's value or a row's activity stands. `free` is outside the basis, at 0 and at no bound.
enum class BasisStatus : std::uint8_t { basic, at_lower, at_upper, free };

template <>
struct Names<BasisStatus> {
  static constexpr std::array values{"basic", "at-lower", "at-upper", "free"};
};

/// As many rows and columns are basic as there are rows.
struct ProgramBasis {
  std::vector<BasisStatus> columns{};
  std::vector<BasisStatus> rows{};

  [[nodiscard]] bool empty() const { return columns.empty() && rows.empty(); }
  friend bool operator==(const ProgramBasis&, const ProgramBasis&) = default;
};

/// A claim about a program and the evidence for it. What is filled in depends on the status:
///
///   optimal     objective, value, activity; without integers dual and reduced_cost; at a vertex basis
///   infeasible  farkas, unless some bounds cross or only the integers are to blame
///   unbounded   ray, and a feasible value
///   limit       objective, value and activity if a feasible point was reached; bound if one is known
struct ProgramSolution {
  Status status = Status::failed;
  std::optional<double> objective{};
  /// No feasible point has a better objective.
  std::optional<double> bound{};
  Values<Column> value{};
  Values<Row> activity{};
  /// The shadow price: the rate at which the objective rises with the bound that the row is at, whichever the sense.
  Values<Row> dual{};
  /// The gradient of the objective, less A' times the duals.
  Values<Column> reduced_cost{};
  /// A certificate of infeasibility: multipliers y, positive for a row's lower bound and negative for its upper one,
  /// such that y'A x cannot reach y times those bounds for any x within the bounds of the columns.
  Values<Row> farkas{};
  /// A direction in which no bound is ever met, and the objective improves without end.
  Values<Column> ray{};
  ProgramBasis basis{};
};

/// With integers the bound rests on the search, as does an infeasibility that has no Farkas ray.
struct ProgramResult : Result<ProgramSolution, ProgramMethod> {
  /// Of a search among integers.
  std::int64_t nodes = 0;
};

}  // namespace netopt
