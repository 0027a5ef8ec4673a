// In floating point, a feasible flow is optimal if its duality gap is small: the sum of what each arc could save by
// itself, trading with its ends at their potentials. docs/proofs.md says what each tolerance is relative to.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include <netopt/lp/expression.hpp>

#include "flow/flow_checks.hpp"
#include "support/tolerance_scales.hpp"

namespace netopt {
namespace {

/// What a few operations on doubles can lose.
constexpr double rounding_error = 16 * std::numeric_limits<double>::epsilon();

struct RealArc {
  double cost, quadratic, lower, capacity;

  template <class Number>
  explicit RealArc(const ArcData<Number>& data)
      : cost(static_cast<double>(data.cost)),
        quadratic(data.quadratic),
        lower(static_cast<double>(data.lower)),
        capacity(data.capacity ? static_cast<double>(*data.capacity) : infinity) {}

  [[nodiscard]] double cost_of(double flow) const { return flow * (cost + quadratic * flow / 2); }

  /// The best change from `flow`, where the first unit more costs `reduced_cost`.
  [[nodiscard]] double best_change(double flow, double reduced_cost) const {
    if (reduced_cost == 0) return 0;
    return std::clamp(-reduced_cost / quadratic, lower - flow, capacity - flow);
  }
  [[nodiscard]] double saving(double change, double reduced_cost) const {
    return std::isinf(change) ? infinity : -change * (reduced_cost + quadratic * change / 2);
  }
};

/// Unlike `a > b`, also true for a NaN.
bool exceeds(double a, double b) { return !std::islessequal(a, b); }

template <class Number>
class RealCheck {
 public:
  RealCheck(const FlowProblem<Number>& problem, const FlowSolution& solution, double tolerance)
      : problem_(problem),
        solution_(solution),
        tolerance_(tolerance),
        scales_(tolerance_scales_of(problem)),
        excess_(problem.node_count()),
        traffic_(excess_) {
    for (const Node node : problem.nodes()) excess_[node.index()] = static_cast<double>(problem.supply(node));
  }

  Flaw flaw() {
    if (Flaw flaw = add_up_arcs()) return flaw;
    for (const Node node : problem_.nodes()) {
      const double scale = std::max({scales_.amount, traffic_[node.index()], 1e-4 * greatest_flow_});
      if (exceeds(std::abs(excess_[node.index()]), tolerance_ * scale)) {
        return fmt::format("node {} is out of balance by {:.3g}", node.index() + 1, excess_[node.index()]);
      }
    }
    if (solution_.objective && exceeds(std::abs(solution_.objective->to_double() - cost_), allowed_gap())) {
      return fmt::format("the objective is given as {}, but the flow costs {}", solution_.objective->to_string(),
                         cost_);
    }
    if (solution_.status != Status::optimal) return std::nullopt;
    const double gap = duality_gap();
    if (!exceeds(gap, allowed_gap())) return std::nullopt;
    return fmt::format("the potentials leave a duality gap of {:.3g} on an objective of {}", gap, cost_);
  }

 private:
  Flaw add_up_arcs() {
    long double cost = 0;
    for (const Arc arc : problem_.arcs()) {
      const RealArc data(problem_.arc(arc));
      const double flow = solution_.flow[arc];
      const double slack = tolerance_ * std::max(std::abs(flow), scales_.amount);
      if (!std::isfinite(flow) || flow < data.lower - slack || flow > data.capacity + slack) {
        return fmt::format("arc {} has a flow of {}, outside its bounds", arc.index() + 1, flow);
      }
      if (flow == 0 && data.lower == 0) continue;
      cost += data.cost_of(flow);
      const double size = std::max(std::abs(flow), std::abs(data.lower));
      turnover_ += size * (std::abs(data.cost) + data.quadratic * size);
      greatest_price_ = std::max(greatest_price_, std::abs(data.cost) + std::abs(data.quadratic * flow));
      if (problem_.tail(arc) == problem_.head(arc)) continue;
      greatest_flow_ = std::max(greatest_flow_, size);
      excess_[problem_.tail(arc).index()] -= flow;
      excess_[problem_.head(arc).index()] += flow;
      traffic_[problem_.tail(arc).index()] += std::abs(flow);
      traffic_[problem_.head(arc).index()] += std::abs(flow);
    }
    cost_ = static_cast<double>(cost);
    return std::nullopt;
  }

  [[nodiscard]] double allowed_gap() const {
    return tolerance_ * std::max(std::abs(cost_), scales_.objective) + 100 * rounding_error * turnover_;
  }

  [[nodiscard]] double duality_gap() const {
    const std::vector<double> potential = solution_.potential.to_doubles();
    double gap = 0;
    for (const Arc arc : problem_.arcs()) {
      const RealArc data(problem_.arc(arc));
      const double flow = solution_.flow[arc];
      const double reduced_cost = data.cost + data.quadratic * flow +
                                  (potential[problem_.tail(arc).index()] - potential[problem_.head(arc).index()]);
      double change = data.best_change(flow, reduced_cost);
      // A reduced cost within the tolerance is a residual. It must not be multiplied by a huge or unlimited capacity.
      if (std::abs(reduced_cost) <= tolerance_ * std::max({greatest_price_, scales_.price, std::abs(data.cost)})) {
        change = std::clamp(change, -greatest_flow_, greatest_flow_);
      }
      gap += std::max(data.saving(change, reduced_cost), 0.0);
    }
    // An imbalance within its tolerance may still be worth much. Potentials count from that of the busiest node.
    const auto busiest = static_cast<std::size_t>(std::ranges::max_element(traffic_) - traffic_.begin());
    double worth_of_imbalance = 0;
    for (std::size_t v = 0; v < potential.size(); ++v) {
      if (std::abs(excess_[v]) <= 100 * rounding_error * std::max(traffic_[v], greatest_flow_)) continue;
      worth_of_imbalance += (potential[v] - potential[busiest]) * excess_[v];
    }
    return gap + std::abs(worth_of_imbalance);
  }

  const FlowProblem<Number>& problem_;
  const FlowSolution& solution_;
  double tolerance_;
  ToleranceScales scales_;
  std::vector<double> excess_;
  std::vector<double> traffic_;
  double cost_ = 0;
  double turnover_ = 0;  ///< The costs without their signs.
  double greatest_flow_ = 0;
  double greatest_price_ = 0;  ///< The greatest marginal cost that any flow pays.
};

}  // namespace

template <class Number>
Flaw flaw_in_real_flow(const FlowProblem<Number>& problem, const FlowSolution& solution, double tolerance) {
  return RealCheck(problem, solution, tolerance).flaw();
}

template <class Number>
std::optional<double> dual_bound(const FlowProblem<Number>& problem, const Values<Node>& potential) {
  long double bound = 0;
  double terms = 0;
  const auto add = [&](double term) {
    bound += term;
    terms += std::abs(term);
  };
  for (const Node node : problem.nodes()) add(-potential[node] * static_cast<double>(problem.supply(node)));
  for (const Arc arc : problem.arcs()) {
    RealArc data(problem.arc(arc));
    const double at_tail = potential[problem.tail(arc)];
    const double at_head = potential[problem.head(arc)];
    const double doubt = std::abs(data.cost) + std::abs(at_tail) + std::abs(at_head);
    data.cost += at_tail - at_head;
    const double flow = data.lower + data.best_change(data.lower, data.cost + data.quadratic * data.lower);
    add(data.cost_of(flow));
    terms += doubt * std::abs(flow);
  }
  const double rounded_down = static_cast<double>(bound) - rounding_error * terms;
  return std::isfinite(rounded_down) ? std::optional(rounded_down) : std::nullopt;
}

template Flaw flaw_in_real_flow(const FlowProblem<std::int64_t>&, const FlowSolution&, double);
template Flaw flaw_in_real_flow(const FlowProblem<double>&, const FlowSolution&, double);
template std::optional<double> dual_bound(const FlowProblem<std::int64_t>&, const Values<Node>&);
template std::optional<double> dual_bound(const FlowProblem<double>&, const Values<Node>&);

}  // namespace netopt
