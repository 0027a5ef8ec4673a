#include <fmt/format.h>

#include <iostream>
#include <memory>

#include <netopt/job/job.hpp>

#include "commands.hpp"
#include "front.hpp"

namespace netopt {
namespace {

std::string_view extent_of(Guarantee guarantee) {
  switch (guarantee) {
    case Guarantee::exact: return " exactly";
    case Guarantee::tolerance: return " in floating point";
    case Guarantee::solution: return " the solution and its cost";
    case Guarantee::none: break;
  }
  return "";
}

struct VerifyCommand {
  std::string problem;
  std::string solution;
  job::Options options;

  [[nodiscard]] int run() const {
    const job::Verification verdict =
        job::verify({source_named(problem), options}, source_named(solution), {.warning = print_remark});
    if (!verdict.proved) {
      std::cout << fmt::format("rejected: {}\n", verdict.flaw);
      return exit_failure;
    }
    std::cout << fmt::format("verified{}: {}\n", extent_of(verdict.guarantee), verdict.claim);
    return 0;
  }
};

}  // namespace

Action verify_command(Arguments& arguments) {
  const auto command = std::make_shared<VerifyCommand>();
  declare_problem(arguments, "PROBLEM", command->problem);
  arguments.text("SOLUTION", command->solution, "",
                 "A JSON solution; or an X.sol of a 'p min' problem or a program; or an X.tour");
  declare_options(arguments, job::Task::verify, command->options);
  arguments.examples(R"(Examples:
  netopt verify network.min plan.json
  netopt verify network.dmx other_solver.sol --quadratic network.qfc --tolerance 1e-6

Exit codes: 0 verified, 1 rejected, 2 bad usage or input.)");
  return [command] { return command->run(); };
}

}  // namespace netopt
