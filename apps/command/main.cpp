#include <csignal>
#include <iostream>

#include "batch/batch.hpp"
#include "commands.hpp"
#include "platform/pages.hpp"

int main(int argc, char** argv) {
  netopt::prepare_heap();
  std::ios::sync_with_stdio(false);
  // A write past the size limit or to a closed pipe then fails, and is reported.
  for (const int signal : {SIGXFSZ, SIGPIPE}) static_cast<void>(std::signal(signal, SIG_IGN));
  netopt::CommandLine command_line("netopt", "Fast, exact network optimization, with a checked proof for every answer.",
                                   R"(Examples:
  netopt solve arcs.csv --nodes nodes.csv --report plan.html
  netopt generate netgen_8_14a --output network.min
  netopt solve network.min --output plan.json
  netopt verify network.min plan.json
  netopt generate goto_8_12a --qfactor 1 | netopt solve -

Each subcommand has its own --help.)");
  command_line.add_subcommand("solve", "Solve a problem on a network, a program, a knapsack or a tour",
                              netopt::solve_command);
  command_line.add_subcommand("generate", "Write a benchmark instance: NETGEN, GRIDGEN, GOTO and others",
                              netopt::generate_command);
  command_line.add_subcommand("verify", "Check a solution against its problem", netopt::verify_command);
  command_line.add_subcommand("convert", "Write a problem in another format", netopt::convert_command);
  netopt::ThreadCrew crew;
  command_line.add_subcommand("batch", netopt::batch_description,
                              [&](netopt::Arguments& arguments) { return netopt::batch_command(arguments, crew); });
  return command_line.run({argv, argv + argc});
}
