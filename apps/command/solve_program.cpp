#include "solve_program.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <iostream>

#include <netopt/io/program.hpp>
#include <netopt/solve/program.hpp>

#include "files.hpp"
#include "problem_file.hpp"
#include "program_findings.hpp"
#include "program_steps.hpp"
#include "program_summary.hpp"
#include "progress.hpp"

namespace netopt {
namespace {

ProgramResult solve_as_asked(const Program& program, SolveSettings& settings, const ProgramSettings& own,
                             ProgramSteps& steps) {
  ProgramOptions options{
      .method = settings.method_among<ProgramMethod>(), .presolve = own.presolve, .crossover = own.crossover};
  options.integer = own.integer;
  options.classic = own.classic.options_for(settings);
  if (settings.trace || !settings.report.empty())
    options.classic.observer = [&](const classic::ProgramStep& step) { steps.take(step); };
  if (!own.cuts) options.integer.cuts = {false, false, false, false, false, false};
  if (!settings.start.empty() && program.has_integers()) {
    options.integer.start = read_solution(open_input(settings.start), program).value;
  } else if (!settings.start.empty()) {
    options.start = read_basis(open_input(settings.start), program);
    if (options.start.empty())
      std::cerr << fmt::format("{}: holds no basis, so the solve starts afresh\n", settings.start);
  }
  settings.finish_reading();
  options.limits = settings.options.limits;
  ProgressLine progress;
  if (settings.trace) options.trace = print_trace_row;
  if (!settings.trace) options.progress = progress.callback();
  return solve(program, options);
}

}  // namespace

void ProgramSettings::declare(Arguments& arguments) {
  arguments.heading(programs_heading);
  arguments.flag("--presolve,!--no-presolve", presolve, "Simplify the program first [on]");
  arguments.flag("--crossover,!--no-crossover", crossover, "Go on from the interior point to a vertex [on]");
  arguments.flag("--relax", relax, "Let integer variables take any value");
  arguments.number("--gap", integer.gap,
                   "With integers, the share of the objective by which a better solution may be missed");
  arguments.number("--node-limit", integer.node_limit, "Stop after so many nodes of the search");
  arguments.flag("--cuts,!--no-cuts", cuts, "Tighten the relaxation with cutting planes [on]");
  arguments.flag("--heuristics,!--no-heuristics", integer.heuristics, "Look for good solutions early [on]");
  arguments.flag("--conflict", conflict, "If infeasible, find a minimal set of bounds that cannot all hold");
  arguments.texts("--vary-cost", cost_direction, "COLUMN[=RATE]",
                  "Find the optimum for every t, when t times RATE [1] is added to this cost. Give it once for each");
  arguments.texts("--vary-rhs", rhs_direction, "ROW[=RATE]", "The same for the bounds of this row");
  classic.declare(arguments);
}

int solve_program(ProblemFile& file, SolveSettings& settings, const ProgramSettings& own) {
  Program program = file.program();
  if (!settings.report.empty() && program.column_count() != 2)
    throw InvalidInput(
        fmt::format("--report draws programs in two variables, but this has {}", program.column_count()));
  if (own.relax) program = relaxation(std::move(program));
  ProgramFindings findings(program, own, settings.sensitivity);
  const auto generators =
      own.classic.vertices ? classic::generators(program, settings.options.limits) : classic::Generators();
  ProgramSteps steps(program, settings.trace, !settings.report.empty());
  const ProgramResult result = solve_as_asked(program, settings, own, steps);
  findings.find(result, settings.options.limits);

  ProgramJsonOptions json{.evidence = false,
                          .read_seconds = settings.read_seconds,
                          .figures = findings.figures(),
                          .members = findings.members()};
  if (settings.json) {
    json.evidence = settings.sensitivity;
    write_json(std::cout, program, result, json);
    print_generators(std::cerr, generators);
  } else {
    print_answer(program, result);
    findings.print();
    print_generators(std::cout, generators);
    print_effort(program, result, settings.read_seconds);
  }
  std::cout.flush();
  if (!settings.output.empty()) {
    json.evidence = true;
    replace_file(settings.output, [&](std::ostream& out) {
      const std::string extension = extension_of(settings.output);
      if (extension == ".json") write_json(out, program, result, json);
      if (extension == ".csv") write_csv(out, program, result, findings.figures());
      if (extension == ".sol") write_sol(out, program, result);
    });
  }
  steps.picture.title = std::filesystem::path(file.name()).filename();
  write_if_asked(settings.report, [&](std::ostream& out) { write_report(out, program, result, steps.picture); });
  return exit_code(result.status);
}

}  // namespace netopt
