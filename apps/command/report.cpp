#include "report.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>
#include <utility>

namespace netopt {
namespace {

constexpr const char* wipe_line = "\r\x1b[K";

void print_row(std::string_view label, std::string_view text) { std::cout << fmt::format("{:<11}{}\n", label, text); }

std::string counted(auto count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

/// The first few, counted from 1.
std::string listed(const auto& keys) {
  constexpr std::size_t most = 12;
  std::string text;
  for (std::size_t i = 0; i < std::min(most, keys.size()); ++i)
    text += fmt::format("{}{}", i == 0 ? "" : ", ", keys[i].index() + 1);
  return keys.size() > most ? fmt::format("{} and {} more", text, keys.size() - most) : text;
}

void print_evidence(const Network& network, const FlowSolution& solution) {
  if (solution.status == Status::infeasible) {
    print_row("cause", solution.cut.size() == network.node_count()
                           ? "the supplies and the demands do not sum to zero"
                           : "the arcs out of these nodes cannot carry their net supply: " + listed(solution.cut));
  }
  if (!solution.cycle.empty())
    print_row("cause", "these unlimited arcs form a cycle of negative cost: " + listed(solution.cycle));
  if (solution.bound) print_row("bound", solution.bound->to_string());
}

void print_negative_cycle(const std::vector<Arc>& cycle) {
  if (!cycle.empty()) print_row("cause", "these arcs form a cycle of negative length: " + listed(cycle));
}

void print_evidence(const Network& network, const PathSolution& solution) {
  print_negative_cycle(solution.cycle);
  if (solution.status != Status::optimal) return;
  const auto reached = std::ranges::count_if(network.nodes(), [&](Node node) { return solution.reaches(node); });
  print_row("paths", fmt::format("from node {} to {}, whose distances sum to the objective",
                                 solution.source.index() + 1, counted(reached, "node")));
}

void print_evidence(const Network& /*network*/, const RouteSolution& solution) {
  print_negative_cycle(solution.cycle);
  if (solution.status == Status::infeasible) print_row("cause", "no path leads to the target");
  if (solution.status == Status::optimal && !solution.path.empty()) print_row("path", "arcs " + listed(solution.path));
}

void print_evidence(const Network& /*network*/, const MaxFlowSolution& solution) {
  if (!solution.path.empty())
    print_row("cause", "these unlimited arcs lead from a source to a sink: " + listed(solution.path));
  if (!solution.cut_arcs.empty()) print_row("cut", "arcs " + listed(solution.cut_arcs));
}

void print_evidence(const Network& /*network*/, const Selection& solution) {
  if (solution.status == Status::infeasible)
    print_row("cause", "too few arcs reach these nodes: " + listed(solution.nodes));
  if (!solution.arcs.empty()) print_row("chosen", "arcs " + listed(solution.arcs));
}

}  // namespace

template <class Solution, class Method>
void print_summary(const Network& network, const Result<Solution, Method>& result, double read_seconds) {
  print_row("problem", counted(network.node_count(), "node") + ", " + counted(network.arc_count(), "arc"));
  print_row("status", name_of(result.status));
  if (!result.message.empty()) print_row("cause", result.message);
  if (result.objective) print_row("objective", result.objective->to_string());
  print_evidence(network, result);
  if (result.verified) print_row("proof", result.exact ? "checked exactly" : "checked in floating point");
  if (const Rounding& rounding = result.rounding; rounding.any()) {
    print_row("rounded", fmt::format("amounts by up to {:.2g} and costs by up to {:.2g}; {:.2g} of imbalance absorbed",
                                     rounding.amount, rounding.cost, rounding.absorbed));
  }
  print_row("method", fmt::format("{}, {}", name_of(result.method), counted(result.iterations, "iteration")));
  print_row("time", fmt::format("{:.3f} s to read, {:.3f} s to solve and check", read_seconds, result.seconds));
}

template void print_summary(const Network&, const FlowResult&, double);
template void print_summary(const Network&, const PathResult&, double);
template void print_summary(const Network&, const RouteResult&, double);
template void print_summary(const Network&, const MaxFlowResult&, double);
template void print_summary(const Network&, const AssignmentResult&, double);
template void print_summary(const Network&, const BipartiteMatchingResult&, double);
template void print_summary(const Network&, const SelectionResult&, double);

void print_table(std::ostream& out, std::span<const Node> sources, std::span<const Node> targets,
                 const DistanceTable& table, bool json) {
  const auto joined = [&](const auto& items, const auto& text_of) {
    std::string text;
    const char* separator = "";
    for (const auto& item : items) text.append(std::exchange(separator, json ? ", " : ",")).append(text_of(item));
    return text;
  };
  const auto number = [](Node node) { return std::to_string(node.index() + 1); };
  const std::string no_path = json ? "null" : "";
  const auto cells = [&](const auto& row) {
    return joined(row, [&](const auto& cell) { return cell ? cell->to_string() : no_path; });
  };
  if (json) {
    out << fmt::format(
               R"({{"status": "{}", "objective": null, "verified": {}, "problem": "sp", "format_version": 1, "sources": [{}], "targets": [{}], "distance": [{}]}})",
               name_of(table.status), table.status == Status::optimal, joined(sources, number), joined(targets, number),
               joined(table.distance, [&](const auto& row) { return "[" + cells(row) + "]"; }))
        << '\n';
    return;
  }
  out << "source," << joined(targets, number) << '\n';
  for (std::size_t i = 0; i < table.distance.size(); ++i)
    out << number(sources[i]) << ',' << cells(table.distance[i]) << '\n';
}

void print_trace_row(const IterationRecord& record) {
  if (record.iteration == 0) {
    std::cerr << fmt::format("{:>4} {:>16} {:>16} {:>8} {:>8} {:>8} {:>6} {:>6} {:>5}  {}\n", "iter", "objective",
                             "bound", "p.resid", "d.resid", "mu", "p.step", "d.step", "cg", "preconditioner");
  }
  std::cerr << fmt::format("{:>4} {:>16.9e} {:>16.9e} {:>8.1e} {:>8.1e} {:>8.1e} {:>6.3f} {:>6.3f} {:>5}  {}\n",
                           record.iteration, record.objective, record.bound, record.primal_residual,
                           record.dual_residual, record.barrier, record.primal_step, record.dual_step,
                           record.cg_iterations, name_of(record.preconditioner));
}

ProgressLine::~ProgressLine() {
  if (shown_) std::cerr << wipe_line;
}

ProgressCallback ProgressLine::callback() {
  if (isatty(STDERR_FILENO) == 0) return {};
  return [this](const Progress& progress) {
    shown_ = true;
    std::cerr << fmt::format("{}{:.1f} s  {}  {}{}", wipe_line, progress.seconds, progress.method,
                             counted(progress.iterations, "iteration"),
                             progress.gap ? fmt::format("  gap {:.1e}", *progress.gap) : "");
  };
}

}  // namespace netopt
