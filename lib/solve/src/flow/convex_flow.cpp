// An inexact damped Newton method, or sequential quadratic programming (Klincewicz 1983; Dembo, Eisenstat and Steihaug
// 1982): replace each cost by a parabola, solve that quadratic flow problem from the last answer, and backtrack along
// the line to its optimum. An iteration costs one such solve and a few slopes of each curve.
//
// The curvature of the parabolas is our own choice. It is that of a secant from the arc's flow to the flow that the
// potentials call for. A tangent would leave a steep power law in many short steps, and enter a flat one blindly.
#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include <netopt/solve/convex_flow.hpp>

#include "flow/arc_costs.hpp"
#include "support/context.hpp"
#include "support/dot_product.hpp"
#include "support/record_verdict.hpp"
#include "support/tolerance_scales.hpp"

namespace netopt {
namespace {

/// The quadratic flow problem that has the slopes of a convex one at some flow.
class QuadraticModel {
 public:
  QuadraticModel(const FlowProblem<double>& network, const ArcCosts& costs)
      : network_(network),
        costs_(costs),
        model_(network),
        amount_(amount_range_of(network).greatest),
        slope_(network.arc_count()),
        stride_(network.arc_count(), amount_) {}

  [[nodiscard]] const FlowProblem<double>& problem() const { return model_; }
  [[nodiscard]] double slope(Arc arc) const { return slope_[arc.index()]; }
  /// At the flow that it was fitted to.
  [[nodiscard]] double objective() const { return objective_; }

  /// Each secant reaches on until the slope has risen by the share `margin` more, since the potentials may yet change.
  /// Without potentials it has only that margin.
  void fit(const std::vector<double>& flow, const Values<Node>& potential, double margin, Context& context) {
    objective_ = 0;
    for (const Arc arc : network_.arcs()) {
      context.spend(steps_of_an_arc);
      const double x = flow[arc.index()];
      const double slope = slope_[arc.index()] = costs_.slope(arc, x);
      ArcData<double> data = model_.arc(arc);
      if (costs_.is_curved(arc)) {
        const double price = potential.empty() ? slope : potential[network_.head(arc)] - potential[network_.tail(arc)];
        const bool stays_idle = x == data.lower && price < slope && data.quadratic > 0;
        if (!stays_idle) data.quadratic = curvature(arc, {x, slope}, price, margin);
        data.cost = slope - data.quadratic * x;
        model_.set_arc(arc, data);
      }
      objective_ += x * (data.cost + data.quadratic * x / 2);
    }
  }

  /// For curves that have looked straight, but may yet rise further out. A few calls reach any scale.
  void look_further() {
    constexpr double widening = 1000;
    horizon_ *= widening;
  }

 private:
  static constexpr std::size_t steps_of_an_arc = 32;
  static constexpr double least_width = 1e-6;  ///< Relative. A narrower secant would be mostly rounding error.

  struct Point {
    double flow;
    double slope;
  };

  double curvature(Arc arc, const Point& here, double price, double margin) {
    constexpr double slope_noise = 1e-9;  // A slope that falls by a smaller share has only been rounded.
    const double dearer = std::max(price, here.slope);
    const double top = dearer == 0 ? infinity : dearer + margin * std::abs(dearer);
    const double horizon = std::min(costs_.capacity(arc), here.flow + horizon_ * (amount_ + std::abs(here.flow)));
    const bool looks_back = price < here.slope || here.flow == horizon;
    const Point low = looks_back ? towards_slope(arc, here, price, network_.lower(arc)) : here;
    const Point high = towards_slope(arc, here, top, horizon);
    const double rise = high.slope - low.slope;
    if (rise < -slope_noise * std::abs(here.slope)) {
      throw InvalidInput(fmt::format("{} is not convex: its slope falls between {} and {}", ArcCosts::name_of(arc),
                                     low.flow, high.flow));
    }
    if (rise <= 0) return network_.quadratic(arc);
    stride_[arc.index()] = high.flow - low.flow;
    return rise / (high.flow - low.flow);
  }

  /// Roughly where the slope is `target`, on the way from `start` to `end`, or else the end. It is never nearer than
  /// the least width allows.
  [[nodiscard]] Point towards_slope(Arc arc, const Point& start, double target, double end) const {
    constexpr double growth = 4;
    constexpr double widest_bracket = 1.1;  // The ratio of the distances of its ends.
    const double way = end > start.flow ? 1 : -1;
    const double room = std::abs(end - start.flow);
    const double shortest = least_width * std::max(std::abs(start.flow), least_width * amount_);
    Point before = start;
    Point past = start;
    double near = 0;
    double far = infinity;
    double distance = std::max(stride_[arc.index()], shortest);
    while (far > std::max(widest_bracket * near, shortest)) {
      if (near == room) return before;
      distance = std::min(distance, room);
      const double flow = distance == room ? end : start.flow + way * distance;
      const Point point{flow, costs_.slope(arc, flow)};
      const bool is_past = way * (point.slope - target) > 0;
      (is_past ? past : before) = point;
      (is_past ? far : near) = distance;
      distance = std::isinf(far) ? near * growth : std::max(std::sqrt(near * far), far / growth);
    }
    if (near == 0) return past;
    return {std::lerp(before.flow, past.flow, (target - before.slope) / (past.slope - before.slope)), target};
  }

  const FlowProblem<double>& network_;
  const ArcCosts& costs_;
  FlowProblem<double> model_;
  double amount_;       ///< The scale of the flows.
  double horizon_ = 1;  ///< The longest secant, in that scale.
  double objective_ = 0;
  std::vector<double> slope_;
  std::vector<double> stride_;  ///< The width of each arc's last secant, from which the search for the next starts.
};

class ConvexFlowSolve {
 public:
  ConvexFlowSolve(const ConvexFlowProblem& problem, const WarmStart& start, const ConvexFlowOptions& options)
      : problem_(problem),
        network_(problem.network),
        options_(options),
        costs_(problem),
        context_(options.limits, options.progress),
        model_(network_, costs_),
        guess_(start) {
    for (const Arc arc : network_.arcs()) flow_.push_back(within_bounds(arc, start.flow.empty() ? 0 : start.flow[arc]));
    result_.status = Status::limit;
    result_.method = FlowMethod::interior_point;
  }

  FlowResult run() && {
    try {
      iterate();
    } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): the result has the last flow.
    }
    if (result_.status == Status::limit && context_.must_stop()) result_.message = context_.stop_reason();
    if (!result_.verified && result_.status != Status::failed && !passes_as(result_.status)) {
      result_.status == Status::limit ? discard(Status::limit, result_.message) : discard(Status::failed, flaw_);
    }
    result_.iterations = context_.iterations();
    result_.seconds = context_.seconds();
    return std::move(result_);
  }

 private:
  void iterate() {
    // The method has stalled if this many iterations in a row leave the gap above this share of its least.
    constexpr int stall_iterations = 15;
    constexpr double stall_factor = 0.9;
    for (int idle = 0; idle < stall_iterations; ++idle) {
      if (context_.must_stop()) return;
      model_.fit(flow_, result_.potential, margin(), context_);
      FlowResult aim = solve_model();
      context_.count_iterations(1);
      result_.method = aim.method;
      result_.rounding = aim.rounding;
      result_.rounding.cost = 0;  // The model's costs are not those of the problem.
      if (std::ranges::any_of(aim.cycle, [&](Arc arc) { return costs_.is_curved(arc); })) {
        model_.look_further();
        continue;
      }
      if (aim.status == Status::limit) {
        result_.message = aim.message;
        return;
      }
      if (aim.status != Status::optimal) {
        result_.message = aim.message;
        static_cast<FlowSolution&>(result_) = std::move(aim);
        return;
      }
      const double length = step_length(aim.flow);
      for (const Arc arc : network_.arcs()) flow_[arc.index()] = on_the_way(arc, aim.flow, length);
      record(aim.potential);
      guess_ = {std::move(aim.flow), std::move(aim.potential)};
      // Half of the tolerance is left for a caller that checks the flow in other terms.
      if (measured_.relative() <= options_.tolerance / 2 && passes_as(Status::optimal)) return;
      if (measured_.gap < stall_factor * least_gap_) idle = 0;
      least_gap_ = std::min(least_gap_, measured_.gap);
    }
    discard(Status::failed, why_stalled());
  }

  [[nodiscard]] std::string why_stalled() const {
    if (!flaw_.empty()) return flaw_;
    if (!result_.objective) return "the cost falls around a cycle of curves for as far as the precision reaches";
    return fmt::format("precision ran out at a relative gap of {:.3g}", remaining());
  }

  /// Gives the result that status if the checker confirms it.
  bool passes_as(Status status) {
    const Status before = std::exchange(result_.status, status);
    const Verdict verdict = check(problem_, result_, {options_.tolerance});
    record_verdict(verdict, result_);
    if (verdict.proved) return true;
    result_.status = before;
    flaw_ = "the answer did not pass its check, for lack of precision: " + verdict.flaw;
    return false;
  }

  void discard(Status status, std::string message) {
    static_cast<FlowSolution&>(result_) = {.status = status};
    result_.message = std::move(message);
  }

  [[nodiscard]] double within_bounds(Arc arc, double x) const {
    return std::clamp(x, network_.lower(arc), costs_.capacity(arc));
  }
  [[nodiscard]] double on_the_way(Arc arc, const Values<Arc>& aim, double length) const {
    return within_bounds(arc, std::lerp(flow_[arc.index()], aim[arc], length));
  }

  /// The share of the cost that may yet be saved.
  [[nodiscard]] double remaining() const { return least_gap_ / measured_.scale; }

  /// By what share the slopes may yet change.
  [[nodiscard]] double margin() const {
    constexpr double from_a_guess = 0.1;
    return result_.objective || guess_.flow.empty() ? std::min(1.0, remaining()) : from_a_guess;
  }

  /// Relative to the cost. Newton's method squares the gap at best, so a model need be solved no better.
  [[nodiscard]] double model_tolerance() const {
    constexpr double loosest = 1e-3;
    constexpr double tightest = 0.05;  // As a share of the tolerance of the whole.
    return std::max(std::min(loosest, std::pow(remaining(), 2)), tightest * options_.tolerance);
  }

  FlowResult solve_model() {
    FlowOptions options = options_.subproblems;
    options.progress = nullptr;
    const auto solve_within = [&](double gap, double imbalance) {
      options.limits = {.seconds = std::max(0.0, options_.limits.seconds - context_.seconds()),
                        .cancel = options_.limits.cancel};
      options.interior_point.gap_tolerance = gap;
      options.interior_point.feasibility_tolerance = imbalance;
      return solve(model_.problem(), guess_, options);
    };
    // The model's objective has no constant term, and so may be many times the cost.
    const double inflation = result_.objective ? std::max(1.0, std::abs(model_.objective()) / measured_.scale) : 1;
    const InteriorPointOptions usual;
    FlowResult aim =
        solve_within(model_tolerance() / inflation, std::min(options_.tolerance, usual.feasibility_tolerance) / 2);
    if (aim.status == Status::failed) aim = solve_within(usual.gap_tolerance, usual.feasibility_tolerance);
    return aim;
  }

  /// Armijo's rule, with a slack for the errors of the model's answer.
  double step_length(const Values<Arc>& aim) {
    constexpr double sufficient_share = 0.1;
    constexpr double shortest = 1e-9;
    if (!result_.objective) return 1;  // Only the whole step makes the first flow feasible.
    double descent = 0;
    for (const Arc arc : network_.arcs()) descent += model_.slope(arc) * (aim[arc] - flow_[arc.index()]);
    const double slack = model_tolerance() * measured_.scale;
    double length = 1;
    while (length > shortest &&
           cost_at(aim, length) > measured_.cost + sufficient_share * length * std::min(descent, 0.0) + slack)
      length /= 2;
    return length;
  }

  double cost_at(const Values<Arc>& aim, double length) {
    context_.spend(network_.arc_count());
    CompensatedSum cost;
    for (const Arc arc : network_.arcs()) cost.add(costs_.value(arc, on_the_way(arc, aim, length)));
    return cost.total();
  }

  void record(const Values<Node>& potential) {
    result_.flow = Values<Arc>(flow_);
    result_.potential = potential;
    measured_ = convex_gap(problem_, result_, options_.tolerance);
    result_.objective = measured_.cost;
    result_.bound =
        std::isfinite(measured_.gap) ? std::optional<Decimal>(measured_.cost - measured_.gap) : std::nullopt;
    context_.announce("convex flow", measured_.relative());
  }

  const ConvexFlowProblem& problem_;
  const FlowProblem<double>& network_;
  const ConvexFlowOptions& options_;
  ArcCosts costs_;
  Context context_;
  QuadraticModel model_;
  WarmStart guess_;  ///< The optimum of the last model.
  std::vector<double> flow_;
  ConvexGap measured_;
  double least_gap_ = infinity;
  std::string flaw_;  ///< Of the last answer that did not pass its check.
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

FlowResult solve(const ConvexFlowProblem& problem, const WarmStart& start, const ConvexFlowOptions& options) {
  if (const bool is_valid = options.tolerance > 0 && options.tolerance < 1; !is_valid)
    throw InvalidInput("the tolerance must be between 0 and 1");
  if (!start.flow.empty() && start.flow.size() != problem.network.arc_count())
    throw InvalidInput("the start must have a flow for each arc");
  return ConvexFlowSolve(problem, start, options).run();
}

FlowResult solve(const ConvexFlowProblem& problem, const ConvexFlowOptions& options) {
  return solve(problem, WarmStart(), options);
}

}  // namespace netopt
