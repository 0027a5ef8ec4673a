#include <iostream>
#include <memory>

#include "commands.hpp"
#include "files.hpp"
#include "solve_commodities.hpp"
#include "solve_knapsack.hpp"
#include "solve_network.hpp"
#include "solve_program.hpp"
#include "solve_semidefinite.hpp"
#include "solve_tour.hpp"

namespace netopt {
namespace {

struct SolveCommand {
  ProblemFile file;
  NetworkSource network{file};
  KnapsackSource knapsack{file};
  TourSource tour{file, network};
  SolveSettings settings;
  ProgramSettings program_settings;
  std::string commodities;

  int run() {
    settings.start_reading();
    try {
      return read_and_solve();
    } catch (const std::bad_alloc&) {
      settings.finish_reading();
      if (settings.json) std::cout << settings.summary_of(Status::failed, "out of memory");
      throw;
    } catch (...) {
      settings.finish_reading();
      throw;
    }
  }

  int read_and_solve() {
    std::vector<std::string> inputs = file.all_names();
    inputs.push_back(commodities);
    OutputGuard guard(std::move(inputs));
    const bool is_knapsack = file.format() == FileFormat::kp;
    if (is_knapsack || file.format() == FileFormat::sdpa) {
      guard.admit("--output", settings.output, {".json", ".csv"});
    } else if (tour.is_asked_for()) {
      guard.admit("--output", settings.output, {".json", ".tour", ".sol", ".csv"});
    } else {
      guard.admit("--output", settings.output, {".json", ".sol", ".csv"});
    }
    guard.admit("--output-nodes", settings.nodes_output, {".csv"});
    guard.admit("--output-routes", settings.routes_output, {".csv"});
    guard.admit("--report", settings.report, {".html", ".htm"});
    if (!commodities.empty()) {
      if (!network.asks_only_for_a_plan()) throw InvalidInput("--commodities goes with least-cost plans only");
      return solve_commodities(file, commodities, network.balance(), settings);
    }
    if (is_knapsack) return solve_knapsack(knapsack.read(), settings);
    if (file.format() == FileFormat::sdpa) return solve_semidefinite(file, settings);
    if (tour.is_asked_for()) return solve_tour(tour, settings);
    if (file.holds_program()) return solve_program(file, settings, program_settings);
    return solve_network(network, settings);
  }
};

}  // namespace

Action solve_command(Arguments& arguments) {
  const auto command = std::make_shared<SolveCommand>();
  SolveSettings& settings = command->settings;
  FlowOptions& options = settings.options;
  command->file.declare(arguments, "FILE");
  arguments.text("--method", settings.method, "NAME",
                 "auto, or one for the kind of problem [auto]\n"
                 "- min: network-simplex, cost-scaling, interior-point\n"
                 "- max: pseudoflow, push-relabel, boykov-kolmogorov, edmonds-karp, network-simplex\n"
                 "- asn: hungarian, network-simplex, cost-scaling\n"
                 "- sp: dijkstra, bellman-ford, acyclic, network-simplex\n"
                 "- spanning-tree: kruskal, prim\n"
                 "- tours: branch-and-cut, local-search, nearest-neighbour, patching, assignment, one-tree\n"
                 "- knapsacks: core, dynamic-programming, branch-and-bound, greedy\n"
                 "- programs: dual-simplex, primal-simplex, interior-point, network-simplex, branch-and-cut\n"
                 "- programs, classical: ellipsoid, karmarkar, path-following, gomory, branch-and-bound, gradient, "
                 "conjugate-gradient, newton, frank-wolfe, projected-gradient\n"
                 "- semidefinite programs: interior-point, path-following");
  arguments.number("--threads", options.threads, "0 means one for each core. The solution does not depend on it");
  arguments.number("--time-limit", options.limits.seconds, "Stop after so many seconds, with the best that is known");
  arguments.number("--iteration-limit", options.limits.iterations, "Stop after so many iterations");
  arguments.text("-o,--output", settings.output, "FILE", "Write the solution: X.json with its proof, X.sol or X.csv");
  arguments.text("--start", settings.start, "FILE",
                 "Start from the JSON solution of an earlier version of the problem");
  arguments.flag("--sensitivity", settings.sensitivity,
                 "Add prices, the values of capacities, and the ranges of costs");
  arguments.flag("--json", settings.json, "Print the summary as one JSON object");
  arguments.flag("--trace", settings.trace,
                 "Print the steps of the method on standard error. A simplex method, dijkstra, bellman-ford or "
                 "edmonds-karp, if named, then runs as in a textbook, in exact numbers");
  arguments.text("--basis", settings.basis, "LIST",
                 "Where such a simplex method starts: inequalities or arcs by number, or arcs as TAIL-HEAD");
  arguments.text("--full", settings.full, "LIST", "The arcs outside that basis that are at their capacity");
  arguments.text(
      "--report", settings.report, "FILE",
      "Write a web page: the map and tables of a plan or tour, or the picture of a program in two variables");
  arguments.options_file("--options", "Take further options from a file of 'name = value' lines");
  command->program_settings.declare(arguments);
  command->knapsack.declare(arguments);
  command->tour.declare(arguments);
  command->file.declare_table_flags(arguments);
  command->network.declare(arguments);
  arguments.text("--commodities", command->commodities, "FILE",
                 "A table of the supplies and demands of several commodities that share the network");
  arguments.text("--output-nodes", settings.nodes_output, "FILE",
                 "Write a table of the nodes, with what passes, stays and is missing");
  arguments.text("--output-routes", settings.routes_output, "FILE", "Write a table of the flow split into routes");
  declare_interior_point_flags(arguments, options.interior_point);
  arguments.heading("For tests and measurements");
  arguments.choice("--integer-bits", options.narrowest_integers, "The narrowest integers to compute in");
  arguments.choice("--instructions", options.widest_instructions, "The widest vector instructions to use");
  arguments.examples(R"(Examples:
  netopt solve arcs.csv --nodes nodes.csv --balance leave-surplus --report plan.html
  netopt solve network.min
  netopt solve network.min.gz --json --time-limit 60 --output plan.json
  netopt solve network.dmx --quadratic network.qfc --trace
  netopt solve model.mps.gz --sensitivity --output solution.csv
  netopt solve small.lp --method primal-simplex --basis 1,2 --trace --report steps.html
  netopt solve cities.tsp --output cities.tour --report tour.html
  netopt solve roads.gr --problem tour --stops 12,907,55
  netopt solve roads.gr --source 12 --target 907
  netopt solve roads.gr --problem spanning-tree --output tree.csv

Exit codes: 0 optimal, 1 failed, 2 bad usage or input, 3 infeasible, 4 unbounded, 5 stopped by a limit.)");
  return [command] { return command->run(); };
}

}  // namespace netopt
