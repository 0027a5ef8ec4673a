// A linear, quadratic or integer program:
//
//   minimize or maximize  constant + c'x + the sum of the quadratic terms
//   subject to            lower <= A x <= upper   in each row
//                         lower <= x <= upper     in each column, of which some may have to be whole
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include <netopt/core/names.hpp>
#include <netopt/lp/expression.hpp>

namespace netopt {

enum class Sense : std::uint8_t { minimize, maximize };

template <>
struct Names<Sense> {
  static constexpr std::array values{"minimize", "maximize"};
};

struct VariableData {
  std::string name{};
  double lower = 0;
  double upper = infinity;
  double cost = 0;
  bool integer = false;

  friend bool operator==(const VariableData&, const VariableData&) = default;
};

/// A coefficient of a new column.
struct RowEntry {
  Row row{};
  double coefficient = 0;
};

/// A whole program as arrays. `cost` has an entry for each column, `row_lower` and `row_upper` for each row, and the
/// last three for each coefficient. An empty `lower` or `upper` gives every column the default of `VariableData`.
struct ProgramArrays {
  Sense sense = Sense::minimize;
  std::span<const double> cost{};
  std::span<const double> lower{};
  std::span<const double> upper{};
  std::span<const double> row_lower{};
  std::span<const double> row_upper{};
  std::span<const int> row{};
  std::span<const int> column{};
  std::span<const double> coefficient{};
};

/// A program is valid at all times: a call with bad data throws `InvalidInput` and changes nothing. A lower bound above
/// the upper one is not bad data, but makes the program infeasible. Names may be empty, and need not differ.
class Program {
 public:
  /// The nonzeros are counted only when the program is solved.
  static constexpr std::size_t max_rows = 1'000'000'000;
  static constexpr std::size_t max_columns = 1'000'000'000;
  static constexpr std::size_t max_nonzeros = 2'000'000'000;

  Program() = default;
  explicit Program(const ProgramArrays& arrays);

  Variable add_variable(VariableData data = {}, std::span<const RowEntry> entries = {});
  Row add_constraint(Constraint constraint, std::string name = {});

  /// Each replaces the whole objective.
  void minimize(const Expression& objective) { set_objective(Sense::minimize, {.linear = objective}); }
  void maximize(const Expression& objective) { set_objective(Sense::maximize, {.linear = objective}); }
  void minimize(const QuadraticExpression& objective) { set_objective(Sense::minimize, objective); }
  void maximize(const QuadraticExpression& objective) { set_objective(Sense::maximize, objective); }

  void set_name(std::string name) { name_ = std::move(name); }
  void set_sense(Sense sense) { sense_ = sense; }
  void set_constant(double constant);
  void set_quadratic_terms(std::vector<QuadraticTerm> terms);
  void set_variable(Column column, VariableData data);
  void set_cost(Column column, double cost);
  void set_bounds(Column column, double lower, double upper);
  void set_bounds(Row row, double lower, double upper);
  void set_coefficient(Row row, Column column, double coefficient);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] Sense sense() const { return sense_; }
  [[nodiscard]] double constant() const { return constant_; }
  [[nodiscard]] std::size_t row_count() const { return constraints_.size(); }
  [[nodiscard]] std::size_t column_count() const { return variables_.size(); }
  [[nodiscard]] std::size_t nonzero_count() const;
  [[nodiscard]] IndexRange<Row> rows() const { return IndexRange<Row>(row_count()); }
  [[nodiscard]] IndexRange<Column> columns() const { return IndexRange<Column>(column_count()); }

  [[nodiscard]] const VariableData& variable(Column column) const { return variables_.at(column.index()); }
  /// Its terms are in the order of the columns, each column once, and none with a coefficient of 0.
  [[nodiscard]] const Constraint& constraint(Row row) const { return constraints_.at(row.index()); }
  /// Likewise in order, with `first <= second`.
  [[nodiscard]] std::span<const QuadraticTerm> quadratic_terms() const { return quadratic_terms_; }
  [[nodiscard]] const std::string& name(Row row) const { return row_names_.at(row.index()); }
  [[nodiscard]] const std::string& name(Column column) const { return variable(column).name; }
  /// The name, or for want of one "r1" or "x1", counted from 1.
  [[nodiscard]] std::string label(Row row) const;
  [[nodiscard]] std::string label(Column column) const;

  [[nodiscard]] bool is_quadratic() const { return !quadratic_terms_.empty(); }
  [[nodiscard]] bool has_integers() const;

  friend bool operator==(const Program&, const Program&) = default;

 private:
  void set_objective(Sense sense, const QuadraticExpression& objective);
  void require(Row row) const;
  void require(Column column) const;

  std::string name_;
  Sense sense_ = Sense::minimize;
  double constant_ = 0;
  std::vector<VariableData> variables_;
  std::vector<Constraint> constraints_;
  std::vector<std::string> row_names_;
  std::vector<QuadraticTerm> quadratic_terms_;
};

}  // namespace netopt
