#include <vector>

#include <netopt/core/error.hpp>
#include <netopt/io/dimacs.hpp>

#include "text/printer.hpp"

namespace netopt {
namespace {

void print_comment(Printer& out, std::string_view comment) {
  while (!comment.empty()) {
    const std::size_t end = comment.find_first_of("\r\n");
    out.print("c ", comment.substr(0, end), "\n");
    comment.remove_prefix(end == std::string_view::npos ? comment.size() : end + 1);
  }
}

void print_node(Printer& out, const DimacsLayout& layout, Node node, auto supply) {
  const ProblemKind kind = layout.kind;
  if (kind == ProblemKind::min_cost_flow) {
    out.print("n ", node, " ", supply, "\n");
  } else if (kind == ProblemKind::max_flow && supply != 0) {
    out.print("n ", node, supply > 0 ? " s\n" : " t\n");
  } else if (supply > 0) {
    out.print("n ", node, layout.targets.empty() ? "\n" : " s\n");
  }
}

template <class Number>
void print_terms(Printer& out, const DimacsLayout& layout, const ArcData<Number>& arc) {
  const ProblemKind kind = layout.kind;
  if (kind == ProblemKind::min_cost_flow) out.print(" ", arc.lower);
  if (kind == ProblemKind::min_cost_flow || kind == ProblemKind::max_flow) {
    if (arc.capacity) {
      out.print(" ", *arc.capacity);
    } else {
      layout.stand_in_capacity ? out.print(" ", *layout.stand_in_capacity) : out.print(" inf");
    }
  }
  if (kind != ProblemKind::max_flow) out.print(" ", arc.cost);
  if (arc.quadratic != 0) out.print(" ", arc.quadratic);
}

}  // namespace

template <ProblemNumber Number>
void write_dimacs(std::ostream& out, const FlowProblem<Number>& problem, const DimacsLayout& layout) {
  if (problem.is_quadratic() && layout.kind != ProblemKind::min_cost_flow) {
    throw InvalidInput(fmt::format("a 'p {}' file cannot hold quadratic costs", name_of(layout.kind)));
  }
  Printer printer(out);
  print_comment(printer, layout.comment);
  printer.print("p ", name_of(layout.kind), " ", problem.node_count(), " ", problem.arc_count(), "\n");

  if (!layout.targets.empty() && layout.kind != ProblemKind::shortest_paths)
    throw InvalidInput("only a 'p sp' file has targets");
  // These come first, since LEMON takes the last node line of such a file for the source.
  for (const Node target : layout.targets) printer.print("n ", target, " t\n");
  std::vector<bool> listed(problem.node_count());
  const auto list = [&](Node node) {
    if (!listed.at(node.index())) print_node(printer, layout, node, problem.supply(node));
    listed[node.index()] = true;
  };
  for (const Node node : layout.first_nodes) list(node);
  for (const Node node : problem.nodes()) {
    if (problem.supply(node) != 0) list(node);
  }
  for (const Arc arc : problem.arcs()) {
    printer.print("a ", problem.tail(arc), " ", problem.head(arc));
    print_terms(printer, layout, problem.arc(arc));
    printer.print("\n");
  }
  printer.flush();
}

template void write_dimacs(std::ostream&, const FlowProblem<std::int64_t>&, const DimacsLayout&);
template void write_dimacs(std::ostream&, const FlowProblem<double>&, const DimacsLayout&);

}  // namespace netopt
