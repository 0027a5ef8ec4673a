// Networks in DIMACS, Graphviz and GraphML files and in tables: plans, flows, paths, assignments, trees, matchings and
// cuts.
#include <netopt/solve/network.hpp>

#include <fmt/format.h>

#include <utility>

#include <netopt/core/error.hpp>
#include <netopt/io/plan.hpp>
#include <netopt/planning/design.hpp>
#include <netopt/planning/solve.hpp>

#include "forms/network_program.hpp"
#include "kinds/registry.hpp"
#include "model/network_model.hpp"
#include "network/conventions.hpp"
#include "network/matrix_solve.hpp"
#include "network/posed_network.hpp"
#include "network/solve_network.hpp"

namespace netopt::job {
namespace {

template <class Number>
FlowSolution saved_solution(const Input& input, const FlowProblem<Number>& problem) {
  FlowSolution solution = read_solution(input, problem);
  // A DIMACS solution has no potentials. Those of any optimum prove every other, and the checker trusts them no more
  // than the flow.
  if (solution.status == Status::optimal && solution.potential.empty()) {
    solution.potential = netopt::solve(problem).potential;
    if (solution.potential.empty()) solution.potential = Values<Node>(std::vector<double>(problem.node_count()));
  }
  return solution;
}

template <class Problem>
auto saved_solution(const Input& input, const Problem& problem) {
  return read_json<typename decltype(netopt::solve(problem))::Evidence>(input);
}

std::string claim_of(const auto& solution) {
  std::string claim(solution.status == Status::limit ? "stopped early" : name_of(solution.status));
  if (solution.objective) claim += ", objective " + solution.objective->to_string();
  if constexpr (requires { solution.bound; }) {
    if (solution.bound && solution.status == Status::limit) claim += ", bound " + solution.bound->to_string();
  }
  return claim;
}

Verification verify_network(Job& job, const Source& saved) {
  const auto settings = job.settings<NetworkSettings>();
  const CheckOptions options = job.settings<VerifySettings>().check;
  std::optional<LaneMatrix> matrix;
  NetworkProblem problem = read_network(job, settings, false, &matrix);
  // What the matrix's checker does not confirm is left to those of networks, whose flaws speak of the file's own terms.
  const auto check_cells = [&](const auto& posed, const auto& solution) {
    Verdict verdict = matrix ? check_on_matrix(*matrix, posed, solution, options) : Verdict();
    if (matrix && !verdict.proved) add_lanes(*matrix, problem);
    return verdict;
  };
  if (const auto* posed = std::get_if<PosedPlan>(&problem)) {
    const auto plan = read_json<PlanSolution>(job.open(saved));
    if (plan.balance != posed->balance) {
      throw ReadError(saved.name, 0,
                      fmt::format("this is a plan for --balance {}{}", name_of(plan.balance),
                                  plan.balance == Balance::ship_most ? ", or for --source and --target" : ""));
    }
    if (const Verdict verdict = check_cells(*posed, plan); verdict.proved) return {verdict, claim_of(plan)};
    const bool was_searched = posed->model.is_design() && plan.objective;
    return {check(posed->model, plan, options),
            claim_of(plan) + (was_searched ? "; the bound rests on the search" : "")};
  }
  auto& posed = std::get<PosedNetwork>(problem);
  if (posed.asks_for_distance_table())
    throw InvalidInput("a table of distances holds no proof: verify the paths from one source at a time");
  if (matrix) {
    const auto solution = read_json<Selection>(job.open(saved));
    const Verdict verdict = check_cells(posed, solution);
    const auto check_arcs = [&]<class Number>(FlowProblem<Number>& network) {
      return check(AssignmentProblem<Number>{std::move(network), posed.sources, posed.maximize, posed.unequal_sides},
                   solution, options);
    };
    return {verdict.proved ? verdict : std::visit(check_arcs, posed.network), claim_of(solution)};
  }
  return with_problem(posed, [&](const auto& typed) {
    const auto solution = saved_solution(job.open(saved), typed);
    return Verification{check(typed, solution, options), claim_of(solution)};
  });
}

/// The terminals of the kinds that have no supplies become supplies of 1 and -1, which `solve` reads back as such.
NetworkModel with_terminals(const Job& job, const DimacsFile& file) {
  NetworkModel model = model_of(file.problem);
  if (file.kind == ProblemKind::min_cost_flow) return model;
  for (Site& site : model.sites) site.supply = file.kind == ProblemKind::assignment ? -1 : 0;
  for (const Node node : file.sinks) model.sites[node.index()].supply = -1;
  // Paths start from the first node unless told.
  const bool starts_at_first = file.kind == ProblemKind::shortest_paths && file.sources.empty() && !file.sinks.empty();
  for (const Node node : starts_at_first ? std::vector{Node(0)} : file.sources) {
    if (std::exchange(model.sites[node.index()].supply, 1) < 0 && file.kind != ProblemKind::assignment)
      job.warn(
          fmt::format("netopt: node {} is both a source and a target, and is written as a source", node.index() + 1));
  }
  return model;
}

NetworkModel network_as_model(Job& job, ProblemKind kind) {
  if (job.format() == FileFormat::dimacs) return with_terminals(job, job.read_dimacs());
  NetworkModel model = job.read_tables(kind).model;
  warn_of_conventions(job, model, question_of(kind));
  return model;
}

Program network_as_program(Job& job) {
  if (job.format() == FileFormat::dimacs) {
    const DimacsFile file = job.read_dimacs();
    return program_of(with_terminals(job, file), file.kind);
  }
  const NetworkModel model = network_as_model(job, ProblemKind::min_cost_flow);
  refuse_congestion(model, fmt::format("an MPS or LP file, which has no place for it. {}", without_curves));
  return model.is_design() ? to_program(model) : program_of(model, ProblemKind::min_cost_flow);
}

void declare_network_options(Declarations& options) {
  options.group<TableSettings>();
  options.group<NetworkSettings>();
  options.group<FlowSettings>();
}

}  // namespace

Kind network_kind() {
  return {.name = "network",
          .noun = "a network",
          .plural = "networks",
          .recognizes = [](Job& /*job*/) { return true; },
          .declare = declare_network_options,
          .shared_options = {"start", "sensitivity", "trace", "basis", "full", "report", "tolerance"},
          .other_options = OtherOptions::redirected,
          .methods =
              {"min: network-simplex, cost-scaling, interior-point, semismooth-newton",
               "max: incremental-bfs, pseudoflow, wave, push-relabel, boykov-kolmogorov, edmonds-karp, network-simplex",
               "asn: hungarian, network-simplex, cost-scaling", "sp: dijkstra, bellman-ford, acyclic, network-simplex",
               "spanning-tree: kruskal, prim"},
          .extensions = {".json", ".sol", ".csv"},
          .solve = solve_network,
          .verify = verify_network,
          .as_program = network_as_program,
          .as_model = network_as_model};
}

}  // namespace netopt::job
