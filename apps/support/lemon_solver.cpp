#include "lemon_solver.hpp"

#include "lemon.hpp"

#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <limits>

namespace netopt {

struct LemonSolver::Model {
  using Graph = lemon::SmartDigraph;

  Graph graph;
  Graph::NodeMap<long long> supply{graph};
  Graph::ArcMap<long long> cost{graph};
  Graph::ArcMap<long long> lower{graph};
  Graph::ArcMap<long long> capacity{graph};
  bool has_lower_bounds = false;
  Int128 total_supply = 0;

  template <class Solver>
  [[nodiscard]] Answer run(const Graph::ArcMap<long long>& costs) const {
    Solver solver(graph);
    solver.supplyMap(supply).costMap(costs).upperMap(capacity);
    if (has_lower_bounds) solver.lowerMap(lower);
    const auto outcome = solver.run();
    if (outcome == Solver::OPTIMAL)
      return {.status = Status::optimal, .objective = solver.template totalCost<Int128>()};
    return {.status = outcome == Solver::INFEASIBLE ? Status::infeasible : Status::unbounded, .objective = 0};
  }

  /// LEMON allows unmet demand, and calls a problem with a negative cycle unbounded even if no flow is feasible.
  template <class Solver>
  [[nodiscard]] Answer solve() const {
    const Answer infeasible{.status = Status::infeasible, .objective = 0};
    if (total_supply != 0) return infeasible;
    const Answer answer = run<Solver>(cost);
    if (answer.status != Status::unbounded) return answer;
    return run<Solver>(Graph::ArcMap<long long>(graph, 0)).status == Status::optimal ? answer : infeasible;
  }
};

LemonSolver::LemonSolver(const FlowProblem<std::int64_t>& problem) : model_(std::make_unique<Model>()) {
  const auto in_lemon = [](Node node) { return Model::Graph::nodeFromId(static_cast<int>(node.index())); };
  for (const Node node : problem.nodes()) {
    model_->supply.set(model_->graph.addNode(), problem.supply(node));
    model_->total_supply += problem.supply(node);
  }
  for (const Arc arc : problem.arcs()) {
    const auto added = model_->graph.addArc(in_lemon(problem.tail(arc)), in_lemon(problem.head(arc)));
    model_->cost.set(added, problem.cost(arc));
    model_->lower.set(added, problem.lower(arc));
    model_->capacity.set(added, problem.capacity(arc).value_or(std::numeric_limits<long long>::max()));
    model_->has_lower_bounds = model_->has_lower_bounds || problem.lower(arc) != 0;
  }
}

LemonSolver::~LemonSolver() = default;

LemonSolver::Answer LemonSolver::solve(FlowMethod method) const {
  if (method == FlowMethod::cost_scaling) return model_->solve<lemon::CostScaling<Model::Graph, long long>>();
  return model_->solve<lemon::NetworkSimplex<Model::Graph, long long>>();
}

}  // namespace netopt
