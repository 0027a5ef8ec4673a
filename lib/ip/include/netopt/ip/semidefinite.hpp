// A semidefinite program, in the convention of SDPA:
//
//   minimize c'x  subject to  x_1 F_1 + ... + x_m F_m - F_0  being positive semidefinite
//
// The matrices are symmetric, with the same blocks along their diagonals. The dual maximizes F_0 . Y over the positive
// semidefinite Y with F_i . Y = c_i, where A . B is the sum of the products of their entries.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <netopt/core/result.hpp>
#include <netopt/core/status.hpp>
#include <netopt/core/values.hpp>
#include <netopt/lp/expression.hpp>

namespace netopt {

using Block = Index<struct BlockTag>;

struct BlockShape {
  std::size_t size = 1;
  /// Then its entries are plain linear inequalities.
  bool diagonal = false;

  friend bool operator==(const BlockShape&, const BlockShape&) = default;
};

/// An entry of a symmetric matrix, which stands for its mirror image too. Rows and columns count from 0 in the block.
struct MatrixEntry {
  Block block{};
  std::size_t row = 0;
  std::size_t column = 0;
  double value = 0;

  friend bool operator==(const MatrixEntry&, const MatrixEntry&) = default;
};

/// A program is valid at all times: a call with bad data throws `InvalidInput` and changes nothing. Entries in the same
/// place add up.
class SemidefiniteProgram {
 public:
  Block add_block(BlockShape shape);
  Column add_variable(double cost);
  /// To the matrix of a variable.
  void add_entry(Column variable, MatrixEntry entry);
  /// To F_0.
  void add_constant(MatrixEntry entry);

  [[nodiscard]] std::span<const BlockShape> blocks() const { return blocks_; }
  [[nodiscard]] std::size_t variable_count() const { return cost_.size(); }
  [[nodiscard]] IndexRange<Column> variables() const { return IndexRange<Column>(variable_count()); }
  [[nodiscard]] double cost(Column variable) const { return cost_.at(variable.index()); }
  /// With `row <= column`.
  [[nodiscard]] std::span<const MatrixEntry> entries(Column variable) const { return entries_.at(variable.index()); }
  [[nodiscard]] std::span<const MatrixEntry> constant() const { return constant_; }

  friend bool operator==(const SemidefiniteProgram&, const SemidefiniteProgram&) = default;

 private:
  [[nodiscard]] MatrixEntry checked(MatrixEntry entry) const;

  std::vector<BlockShape> blocks_;
  std::vector<double> cost_;
  std::vector<std::vector<MatrixEntry>> entries_;
  std::vector<MatrixEntry> constant_;
};

/// For each block its entries by rows, or only the diagonal if the block is diagonal.
using BlockMatrix = std::vector<std::vector<double>>;

/// A claim about a program and the evidence for it. What is filled in depends on the status:
///
///   optimal     objective, bound, value, dual
///   infeasible  dual: a semidefinite Y with F_i . Y = 0 and F_0 . Y > 0
///   unbounded   ray, and a feasible value
///   limit       objective and value if feasible; bound and dual if feasible
struct SemidefiniteSolution {
  Status status = Status::failed;
  std::optional<double> objective{};
  /// F_0 . Y. No feasible point has a lower objective.
  std::optional<double> bound{};
  Values<Column> value{};
  BlockMatrix dual{};
  /// A direction d with c'd < 0 whose sum of d_i F_i is semidefinite.
  Values<Column> ray{};
};

enum class SemidefiniteMethod : std::uint8_t { automatic, interior_point, path_following };

template <>
struct Names<SemidefiniteMethod> {
  static constexpr std::array values{"auto", "interior-point", "path-following"};
};

using SemidefiniteResult = Result<SemidefiniteSolution, SemidefiniteMethod>;

}  // namespace netopt
