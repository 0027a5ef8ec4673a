// Semidefinite programs, in SDPA files.
#include <netopt/io/semidefinite.hpp>

#include <fmt/format.h>

#include <memory>
#include <utility>

#include <netopt/solve/semidefinite.hpp>

#include "kinds/registry.hpp"
#include "network/network_settings.hpp"
#include "output/summary.hpp"

namespace netopt::job {
namespace {

class SemidefiniteAnswer : public Answer {
 public:
  SemidefiniteAnswer(SemidefiniteProgram program, SemidefiniteResult result)
      : Answer(outcome_of(result)), program_(std::move(program)), result_(std::move(result)) {}

  void write(std::ostream& out, Output output) const override {
    switch (output) {
      case Output::summary: summarize(out); break;
      case Output::json_summary:
      case Output::json: write_json(out, result_, json_options(output)); break;
      case Output::csv: write_csv(out, program_, result_); break;
      default: refuse(output);
    }
  }

 private:
  void summarize(std::ostream& out) const {
    std::size_t rows = 0;
    for (const BlockShape& block : program_.blocks()) rows += block.size;
    write_row(out, "program",
              fmt::format("semidefinite, {}, {} with {}", counted(program_.variable_count(), "variable"),
                          counted(program_.blocks().size(), "block"), counted(rows, "row")));
    write_row(out, "status", name_of(result_.status));
    if (!result_.message.empty()) write_row(out, "cause", result_.message);
    if (result_.objective) write_row(out, "objective", readable(*result_.objective));
    if (result_.bound) write_row(out, "bound", readable(*result_.bound));
    write_proof(out, result_.guarantee, result_.status);
    write_method(out, name_of(result_.method), result_.iterations);
    write_times(out, read_seconds, result_.seconds);
  }

  SemidefiniteProgram program_;
  SemidefiniteResult result_;
};

std::unique_ptr<Answer> solve_semidefinite(Job& job) {
  SemidefiniteProgram program = read_sdpa(job.input());
  SemidefiniteOptions options{.method = job.solving().method_among<SemidefiniteMethod>(),
                              .limits = job.finish_reading(),
                              .tolerance = job.settings<FlowSettings>().flow.interior_point.gap_tolerance};
  options.trace = job.iteration_trace();
  options.progress = job.progress_unless_traced();
  SemidefiniteResult result = netopt::solve(program, options);
  return std::make_unique<SemidefiniteAnswer>(std::move(program), std::move(result));
}

Verification verify_semidefinite(Job& job, const Source& saved) {
  const SemidefiniteProgram program = read_sdpa(job.input());
  const auto solution = read_json<SemidefiniteSolution>(job.open(saved));
  const Verdict verdict = check(program, solution, job.settings<VerifySettings>().check);
  const bool is_early = solution.status == Status::limit || solution.status == Status::failed;
  std::string claim(is_early ? "stopped early" : name_of(solution.status));
  if (solution.objective) claim += ", objective " + readable(*solution.objective);
  return {verdict, claim};
}

}  // namespace

Kind semidefinite_kind() {
  return {.name = "semidefinite",
          .noun = "a semidefinite program",
          .recognizes = [](Job& job) { return job.format() == FileFormat::sdpa; },
          .shared_options = {"trace", "gap-tolerance", "tolerance"},
          .methods = {"semidefinite programs: interior-point, path-following"},
          .extensions = {".json", ".csv"},
          .solve = solve_semidefinite,
          .verify = verify_semidefinite};
}

}  // namespace netopt::job
