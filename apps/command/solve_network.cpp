#include "solve_network.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <iostream>

#include <netopt/io/plan.hpp>
#include <netopt/report/plan.hpp>
#include <netopt/classic/networks.hpp>
#include <netopt/solve/network.hpp>
#include <netopt/planning/solve.hpp>

#include "classic_settings.hpp"
#include "files.hpp"
#include "network_steps.hpp"
#include "progress.hpp"
#include "summary.hpp"

namespace netopt {
namespace {

/// A path, a tree or any other choice of arcs is a flow of 1 on each.
template <class Solution>
FlowSolution as_flow(const Solution& solution, std::size_t arc_count) {
  FlowSolution flow{.status = solution.status, .objective = solution.objective};
  if constexpr (requires { solution.flow; }) {
    flow.flow = solution.flow;
  } else {
    std::vector<std::int64_t> chosen(arc_count);
    const auto choose = [&](const auto& arcs) {
      for (const std::optional<Arc> arc : arcs) {
        if (arc) chosen[arc->index()] = 1;
      }
    };
    if constexpr (std::derived_from<Solution, Selection>) choose(solution.arcs);
    if constexpr (std::derived_from<Solution, SinglePathSolution>) choose(solution.path);
    if constexpr (std::derived_from<Solution, PathSolution>) choose(solution.last_arc);
    flow.flow = Values<Arc>(std::move(chosen));
  }
  return flow;
}

class NetworkSolve {
 public:
  NetworkSolve(const NetworkSource& source, SolveSettings& settings) : source_(source), settings_(settings) {}

  int operator()(const NetworkModel& model) {
    if (wants_steps({"network-simplex"})) {
      if (source_.balance() != Balance::exact) throw InvalidInput("the steps are shown only for --balance exact");
      return std::visit(*this, to_problem(model));
    }
    refuse_basis();
    PlanOptions options{.balance = source_.balance(),
                        .sensitivity = settings_.sensitivity || !settings_.report.empty(),
                        .routes = !settings_.routes_output.empty() || !settings_.report.empty(),
                        .start = start_for(model)};
    const Plan plan = watched([&](const FlowOptions& flow) {
      options.flow = flow;
      return solve(model, options);
    });
    settings_.json ? write_json(std::cout, model, plan, json_options(false))
                   : print_summary(model, plan, settings_.read_seconds);
    write_if_asked(settings_.output, [&](std::ostream& out) {
      const std::string extension = extension_of(settings_.output);
      if (extension == ".json") write_json(out, model, plan, json_options(true));
      if (extension == ".csv") write_arcs_table(out, model, plan);
      if (extension == ".sol") write_dimacs_solution(out, model, plan);
    });
    write_extras(model, plan, name_of(plan.method));
    return exit_code(plan.status);
  }

  template <class Number>
  int operator()(const FlowProblem<Number>& problem) {
    if (wants_steps({"network-simplex"}))
      return report(problem, classic::network_simplex(problem, step_options(problem.network())));
    refuse_basis();
    const auto start = start_for(problem.network());
    return report(problem, watched([&](const FlowOptions& options) {
                    return start ? solve(problem, *start, options) : solve(problem, options);
                  }));
  }

  template <class Number>
  int operator()(const PathProblem<Number>& problem) {
    if (!wants_steps({"network-simplex", "dijkstra", "bellman-ford"})) return solve_plainly(problem);
    return report(problem.network, classic::shortest_paths(problem, settings_.method_among<PathMethod>(),
                                                           step_options(problem.network.network())));
  }

  template <class Number>
  int operator()(const MaxFlowProblem<Number>& problem) {
    if (!wants_steps({"edmonds-karp"})) return solve_plainly(problem);
    return report(problem.network, classic::edmonds_karp(problem, step_options(problem.network.network())));
  }

  int operator()(const auto& problem) { return solve_plainly(problem); }

  template <class Number>
  int operator()(const TableProblem<Number>& problem) {
    if (extension_of(settings_.output) == ".sol" || wants_extras()) {
      throw InvalidInput("a table of distances can be written only by --output, as .json or .csv");
    }
    settings_.finish_reading();
    const auto all = problem.network.nodes();
    const auto targets = problem.targets.empty() ? std::vector<Node>(all.begin(), all.end()) : problem.targets;
    const DistanceTable table =
        PathFinder(problem.network, options_for<PathMethod>({})).table(problem.sources, targets);
    if (table.status != Status::optimal) {
      std::cerr << fmt::format("netopt: the paths from some source end as {}\n", name_of(table.status));
    }
    const auto write = [&](std::ostream& out, bool json) {
      json ? write_json(out, problem.sources, targets, table, json_options(true))
           : write_distances_table(out, names_of(problem.sources), names_of(targets), table);
    };
    if (settings_.json || settings_.output.empty()) write(std::cout, settings_.json);
    write_if_asked(settings_.output, [&](std::ostream& out) { write(out, extension_of(settings_.output) == ".json"); });
    return exit_code(table.status);
  }

 private:
  int solve_plainly(const auto& problem) {
    refuse_basis();
    settings_.finish_reading();
    return report(problem.network, [&] {
      ProgressLine progress;
      return solve(problem, options_for<decltype(solve(problem).method)>(progress.callback()));
    }());
  }

  [[nodiscard]] bool has_basis() const { return !settings_.basis.empty() || !settings_.full.empty(); }
  [[nodiscard]] bool wants_steps(std::initializer_list<std::string_view> methods) const {
    return (settings_.trace || has_basis()) && std::ranges::count(methods, settings_.method) > 0;
  }
  void refuse_basis() const {
    if (has_basis())
      throw InvalidInput("--basis and --full need --method network-simplex, and a flow or paths to all nodes");
  }

  classic::NetworkOptions step_options(const Network& network) {
    if (settings_.sensitivity || !settings_.start.empty())
      throw InvalidInput("--sensitivity and --start do not go with the steps of a textbook method");
    settings_.finish_reading();
    classic::NetworkOptions options = network_start(network, settings_);
    std::vector<std::string> names;
    if (const auto& model = source_.model()) {
      for (const Site& site : model->sites) names.push_back(site.name);
    }
    if (settings_.trace) options.observer = network_trace(network, std::move(names));
    return options;
  }

  [[nodiscard]] bool wants_extras() const {
    return !settings_.report.empty() || !settings_.nodes_output.empty() || !settings_.routes_output.empty();
  }

  [[nodiscard]] JsonOptions json_options(bool evidence) const {
    return {.evidence = evidence,
            .read_seconds = settings_.read_seconds,
            .problem = name_of(source_.question()),
            .node_names = source_.node_names()};
  }

  [[nodiscard]] std::vector<std::string> names_of(const std::vector<Node>& nodes) const {
    std::vector<std::string> names(nodes.size());
    std::ranges::transform(nodes, names.begin(), [&](Node node) { return source_.name_of_node(node); });
    return names;
  }

  template <class Method>
  [[nodiscard]] SolveOptions<Method> options_for(ProgressCallback progress) const {
    return {settings_.method_among<Method>(), settings_.options.threads, settings_.options.limits, std::move(progress)};
  }

  [[nodiscard]] std::optional<WarmStart> start_for(const auto& network) const {
    if (settings_.start.empty()) return std::nullopt;
    FlowSolution saved = read_start(open_input(settings_.start), network);
    if (!saved.flow.empty()) return WarmStart{std::move(saved.flow), std::move(saved.potential)};
    std::cerr << fmt::format("{}: holds no flow, so the solve starts afresh\n", settings_.start);
    return std::nullopt;
  }

  template <class Solve>
  std::invoke_result_t<Solve, FlowOptions> watched(const Solve& solve_with) {
    settings_.finish_reading();
    ProgressLine progress;
    FlowOptions options = settings_.options;
    options.method = settings_.method_among<FlowMethod>();
    if (!settings_.trace) options.progress = progress.callback();
    if (settings_.trace || !settings_.report.empty()) {
      options.interior_point.trace = [this](const IterationRecord& record) {
        if (settings_.trace) print_trace_row(record);
        const double gap = std::abs(record.objective - record.bound) / std::max(1.0, std::abs(record.objective));
        convergence_.push_back({gap, record.primal_residual, record.dual_residual});
      };
    }
    return solve_with(options);
  }

  template <class Number, class Solution, class Method>
  int report(const FlowProblem<Number>& problem, const NetworkResult<Solution, Method>& result) {
    settings_.json ? write_json(std::cout, result, json_options(false))
                   : print_summary(problem.network(), source_.node_names(), result, settings_.read_seconds);
    write_if_asked(settings_.output, [&](std::ostream& out) {
      const std::string extension = extension_of(settings_.output);
      extension == ".json" ? write_json(out, result, json_options(true))
                           : write_without_proof<Solution>(out, extension, problem, result);
    });
    if (const auto& model = source_.model(); model && wants_extras()) {
      const FlowSolution flow = as_flow(result, problem.arc_count());
      Plan plan{{to_plan(*model, flow), result.verified, result.exact, result.message}};
      plan.iterations = result.iterations;
      plan.seconds = result.seconds;
      if (plan.objective && !std::same_as<Solution, PathSolution>) plan.routes = split_into_routes(*model, plan);
      write_extras(*model, plan, name_of(result.method));
    }
    return exit_code(result.status);
  }

  template <class Solution, class Number>
  void write_without_proof(std::ostream& out, const std::string& extension, const FlowProblem<Number>& problem,
                           const Solution& solution) const {
    const auto names = source_.node_names();
    if constexpr (std::same_as<Solution, PathSolution>) {
      if (extension == ".sol") {
        write_dimacs_solution(out, solution);
      } else {
        names.empty() ? write_csv(out, solution) : write_distances_table(out, names, problem.network(), solution);
      }
    } else {
      const FlowSolution flow = as_flow(solution, problem.arc_count());
      if (extension == ".sol") {
        write_dimacs_solution(out, problem.network(), flow);
        return;
      }
      const auto& model = source_.model();
      model&& source_.has_names() ? write_arcs_table(out, *model, to_plan(*model, flow))
                                  : write_csv(out, problem, flow);
    }
  }

  void write_extras(const NetworkModel& model, const Plan& plan, std::string_view method) const {
    write_if_asked(settings_.nodes_output, [&](std::ostream& out) { write_nodes_table(out, model, plan); });
    write_if_asked(settings_.routes_output, [&](std::ostream& out) { write_routes_table(out, model, plan); });
    write_if_asked(settings_.report, [&](std::ostream& out) {
      write_report(out, model, plan,
                   {.title = std::filesystem::path(source_.file().name()).filename(),
                    .kind = kind_of(source_.question()),
                    .method = std::string(method),
                    .convergence = convergence_});
    });
  }

  const NetworkSource& source_;
  SolveSettings& settings_;
  std::vector<ConvergencePoint> convergence_;
};

}  // namespace

int solve_network(NetworkSource& source, SolveSettings& settings) {
  const bool wants_plan = settings.sensitivity || !settings.report.empty() || !settings.nodes_output.empty() ||
                          !settings.routes_output.empty();
  return source.with_problem(settings.options.threads, wants_plan, [&](const auto& problem) {
    source.only_for(settings.sensitivity, "--sensitivity", {Question::min_cost_flow});
    source.only_for(!settings.start.empty(), "--start", {Question::min_cost_flow});
    return NetworkSolve(source, settings)(problem);
  });
}

}  // namespace netopt
