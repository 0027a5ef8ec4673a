#include "problem_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iostream>

#include <netopt/core/error.hpp>
#include <netopt/io/graphviz.hpp>
#include <netopt/io/program.hpp>

#include "files.hpp"

namespace netopt {
namespace {

template <class File>
File with_warnings_shown(File file) {
  for (const std::string& warning : file.warnings) std::cerr << warning << '\n';
  return file;
}

}  // namespace

void ProblemFile::declare(Arguments& arguments, const std::string& positional, std::string_view formats) {
  arguments_ = arguments;
  arguments.text(
      positional, name_, "",
      fmt::format("A table of arcs, a cost matrix, or a {} file, gzipped or not, or - for standard input", formats));
  arguments.choice("--format", format_, "The problem's format, if its content should not decide");
}

void ProblemFile::declare_table_flags(Arguments& arguments) {
  arguments.heading("Tables");
  arguments.text("--nodes", nodes_, "FILE", "The table of nodes, with their supplies or demands");
  arguments.texts("--column", table_options_.columns, "ROLE=HEADER",
                  "Which column has a role, as in --column 'cost=Price per pallet'. Give it once for each. With no "
                  "HEADER, no column has the role");
  arguments.choice("--decimal-mark", table_options_.decimal_mark, "The decimal mark, if the tables leave it open");
}

FileFormat ProblemFile::format() {
  if (input_) return format_;
  Input& opened = input_.emplace(open_input(name_));
  const bool has_table_flags =
      has_nodes_table() || !table_options_.columns.empty() || table_options_.decimal_mark != DecimalMark::automatic;
  if (format_ == FileFormat::automatic) format_ = detect_format(opened);
  if (has_table_flags && format_ != FileFormat::table) {
    throw ReadError(opened.name(), 0,
                    "this does not look like a table, which --nodes, --column and --decimal-mark are for. If it is "
                    "one, add --format table");
  }
  return format_;
}

const Input& ProblemFile::input() {
  format();
  return input_.value();  // NOLINT(bugprone-unchecked-optional-access): `format` has opened it.
}

bool ProblemFile::holds_program() {
  const bool is_program = format() == FileFormat::mps || format() == FileFormat::lp;
  if (format() == FileFormat::kp || format() == FileFormat::tsplib) {
    throw ReadError(input().name(), 0,
                    fmt::format("this holds a {}, which only solve and verify take",
                                format() == FileFormat::kp ? "knapsack" : "tour problem"));
  }
  if (format() == FileFormat::sdpa)
    throw ReadError(input().name(), 0, "this holds a semidefinite program, which only solve and verify take");
  if (!arguments_) return is_program;
  for (const auto& [flag, heading] : arguments_->given()) {
    if (heading == knapsacks_heading || heading == tours_heading)
      throw InvalidInput(fmt::format("{} is for {}", flag, heading == tours_heading ? "tours" : "knapsacks"));
    if (heading == "Options" || (heading == programs_heading || heading == classic_heading) == is_program) continue;
    throw InvalidInput(fmt::format("{} is for {}, but {} holds a {}", flag, is_program ? "networks" : "programs",
                                   input().name(), is_program ? "program" : "network"));
  }
  return is_program;
}

void ProblemFile::admit_only(std::string_view problem, const std::vector<std::string_view>& flags) const {
  constexpr std::array for_all{"--format",          "--method", "--threads", "--time-limit",
                               "--iteration-limit", "--output", "--json",    "--options"};
  if (!arguments_) return;
  for (const auto& [flag, heading] : arguments_->given()) {
    if (std::ranges::count(flags, flag) + std::ranges::count(for_all, flag) == 0)
      throw InvalidInput(fmt::format("{} does not go with {}", flag, problem));
  }
}

Program ProblemFile::program() {
  return with_warnings_shown(format() == FileFormat::lp ? read_lp(input()) : read_mps(input())).program;
}

DimacsFile ProblemFile::dimacs(int threads) { return with_warnings_shown(read_dimacs(input(), {.threads = threads})); }

TableFile ProblemFile::tables(ProblemKind kind) {
  if (format() == FileFormat::dot) return {.model = read_dot(input()), .kind = kind};
  table_options_.kind = kind;
  const auto nodes = has_nodes_table() ? std::optional(open_input(nodes_)) : std::nullopt;
  return with_warnings_shown(read_tables(input(), nodes, table_options_));
}

}  // namespace netopt
