#include "analysis/margins.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

#include <netopt/core/error.hpp>

#include "analysis/digits.hpp"
#include "flow/data_scales.hpp"
#include "support/buffer.hpp"

namespace netopt {
namespace {

[[noreturn]] void refuse(const std::string& flaw) { throw InvalidInput("sensitivity needs an optimum, but " + flaw); }
[[noreturn]] void refuse_flow(Arc arc) { refuse(fmt::format("the flow on arc {} breaks a bound", arc.index() + 1)); }
[[noreturn]] void refuse_balance(Node node) { refuse(fmt::format("node {} is out of balance", node.index() + 1)); }

constexpr Int128 greatest_potential = Int128{1} << 121;

/// Leaves room for the sums along any path.
Int128 cost_limit_of(const auto& problem) {
  return power_of_ten(digit_count(greatest_potential / static_cast<Int128>(problem.node_count() + 1)) - 1);
}

Int128 exact_units(const Decimal& number, int exponent, Int128 limit) {
  const auto units = number.in_units(exponent);
  if (!units || *units > limit || *units < -limit) throw Overflow("sensitivity needs more than 128 bits");
  return *units;
}

template <class Number>
Margins exact_margins(const FlowProblem<Number>& problem, const FlowSolution& solution) {
  Margins margins{.cost_limit = cost_limit_of(problem)};
  std::vector<Decimal> cost;
  reserve_large(cost, problem.arc_count());
  for (const Arc arc : problem.arcs()) {
    margins.exponent = std::min(margins.exponent, cost.emplace_back(problem.cost(arc)).exponent());
  }
  for (const Node node : problem.nodes()) {
    margins.exponent = std::min(margins.exponent, solution.potential.exact(node).exponent());
  }
  margins.trusted_place = margins.exponent;

  std::vector<Decimal> excess;
  for (const Node node : problem.nodes()) {
    margins.potential.push_back(exact_units(solution.potential.exact(node), margins.exponent, greatest_potential));
    excess.emplace_back(problem.supply(node));
  }
  reserve_large(margins.arcs, problem.arc_count());
  for (const Arc arc : problem.arcs()) {
    const Id tail = problem.tail(arc).index();
    const Id head = problem.head(arc).index();
    const Decimal flow = solution.flow.exact(arc);
    const auto capacity = problem.capacity(arc);
    const auto to_lower = flow <=> Decimal(problem.lower(arc));
    const auto to_capacity = capacity ? flow <=> Decimal(*capacity) : std::weak_ordering::less;
    if (std::is_lt(to_lower) || std::is_gt(to_capacity)) refuse_flow(arc);
    const ArcMargin margin{.reduced_cost = nearest_units(cost[arc.index()], margins.exponent, margins.cost_limit) +
                                           margins.potential[tail] - margins.potential[head],
                           .can_rise = std::is_lt(to_capacity),
                           .can_fall = std::is_gt(to_lower)};
    if ((margin.can_rise && margin.reduced_cost < 0) || (margin.can_fall && margin.reduced_cost > 0)) {
      refuse(fmt::format("the reduced cost of arc {} has the wrong sign", arc.index() + 1));
    }
    margins.arcs.push_back(margin);
    if (flow.significand() == 0 || tail == head) continue;
    excess[tail] = excess[tail] - flow;
    excess[head] = excess[head] + flow;
  }
  for (const Node node : problem.nodes()) {
    if (excess[node.index()].significand() != 0) refuse_balance(node);
  }
  return margins;
}

/// Reads a floating-point optimum as the exact optimum of a problem whose costs differ by the residuals.
template <class Number>
class Linearizer {
 public:
  Linearizer(const FlowProblem<Number>& problem, const FlowSolution& solution)
      : problem_(problem),
        flow_(solution.flow.to_doubles()),
        potential_(solution.potential),
        scale_(data_scales_of(problem)),
        ordinary_amount_(ordinary_range * tolerance_scales_of(problem).amount) {
    double turnover = 0;
    for (const Arc arc : problem.arcs()) {
      const double size = std::abs(flow_[arc.index()]);
      if (!std::isfinite(size)) refuse_flow(arc);
      if (size == 0) continue;
      const double price = std::abs(static_cast<double>(problem.cost(arc))) + problem.quadratic(arc) * size;
      if (problem.tail(arc) != problem.head(arc)) scale_.amount = std::max(scale_.amount, size);
      paid_ = std::max(paid_, price);
      turnover += price * size;
    }
    scale_.price = std::max(scale_.price, paid_);
    scale_.objective = std::max(scale_.objective, turnover);
    for (const Node node : problem.nodes()) greatest_ = std::max(greatest_, std::abs(potential_[node]));
  }

  [[nodiscard]] Margins margins() const {
    constexpr int computed_digits = 16;  // All that a double has.
    check_balances();
    const double typical = paid_ > 0 ? paid_ : scale_.price;
    Margins margins{.exponent = std::max(leading_place(typical) - computed_digits,
                                         leading_place(std::max(greatest_, typical)) - widest_span),
                    .cost_limit = cost_limit_of(problem_)};
    for (const Node node : problem_.nodes())
      margins.potential.push_back(nearest_units(potential_.exact(node), margins.exponent));
    const Differences differences(potential_);
    reserve_large(margins.arcs, problem_.arc_count());
    double gap = 0;
    double noise = least_noise * typical;
    for (const Arc arc : problem_.arcs()) {
      const double reduced_cost = marginal_cost(arc) - differences.rise(problem_.tail(arc), problem_.head(arc));
      gap += gap_of(arc, reduced_cost);
      ArcMargin margin{.can_rise = can_move(arc, room_above(arc), -reduced_cost),
                       .can_fall = can_move(arc, room_below(arc), reduced_cost)};
      if (reduced_cost < 0 ? margin.can_rise : margin.can_fall) {
        noise = std::max(noise, std::abs(reduced_cost));
      } else {
        // The potentials are taken off after the rounding, so that a huge cost does not hide them.
        const Int128 units = nearest_units(marginal_cost(arc), margins.exponent, margins.cost_limit) +
                             margins.potential[problem_.tail(arc).index()] -
                             margins.potential[problem_.head(arc).index()];
        margin.reduced_cost = reduced_cost < 0 ? std::min<Int128>(units, 0) : std::max<Int128>(units, 0);
        if (margin.is_free()) margin.reduced_cost = 0;
      }
      margins.arcs.push_back(margin);
    }
    if (gap > tolerance * scale_.objective) refuse(fmt::format("the potentials leave a duality gap of {:.3g}", gap));
    margins.trusted_place = leading_place(std::min(noise, most_noise * typical));
    return margins;
  }

 private:
  /// Far wider than the checker's, so that an optimum to a looser tolerance of the caller's is still accepted.
  static constexpr double tolerance = 1e-4;
  static constexpr double dual_tolerance = 1e-8;  ///< The checker's: a smaller relative reduced cost counts as 0.
  static constexpr double on_bound = 1e-12;       ///< A share of the greatest amount that is only rounding error.
  static constexpr double ordinary_range = 1e4;   ///< In amount scales.
  // As shares of a typical cost, these leave a figure between 6 and 13 digits.
  static constexpr double least_noise = 1e-13;
  static constexpr double most_noise = 1e-7;

  [[nodiscard]] double marginal_cost(Arc arc) const {
    return static_cast<double>(problem_.cost(arc)) + problem_.quadratic(arc) * flow_[arc.index()];
  }
  [[nodiscard]] double room_below(Arc arc) const {
    return flow_[arc.index()] - static_cast<double>(problem_.lower(arc));
  }
  [[nodiscard]] double room_above(Arc arc) const {
    const auto capacity = problem_.capacity(arc);
    return capacity ? static_cast<double>(*capacity) - flow_[arc.index()] : HUGE_VAL;
  }

  /// A flow is on a bound if it is within rounding error, or if it is near and `push` would take it there.
  [[nodiscard]] bool can_move(Arc arc, double room, double push) const {
    if (room < -tolerance * scale_.amount) refuse_flow(arc);
    const double share = room / std::min(scale_.amount, std::max(std::abs(flow_[arc.index()]), ordinary_amount_));
    const bool pushed = share < std::min(tolerance, push / scale_.price) && problem_.quadratic(arc) * room < push;
    return share > on_bound && !pushed;
  }

  /// The arc's part of the duality gap: what it could save by itself, trading with its ends at their potentials.
  [[nodiscard]] double gap_of(Arc arc, double reduced_cost) const {
    const double gain = std::abs(reduced_cost);
    if (gain <= dual_tolerance * scale_.price) return 0;
    double change = std::clamp(reduced_cost < 0 ? room_above(arc) : room_below(arc), 0.0, scale_.amount);
    if (problem_.quadratic(arc) > 0) change = std::min(change, gain / problem_.quadratic(arc));
    return change * (gain - problem_.quadratic(arc) * change / 2);
  }

  void check_balances() const {
    std::vector<double> outflow(problem_.node_count());
    for (const Arc arc : problem_.arcs()) {
      if (problem_.tail(arc) == problem_.head(arc)) continue;
      outflow[problem_.tail(arc).index()] += flow_[arc.index()];
      outflow[problem_.head(arc).index()] -= flow_[arc.index()];
    }
    for (const Node node : problem_.nodes()) {
      const double excess = static_cast<double>(problem_.supply(node)) - outflow[node.index()];
      if (std::abs(excess) > tolerance * scale_.amount) refuse_balance(node);
    }
  }

  const FlowProblem<Number>& problem_;
  std::vector<double> flow_;
  const Values<Node>& potential_;
  DataScales scale_;
  double ordinary_amount_;  ///< A greater flow elsewhere puts no arc on its bound.
  double paid_ = 0;         ///< The greatest marginal cost that any flow pays.
  double greatest_ = 0;     ///< Of the potentials.
};

}  // namespace

template <ProblemNumber Number>
Margins margins_at(const FlowProblem<Number>& problem, const FlowSolution& solution) {
  if (solution.status != Status::optimal) refuse(fmt::format("the status is {}", name_of(solution.status)));
  if (solution.flow.size() != problem.arc_count() || solution.potential.size() != problem.node_count()) {
    refuse(fmt::format("the solution has {} flows and {} potentials for {} arcs and {} nodes", solution.flow.size(),
                       solution.potential.size(), problem.arc_count(), problem.node_count()));
  }
  if (!problem.is_quadratic()) {
    try {
      return exact_margins(problem, solution);
    } catch (const Error&) {
      if (!is_rounded(problem)) throw;
    }
  }
  return Linearizer(problem, solution).margins();
}

template Margins margins_at(const FlowProblem<std::int64_t>&, const FlowSolution&);
template Margins margins_at(const FlowProblem<double>&, const FlowSolution&);

}  // namespace netopt
