#include <fmt/core.h>

#include <iostream>
#include <memory>

#include <netopt/netopt.hpp>

#include "commands.hpp"
#include "files.hpp"
#include "network_source.hpp"
#include "program_summary.hpp"
#include "solve_knapsack.hpp"
#include "solve_semidefinite.hpp"
#include "solve_tour.hpp"

namespace netopt {
namespace {

struct VerifyCommand {
  ProblemFile file;
  NetworkSource network{file};
  KnapsackSource knapsack{file};
  TourSource tour{file, network};
  std::string solution_file;
  CheckOptions options;
  bool relax = false;

  template <class Number>
  [[nodiscard]] FlowSolution solution_of(const FlowProblem<Number>& problem) const {
    FlowSolution solution = read_solution(open_input(solution_file), problem);
    // A DIMACS solution has no potentials. Those of any optimum prove every other, and the checker trusts them no more
    // than the flow.
    if (solution.status == Status::optimal && solution.potential.empty()) {
      solution.potential = solve(problem).potential;
      if (solution.potential.empty()) solution.potential = Values<Node>(std::vector<double>(problem.node_count()));
    }
    return solution;
  }

  [[nodiscard]] PlanSolution solution_of(const NetworkModel& /*model*/) const {
    PlanSolution plan = read_json<PlanSolution>(open_input(solution_file));
    if (plan.balance == network.balance()) return plan;
    throw ReadError(solution_file, 0, fmt::format("this is a plan for --balance {}", name_of(plan.balance)));
  }

  [[nodiscard]] auto solution_of(const auto& problem) const {
    return read_json<typename decltype(solve(problem))::Evidence>(open_input(solution_file));
  }

  template <class Number>
  [[nodiscard]] int verify(const TableProblem<Number>& /*problem*/) const {
    throw InvalidInput("a table of distances holds no proof: verify the paths from one source at a time");
  }

  [[nodiscard]] int verify(const auto& problem) const {
    const auto solution = solution_of(problem);
    const Verdict verdict = check(problem, solution, options);
    if (!verdict.proved) {
      std::cout << fmt::format("rejected: {}\n", verdict.flaw);
      return exit_failure;
    }
    std::string claim(solution.status == Status::limit ? "stopped early" : name_of(solution.status));
    if (solution.objective) claim += ", objective " + solution.objective->to_string();
    if constexpr (requires { solution.bound; }) {
      if (solution.bound && solution.status == Status::limit) claim += ", bound " + solution.bound->to_string();
    }
    if constexpr (requires { problem.is_design(); }) {
      if (problem.is_design() && solution.objective) claim += "; the bound rests on the search";
    }
    std::cout << fmt::format("verified {}: {}\n", verdict.exact ? "exactly" : "in floating point", claim);
    return 0;
  }

  [[nodiscard]] int verify_program(const Program& program) const {
    ProgramSolution solution = read_solution(open_input(solution_file), program);
    const bool claims_optimum = solution.status == Status::optimal;
    if (program.has_integers() && (claims_optimum || solution.status == Status::limit)) {
      solution.status = Status::limit;  // No file can prove more than that it is feasible.
      solution.bound.reset();
    } else if (claims_optimum && solution.dual.empty() && solution.reduced_cost.empty()) {
      ProgramResult own = solve(program);  // As with potentials, the duals of any optimum prove every other.
      solution.dual = std::move(own.dual);
      solution.reduced_cost = std::move(own.reduced_cost);
    }
    const bool lacks_point = claims_optimum && solution.value.size() != program.column_count();
    const Verdict verdict =
        lacks_point ? Verdict{.flaw = "not every column has a value"} : check(program, solution, options);
    if (!verdict.proved) {
      std::cout << fmt::format("rejected: {}\n", printable(verdict.flaw));
      return exit_failure;
    }
    std::string claim(name_of(solution.status));
    if (solution.status == Status::limit) claim = solution.value.empty() ? "stopped early" : "feasible";
    if (solution.objective) claim += ", objective " + readable(*solution.objective);
    if (claims_optimum && program.has_integers()) claim += "; that it is optimal rests on the search";
    std::cout << fmt::format("verified in floating point: {}\n", claim);
    return 0;
  }

  int run() {
    if (file.format() == FileFormat::kp) return verify_knapsack(knapsack.read(), solution_file);
    if (file.format() == FileFormat::sdpa) return verify_semidefinite(file, solution_file, options);
    if (tour.is_asked_for()) return verify_tour(tour, solution_file);
    if (file.holds_program()) return verify_program(relax ? relaxation(file.program()) : file.program());
    return network.with_problem(1, false, [&](const auto& problem) { return verify(problem); });
  }
};

}  // namespace

Action verify_command(Arguments& arguments) {
  const auto command = std::make_shared<VerifyCommand>();
  command->file.declare(arguments, "PROBLEM");
  arguments.text("SOLUTION", command->solution_file, "",
                 "A JSON solution; or an X.sol of a 'p min' problem or a program; or an X.tour");
  arguments.number("--tolerance", command->options.tolerance,
                   "The relative error to allow [0 for exact linear data, else 1e-8]");
  arguments.heading(programs_heading);
  arguments.flag("--relax", command->relax, "Let integer variables take any value");
  command->knapsack.declare(arguments);
  command->tour.declare(arguments);
  command->file.declare_table_flags(arguments);
  command->network.declare(arguments);
  arguments.examples(R"(Examples:
  netopt verify network.min plan.json
  netopt verify network.dmx other_solver.sol --quadratic network.qfc --tolerance 1e-6

Exit codes: 0 verified, 1 rejected, 2 bad usage or input.)");
  return [command] { return command->run(); };
}

}  // namespace netopt
