#include "program/as_network.hpp"

#include <algorithm>

#include "flow/flow_solve.hpp"
#include "program/circulation.hpp"
#include "simplex/simplex.hpp"

namespace netopt {
namespace {

bool is_separable(const lp::SparseMatrix& hessian) {
  for (Id j = 0; j < hessian.size(); ++j) {
    for (const auto [i, value] : hessian[j]) {
      if (i != j || value < 0) return false;
    }
  }
  return true;
}

class NetworkSolve {
 public:
  NetworkSolve(const lp::Problem& problem, Circulation network) : problem_(problem), network_(std::move(network)) {}

  std::optional<lp::Solution> run(FlowMethod method, Context& context) {
    const FlowResult result = solve_by_method(flow_problem(), {}, {.method = method}, context);
    const bool gave_up = result.status == Status::limit && context.stop_reason().empty();
    if (result.status == Status::failed || gave_up) return std::nullopt;
    if (result.status == Status::infeasible) return lp::Solution{.status = result.status, .farkas = farkas(result.cut)};

    lp::Solution solution{.status = result.status, .message = result.message};
    if (result.flow.size() != origins_.size()) return solution;
    std::vector<double> flow(network_.edges.size());
    for (const Arc arc : result.flow.keys()) add_to(flow, arc, result.flow[arc]);
    const std::vector<double> potential = result.potential.to_doubles();
    if (result.status == Status::optimal && !problem_.is_quadratic()) {
      // This mostly takes no pivot. It also makes up for any rounding of the data to whole numbers.
      lp::Simplex simplex(problem_, lp::Scaling::none(problem_));
      simplex.set_basis(network_.basis(flow, potential));
      return simplex.solve(lp::Algorithm::dual, context);
    }
    solution.x.assign(flow.begin(), flow.begin() + problem_.column_count());
    if (!potential.empty()) solution.y = by_row(potential, -1);
    if (result.status == Status::unbounded) solution.ray = ray(result.cycle);
    return solution;
  }

 private:
  struct Origin {
    Id edge;
    bool reversed;
  };

  /// An arc needs a lower bound. So an edge with none is turned round, or becomes an arc each way.
  FlowProblem<double> flow_problem() {
    FlowProblem<double> flows;
    flows.add_nodes(network_.root() + 1);
    flows.reserve_arcs(network_.edges.size());
    for (Id e = 0; e < network_.edges.size(); ++e) {
      const auto [tail, head, lower, upper, cost] = network_.edges[e];
      const bool is_curved = e < problem_.hessian.size() && problem_.hessian[e].size() > 0;
      const double quadratic = is_curved ? problem_.hessian[e].value[0] : 0;
      const bool is_free = lower == -infinity && upper == infinity;
      if (lower > -infinity || is_free) {
        flows.add_arc(Node(tail), Node(head), {cost, upper, is_free ? 0 : lower, quadratic});
        origins_.push_back({e, false});
      }
      if (lower == -infinity) {
        flows.add_arc(Node(head), Node(tail), {-cost, unlimited, is_free ? 0 : -upper, quadratic});
        origins_.push_back({e, true});
      }
    }
    return flows;
  }

  void add_to(std::vector<double>& by_edge, Arc arc, double amount) const {
    const auto [edge, reversed] = origins_[arc.index()];
    by_edge[edge] += reversed ? -amount : amount;
  }

  /// The multipliers of the rows that amount to `factor` times these of the nodes.
  [[nodiscard]] std::vector<double> by_row(const std::vector<double>& by_node, double factor) const {
    std::vector<double> y = network_.sign;
    for (Id i = 0; i < y.size(); ++i) y[i] *= factor * (by_node[i] - by_node[network_.root()]);
    return y;
  }

  /// Either more must enter the cut than can leave it, or the other way round.
  [[nodiscard]] std::vector<double> farkas(const std::vector<Node>& cut) const {
    std::vector<double> inside(network_.root() + 1);
    for (const Node node : cut) inside[node.index()] = 1;
    long double most_outflow = 0;
    for (const Circulation::Edge& edge : network_.edges) {
      if (inside[edge.tail] != inside[edge.head]) most_outflow += inside[edge.tail] > 0 ? edge.upper : -edge.lower;
    }
    return by_row(inside, most_outflow < 0 ? 1 : -1);
  }

  [[nodiscard]] std::vector<double> ray(const std::vector<Arc>& cycle) const {
    std::vector<double> direction(network_.edges.size());
    for (const Arc arc : cycle) add_to(direction, arc, 1);
    direction.resize(problem_.column_count());
    return direction;
  }

  const lp::Problem& problem_;
  Circulation network_;
  std::vector<Origin> origins_;
};

}  // namespace

std::optional<lp::Solution> solve_as_network(const lp::Problem& problem, FlowMethod method, Context& context) {
  if (std::ranges::find(problem.integer, true) != problem.integer.end()) return std::nullopt;
  const bool takes_squares = method == FlowMethod::automatic || method == FlowMethod::interior_point;
  if (problem.is_quadratic() && !(takes_squares && is_separable(problem.hessian))) return std::nullopt;
  auto network = Circulation::of(problem);
  if (!network) return std::nullopt;
  return NetworkSolve(problem, std::move(*network)).run(method, context);
}

}  // namespace netopt
