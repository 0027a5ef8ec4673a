#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/io/program.hpp>

#include "program/draft.hpp"
#include "program/lp_tokens.hpp"
#include "program/written_program.hpp"
#include "text/characters.hpp"
#include "text/printer.hpp"

namespace netopt {
namespace {

/// GLPK reads no "-inf" there, and Cbc takes nothing nearer to 0 for infinite.
constexpr double no_right_hand_side = -1e30;

std::string respell_for_lp(std::string name) {
  for (char& c : name) {
    if (c == '[' || c == ']') c = c == '[' ? '(' : ')';
    const bool is_letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    if (!is_letter && !is_digit(c) && !contains_any("!\"#$%&(),.;?@_`'{}~", {&c, 1})) c = '_';
  }
  return is_digit(name.front()) || name.front() == '.' || name.front() == ';' || is_lp_keyword(name) ? '_' + name
                                                                                                     : name;
}

class LpWriter {
 public:
  LpWriter(std::ostream& out, const Program& program)
      : out_(out), program_(program), written_(program, respell_for_lp, false) {}

  void write() {
    if (!written_.name.empty()) out_.print("\\Problem name: ", written_.name, "\n");
    write_objective();
    out_.print("Subject To\n");
    for (const auto& row : written_.rows) write_row(row);
    if (const std::vector<Term> none; written_.rows.empty())
      write_row({std::string(placeholder_row), &none, 0, infinity});
    const char* heading = "Bounds\n";
    for (const VariableData& column : written_.columns) {
      if (column.lower == 0 && column.upper == infinity) continue;
      out_.print(std::exchange(heading, ""));
      write_bounds(column);
    }
    heading = "General\n";
    for (const VariableData& column : written_.columns) {
      if (column.integer) out_.print(std::exchange(heading, ""), " ", column.name, "\n");
    }
    out_.print("End\n");
    out_.flush();
  }

 private:
  [[nodiscard]] const std::string& name(Column column) const { return written_.columns[column.index()].name; }

  /// Lines are kept short, since readers have limits.
  void append(const std::string& piece) {
    if (width_ + piece.size() > 100) end_line();
    out_.print(piece);
    width_ += piece.size();
  }

  void end_line() {
    out_.print("\n");
    width_ = 0;
  }

  void append_term(double coefficient, std::string_view factors) {
    const char sign = coefficient < 0 ? '-' : '+';
    append(std::abs(coefficient) == 1 ? fmt::format(" {} {}", sign, factors)
                                      : fmt::format(" {} {} {}", sign, std::abs(coefficient), factors));
  }

  /// It has every column, since their order is that of first mention.
  void write_objective() {
    out_.print(program_.sense() == Sense::maximize ? "Maximize\n" : "Minimize\n");
    append(fmt::format(" {}:", written_.objective_name));
    for (const VariableData& column : written_.columns) append_term(column.cost, column.name);
    if (program_.is_quadratic()) append(" + [");
    for (const auto& [first, second, coefficient] : program_.quadratic_terms()) {
      append_term(2 * coefficient, name(first) + (first == second ? " ^ 2" : " * " + name(second)));
    }
    if (program_.is_quadratic()) append(" ] / 2");
    end_line();
  }

  void write_row(const WrittenProgram::Line& row) {
    append(fmt::format(" {}:", row.name));
    for (const auto [column, coefficient] : *row.terms) append_term(coefficient, name(column));
    if (row.terms->empty()) append_term(0, name(Column(0)));
    if (row.upper == infinity) {
      append(fmt::format(" >= {}", std::max(row.lower, no_right_hand_side)));
    } else {
      append(fmt::format(" {} {}", row.lower == row.upper ? "=" : "<=", row.upper));
    }
    end_line();
  }

  void write_bounds(const VariableData& column) {
    if (column.lower == column.upper) {
      out_.print(" ", column.name, " = ", column.lower, "\n");
    } else if (column.upper != infinity) {
      out_.print(" ", column.lower, " <= ", column.name, " <= ", column.upper, "\n");
    } else if (column.lower != -infinity) {
      out_.print(" ", column.name, " >= ", column.lower, "\n");
    } else {
      out_.print(" ", column.name, " free\n");
    }
  }

  Printer out_;
  const Program& program_;
  WrittenProgram written_;
  std::size_t width_ = 0;
};

}  // namespace

void write_lp(std::ostream& out, const Program& program) { LpWriter(out, program).write(); }

}  // namespace netopt
