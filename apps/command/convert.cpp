#include <fmt/core.h>

#include <filesystem>
#include <iostream>
#include <memory>

#include <netopt/netopt.hpp>

#include "commands.hpp"
#include "files.hpp"
#include "network_program.hpp"
#include "problem_file.hpp"

namespace netopt {
namespace {

ProblemKind dimacs_kind(const std::string& extension) {
  if (extension == ".max") return ProblemKind::max_flow;
  if (extension == ".asn") return ProblemKind::assignment;
  return extension == ".gr" ? ProblemKind::shortest_paths : ProblemKind::min_cost_flow;
}

/// The terminals of the kinds that have no supplies become supplies of 1 and -1, which `solve` reads back as such.
NetworkModel model_of(const DimacsFile& read) {
  NetworkModel model = std::visit([](const auto& problem) { return to_model(problem); }, read.problem);
  if (read.kind == ProblemKind::min_cost_flow) return model;
  for (Site& site : model.sites) site.supply = read.kind == ProblemKind::assignment ? -1 : 0;
  for (const Node node : read.sources) model.sites[node.index()].supply = 1;
  for (const Node node : read.sinks) model.sites[node.index()].supply = -1;
  return model;
}

std::string names_as_comment(const NetworkModel& model) {
  std::string comment;
  for (const Node node : model.nodes()) {
    const std::string number = std::to_string(node.index() + 1);
    if (model.site(node).name != number) comment += fmt::format("node {}: {}\n", number, label(model, node));
  }
  return comment;
}

/// A format that has no place for some of the numbers must not drop them in silence.
void warn_of_losses(const NetworkModel& model, ProblemKind kind) {
  const auto warn_if = [&](bool lost, std::string_view what) {
    if (lost) std::cerr << fmt::format("netopt: a 'p {}' file has no place for the {}\n", name_of(kind), what);
  };
  const auto any_lane = [&](const auto& has) { return std::ranges::any_of(model.lanes, has); };
  if (kind == ProblemKind::min_cost_flow) return;
  warn_if(std::ranges::any_of(model.sites, [](const Site& site) { return site.supply > 1 || site.supply < -1; }),
          "amounts of supply and demand");
  warn_if(any_lane([](const Lane& lane) { return lane.lower != 0; }), "lower bounds");
  warn_if(kind == ProblemKind::max_flow && any_lane([](const Lane& lane) { return lane.cost != 0; }), "costs");
  warn_if(kind != ProblemKind::max_flow && any_lane([](const Lane& lane) { return lane.capacity.has_value(); }),
          "capacities");
}

struct ConvertCommand {
  ProblemFile source;
  std::string output;
  std::string nodes_output;
  bool dual = false;
  bool relax = false;

  Program read_as_program() {
    if (source.holds_program()) return source.program();
    constexpr ProblemKind flow = ProblemKind::min_cost_flow;
    if (source.format() != FileFormat::dimacs) {
      const NetworkModel model = source.tables(flow).model;
      return model.is_design() ? to_program(model) : program_of(model, flow);
    }
    const DimacsFile read = source.dimacs(0);
    return program_of(model_of(read), read.kind);
  }

  void write_program(bool as_mps) {
    Program program = read_as_program();
    if (relax) program = relaxation(std::move(program));
    if (dual) program = dual_of(program);
    replace_file(output, [&](std::ostream& out) { as_mps ? write_mps(out, program) : write_lp(out, program); });
    if (as_mps && program.sense() == Sense::maximize) {
      std::cerr << "netopt: the file maximizes by OBJSENSE, which Clp ignores and GLPK refuses. Both read an X.lp\n";
    }
  }

  int run() {
    const std::string extension = extension_of(output);
    if (extension == ".csv" && nodes_output.empty()) {
      const std::size_t dot = output.rfind('.', output.ends_with(".gz") ? output.size() - 4 : std::string::npos);
      nodes_output = std::string(output).insert(dot, "_nodes");
    }
    if (extension != ".csv" && !nodes_output.empty()) throw InvalidInput("--output-nodes goes with an OUT.csv only");
    OutputGuard guard(source.all_names());
    guard.admit("OUT", output, {".csv", ".dot", ".gv", ".min", ".dmx", ".max", ".asn", ".gr", ".mps", ".qps", ".lp"});
    guard.admit("--output-nodes", nodes_output, {".csv"});
    if (extension == ".mps" || extension == ".qps" || extension == ".lp") {
      write_program(extension != ".lp");
      return 0;
    }
    if (source.holds_program() || dual || relax) throw InvalidInput("a program can be written only as X.mps or X.lp");

    const ProblemKind kind = dimacs_kind(extension);
    const NetworkModel model =
        source.format() == FileFormat::dimacs ? model_of(source.dimacs(0)) : source.tables(kind).model;
    if (extension == ".csv") {
      replace_file(output, [&](std::ostream& out) { write_arcs_table(out, model); });
      replace_file(nodes_output, [&](std::ostream& out) { write_nodes_table(out, model); });
      std::cout << fmt::format("The arcs are in {}, and the nodes in {}.\n", output, nodes_output);
    } else if (extension == ".dot" || extension == ".gv") {
      if (model.is_design()) std::cerr << "netopt: a DOT file has no place for fixed costs and minimum lots\n";
      replace_file(output, [&](std::ostream& out) { write_dot(out, model); });
    } else {
      warn_of_losses(model, kind);
      const DimacsLayout layout{.kind = kind, .comment = names_as_comment(model)};
      replace_file(output, [&](std::ostream& out) {
        std::visit([&](const auto& problem) { write_dimacs(out, problem, layout); }, to_problem(model));
      });
    }
    return 0;
  }
};

}  // namespace

Action convert_command(Arguments& arguments) {
  const auto command = std::make_shared<ConvertCommand>();
  command->source.declare(arguments, "IN", "DIMACS, Graphviz, MPS or LP");
  arguments.text("OUT", command->output, "",
                 "X.csv for tables, X.dot for Graphviz, X.mps or X.lp for a program, or X.min, X.max, X.asn or X.gr "
                 "for DIMACS, each perhaps with .gz");
  arguments.text("--output-nodes", command->nodes_output, "FILE", "Where the table of nodes goes [X_nodes.csv]");
  arguments.flag("--dual", command->dual, "Write the dual of the linear program");
  arguments.flag("--relax", command->relax, "Write the program without its marks of integrality");
  command->source.declare_table_flags(arguments);
  arguments.examples(R"(Examples:
  netopt convert arcs.csv network.min --nodes nodes.csv
  netopt convert network.min arcs.csv --output-nodes nodes.csv
  netopt convert network.min network.dot
  netopt convert model.mps.gz dual.lp --dual)");
  return [command] { return command->run(); };
}

}  // namespace netopt
