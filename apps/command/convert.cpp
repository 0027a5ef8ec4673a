#include <fmt/format.h>

#include <iostream>
#include <memory>

#include <netopt/job/job.hpp>

#include "commands.hpp"
#include "front.hpp"

namespace netopt {
namespace {

struct ConvertCommand {
  std::string input;
  std::string output;
  job::Options options;

  [[nodiscard]] int run() const {
    const std::vector<std::string> files =
        job::convert({source_named(input), options}, output, {.warning = print_remark});
    if (files.size() > 1) std::cout << fmt::format("The arcs are in {}, and the nodes in {}.\n", files[0], files[1]);
    return 0;
  }
};

}  // namespace

Action convert_command(Arguments& arguments) {
  const auto command = std::make_shared<ConvertCommand>();
  declare_problem(arguments, "IN", command->input, "DIMACS, Graphviz, GraphML, MPS or LP");
  arguments.text("OUT", command->output, "",
                 "X.csv for tables, X.dot for Graphviz, X.mps or X.lp for a program, or X.min, X.max, X.asn or X.gr "
                 "for DIMACS, each perhaps with .gz");
  declare_options(arguments, job::Task::convert, command->options);
  arguments.examples(R"(Examples:
  netopt convert arcs.csv network.min --nodes nodes.csv
  netopt convert network.min arcs.csv --output-nodes nodes.csv
  netopt convert network.min network.dot
  netopt convert model.mps.gz dual.lp --dual)");
  return [command] { return command->run(); };
}

}  // namespace netopt
