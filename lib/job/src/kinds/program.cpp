// Linear, quadratic and integer programs, in MPS and LP files.
#include <netopt/io/program.hpp>

#include <fmt/format.h>

#include <memory>
#include <sstream>
#include <utility>

#include <netopt/core/error.hpp>
#include <netopt/solve/program.hpp>

#include "kinds/registry.hpp"
#include "output/text.hpp"
#include "program/program_findings.hpp"
#include "program/program_settings.hpp"
#include "program/program_start.hpp"
#include "program/program_steps.hpp"
#include "program/program_summary.hpp"

namespace netopt::job {
namespace {

struct SolvedProgram {
  Program program{};
  ProgramResult result{};
  Findings findings{};
  classic::Generators generators{};
  PictureOptions picture{};
  /// Ranges belong to rows and columns, so a summary with ranges is the whole solution.
  bool has_ranges = false;
};

class ProgramAnswer : public Answer {
 public:
  explicit ProgramAnswer(SolvedProgram solved) : Answer(outcome_of(solved.result)), solved_(std::move(solved)) {}

  void write(std::ostream& out, Output output) const override {
    const auto& [program, result, findings, generators, picture, has_ranges] = solved_;
    switch (output) {
      case Output::summary:
        write_answer(out, program, result);
        findings.write_summary(out);
        write_generators(out, generators);
        write_effort(out, program, result, read_seconds);
        break;
      case Output::json_summary:
      case Output::json:
        write_json(out, program, result,
                   {.evidence = output == Output::json || has_ranges,
                    .read_seconds = read_seconds,
                    .figures = findings.figures,
                    .members = findings.members});
        break;
      case Output::csv: write_csv(out, program, result, findings.figures); break;
      case Output::sol: write_sol(out, program, result); break;
      case Output::report: write_report(out, program, result, picture); break;
      default: refuse(output);
    }
  }

 private:
  SolvedProgram solved_;
};

Program read_as_written(Job& job) {
  ProgramFile file = job.format() == FileFormat::lp ? read_lp(job.input()) : read_mps(job.input());
  job.warn_of(file.warnings);
  return std::move(file.program);
}

/// Reads the start too, and ends the job's reading.
ProgramOptions program_options(Job& job, const Program& program, const ProgramSettings& own,
                               const ClassicSettings& textbook) {
  const SolveSettings& settings = job.solving();
  ProgramOptions options{
      .method = settings.method_among<ProgramMethod>(), .presolve = own.presolve, .crossover = own.crossover};
  options.integer = own.integer;
  options.classic = textbook.options_for(job);
  if (!own.cuts) options.integer.cuts = {false, false, false, false, false, false};
  read_program_start(job, program, options);
  options.limits = job.finish_reading();
  complete_integer_start(job, program, options);
  options.trace = job.iteration_trace();
  options.progress = job.progress_unless_traced();
  return options;
}

/// JSON has no place for the generators, so they go with the trace.
void trace_generators(const Job& job, const classic::Generators& generators) {
  std::stringstream text;
  write_generators(text, generators);
  const auto trace = job.step_trace();
  for (std::string line; std::getline(text, line);) trace(line);
}

std::unique_ptr<Answer> solve_program(Job& job) {
  const SolveSettings& settings = job.solving();
  const auto own = job.settings<ProgramSettings>();
  const auto textbook = job.settings<ClassicSettings>();
  SolvedProgram solved{.program = read_as_written(job), .has_ranges = settings.sensitivity};
  Program& program = solved.program;
  const bool draws = !settings.report.empty();
  if (draws && program.column_count() != 2) {
    throw InvalidInput(
        fmt::format("--report draws programs in two variables, but this has {}", program.column_count()));
  }
  if (own.relax) program = relaxation(std::move(program));
  ProgramQueries queries(job, program, own);
  if (textbook.vertices) solved.generators = classic::generators(program, settings.limits);

  ProgramSteps steps(program, settings.trace ? job.step_trace() : nullptr, draws);
  ProgramOptions options = program_options(job, program, own, textbook);
  if (settings.trace || draws) options.classic.observer = [&](const classic::ProgramStep& step) { steps.take(step); };
  solved.result = netopt::solve(program, options);
  solved.findings = queries.find(solved.result, options.limits);
  solved.picture = std::move(steps.picture);
  solved.picture.title = job.title();
  if (settings.json) trace_generators(job, solved.generators);
  return std::make_unique<ProgramAnswer>(std::move(solved));
}

Verification verify_program(Job& job, const Source& saved) {
  Program program = read_as_written(job);
  if (job.settings<ProgramSettings>().relax) program = relaxation(std::move(program));
  ProgramSolution solution = read_solution(job.open(saved), program);
  const bool claims_optimum = solution.status == Status::optimal;
  if (program.has_integers() && (claims_optimum || solution.status == Status::limit)) {
    solution.status = Status::limit;  // No file can prove more than that it is feasible.
    solution.bound.reset();
  } else if (claims_optimum && solution.dual.empty() && solution.reduced_cost.empty()) {
    ProgramResult own = netopt::solve(program);  // The duals of any optimum prove every other.
    solution.dual = std::move(own.dual);
    solution.reduced_cost = std::move(own.reduced_cost);
  }
  if (claims_optimum && solution.value.size() != program.column_count())
    return {{.flaw = "not every column has a value"}};
  Verdict verdict = check(program, solution, job.settings<VerifySettings>().check);
  verdict.flaw = printable(verdict.flaw);

  std::string claim(name_of(solution.status));
  if (solution.status == Status::limit) claim = solution.value.empty() ? "stopped early" : "feasible";
  if (solution.objective) claim += ", objective " + readable(*solution.objective);
  if (claims_optimum && program.has_integers()) claim += "; that it is optimal rests on the search";
  return {verdict, claim};
}

void declare_program_options(Declarations& options) {
  options.group<ProgramSettings>();
  options.group<ClassicSettings>();
}

}  // namespace

Kind program_kind() {
  constexpr std::string_view classical_methods =
      "programs, classical: ellipsoid, karmarkar, path-following, gomory, branch-and-bound, gradient, "
      "conjugate-gradient, newton, frank-wolfe, projected-gradient";
  return {.name = "program",
          .noun = "a program",
          .plural = "programs",
          .recognizes = [](Job& job) { return job.format() == FileFormat::mps || job.format() == FileFormat::lp; },
          .declare = declare_program_options,
          .shared_options = {"start", "sensitivity", "trace", "basis", "full", "report", "tolerance"},
          .other_options = OtherOptions::redirected,
          .methods = {"programs: dual-simplex, primal-simplex, interior-point, network-simplex, branch-and-cut",
                      classical_methods},
          .extensions = {".json", ".sol", ".csv"},
          .solve = solve_program,
          .verify = verify_program,
          .as_program = read_as_written};
}

}  // namespace netopt::job
