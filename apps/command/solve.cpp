#include <unistd.h>

#include <atomic>
#include <csignal>
#include <iostream>
#include <memory>
#include <sstream>

#include <netopt/job/job.hpp>

#include "commands.hpp"
#include "front.hpp"
#include "platform/files.hpp"
#include "progress.hpp"
#include "reading_watch.hpp"

namespace netopt {
namespace {

// NOLINTNEXTLINE(*-avoid-non-const-global-variables): a signal handler has no other way.
std::atomic<bool> interrupted = false;

struct SolveCommand {
  std::string file;
  job::Request request;

  [[nodiscard]] job::Output summary() const {
    const bool* json = request.options.find<bool>("json");
    return json != nullptr && *json ? job::Output::json_summary : job::Output::summary;
  }

  /// While it lives, the time limit ends the program.
  [[nodiscard]] std::jthread watch_reading() const {
    constexpr double grace = 0.25;  // However short the limit, a small problem gets as far as its method.
    const auto* seconds = request.options.find<double>("time-limit");
    if (seconds == nullptr || *seconds < 0) return {};
    std::ostringstream last_words;
    job::Result(Status::limit, "the time limit was reached before the problem was read").write(last_words, summary());
    return exit_after(*seconds + grace, last_words.str(), exit_code(Status::limit));
  }

  [[nodiscard]] job::Result solve_in_view() const {
    std::jthread watch = watch_reading();
    ProgressLine progress;
    const auto remark = [&](std::string_view line) {
      progress.wipe();
      print_remark(line);
    };
    // From then on, Ctrl-C stops the solve with what it has.
    const auto finished_reading = [&] {
      watch = {};
      for (const int signal : {SIGINT, SIGTERM})
        static_cast<void>(std::signal(signal, [](int) { interrupted = true; }));
    };
    return job::solve(request, {.warning = remark,
                                .trace = remark,
                                .progress = progress.callback(),
                                .finished_reading = finished_reading,
                                .cancel = &interrupted});
  }

  /// A stream would go on waiting for a stalled pipe after a signal.
  void print_summary(const job::Result& result) const {
    std::ostringstream text;
    result.write(text, summary());
    if (!write_all(STDOUT_FILENO, text.view(), &interrupted)) std::cout.setstate(std::ios::badbit);
  }

  int run() {
    request.problem = source_named(file);
    try {
      const job::Result result = solve_in_view();
      print_summary(result);
      result.write_files(&interrupted);
      return exit_code(result.status());
    } catch (const std::bad_alloc&) {
      if (summary() == job::Output::json_summary)
        job::Result(Status::failed, "out of memory").write(std::cout, summary());
      throw;
    }
  }
};

}  // namespace

Action solve_command(Arguments& arguments) {
  const auto command = std::make_shared<SolveCommand>();
  job::Options& options = command->request.options;
  declare_problem(arguments, "FILE", command->file);
  declare_options(arguments, job::Task::solve, options);
  // Declared last, so that it is read last and the command line wins.
  arguments.heading("Options");
  arguments.on_value("--options", "SETTINGS", "Take further options from a file of 'name = value' lines",
                     [&options](const std::string& file) { options.set_from(Input(file), job::Task::solve); });
  arguments.examples(R"(Examples:
  netopt solve arcs.csv --nodes nodes.csv --balance leave-surplus --report plan.html
  netopt solve roads.csv --nodes trips.csv --column practical_capacity=capacity --output volumes.csv
  netopt solve network.min
  netopt solve network.min.gz --json --time-limit 60 --output plan.json
  netopt solve network.dmx --quadratic network.qfc --trace
  netopt solve model.mps.gz --sensitivity --output solution.csv
  netopt solve small.lp --method primal-simplex --basis 1,2 --trace --report steps.html
  netopt solve cities.tsp --output cities.tour --report tour.html
  netopt solve roads.gr --problem tour --stops 12,907,55
  netopt solve roads.gr --source 12 --target 907
  netopt solve roads.gr --problem spanning-tree --output tree.csv

A table of lanes has the columns from, to and cost, and may have capacity, lower, quadratic, two_way, fixed_cost and
min_lot. With a practical_capacity, each unit costs cost * (1 + alpha * (flow / practical_capacity)^beta). The columns
alpha (or congestion_factor) and beta (or congestion_power) are 0.15 and 4 unless given.

Exit codes: 0 optimal, 1 failed, 2 bad usage or input, 3 infeasible, 4 unbounded, 5 stopped by a limit.)");
  return [command] { return command->run(); };
}

}  // namespace netopt
