#include <fstream>

#include "application.hpp"
#include "command_run.hpp"
#include "process.hpp"
#include "races.hpp"
#include "scratch_file.hpp"
#include "timing.hpp"

namespace netopt {
namespace {

constexpr double growth_in_size = 10;

struct SizeMeasures {
  std::int64_t arcs = 0;
  /// The median time to solve, unless the command ran out of patience.
  std::optional<double> seconds{};
  std::int64_t iterations = 0;
  double bytes_an_arc = 0;
};

/// From the problem line alone, since to load the file would add to the peak that is measured.
std::int64_t declared_arcs(const Application& application) {
  std::string letter;
  std::string kind;
  std::int64_t nodes = 0;
  std::int64_t arcs = 0;
  std::ifstream(application.file()) >> letter >> kind >> nodes >> arcs;
  if (arcs <= 0) throw InvalidInput(application.name() + ": expected a network with arcs");
  return arcs;
}

/// In a process of its own, for the same reason.
void write_with_quadratic_costs(const Application& application, const QuadraticDraw& draw, const ScratchFile& file) {
  const auto write = [&](std::ostream& out) {
    write_dimacs(out, with_quadratic_costs(load(application.name()), draw));
  };
  if (run_forked(write, file.path()).exit_code != 0) throw Error(application.name() + ": cannot add quadratic costs");
}

SizeMeasures measure_size(const Application& application, const RaceOptions& options) {
  SizeMeasures measures{.arcs = declared_arcs(application)};
  const ScratchFile quadratic(".min");
  if (options.with_quadratic_costs) write_with_quadratic_costs(application, options.quadratic, quadratic);
  const std::filesystem::path file = options.with_quadratic_costs ? quadratic.path() : application.file();

  std::vector<double> seconds;
  while (std::ssize(seconds) < options.repeats && std::reduce(seconds.begin(), seconds.end()) < options.patience) {
    const CommandRun run = run_command(file, options.netopt.threads, options.patience);
    if (!run.is_solved) return measures;
    seconds.push_back(run.solve_seconds);
    measures.iterations = run.iterations;
    measures.bytes_an_arc = run.peak_bytes / static_cast<double>(measures.arcs);
  }
  measures.seconds = median_of(seconds);
  return measures;
}

}  // namespace

void race_growth(const RaceOptions& options) {
  const std::vector<std::string> instances = expand_lists(options.instances);
  print_header({"Instance", "Arcs", "Seconds", "Iterations", "Arcs, tenfold", "Seconds, tenfold", "Iterations, tenfold",
                "Growth", "Bytes an arc, tenfold"});
  const std::string too_long = "over " + figure(options.patience);
  std::vector<double> growths;
  std::vector<double> bytes;
  for (const std::string& instance : instances) {
    Application application = Application::named(instance);
    const SizeMeasures small = measure_size(application, options);
    application.scale *= growth_in_size;
    const SizeMeasures large = measure_size(application, options);

    std::vector<std::string> row{label_of(instance)};
    for (const SizeMeasures& each : {small, large}) {
      row.insert(row.end(), {std::to_string(each.arcs), each.seconds ? figure(*each.seconds) : too_long,
                             each.seconds ? std::to_string(each.iterations) : "-"});
    }
    row.push_back(small.seconds && large.seconds ? figure(growths.emplace_back(*large.seconds / *small.seconds)) : "-");
    row.push_back(large.seconds ? figure(bytes.emplace_back(large.bytes_an_arc)) : "-");
    print_row(row);
  }
  print_mean("Growth", growths);
  print_mean("Bytes an arc", bytes);
  if (growths.size() < instances.size())
    std::cout << fmt::format("These leave out the {} that ran out of patience.\n", instances.size() - growths.size());
}

}  // namespace netopt
