#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/io/program.hpp>

#include "program/draft.hpp"
#include "program/mps_card.hpp"
#include "program/written_program.hpp"
#include "text/characters.hpp"
#include "text/printer.hpp"

namespace netopt {
namespace {

std::string respell_for_mps(std::string name) {
  std::ranges::replace_if(name, [](unsigned char c) { return c <= ' ' || c == 0x7f; }, '_');
  // HiGHS takes these words for the start of a section even on an indented line.
  const bool is_section = is_among(lower_case(name), "name objsense qsection qcmatrix csection");
  return is_section || name.starts_with('$') || name.starts_with('\'') || name == "+" || name == "-" ? '_' + name
                                                                                                     : name;
}

/// A name for a set that none of the `named` has, since HiGHS would take it for theirs.
std::string set_name(std::string wish, const auto& named) {
  while (std::ranges::any_of(named, [&](const auto& item) { return item.name == wish; })) wish += '_';
  return wish;
}

/// A range starts from the bound nearer to 0, so that the digits of both survive.
char type_of(const WrittenProgram::Line& row) {
  if (row.lower == row.upper) return 'E';
  if (row.lower == -infinity && row.upper == infinity) return 'N';
  return std::abs(row.lower) <= std::abs(row.upper) ? 'G' : 'L';
}

double rhs_of(const WrittenProgram::Line& row) { return type_of(row) == 'L' ? row.upper : row.lower; }

/// With the fewest digits that give the other bound back.
std::string range_of(const WrittenProgram::Line& row) {
  const long double range = static_cast<long double>(row.upper) - row.lower;
  std::string text;
  for (int digits = 15; digits <= 21; ++digits) {
    text = fmt::format("{:.{}g}", range, digits);
    const long double read = parse_real<long double>(text).value_or(0);
    if (type_of(row) == 'G' ? other_bound(row.lower, read) == row.upper : other_bound(row.upper, -read) == row.lower)
      break;
  }
  return text;
}

void print_columns(Printer& out, const WrittenProgram& program) {
  std::vector<std::vector<RowEntry>> entries(program.columns.size());
  for (std::size_t i = 0; i < program.rows.size(); ++i) {
    for (const auto [column, coefficient] : *program.rows[i].terms)
      entries[column.index()].push_back({Row(i), coefficient});
  }
  bool between_markers = false;
  const auto mark = [&](bool integer) {
    if (std::exchange(between_markers, integer) != integer)
      out.print(" MARKER 'MARKER' ", integer ? "'INTORG'\n" : "'INTEND'\n");
  };
  out.print("COLUMNS\n");
  for (std::size_t j = 0; j < entries.size(); ++j) {
    const VariableData& column = program.columns[j];
    mark(column.integer);
    if (column.cost != 0 || entries[j].empty())
      out.print(" ", column.name, " ", program.objective_name, " ", column.cost, "\n");
    for (const auto [row, coefficient] : entries[j])
      out.print(" ", column.name, " ", program.rows[row.index()].name, " ", coefficient, "\n");
  }
  mark(false);
}

/// Leaves nothing to the defaults on which readers differ: those of integers, and after a negative upper bound.
void print_bounds(Printer& out, const std::string& set, const VariableData& column) {
  const auto print = [&](const char* code, const auto&... value) {
    out.print(" ", code, " ", set, " ", column.name, value..., "\n");
  };
  if (column.lower == column.upper) {
    print("FX", " ", column.lower);
  } else if (column.lower == -infinity && column.upper == infinity) {
    print("FR");
  } else {
    if (column.lower == -infinity) print("MI");
    if (column.upper != infinity) print("UP", " ", column.upper);
    if (column.upper == infinity && column.integer) print("PL");
    if (column.lower != -infinity && (column.lower != 0 || column.upper < 0)) print("LO", " ", column.lower);
  }
}

}  // namespace

void write_mps(std::ostream& out, const Program& program) {
  const WrittenProgram written(program, respell_for_mps, true);
  Printer printer(out);
  printer.print("NAME ", written.name.empty() ? "unnamed" : respell_for_mps(written.name.substr(0, 85)), " FREE\n");
  if (program.sense() == Sense::maximize) printer.print("OBJSENSE\n    MAX\n");
  printer.print("ROWS\n N ", written.objective_name, "\n");
  for (const auto& row : written.rows) printer.print(" ", type_of(row), " ", row.name, "\n");
  print_columns(printer, written);

  printer.print("RHS\n");
  const std::string rhs_set = set_name("RHS", written.rows);
  const std::string range_set = set_name("RANGE", written.rows);
  const std::string bound_set = set_name("BOUND", written.columns);
  for (const auto& row : written.rows) {
    if (type_of(row) != 'N' && rhs_of(row) != 0) printer.print(" ", rhs_set, " ", row.name, " ", rhs_of(row), "\n");
  }
  const char* heading = "RANGES\n";
  for (const auto& row : written.rows) {
    if (row.lower == row.upper || std::isinf(row.upper - row.lower)) continue;
    printer.print(std::exchange(heading, ""), " ", range_set, " ", row.name, " ", range_of(row), "\n");
  }
  heading = "BOUNDS\n";
  for (const VariableData& column : written.columns) {
    if (column.lower == 0 && column.upper == infinity && !column.integer) continue;
    printer.print(std::exchange(heading, ""));
    print_bounds(printer, bound_set, column);
  }
  heading = "QUADOBJ\n";
  for (const auto& [first, second, coefficient] : program.quadratic_terms()) {
    printer.print(std::exchange(heading, ""), " ", written.columns[first.index()].name, " ",
                  written.columns[second.index()].name, " ", first == second ? 2 * coefficient : coefficient, "\n");
  }
  printer.print("ENDATA\n");
  printer.flush();
}

}  // namespace netopt
