#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <csignal>
#include <filesystem>
#include <iostream>
#include <memory>

#include <netopt/netopt.hpp>

#include "commands.hpp"
#include "output.hpp"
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
  std::string method = "auto";
  std::string output;
  bool json = false;
  bool trace = false;

  int run() {
    if (!output.empty()) refuse_bad_output();
    const auto start = std::chrono::steady_clock::now();
    try {
      return source.with_problem(options.threads, [&](const auto& problem) {
        const double read_seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
        if (options.limits.seconds > 0) options.limits.seconds = std::max(0.0, options.limits.seconds - read_seconds);
        options.limits.cancel = &interrupted;
        stop_on_signals();
        return solve_and_report(problem, read_seconds);
      });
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

  template <class Method>
  [[nodiscard]] Options<Method> options_for() const {
    const auto chosen = from_name<Method>(method);
    if (chosen) return {.method = *chosen, .threads = options.threads, .limits = options.limits};
    std::string names;
    for (const char* name : Names<Method>::values) names.append(names.empty() ? "" : ", ").append(name);
    throw InvalidInput(fmt::format("--method: for this problem, expected one of {}, but found '{}'", names, method));
  }

  template <class Problem>
  [[nodiscard]] auto solve_watched(const Problem& problem) const {
    ProgressLine progress;
    auto watched = options_for<decltype(solve(problem).method)>();
    if (!trace) watched.progress = progress.callback();
    if constexpr (requires { solve(problem, options); }) {
      FlowOptions with_more = options;
      with_more.method = watched.method;
      with_more.progress = watched.progress;
      if (trace) with_more.interior_point.trace = print_trace_row;
      return solve(problem, with_more);
    } else {
      return solve(problem, watched);
    }
  }

  [[nodiscard]] int solve_and_report(const auto& problem, double read_seconds) const {
    const auto result = solve_watched(problem);
    const std::string_view question = name_of(source.question());
    if (json) {
      write_json(std::cout, result, {.evidence = false, .read_seconds = read_seconds, .problem = question});
    } else {
      print_summary(network_of(problem).network(), result, read_seconds);
    }
    std::cout.flush();
    if (!output.empty()) {
      replace_file(output, [&, extension = extension_of(output)](std::ostream& out) {
        extension == ".json" ? write_json(out, result, {.read_seconds = read_seconds, .problem = question})
                             : write_without_proof(out, extension, network_of(problem), result);
      });
    }
    return exit_code(result.status);
  }

  template <class Number>
  [[nodiscard]] int solve_and_report(const TableProblem<Number>& problem, double /*read_seconds*/) const {
    if (extension_of(output) == ".sol") throw InvalidInput("a table of distances can be written as .json or .csv");
    const auto all = problem.network.nodes();
    const std::vector<Node> targets =
        problem.targets.empty() ? std::vector<Node>(all.begin(), all.end()) : problem.targets;
    const DistanceTable table = PathFinder(problem.network, options_for<PathMethod>()).table(problem.sources, targets);
    if (table.status != Status::optimal)
      std::cerr << fmt::format("netopt: the paths from some source end as {}\n", name_of(table.status));
    if (json || output.empty()) print_table(std::cout, problem.sources, targets, table, json);
    if (!output.empty()) {
      replace_file(output, [&](std::ostream& out) {
        print_table(out, problem.sources, targets, table, extension_of(output) == ".json");
      });
    }
    return exit_code(table.status);
  }
};

}  // namespace

Action solve_command(Arguments& arguments) {
  const auto command = std::make_shared<SolveCommand>();
  FlowOptions& options = command->options;
  command->source.declare(arguments, "FILE");
  arguments.text(
      "--method", command->method, "NAME",
      "auto, or for min: network-simplex, cost-scaling, interior-point; for asn: hungarian, network-simplex, "
      "cost-scaling; "
      "for max: boykov-kolmogorov, pseudoflow, push-relabel, "
      "edmonds-karp, network-simplex; for sp: dijkstra, bellman-ford, acyclic, network-simplex; for spanning-tree: "
      "kruskal, prim");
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
  netopt solve roads.gr --source 12 --target 907
  netopt solve roads.gr --problem spanning-tree --output tree.csv

Exit codes: 0 optimal, 1 failed, 2 bad usage or input, 3 infeasible, 4 unbounded, 5 stopped by a limit.)");
  return [command] { return command->run(); };
}

}  // namespace netopt
