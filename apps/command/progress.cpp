#include "progress.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <iostream>

#include "summary.hpp"

namespace netopt {

constexpr const char* wipe_line = "\r\x1b[K";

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
    const auto shown = [](const char* name, const std::optional<double>& value) {
      return value ? fmt::format("  {} {:.9g}", name, *value) : "";
    };
    std::cerr << fmt::format("{}{:.1f} s  {}  {}{}{}", wipe_line, progress.seconds, progress.method,
                             counted(progress.iterations, "iteration"),
                             shown("best", progress.objective) + shown("bound", progress.bound),
                             progress.gap ? fmt::format("  gap {:.1e}", *progress.gap) : "");
  };
}

}  // namespace netopt
