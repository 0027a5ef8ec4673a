#include "request/settings.hpp"

#include <fmt/format.h>

#include <netopt/core/error.hpp>

#include "kinds/registry.hpp"
#include "output/text.hpp"

namespace netopt::job {
namespace {

/// The registry has the most general kind last, and the help has it first.
std::string method_help() {
  std::string lines;
  for (const Kind& kind : all_kinds()) {
    std::string own;
    for (const std::string_view line : kind.methods) own.append("\n- ").append(line);
    lines.insert(0, own);
  }
  return "auto, or one for the kind of problem [auto]" + lines;
}

}  // namespace

void FormatSettings::declare(Declarations& options) {
  options.section(main_heading, {Task::solve, Task::verify, Task::convert});
  options.choice("format", format, "The problem's format, if its content should not decide");
}

void TableSettings::declare(Declarations& options) {
  options.section("Tables", {Task::solve, Task::verify, Task::convert, Task::scenarios});
  options.input("nodes", nodes, "The table of nodes, with their supplies or demands");
  options.list("column", reading.columns, "ROLE=HEADER",
               "Which column has a role, as in --column 'cost=Price per pallet'. Give it once for each. With no "
               "HEADER, no column has the role");
  options.choice("decimal-mark", reading.decimal_mark, "The decimal mark, if the tables leave it open");
  options.choice("layout", reading.layout,
                 "Whether the table has a row for each lane or a cell, if it leaves that open");
  options.choice("zero-cells", reading.zero_cells, "What a 0 in a matrix stands for");
  options.flag("undirected", reading.undirected, "Make every lane two-way, in any kind of file");
}

void SolveSettings::declare(Declarations& options) {
  options.section(main_heading);
  options.text("method", method, "NAME", method_help());
  options.number("threads", threads, "0 means one for each core. The solution does not depend on it");
  options.number("time-limit", limits.seconds, "Stop after so many seconds, with the best that is known");
  options.number("iteration-limit", limits.iterations, "Stop after so many iterations");
  options.output("output", output, "Write the solution: X.json with its proof, X.sol or X.csv");
  options.input("start", start, "Start from the JSON solution of an earlier version of the problem");
  options.flag("sensitivity", sensitivity, "Add prices, the values of capacities, and the ranges of costs");
  options.flag("json", json, "Print the summary as one JSON object");
  options.flag("trace", trace,
               "Print the steps of the method on standard error. A simplex method, dijkstra, bellman-ford or "
               "edmonds-karp, if named, then runs as in a textbook, in exact numbers");
  options.text("basis", basis, "LIST",
               "Where such a simplex method starts: inequalities or arcs by number, or arcs as TAIL-HEAD");
  options.text("full", full, "LIST", "The arcs outside that basis that are at their capacity");
  options.output(
      "report", report,
      "Write a web page: the map and tables of a plan or tour, or the picture of a program in two variables");
}

void SolveSettings::refuse_method(std::span<const char* const> names) const {
  throw InvalidInput(fmt::format("--method: for this problem, expected one of {}, but found '{}'",
                                 listed(names, std::identity()), method));
}

void VerifySettings::declare(Declarations& options) {
  options.section(main_heading, {Task::verify});
  options.number("tolerance", check.tolerance, "The relative error to allow [0 for exact linear data, else 1e-8]");
}

void ConvertSettings::declare(Declarations& options) {
  options.section(main_heading, {Task::convert});
  options.output("output-nodes", nodes_output, "Where the table of nodes goes [X_nodes.csv]");
  options.flag("dual", dual, "Write the dual of the linear program");
  options.flag("relax", relax, "Write the program without its marks of integrality");
}

}  // namespace netopt::job
