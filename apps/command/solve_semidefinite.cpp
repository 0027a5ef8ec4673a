#include "solve_semidefinite.hpp"

#include <fmt/core.h>

#include <iostream>

#include <netopt/io/semidefinite.hpp>
#include <netopt/solve/semidefinite.hpp>

#include "files.hpp"
#include "program_summary.hpp"
#include "progress.hpp"
#include "summary.hpp"

namespace netopt {
namespace {

void print_answer(const SemidefiniteProgram& program, const SemidefiniteResult& result, double read_seconds) {
  std::size_t rows = 0;
  for (const BlockShape& block : program.blocks()) rows += block.size;
  print_row("program", fmt::format("semidefinite, {}, {} with {}", counted(program.variable_count(), "variable"),
                                   counted(program.blocks().size(), "block"), counted(rows, "row")));
  print_row("status", name_of(result.status));
  if (!result.message.empty()) print_row("cause", result.message);
  if (result.objective) print_row("objective", readable(*result.objective));
  if (result.bound) print_row("bound", readable(*result.bound));
  if (result.verified) print_row("proof", "checked in floating point");
  print_row("method", fmt::format("{}, {}", name_of(result.method), counted(result.iterations, "iteration")));
  print_times(read_seconds, result.seconds);
}

}  // namespace

int solve_semidefinite(ProblemFile& file, SolveSettings& settings) {
  file.admit_only("a semidefinite program", {"--trace", "--gap-tolerance"});
  const SemidefiniteProgram program = read_sdpa(file.input());
  settings.finish_reading();
  const SemidefiniteResult result = [&] {
    ProgressLine progress;
    SemidefiniteOptions options{.method = settings.method_among<SemidefiniteMethod>(),
                                .limits = settings.options.limits,
                                .tolerance = settings.options.interior_point.gap_tolerance};
    if (settings.trace) options.trace = print_trace_row;
    if (!settings.trace) options.progress = progress.callback();
    return solve(program, options);
  }();
  settings.json ? write_json(std::cout, result, {.evidence = false, .read_seconds = settings.read_seconds})
                : print_answer(program, result, settings.read_seconds);
  write_if_asked(settings.output, [&](std::ostream& out) {
    extension_of(settings.output) == ".csv" ? write_csv(out, program, result)
                                            : write_json(out, result, {.read_seconds = settings.read_seconds});
  });
  return exit_code(result.status);
}

int verify_semidefinite(ProblemFile& file, const std::string& solution_file, const CheckOptions& options) {
  file.admit_only("a semidefinite program", {"--tolerance"});
  const SemidefiniteProgram program = read_sdpa(file.input());
  const SemidefiniteSolution solution = read_json<SemidefiniteSolution>(open_input(solution_file));
  if (const Verdict verdict = check(program, solution, options); !verdict.proved) {
    std::cout << fmt::format("rejected: {}\n", verdict.flaw);
    return exit_failure;
  }
  const bool is_early = solution.status == Status::limit || solution.status == Status::failed;
  std::cout << fmt::format("verified in floating point: {}{}\n", is_early ? "stopped early" : name_of(solution.status),
                           solution.objective ? ", objective " + readable(*solution.objective) : "");
  return 0;
}

}  // namespace netopt
