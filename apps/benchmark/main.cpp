#include <iostream>
#include <memory>

#include "application.hpp"
#include "command_line.hpp"
#include "program_race.hpp"
#include "races.hpp"

#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

namespace {

using netopt::Arguments;
using netopt::RaceOptions;

/// Freed memory stays with the process, so that page faults, whose price differs much between machines, are in no
/// contestant's median.
void keep_freed_memory() {
#ifdef M_TRIM_THRESHOLD
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
#endif
}

void declare_instances(Arguments& arguments, netopt::InstanceChoice& instances) {
  arguments.list("INSTANCE", instances.names,
                 "Names as for netopt generate, applications such as supply_chain:scale=1:seed=3, DIMACS files, or "
                 ".txt lists of these");
  arguments.number("--scale", instances.scale, "Multiplies the scale of each application");
  arguments.number("--seed", instances.seed, "Replaces the seed of each application");
}

void declare_peers(Arguments& arguments, RaceOptions& options) {
  arguments.flag("--finish", options.lets_peers_finish, "Do not stop a peer once another has proved faster");
  arguments.texts("--without", options.absent, "PEER", "Leave out the peers whose names start with this");
}

void declare_min_cost(Arguments& arguments, RaceOptions& options) {
  declare_peers(arguments, options);
  arguments.choice("--method", options.netopt.method, "netopt's method");
}

void declare_max_flow(Arguments& arguments, RaceOptions& options) {
  declare_peers(arguments, options);
  arguments.choice("--method", options.max_flow_method, "netopt's method");
}

void declare_draw(Arguments& arguments, netopt::QuadraticDraw& draw) {
  arguments.choice("--qrule", draw.rule, "What the factor multiplies");
  arguments.number("--qshare", draw.share, "The share of arcs that get a quadratic cost");
}

void declare_factors(Arguments& arguments, RaceOptions& options) {
  options.with_quadratic_costs = true;
  arguments.text("--qfactor", options.quadratic_factors, "LIST",
                 "Sizes of the quadratic costs, such as 0.01,1,100 [1]");
  declare_draw(arguments, options.quadratic);
}

void declare_quadratic(Arguments& arguments, RaceOptions& options) {
  declare_min_cost(arguments, options);
  declare_factors(arguments, options);
  arguments.flag("--qp-solvers", options.with_qp_solvers, "Also race the general QP solvers that ./dev peers installs");
  arguments.flag("--clp", options.with_clp, "Also run the program clp, once, with its barrier method");
}

void declare_optional_quadratic(Arguments& arguments, RaceOptions& options) {
  arguments.flag("--quadratic", options.with_quadratic_costs, "With quadratic costs instead of linear ones");
  arguments.heading("With --quadratic");
  arguments.number("--qfactor", options.quadratic.factor, "The size of the quadratic costs");
  declare_draw(arguments, options.quadratic);
}

void require_sensible(const RaceOptions& options) {
  if (options.repeats < 1) throw netopt::InvalidInput("--repeats must be at least 1");
  if (!(options.patience > 0)) throw netopt::InvalidInput("--patience must be more than 0");
  const netopt::QuadraticDraw usual;
  if (!options.with_quadratic_costs &&
      (options.quadratic.factor != usual.factor || options.quadratic.rule != usual.rule))
    throw netopt::InvalidInput("--qfactor and --qrule go with --quadratic");
}

auto race(void (*run)(const RaceOptions&), void (*declare)(Arguments&, RaceOptions&)) {
  return [=](Arguments& arguments) -> netopt::Action {
    const auto options = std::make_shared<RaceOptions>();
    declare_instances(arguments, options->instances);
    arguments.number("--repeats", options->repeats, "Runs of each contestant, of which the median counts");
    arguments.number("--patience", options->patience,
                     "Seconds after which a contestant is not run again, and a peer is stopped");
    arguments.number("--threads", options->netopt.threads, "netopt's threads");
    if (declare != nullptr) declare(arguments, *options);
    return [=] {
      require_sensible(*options);
      if (run != netopt::race_reading) keep_freed_memory();
      run(*options);
      return 0;
    };
  };
}

netopt::Action prepare(Arguments& arguments) {
  const auto instances = std::make_shared<netopt::InstanceChoice>();
  declare_instances(arguments, *instances);
  return [=] {
    for (const std::string& instance : netopt::expand_lists(*instances))
      std::cout << netopt::Application::named(instance).file().string() << '\n' << std::flush;
    return 0;
  };
}

}  // namespace

int main(int argc, char** argv) {
  netopt::CommandLine command_line("netopt-benchmark",
                                   "Times netopt beside its peers, and prints median seconds as a table.",
                                   R"(Examples:
  netopt-benchmark linear instances/benchmarks/quick.txt
  netopt-benchmark linear netgen_8_16c roads.min.gz --threads 2
  netopt-benchmark linear instances/benchmarks/applications.txt --threads 2
  netopt-benchmark max-flow open_pit:scale=0.1:seed=2 --finish
  netopt-benchmark growth instances/benchmarks/applications.txt --scale 0.1
  netopt-benchmark dense instances/benchmarks/dense.txt
  netopt-benchmark quadratic instances/benchmarks/quadratic_applications.txt --qrule cost-per-capacity
  netopt-benchmark quadratic goto_8_12c --qfactor 0.01,1,100 --qp-solvers --clp
  netopt-benchmark what-if supply_chain:scale=0.1 --quadratic --qrule cost-per-capacity)");
  command_line.add_subcommand("linear", "Against LEMON, OR-Tools, POT and SciPy",
                              race(netopt::race_linear, declare_min_cost));
  command_line.add_subcommand("quadratic", "With quadratic costs, against LEMON without them and general QP solvers",
                              race(netopt::race_quadratic, declare_quadratic));
  command_line.add_subcommand("preconditioners", "Each preconditioner against the others",
                              race(netopt::race_preconditioners, declare_factors));
  command_line.add_subcommand("max-flow", "Against Boost, LEMON, OR-Tools, PyMaxflow and SciPy",
                              race(netopt::race_max_flow, declare_max_flow));
  command_line.add_subcommand("paths", "Against Boost's and LEMON's Dijkstra", race(netopt::race_paths, declare_peers));
  command_line.add_subcommand("assignment", "Against LEMON, OR-Tools, POT and SciPy",
                              race(netopt::race_assignment, declare_peers));
  command_line.add_subcommand("dense", "Transport and assignment on a matrix of doubles, against POT and SciPy",
                              race(netopt::race_dense, declare_peers));
  command_line.add_subcommand("doubles", "Applications in doubles, against the same in integers",
                              race(netopt::race_doubles, nullptr));
  command_line.add_subcommand("growth", "The command's time and memory on applications, and at ten times their size",
                              race(netopt::race_growth, declare_optional_quadratic));
  command_line.add_subcommand("what-if", "Re-solves after edits, against cold solves",
                              race(netopt::race_what_if, declare_optional_quadratic));
  command_line.add_subcommand("reading", "The speed of reading DIMACS files and tables",
                              race(netopt::race_reading, nullptr));
  command_line.add_subcommand("programs", "The command on MPS, LP and SDPA files, against clp, cbc, glpsol or csdp",
                              netopt::race_programs);
  command_line.add_subcommand("prepare", "Generate applications ahead of a race, and print their files", prepare);
  return command_line.run({argv, argv + argc});
}
