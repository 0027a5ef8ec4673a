#include "network/solve_network.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include <netopt/classic/networks.hpp>
#include <netopt/core/error.hpp>
#include <netopt/io/plan.hpp>
#include <netopt/planning/solve.hpp>
#include <netopt/solve/network.hpp>

#include "network/greatest_flow.hpp"
#include "network/matrix_solve.hpp"
#include "network/network_answers.hpp"
#include "network/network_steps.hpp"
#include "request/files.hpp"

namespace netopt::job {
namespace {

class NetworkSolve {
 public:
  explicit NetworkSolve(Job& job)
      : job_(job), settings_(job.solving()), own_(job.settings<NetworkSettings>()), report_{.title = job.title()} {}

  std::unique_ptr<Answer> run() {
    std::optional<LaneMatrix> matrix;
    NetworkProblem problem =
        read_network(job_, own_, settings_.sensitivity || wants_views(), suits_matrix() ? &matrix : nullptr);
    if (matrix) {
      if (auto answer = solve_on_matrix(*matrix, problem, options_for<TransportMethod>(), report_)) return answer;
      add_lanes(*matrix, problem);
      matrix.reset();
    }
    if (auto* plan = std::get_if<PosedPlan>(&problem)) return solve_plan(std::move(*plan));
    auto& posed = std::get<PosedNetwork>(problem);
    refuse_unless(posed.question, {Question::min_cost_flow}, settings_.sensitivity, "--sensitivity");
    refuse_unless(posed.question, {Question::min_cost_flow}, settings_.start != nullptr, "--start");
    return posed.asks_for_distance_table() ? solve_distances(std::move(posed)) : solve_posed(std::move(posed));
  }

 private:
  std::unique_ptr<Answer> solve_plan(PosedPlan posed) {
    NetworkModel& model = posed.model;
    if (wants_steps({"network-simplex"})) {
      if (posed.is_greatest_flow) throw InvalidInput("the steps are not shown for --source and --target");
      if (posed.balance != Balance::exact) throw InvalidInput("the steps are shown only for --balance exact");
      return solve_posed({.network = to_problem(model), .model = std::move(model)});
    }
    refuse_basis();
    const bool wants_report = !settings_.report.empty();
    const PlanOptions options{.balance = posed.balance,
                              .sensitivity = settings_.sensitivity || (wants_report && !model.is_congested()),
                              .routes = !own_.routes_output.empty() || wants_report,
                              .start = start_for(model),
                              .flow = flow_options()};
    Plan plan = netopt::solve(model, options);
    if (model.is_congested()) report_.convergence.clear();  // It is that of many solves.
    const auto flow_value = posed.is_greatest_flow ? settle_greatest_flow(model, plan) : std::nullopt;
    return plan_answer(std::move(model), std::move(plan), std::move(report_), flow_value);
  }

  std::unique_ptr<Answer> solve_distances(PosedNetwork posed) {
    if (extension_of(settings_.output) == ".sol" || wants_views())
      throw InvalidInput("a table of distances can be written only by --output, as .json or .csv");
    if (posed.sources.empty()) posed.sources = {Node(0)};
    SolveOptions<PathMethod> options = options_for<PathMethod>();
    options.progress = nullptr;
    const auto measure = [&](const auto& network) {
      const auto all = network.nodes();
      if (posed.targets.empty()) posed.targets = std::vector<Node>(all.begin(), all.end());
      return PathFinder(network, options).table(posed.sources, posed.targets);
    };
    DistanceTable table = std::visit(measure, posed.network);
    if (table.status != Status::optimal)
      job_.warn(fmt::format("netopt: the paths from some source end as {}", name_of(table.status)));
    return distances_answer(std::move(posed), std::move(table), settings_.output.empty());
  }

  template <class Number>
  FlowResult solve_typed(const FlowProblem<Number>& problem, const PosedNetwork& posed) {
    if (wants_steps({"network-simplex"})) return classic::network_simplex(problem, steps_on(problem.network(), posed));
    refuse_basis();
    const std::optional<WarmStart> start = start_for(problem.network());
    return start ? netopt::solve(problem, *start, flow_options()) : netopt::solve(problem, flow_options());
  }

  template <class Number>
  PathResult solve_typed(const PathProblem<Number>& problem, const PosedNetwork& posed) {
    if (!wants_steps({"network-simplex", "dijkstra", "bellman-ford"})) return solve_plainly(problem);
    return classic::shortest_paths(problem, settings_.method_among<PathMethod>(),
                                   steps_on(problem.network.network(), posed));
  }

  template <class Number>
  MaxFlowResult solve_typed(const MaxFlowProblem<Number>& problem, const PosedNetwork& posed) {
    if (!wants_steps({"edmonds-karp"})) return solve_plainly(problem);
    return classic::edmonds_karp(problem, steps_on(problem.network.network(), posed));
  }

  template <class Problem>
  AnyNetworkResult solve_typed(const Problem& problem, const PosedNetwork& /*posed*/) {
    return solve_plainly(problem);
  }

  template <class Problem>
  auto solve_plainly(const Problem& problem) -> decltype(netopt::solve(problem)) {
    refuse_basis();
    return netopt::solve(problem, options_for<decltype(netopt::solve(problem).method)>());
  }

  /// These need a model, even of a DIMACS file.
  [[nodiscard]] bool wants_views() const {
    return !settings_.report.empty() || !own_.nodes_output.empty() || !own_.routes_output.empty();
  }
  /// Whether nothing is asked for that needs a lane for each cell of a matrix.
  [[nodiscard]] bool suits_matrix() const {
    return settings_.method == "auto" && own_.balance != Balance::ship_most && !settings_.sensitivity &&
           settings_.start == nullptr && settings_.report.empty() && own_.routes_output.empty() && !has_basis();
  }
  [[nodiscard]] bool has_basis() const { return !settings_.basis.empty() || !settings_.full.empty(); }
  [[nodiscard]] bool wants_steps(std::initializer_list<std::string_view> methods) const {
    return (settings_.trace || has_basis()) && std::ranges::count(methods, settings_.method) > 0;
  }
  void refuse_basis() const {
    if (has_basis())
      throw InvalidInput("--basis and --full need --method network-simplex, and a flow or paths to all nodes");
  }

  std::optional<WarmStart> start_for(const auto& network) {
    if (settings_.start == nullptr) return std::nullopt;
    FlowSolution saved = read_start(job_.open(*settings_.start), network);
    if (!saved.flow.empty()) return WarmStart{std::move(saved.flow), std::move(saved.potential)};
    job_.warn(fmt::format("{}: holds no flow, so the solve starts afresh", settings_.start->name));
    return std::nullopt;
  }

  // Each of the next three ends the job's reading.

  classic::NetworkOptions steps_on(const Network& network, const PosedNetwork& posed) {
    std::vector<std::string> names;
    if (posed.model) {
      for (const Site& site : posed.model->sites) names.push_back(site.name);
    }
    return textbook_options(job_, network, std::move(names));
  }

  template <class Method>
  SolveOptions<Method> options_for() {
    return {settings_.method_among<Method>(), settings_.threads, job_.finish_reading(), job_.progress()};
  }

  FlowOptions flow_options() {
    FlowOptions options = job_.settings<FlowSettings>().flow;
    options.limits = job_.finish_reading();
    options.method = settings_.method_among<FlowMethod>();
    options.threads = settings_.threads;
    options.progress = job_.progress_unless_traced();
    if (settings_.trace || !settings_.report.empty()) {
      options.interior_point.trace = [this, trace = job_.iteration_trace()](const IterationRecord& record) {
        if (trace) trace(record);
        const double gap = std::abs(record.objective - record.bound) / std::max(1.0, std::abs(record.objective));
        report_.convergence.push_back({gap, record.primal_residual, record.dual_residual});
      };
    }
    return options;
  }

  // Clang instantiates the generic lambda at once, so this must follow the templates that it calls.
  std::unique_ptr<Answer> solve_posed(PosedNetwork posed) {
    AnyNetworkResult result =
        with_problem(posed, [&](const auto& problem) -> AnyNetworkResult { return solve_typed(problem, posed); });
    return network_answer(std::move(posed), std::move(result), std::move(report_), job_.format() != FileFormat::dimacs);
  }

  Job& job_;
  const SolveSettings& settings_;
  NetworkSettings own_;
  ReportOptions report_;
};

}  // namespace

std::unique_ptr<Answer> solve_network(Job& job) { return NetworkSolve(job).run(); }

}  // namespace netopt::job
