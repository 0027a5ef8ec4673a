// What the readers of MPS and LP files share.
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include <netopt/io/program.hpp>

#include "program/name_index.hpp"

namespace netopt {

/// A bound, right-hand side or range of this size or more is none, as for CPLEX, Gurobi, HiGHS and SCIP.
inline constexpr double file_infinity = 1e20;
/// Solvers disagree about constants in the objective, but not about a column that is fixed at 1.
inline constexpr std::string_view constant_column = "~constant";
/// Ends the name of a row that only gives the upper bound of the row before it.
inline constexpr std::string_view upper_suffix = "~upper";
/// GLPK reads no LP file without a row, so an empty one stands in.
inline constexpr std::string_view placeholder_row = "~none";

constexpr bool is_blank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

/// `keyword` is in lower case.
bool is_keyword(std::string_view word, std::string_view keyword);

/// Takes a plus sign, Fortran's exponents and words for infinity, but not NaN. `Real` is double or long double.
template <class Real>
std::optional<Real> parse_real(std::string_view word);

/// A program while it is being read, and the place that is being read.
class ProgramDraft {
 public:
  explicit ProgramDraft(const std::string& file) : file_(file) {}

  /// Adds the column if it is new.
  Column column(std::string_view column_name);
  [[nodiscard]] std::optional<Column> find_column(std::string_view column_name) const;
  VariableData& operator[](Column column) { return variables_[column.index()]; }
  const VariableData& operator[](Column column) const { return variables_[column.index()]; }
  [[nodiscard]] std::size_t column_count() const { return variables_.size(); }

  [[nodiscard]] double number(std::string_view word) const;
  [[nodiscard]] double finite_number(std::string_view word) const;
  [[nodiscard]] double as_lower_bound(double value) const;
  [[nodiscard]] double as_upper_bound(double value) const;

  [[noreturn]] void fail(const std::string& cause) const;
  [[noreturn]] void refuse(std::string_view word, std::string_view feature) const;
  /// Only the first place of each `kind` is told.
  void warn(std::string_view kind, std::size_t at_line, const std::string& what);

  ProgramFile finish() &&;

  std::size_t line = 0;
  std::string name;
  Sense sense = Sense::minimize;
  double constant = 0;
  std::vector<Constraint> constraints;
  std::vector<std::string> row_names;
  std::vector<QuadraticTerm> quadratic_terms;

 private:
  void absorb_constant_column();
  void drop_placeholder_row();
  [[nodiscard]] bool continues_in_next_row(std::size_t row) const;

  const std::string& file_;
  NameIndex column_names_;
  std::vector<VariableData> variables_;
  std::set<std::string_view> kinds_told_;
  std::vector<std::string> warnings_;
};

}  // namespace netopt
