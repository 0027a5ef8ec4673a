// A damped Newton method, or sequential quadratic programming: replace each cost by a parabola, solve that quadratic
// flow problem, and search the line to its answer by bisection. Each iteration costs one interior-point solve. The
// parabolas take their curvature from a secant over the last step, which is our own choice.
#include <algorithm>
#include <cmath>

#include <netopt/solve/convex_flow.hpp>
#include <netopt/solve/flow.hpp>

#include "flow/arc_costs.hpp"
#include "support/context.hpp"
#include "support/record_verdict.hpp"

namespace netopt {
namespace {

class ConvexFlowSolve {
 public:
  ConvexFlowSolve(const ConvexFlowProblem& problem, const ConvexFlowOptions& options)
      : problem_(problem),
        network_(problem.network),
        options_(options),
        costs_(problem),
        context_(options.limits, options.progress),
        model_(network_) {
    for (const Node node : network_.nodes()) scale_ = std::max(scale_, std::abs(network_.supply(node)));
    for (const Arc arc : network_.arcs()) flow_.push_back(within_bounds(arc, 0));
    width_.assign(flow_.size(), scale_ > 0 ? scale_ : 1);
  }

  FlowResult run() && {
    iterate();
    if (result_.status == Status::limit && context_.must_stop()) result_.message = context_.stop_reason();
    const Verdict verdict = check(problem_, result_, {options_.tolerance});
    record_verdict(verdict, result_);
    if (!verdict.proved && result_.status != Status::limit && result_.status != Status::failed)
      result_ = {{{}, false, false, "the answer did not pass its check: " + verdict.flaw}};
    result_.method = FlowMethod::interior_point;
    result_.iterations = context_.iterations();
    result_.seconds = context_.seconds();
    return std::move(result_);
  }

 private:
  static constexpr double slope_noise = 1e-9;    ///< A slope that falls by a smaller share has only been rounded.
  static constexpr double model_accuracy = 100;  ///< The models are solved this much more tightly than the problem.
  static constexpr double widening = 100;        ///< Of a secant that looked straight. A few of these reach any scale.
  static constexpr double least_width = 1e-6;    ///< Relative. A narrower secant would be mostly rounding error.
  static constexpr int halvings = 20;            ///< They find the step to six digits.

  void iterate() {
    // The method has stalled if this many iterations in a row leave the gap above this share of its least.
    constexpr int stall_iterations = 10;
    constexpr double stall_factor = 0.9;
    result_.status = Status::limit;
    double least_gap = infinity;
    for (int idle = 0; idle < stall_iterations; ++idle) {
      if (context_.must_stop()) return;
      const FlowResult aim = solve_model();
      context_.count_iterations(1);
      if (aim.status == Status::unbounded && widen(aim.cycle)) continue;
      if (aim.status == Status::limit) continue;
      if (aim.status != Status::optimal) {
        result_ = {{aim, false, false, aim.message}};
        return;
      }
      move_towards(aim.flow);
      const double gap = record(aim.potential);
      context_.announce("convex flow", gap);
      if (gap <= options_.tolerance / 2) {
        result_.status = Status::optimal;
        return;
      }
      if (gap < stall_factor * least_gap) idle = 0;
      least_gap = std::min(least_gap, gap);
    }
    result_ = {{{}, false, false, fmt::format("the method stalled at a relative gap of {:.3g}", least_gap)}};
  }

  [[nodiscard]] double within_bounds(Arc arc, double x) const {
    return std::clamp(x, network_.lower(arc), costs_.capacity(arc));
  }

  /// The curvature is the mean over as far as the arc last moved. At a point it may be 0 where the cost is not
  /// straight.
  FlowResult solve_model() {
    for (const Arc arc : network_.arcs()) {
      if (!costs_.is_curved(arc)) continue;
      const double x = flow_[arc.index()];
      const double low = within_bounds(arc, x - width_[arc.index()]);
      const double high = within_bounds(arc, x + width_[arc.index()]);
      const double rise = costs_.slope(arc, high) - costs_.slope(arc, low);
      if (rise < -slope_noise * std::abs(costs_.slope(arc, x)))
        throw InvalidInput(
            fmt::format("{} is not convex: its slope falls between {} and {}", ArcCosts::name_of(arc), low, high));
      ArcData<double> data = network_.arc(arc);
      data.quadratic = rise > 0 ? rise / (high - low) : 0;
      data.cost = costs_.slope(arc, x) - data.quadratic * x;
      model_.set_arc(arc, data);
    }
    FlowOptions options{.limits = {.seconds = std::max(0.0, options_.limits.seconds - context_.seconds()),
                                   .cancel = options_.limits.cancel}};
    options.interior_point.gap_tolerance = options.interior_point.feasibility_tolerance =
        options_.tolerance / model_accuracy;
    FlowResult aim = solve(model_, options);
    options.interior_point = {};
    if (aim.status == Status::failed) aim = solve(model_, options);
    return aim;
  }

  /// Whether the cycle has a curve, which may yet rise further out.
  bool widen(const std::vector<Arc>& cycle) {
    for (const Arc arc : cycle) width_[arc.index()] *= widening;
    return std::ranges::any_of(cycle, [&](Arc arc) { return costs_.is_curved(arc); });
  }

  void move_towards(const Values<Arc>& aim) {
    std::vector<double> step(flow_.size());
    for (const Arc arc : network_.arcs()) step[arc.index()] = within_bounds(arc, aim[arc]) - flow_[arc.index()];
    const auto at = [&](Arc arc, double t) { return within_bounds(arc, flow_[arc.index()] + t * step[arc.index()]); };
    const auto slope = [&](double t) {
      double sum = 0;
      for (const Arc arc : network_.arcs()) sum += costs_.slope(arc, at(arc, t)) * step[arc.index()];
      return sum;
    };
    // The first flow is not feasible, and near the end the slopes are noise. Both times the whole step is right.
    double length = 1;
    if (result_.objective && slope(0) < 0 && slope(1) > -slope(0) / 2) {
      double low = 0;
      for (int halving = 0; halving < halvings; ++halving)
        (slope((low + length) / 2) < 0 ? low : length) = (low + length) / 2;
    }
    for (const Arc arc : network_.arcs()) {
      const double x = at(arc, length);
      width_[arc.index()] =
          std::max(std::abs(x - flow_[arc.index()]) / 2, least_width * (scale_ + std::abs(x) + least_width));
      flow_[arc.index()] = x;
    }
  }

  /// Returns the relative gap.
  double record(const Values<Node>& potential) {
    long double sum = 0;
    for (const Arc arc : network_.arcs()) sum += costs_.value(arc, flow_[arc.index()]);
    const auto cost = static_cast<double>(sum);
    result_.objective = cost;
    result_.flow = Values<Arc>(flow_);
    result_.potential = potential;
    const double bound = std::min(cost, convex_bound(problem_, result_, options_.tolerance));
    result_.bound = std::isfinite(bound) ? std::optional<Decimal>(bound) : std::nullopt;
    return (cost - bound) / (1 + std::abs(cost));
  }

  const ConvexFlowProblem& problem_;
  const FlowProblem<double>& network_;
  const ConvexFlowOptions& options_;
  ArcCosts costs_;
  Context context_;
  FlowProblem<double> model_;
  double scale_ = 0;
  std::vector<double> flow_;
  std::vector<double> width_;
  FlowResult result_;
};

}  // namespace

Curve congestion_curve(double free_time, double practical_capacity, double factor, double power) {
  if (const bool is_valid = free_time >= 0 && practical_capacity > 0 && factor >= 0 && power >= 0; !is_valid)
    throw InvalidInput("a congestion curve needs a practical capacity above 0, and no number below 0");
  const auto crowding = [=](double x) { return factor * std::pow(x / practical_capacity, power); };
  return {.value = [=](double x) { return x * free_time * (1 + crowding(x)); },
          .slope = [=](double x) { return free_time * (1 + (power + 1) * crowding(x)); }};
}

FlowResult solve(const ConvexFlowProblem& problem, const ConvexFlowOptions& options) {
  if (const bool is_valid = options.tolerance > 0 && options.tolerance < 1; !is_valid)
    throw InvalidInput("the tolerance must be between 0 and 1");
  return ConvexFlowSolve(problem, options).run();
}

}  // namespace netopt
