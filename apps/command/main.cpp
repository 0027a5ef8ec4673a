#include <csignal>
#include <iostream>

#include "commands.hpp"

#if __has_include(<malloc.h>)
#include <malloc.h>
#endif

namespace {

void prepare_process() {
  std::ios::sync_with_stdio(false);
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // A write past the size limit then fails, and is reported.
#ifdef M_TRIM_THRESHOLD
  // Small arrays come and go all through a solve. Keep their memory, since fresh pages cost more than the work on them.
  mallopt(M_MMAP_THRESHOLD, 1 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

}  // namespace

int main(int argc, char** argv) {
  prepare_process();
  netopt::CommandLine command_line("netopt", "Fast, exact network optimization, with a checked proof for every answer.",
                                   R"(Examples:
  netopt generate netgen_8_14a --output network.min
  netopt solve network.min --output plan.json
  netopt verify network.min plan.json
  netopt generate goto_8_12a --qfactor 1 | netopt solve -

Each subcommand has its own --help.)");
  command_line.add_subcommand("solve", "Solve a minimum-cost flow problem, linear or quadratic", netopt::solve_command);
  command_line.add_subcommand("generate", "Write a NETGEN, GRIDGEN or GOTO instance", netopt::generate_command);
  command_line.add_subcommand("verify", "Check a solution against its problem", netopt::verify_command);
  return command_line.run({argv, argv + argc});
}
