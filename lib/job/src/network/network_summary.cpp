#include <fmt/format.h>

#include <algorithm>

#include <netopt/core/text.hpp>

#include "network/network_answers.hpp"
#include "output/summary.hpp"

namespace netopt::job {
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

void write_evidence(std::ostream& out, const Namer& name, const FlowSolution& solution) {
  if (solution.status == Status::infeasible) {
    const bool unequal = solution.cut.size() == name.network.node_count();
    write_row(out, "cause",
              unequal ? "the supplies and the demands do not sum to zero"
                      : "the arcs out of these nodes cannot carry their net supply: " + listed(solution.cut, name));
    write_row(out, "hint",
              "--balance leave-surplus or --balance ship-most may find a plan, and --report explains more");
  }
  if (!solution.cycle.empty()) {
    write_row(out, "cause", "these unlimited arcs form a cycle of negative cost: " + listed(solution.cycle, name));
  }
  if (solution.bound) write_row(out, "bound", solution.bound->to_string());
}

void write_negative_cycle(std::ostream& out, const Namer& name, const std::vector<Arc>& cycle) {
  if (!cycle.empty()) write_row(out, "cause", "these arcs form a cycle of negative length: " + listed(cycle, name));
}

void write_evidence(std::ostream& out, const Namer& name, const PathSolution& solution) {
  write_negative_cycle(out, name, solution.cycle);
  if (solution.status != Status::optimal) return;
  const auto reached = std::ranges::count_if(name.network.nodes(), [&](Node node) { return solution.reaches(node); });
  write_row(out, "paths",
            fmt::format("from {}{} to {}, whose distances sum to the objective", name.names.empty() ? "node " : "",
                        name(solution.source), counted(reached, "node")));
}

void write_evidence(std::ostream& out, const Namer& name, const SinglePathSolution& solution) {
  write_negative_cycle(out, name, solution.cycle);
  if (solution.status == Status::infeasible) write_row(out, "cause", "no path leads to the target");
  if (solution.status == Status::optimal && !solution.path.empty()) write_row(out, "path", name.path(solution.path));
}

void write_evidence(std::ostream& out, const Namer& name, const MaxFlowSolution& solution) {
  if (!solution.path.empty()) {
    write_row(out, "cause", "these unlimited arcs lead from a source to a sink: " + listed(solution.path, name));
  }
  if (!solution.cut_arcs.empty()) write_row(out, "cut", name.arcs(solution.cut_arcs));
}

void write_evidence(std::ostream& out, const Namer& name, const Selection& solution) {
  if (solution.status == Status::infeasible) {
    write_row(out, "cause", "too few arcs reach these nodes: " + listed(solution.nodes, name));
  }
  if (!solution.arcs.empty()) write_row(out, "chosen", name.arcs(solution.arcs));
}

}  // namespace

void write_summary(std::ostream& out, const Network& network, std::span<const std::string> names,
                   const AnyNetworkResult& result, double read_seconds, std::size_t idle_arcs) {
  write_row(out, "problem",
            counted(network.node_count(), "node") + ", " + counted(network.arc_count() + idle_arcs, "arc"));
  const auto write = [&](const auto& typed) {
    write_outcome(out, typed);
    write_evidence(out, {network, names}, typed);
    write_work(out, typed, read_seconds);
  };
  std::visit(write, result);
}

}  // namespace netopt::job
