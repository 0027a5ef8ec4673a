#include "newton/newton_flow.hpp"

#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include <netopt/graph/flow_result.hpp>

#include "newton/arc_pricing.hpp"
#include "newton/clean_flow.hpp"
#include "newton/newton_step.hpp"
#include "support/tolerance_scales.hpp"

namespace netopt {
namespace {

/// About by how much the reduced costs at the start are wrong, for each unit of flow.
double first_price(const ProximalDual& dual) {
  const std::span y = dual.potential();
  double flow = 0;
  double error = 0;
  double paid = 0;
  double paid_for_squares = 0;
  for (Id j = 0; j < dual.arc_count(); ++j) {
    const QuadraticArc arc = dual.arc(j);
    const double x = dual.responses()[j].flow();
    const double reduced_cost = arc.reduced_cost(x, y);
    flow += x;
    error += x * larger(reduced_cost, x < arc.capacity ? -reduced_cost : 0);
    paid += x * std::abs(arc.cost);
    paid_for_squares += x * x * arc.quadratic;
  }
  // Even a start without any error may be out of balance.
  constexpr double least_share_of_squares = 1e-3;
  constexpr double least_share_of_costs = 1e-6;
  const double price = std::max({error, least_share_of_squares * paid_for_squares, least_share_of_costs * paid}) / flow;
  if (price > 0) return price;

  // With no flow to go by, the median keeps a few prohibitive costs from setting the scale.
  Buffer<float> costs(dual.arc_count());
  for (Id j = 0; j < dual.arc_count(); ++j)
    costs[j] = to_float(std::abs(dual.arc(j).cost) + dual.arc(j).quadratic * dual.largest_amount() / dual.node_count());
  const double median = median_of_positive(costs);
  return median > 0 ? median : 1;
}

template <class Number>
class NewtonFlow {
 public:
  NewtonFlow(const FlowProblem<Number>& problem, NewtonStart start, const InteriorPointOptions& options,
             Context& context)
      : problem_(problem),
        options_(options),
        context_(context),
        has_guess_(start.kind == NewtonStart::Kind::guess),
        spare_steps_(problem.arc_count() < few_arcs ? steps_for_last_digits : 0),
        pricing_(problem, context),
        dual_(pricing_.begin(std::move(start))),
        stepper_(dual_, options.linear_system, context) {}

  NewtonSolution run() {
    dual_.recentre(first_price(dual_));
    if (has_guess_ && is_guess_optimal()) {
      report();
      return answer(Status::optimal, dual_.centre());
    }
    const int most_steps = has_guess_ ? most_steps_from_a_guess : most_steps_without_a_guess;
    for (; steps_ <= most_steps && strictness_ > least_strictness; ++steps_, ++steps_since_recentring_) {
      dual_.relax_nodes();
      const bool has_widened = pricing_.widens(dual_);
      if (has_widened) dual_.relax_nodes();
      measure();
      report();
      if (const auto flow = finished_flow(has_widened)) return answer(Status::optimal, *flow);
      if (context_.must_stop()) return so_far();
      if (has_solved_subproblem()) begin_next_subproblem();
      step_ = stepper_.advance();
      context_.count_iterations(1);
    }
    return {};
  }

  [[nodiscard]] NewtonSolution so_far() const { return answer(Status::limit, dual_.flows()); }

 private:
  static constexpr int most_steps_without_a_guess = 400;  ///< They cost about as much as a whole interior-point solve.
  static constexpr int most_steps_from_a_guess = 60;
  static constexpr double least_strictness = 1e-8;  ///< If that is not enough, the potentials lack the digits.
  static constexpr std::size_t few_arcs = 10'000;   ///< Then the last digits cost next to nothing.
  static constexpr int steps_for_last_digits = 6;
  static constexpr double share_with_all_digits = 1e-6;  ///< Of the allowed gap.

  void measure() {
    progress_ = dual_.progress();
    // An objective whose terms cancel has no more digits than this leaves.
    constexpr double least_share_of_turnover = 1e-6;
    scale_ = std::max(std::abs(objective()), least_share_of_turnover * progress_.turnover);
    if (scale_ < 1) scale_ = std::max(scale_, tolerance_scales_of(problem_).objective);
    if (!std::isfinite(scale_ + progress_.gap)) throw NumericalFailure(beyond_doubles);
    imbalance_ = max_norm(dual_.excess());
  }

  [[nodiscard]] double objective() const { return progress_.objective + pricing_.constant(); }
  [[nodiscard]] double allowed_gap() const { return options_.gap_tolerance * scale_; }
  [[nodiscard]] bool is_balanced() const { return imbalance_ <= dual_.noise(); }
  [[nodiscard]] AllowedErrors allowed_errors() const {
    constexpr double share_of_tolerance = 0.5;  // The checker adds up in another way.
    return {.gap = share_of_tolerance * allowed_gap(),
            .dual_residual = share_of_tolerance * options_.feasibility_tolerance};
  }

  void report() {
    context_.announce(name_of(FlowMethod::semismooth_newton),
                      (progress_.gap + (steps_ > 0 ? step_.decrement : scale_)) / scale_);
    if (!options_.trace) return;
    options_.trace({.iteration = steps_,
                    .objective = objective(),
                    .bound = objective() - progress_.gap + dot(dual_.potential(), dual_.excess()),
                    .primal_residual = imbalance_ > 0 ? imbalance_ / std::max(progress_.largest_flow, imbalance_) : 0,
                    .barrier = step_.barrier,
                    .primal_step = step_.length,
                    .dual_step = step_.length,
                    .cg_iterations = step_.cg_iterations,
                    .preconditioner = step_.preconditioner});
  }

  /// Most edits of a large network touch no arc that matters.
  bool is_guess_optimal() {
    measure();
    AllowedErrors allowed = allowed_errors();
    if (spare_steps_ > 0) allowed.gap *= share_with_all_digits;
    while (is_centre_optimal(dual_, allowed)) {
      if (!pricing_.widens(dual_)) return true;
    }
    return false;
  }

  /// Whether the proximal term has ceased to matter.
  [[nodiscard]] bool is_near_centre() const {
    constexpr double share_of_gap = 0.25;
    return progress_.gap <= share_of_gap * strictness_ * allowed_gap();
  }

  std::optional<Vector> finished_flow(bool has_widened) {
    if (!is_near_centre() || (!is_balanced() && step_.decrement > newton_strictness_ * allowed_gap()))
      return std::nullopt;
    const bool has_all_digits = is_balanced() && progress_.gap <= share_with_all_digits * allowed_gap();
    if (!has_all_digits && spare_steps_-- > 0) return std::nullopt;
    if (has_widened && pricing_.widens(dual_)) return std::nullopt;
    auto [outcome, flow] = clean_flow(dual_, allowed_errors());
    if (outcome == CleanFlow::Outcome::optimal) return std::move(flow);
    // A weaker proximal term would only make the balance harder to reach.
    constexpr double tightening = 10;
    newton_strictness_ = std::min(newton_strictness_, step_.decrement / allowed_gap()) / tightening;
    if (outcome == CleanFlow::Outcome::too_dear || is_balanced()) strictness_ /= tightening;
    return std::nullopt;
  }

  /// Rockafellar's criterion: what Newton's method could still gain is small beside how far the flow has moved.
  [[nodiscard]] bool has_solved_subproblem() const {
    constexpr double share_of_movement = 0.2;
    constexpr double left_by_a_whole_step = 0.1;
    const double left = std::max((1 - step_.length) * (1 - step_.length), left_by_a_whole_step);
    if (is_near_centre() && !is_balanced() && newton_strictness_ < strictness_) return false;
    return is_balanced() ||
           (steps_since_recentring_ > 0 && left * step_.decrement < share_of_movement * progress_.movement);
  }

  /// The easier the last one was, the more the proximal term is weakened.
  void begin_next_subproblem() {
    const std::size_t steps = std::exchange(steps_since_recentring_, 0);
    constexpr std::array fall_by_steps{8.0, 8.0, 4.0, 4.0, 2.0};
    const double fall = is_near_centre() ? 1 : fall_by_steps[std::min(steps, fall_by_steps.size() - 1)];
    dual_.recentre(dual_.price() / fall);
    dual_.relax_nodes();
  }

  [[nodiscard]] NewtonSolution answer(Status status, std::span<const double> flow) const {
    NewtonSolution solution{.status = status, .flow = pricing_.whole_flow(flow)};
    solution.potential.reserve(dual_.node_count());
    for (const double y : dual_.potential()) solution.potential.push_back(0 - y);  // Never a negative zero.
    return solution;
  }

  const FlowProblem<Number>& problem_;
  const InteriorPointOptions& options_;
  Context& context_;
  bool has_guess_;
  int spare_steps_;
  ArcPricing<Number> pricing_;
  ProximalDual dual_;
  NewtonStepper stepper_;

  int steps_ = 0;
  std::size_t steps_since_recentring_ = 0;
  NewtonStep step_;
  DualProgress progress_;
  double scale_ = 1;  ///< What the gap is relative to.
  double imbalance_ = 0;
  // The shares of the allowed gap that are left to the proximal term and to the last Newton step.
  double strictness_ = 1;
  double newton_strictness_ = 1;
};

}  // namespace

template <class Number>
NewtonSolution solve_by_newton(const FlowProblem<Number>& problem, NewtonStart start,
                               const InteriorPointOptions& options, Context& context) {
  std::optional<NewtonFlow<Number>> method;
  try {
    return method.emplace(problem, std::move(start), options, context).run();
  } catch (const NumericalFailure&) {
    return {};
  } catch (const Stopped&) {
    return method ? method->so_far() : NewtonSolution{.status = Status::limit};
  }
}

template NewtonSolution solve_by_newton(const FlowProblem<std::int64_t>&, NewtonStart, const InteriorPointOptions&,
                                        Context&);
template NewtonSolution solve_by_newton(const FlowProblem<double>&, NewtonStart, const InteriorPointOptions&, Context&);

}  // namespace netopt
