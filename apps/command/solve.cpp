#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <iostream>
#include <memory>

#include <netopt/netopt.hpp>

#include "commands.hpp"
#include "problem_source.hpp"
#include "report.hpp"

namespace netopt {
namespace {

// NOLINTNEXTLINE(*-avoid-non-const-global-variables): a signal handler has no other way.
std::atomic<bool> interrupted = false;

/// Ctrl-C asks the solve to stop with what it has.
void stop_on_signals() {
  for (const int signal : {SIGINT, SIGTERM}) static_cast<void>(std::signal(signal, [](int) { interrupted = true; }));
}

int exit_code(Status status) {
  switch (status) {
    case Status::optimal: return 0;
    case Status::infeasible: return 3;
    case Status::unbounded: return 4;
    case Status::limit: return 5;
    case Status::failed: break;
  }
  return exit_failure;
}

struct SolveCommand {
  ProblemSource source;
  FlowOptions options{.threads = 0};
  std::string output;
  bool json = false;
  bool trace = false;

  int run() {
    if (!output.empty()) refuse_bad_output();
    const auto start = std::chrono::steady_clock::now();
    try {
      const AnyFlowProblem problem = source.load(options.threads);
      const double read_seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
      if (options.limits.seconds > 0) options.limits.seconds = std::max(0.0, options.limits.seconds - read_seconds);
      return std::visit([&](const auto& typed) { return solve_and_report(typed, read_seconds); }, problem);
    } catch (const std::bad_alloc&) {
      FlowResult failure;
      failure.message = "out of memory";
      if (json) write_json(std::cout, failure);
      throw;
    }
  }

  /// Before the solve, so that no long one is lost to a slip in the name.
  void refuse_bad_output() const {
    namespace fs = std::filesystem;
    const std::string extension = extension_of(output);
    if (extension != ".json" && extension != ".sol" && extension != ".csv") {
      throw InvalidInput(fmt::format("--output {}: the name must end in .json, .sol or .csv", output));
    }
    if (std::error_code ignored; fs::equivalent(output, source.file(), ignored)) {
      throw InvalidInput(fmt::format("--output {}: that is the problem's own file", output));
    }
    if (const fs::path folder = fs::absolute(output).parent_path(); !fs::is_directory(folder)) {
      throw WriteError(fmt::format("{}: cannot write: there is no folder {}", output, folder.string()));
    }
  }

  template <class Number>
  int solve_and_report(const FlowProblem<Number>& problem, double read_seconds) {
    const FlowResult result = solve_watched(problem);
    if (json) {
      write_json(std::cout, result, {.evidence = false, .read_seconds = read_seconds});
    } else {
      print_summary(problem.network(), result, read_seconds);
    }
    std::cout.flush();
    if (!output.empty()) {
      replace_file(output, [&, extension = extension_of(output)](std::ostream& out) {
        if (extension == ".json") write_json(out, result, {.read_seconds = read_seconds});
        if (extension == ".sol") write_dimacs_solution(out, problem.network(), result);
        if (extension == ".csv") write_csv(out, problem, result);
      });
    }
    return exit_code(result.status);
  }

  template <class Number>
  FlowResult solve_watched(const FlowProblem<Number>& problem) {
    ProgressLine progress;
    FlowOptions watched = options;
    watched.limits.cancel = &interrupted;
    if (trace) {
      watched.interior_point.trace = print_trace_row;
    } else {
      watched.progress = progress.callback();
    }
    stop_on_signals();
    return solve(problem, watched);
  }
};

}  // namespace

Action solve_command(Arguments& arguments) {
  const auto command = std::make_shared<SolveCommand>();
  FlowOptions& options = command->options;
  command->source.declare(arguments, "FILE");
  arguments.choice("--method", options.method, "The method");
  arguments.number("--threads", options.threads, "0 means one for each core. The solution does not depend on it");
  arguments.number("--time-limit", options.limits.seconds, "Stop after so many seconds, with the best that is known");
  arguments.number("--iteration-limit", options.limits.iterations, "Stop after so many iterations");
  arguments.text("-o,--output", command->output, "FILE",
                 "Write the solution: X.json with its proof, X.sol (DIMACS) or X.csv");
  arguments.flag("--json", command->json, "Print the summary as one JSON object");
  arguments.flag("--trace", command->trace, "Print a row for each interior-point iteration on standard error");
  arguments.options_file("--options", "Take further options from a file of 'name = value' lines");
  declare_interior_point_flags(arguments, options.interior_point);
  arguments.heading("For tests and measurements");
  arguments.choice("--integer-bits", options.narrowest_integers, "The narrowest integers to compute in");
  arguments.choice("--instructions", options.widest_instructions, "The widest vector instructions to use");
  arguments.examples(R"(Examples:
  netopt solve network.min
  netopt solve network.min.gz --json --time-limit 60 --output plan.json
  netopt solve network.dmx --quadratic network.qfc --trace

Exit codes: 0 optimal, 1 failed, 2 bad usage or input, 3 infeasible, 4 unbounded, 5 stopped by a limit.)");
  return [command] { return command->run(); };
}

}  // namespace netopt
