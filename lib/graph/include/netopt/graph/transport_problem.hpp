// Transport and assignment on a matrix of costs:
//
//   minimize    the sum over cells of  cost * x
//   subject to  the x of each row sum to its supply, and those of each column to its demand
//               x >= 0
//
// In a matrix of doubles, infinity or NaN forbids a pair, and so does minus infinity if the total is maximized.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <netopt/core/decimal.hpp>
#include <netopt/core/names.hpp>
#include <netopt/core/status.hpp>
#include <netopt/core/values.hpp>
#include <netopt/graph/matrix_view.hpp>
#include <netopt/graph/result.hpp>

namespace netopt {

/// It owns none of its numbers.
template <ProblemNumber Number>
struct TransportProblem {
  MatrixView<Number> costs{};
  std::span<const Number> supplies{};  ///< One for each row, and not negative.
  std::span<const Number> demands{};   ///< One for each column, and not negative.
  bool maximize = false;
  /// Only the smaller total must be shipped. The amounts of the other side are limits.
  bool unequal_totals = false;
};

/// The transport problem in which every supply and every demand is 1.
template <ProblemNumber Number>
struct MatrixAssignmentProblem {
  MatrixView<Number> costs{};
  bool maximize = false;
  /// Only the smaller side must be paired.
  bool unequal_sides = false;
};

struct MatrixCell {
  MatrixRow row{};
  MatrixColumn column{};

  friend bool operator==(const MatrixCell&, const MatrixCell&) = default;
};

/// A position in `TransportSolution::pairs`.
using TransportPair = Index<struct TransportPairTag>;

/// A claim about a problem and the evidence for it. What is filled in depends on the status:
///
///   optimal     objective, pairs, amount, row_potential, column_potential
///   infeasible  rows or columns
struct TransportSolution {
  Status status = Status::failed;
  std::optional<Decimal> objective{};
  /// The cells that carry something, by row and then by column.
  std::vector<MatrixCell> pairs{};
  Values<TransportPair> amount{};
  /// No cell costs less than the potentials of its row and its column together, and a pair costs just that. Where an
  /// amount is only a limit, its potential is at most 0, and is 0 unless the limit is reached. For `maximize`, read
  /// "more" and "at least".
  Values<MatrixRow> row_potential{};
  Values<MatrixColumn> column_potential{};
  /// The infeasibility certificate, against Hall's condition: rows that must ship more than all their possible partners
  /// can take, or columns that must receive more than theirs can give.
  std::vector<MatrixRow> rows{};
  std::vector<MatrixColumn> columns{};
};

enum class TransportMethod : std::uint8_t {
  automatic,
  sifting,          ///< The network simplex on a few cells, which passes over the matrix choose.
  network_simplex,  ///< As a minimum-cost flow with an arc for each cell.
};

template <>
struct Names<TransportMethod> {
  static constexpr std::array values{"auto", "sifting", "network-simplex"};
};

using TransportResult = NetworkResult<TransportSolution, TransportMethod>;

}  // namespace netopt
