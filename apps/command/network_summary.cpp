#include <fmt/core.h>

#include <algorithm>

#include <netopt/graph/selection_problems.hpp>
#include <netopt/io/plan.hpp>

#include "summary.hpp"

namespace netopt {
namespace {

/// Nodes and arcs by their names if they have any, and otherwise by their numbers in the file.
struct Namer {
  const Network& network;
  std::span<const std::string> names;

  [[nodiscard]] std::string operator()(Node node) const {
    return names.empty() ? std::to_string(node.index() + 1) : printable(names[node.index()]);
  }
  [[nodiscard]] std::string operator()(Arc arc) const {
    if (names.empty()) return std::to_string(arc.index() + 1);
    const std::string from = (*this)(network.tail(arc));
    const std::string to = (*this)(network.head(arc));
    return from == to ? "through " + from : from + " → " + to;
  }
  [[nodiscard]] std::string arcs(const std::vector<Arc>& list) const {
    return (names.empty() ? "arcs " : "") + listed(list, *this);
  }
  [[nodiscard]] std::string path(const std::vector<Arc>& list) const {
    if (names.empty()) return arcs(list);
    std::string text = (*this)(network.tail(list.front()));
    for (const Arc arc : list) text += " → " + (*this)(network.head(arc));
    return text;
  }
};

void print_evidence(const Namer& name, const FlowSolution& solution) {
  if (solution.status == Status::infeasible) {
    const bool unequal = solution.cut.size() == name.network.node_count();
    print_row("cause",
              unequal ? "the supplies and the demands do not sum to zero"
                      : "the arcs out of these nodes cannot carry their net supply: " + listed(solution.cut, name));
    print_row("hint", "--balance leave-surplus or --balance ship-most may find a plan, and --report explains more");
  }
  if (!solution.cycle.empty()) {
    print_row("cause", "these unlimited arcs form a cycle of negative cost: " + listed(solution.cycle, name));
  }
  if (solution.bound) print_row("bound", solution.bound->to_string());
}

void print_negative_cycle(const Namer& name, const std::vector<Arc>& cycle) {
  if (!cycle.empty()) print_row("cause", "these arcs form a cycle of negative length: " + listed(cycle, name));
}

void print_evidence(const Namer& name, const PathSolution& solution) {
  print_negative_cycle(name, solution.cycle);
  if (solution.status != Status::optimal) return;
  const auto reached = std::ranges::count_if(name.network.nodes(), [&](Node node) { return solution.reaches(node); });
  print_row("paths", fmt::format("from {}{} to {}, whose distances sum to the objective",
                                 name.names.empty() ? "node " : "", name(solution.source), counted(reached, "node")));
}

void print_evidence(const Namer& name, const SinglePathSolution& solution) {
  print_negative_cycle(name, solution.cycle);
  if (solution.status == Status::infeasible) print_row("cause", "no path leads to the target");
  if (solution.status == Status::optimal && !solution.path.empty()) print_row("path", name.path(solution.path));
}

void print_evidence(const Namer& name, const MaxFlowSolution& solution) {
  if (!solution.path.empty()) {
    print_row("cause", "these unlimited arcs lead from a source to a sink: " + listed(solution.path, name));
  }
  if (!solution.cut_arcs.empty()) print_row("cut", name.arcs(solution.cut_arcs));
}

void print_evidence(const Namer& name, const Selection& solution) {
  if (solution.status == Status::infeasible) {
    print_row("cause", "too few arcs reach these nodes: " + listed(solution.nodes, name));
  }
  if (!solution.arcs.empty()) print_row("chosen", name.arcs(solution.arcs));
}

}  // namespace

template <class Solution, class Method>
void print_summary(const Network& network, std::span<const std::string> names,
                   const NetworkResult<Solution, Method>& result, double read_seconds) {
  print_row("problem", counted(network.node_count(), "node") + ", " + counted(network.arc_count(), "arc"));
  print_outcome(result);
  print_evidence({network, names}, result);
  print_work(result, read_seconds);
}

using NodeNames = std::span<const std::string>;
template void print_summary(const Network&, NodeNames, const FlowResult&, double);
template void print_summary(const Network&, NodeNames, const PathResult&, double);
template void print_summary(const Network&, NodeNames, const SinglePathResult&, double);
template void print_summary(const Network&, NodeNames, const MaxFlowResult&, double);
template void print_summary(const Network&, NodeNames, const AssignmentResult&, double);
template void print_summary(const Network&, NodeNames, const BipartiteMatchingResult&, double);
template void print_summary(const Network&, NodeNames, const SelectionResult&, double);

}  // namespace netopt
