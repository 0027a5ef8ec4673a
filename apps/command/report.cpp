#include "report.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <iostream>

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

void print_evidence(const Network& network, const FlowResult& result) {
  if (result.status == Status::infeasible) {
    print_row("cause", result.cut.size() == network.node_count()
                           ? "the supplies and the demands do not sum to zero"
                           : "the arcs out of these nodes cannot carry their net supply: " + listed(result.cut));
  }
  if (result.status == Status::unbounded) {
    print_row("cause", "these unlimited arcs form a cycle of negative cost: " + listed(result.cycle));
  }
  if (!result.message.empty()) print_row("cause", result.message);
  if (result.objective) print_row("objective", result.objective->to_string());
  if (result.bound) print_row("bound", result.bound->to_string());
  if (result.verified) print_row("proof", result.exact ? "checked exactly" : "checked in floating point");
}

}  // namespace

void print_summary(const Network& network, const FlowResult& result, double read_seconds) {
  print_row("problem", counted(network.node_count(), "node") + ", " + counted(network.arc_count(), "arc"));
  print_row("status", name_of(result.status));
  print_evidence(network, result);
  if (const Rounding& rounding = result.rounding; rounding.any()) {
    print_row("rounded", fmt::format("amounts by up to {:.2g} and costs by up to {:.2g}; {:.2g} of imbalance absorbed",
                                     rounding.amount, rounding.cost, rounding.absorbed));
  }
  print_row("method", fmt::format("{}, {}", name_of(result.method), counted(result.iterations, "iteration")));
  print_row("time", fmt::format("{:.3f} s to read, {:.3f} s to solve and check", read_seconds, result.seconds));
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
