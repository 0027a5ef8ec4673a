#include <fmt/format.h>

#include <chrono>
#include <ostream>

#include "process.hpp"
#include "races.hpp"
#include "scratch_file.hpp"

namespace netopt {
namespace {

void write_mps(std::ostream& out, const Problem& problem) {
  out << "NAME flow FREE\nROWS\n N cost\n";
  for (const Node node : problem.nodes()) out << fmt::format(" E n{}\n", node.index());
  out << "COLUMNS\n";
  for (const Arc arc : problem.arcs()) {
    out << fmt::format(" a{0} cost {1} n{2} 1\n a{0} n{3} -1\n", arc.index(), problem.cost(arc),
                       problem.tail(arc).index(), problem.head(arc).index());
  }
  out << "RHS\n";
  for (const Node node : problem.nodes()) out << fmt::format(" rhs n{} {}\n", node.index(), problem.supply(node));
  out << "BOUNDS\n";
  for (const Arc arc : problem.arcs()) {
    if (const auto capacity = problem.capacity(arc)) out << fmt::format(" UP bound a{} {}\n", arc.index(), *capacity);
  }
  out << "QUADOBJ\n";
  for (const Arc arc : problem.arcs()) out << fmt::format(" a{0} a{0} {1}\n", arc.index(), problem.quadratic(arc));
  out << "ENDATA\n";
}

}  // namespace

Timed solve_with_clp(const Problem& problem) {
  const ScratchFile file(".mps");
  replace_file(file.path(), [&](std::ostream& out) { write_mps(out, problem); });
  const ScratchFile output;

  const auto start = std::chrono::steady_clock::now();
  const auto finished = run_process({"clp", file.path(), "-crossover", "off", "-barrier"}, output.path());
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;
  const std::string log = finished ? read_text(Input(output.path())) : "";

  constexpr std::string_view label = "ptimal objective ";
  const std::size_t found = log.rfind(label);
  if (found == std::string::npos) throw Error("clp (Debian's coinor-clp) is missing, or found no optimum:\n" + log);
  return {.seconds = seconds.count(), .objective = std::stod(log.substr(found + label.size()))};
}

}  // namespace netopt
