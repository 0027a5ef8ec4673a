// From a solution of the normal form back to the caller's nodes, arcs and units.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include <netopt/core/error.hpp>
#include <netopt/graph/flow_result.hpp>

#include "flow/normal_form.hpp"
#include "flow/scaled_problem.hpp"
#include "network/quadratic_flow.hpp"
#include "support/dot_product.hpp"
#include "support/whole_sum.hpp"

namespace netopt {

/// A caller's problem together with its form in whole numbers, which for integer data is the problem itself.
template <class Number>
struct WholeProblem {
  const FlowProblem<Number>& original;
  const std::conditional_t<std::integral<Number>, FlowProblem<Number>, ScaledProblem>& whole;
  Units units{};
  bool rounded = false;
};

/// The cost of a flow in doubles. Terms that cancel take no digits from the others.
template <class Number>
double real_cost(const FlowProblem<Number>& problem, const std::vector<double>& flow) {
  DotProduct total;
  for (const Arc arc : problem.arcs()) {
    const double carried = flow[arc.index()];
    if (carried == 0) continue;
    total.add(static_cast<double>(problem.cost(arc)), carried);
    if (problem.quadratic(arc) != 0) total.add(problem.quadratic(arc) * carried / 2, carried);
  }
  if (!std::isfinite(total.total())) throw Overflow("the objective is beyond the range of a double");
  return total.total();
}

/// The double nearest to a flow on the arc. At a rounded bound it is the caller's own number for that bound.
template <class Number>
double real_flow_on(const WholeProblem<Number>& problem, Arc arc, const Decimal& exact) {
  const auto is_at = [&](Int128 bound) { return exact == Decimal(bound, problem.units.amount); };
  if (is_at(problem.whole.lower(arc))) return static_cast<double>(problem.original.lower(arc));
  const auto capacity = problem.whole.capacity(arc);
  return capacity && is_at(*capacity) ? static_cast<double>(problem.original.capacity(arc).value_or(0))
                                      : exact.to_double();
}

/// Of the form, `exact_solution` needs only `first_out` and `left_out`, so the method can have the memory of the rest.
template <class Number, class Int>
class Restorer {
 public:
  Restorer(const WholeProblem<Number>& problem, const NormalForm<Int>& form) : problem_(problem), form_(form) {}

  /// Also for a quadratic problem that has no optimum.
  [[nodiscard]] FlowSolution exact_solution(const NormalSolution<Int>& found) const {
    FlowSolution solution{.status = found.status};
    if (found.status == Status::infeasible) {
      for (const Id node : found.cut) solution.cut.emplace_back(node);
      return solution;
    }
    if (!found.cycle.empty()) {
      const Buffer<Arc> origin = origins_of(problem_.original.network(), form_.network.first_out, form_.left_out);
      for (const Id arc : found.cycle) solution.cycle.push_back(origin[arc]);
    }
    if (found.flow.size() != form_.network.first_out.back()) return solution;
    if (problem_.rounded) {
      if constexpr (!std::integral<Number>) restore_real_flow(found.flow, solution);
    } else {
      fits_64_bits() ? restore_flow<std::int64_t>(found.flow, solution) : restore_flow<Int128>(found.flow, solution);
    }
    if (std::ranges::all_of(found.potential, [](Int value) { return value == static_cast<std::int64_t>(value); })) {
      solution.potential = potentials<std::int64_t>(found.potential);
    } else {
      solution.potential = potentials<Int128>(found.potential);
    }
    return solution;
  }

  [[nodiscard]] FlowSolution real_solution(const RealSolution& found) const {
    const FlowProblem<Number>& original = problem_.original;
    std::vector<double> flow;
    reserve_large(flow, original.arc_count());
    flow.resize(original.arc_count());
    for (Id a = 0; a < form_.origin.size(); ++a) {
      const Arc arc = form_.origin[a];
      flow[arc.index()] = std::min(static_cast<double>(original.lower(arc)) + found.flow[a], real_capacity(arc));
    }
    for (const Arc arc : form_.left_out) flow[arc.index()] = best_alone(arc);
    const auto objective = real_cost(original, flow);
    return {.status = found.status,
            .objective = objective,
            .flow = Values<Arc>(std::move(flow)),
            .potential = Values<Node>(found.potential)};
  }

  /// The costs of the normal form's arcs in the caller's units, with the lower bounds shifted out.
  [[nodiscard]] RealCosts real_costs() const {
    const FlowProblem<Number>& original = problem_.original;
    RealCosts costs{.amount_exponent = problem_.units.amount,
                    .cost_exponent = problem_.units.cost,
                    .linear = Buffer<double>(form_.origin.size()),
                    .quadratic = Buffer<double>(form_.origin.size()),
                    .scales = data_scales_of(original)};
    for (Id a = 0; a < form_.origin.size(); ++a) {
      const Arc arc = form_.origin[a];
      const auto lower = static_cast<double>(original.lower(arc));
      costs.quadratic[a] = original.quadratic(arc);
      costs.linear[a] = static_cast<double>(original.cost(arc)) + costs.quadratic[a] * lower;
      costs.constant += cost_on(arc, lower);
    }
    for (const Arc arc : form_.left_out) costs.constant += cost_on(arc, best_alone(arc));
    // Where lower bounds carry nearly all of the supplies, the flows above them are measured against what is left.
    constexpr double small_share = 1e-6;
    Int left = 0;
    for (const Int supply : form_.network.supply) left = std::max(left, magnitude(supply));
    const double amount = Decimal(Int128{left}, problem_.units.amount).to_double();
    if (amount > 0 && amount < small_share * costs.scales.amount) costs.scales.amount = amount;
    return costs;
  }

  /// A self-loop that pays without end.
  [[nodiscard]] std::optional<Arc> unbounded_loop() const {
    const auto loop = std::ranges::find_if(form_.left_out, [&](Arc arc) {
      return problem_.whole.cost(arc) < 0 && !problem_.whole.capacity(arc) && problem_.original.quadratic(arc) == 0;
    });
    return loop == form_.left_out.end() ? std::nullopt : std::optional(*loop);
  }

 private:
  /// Lower bounds are within the width of the normal form. Only the capacities of self-loops are not.
  [[nodiscard]] bool fits_64_bits() const {
    return sizeof(Int) <= sizeof(std::int64_t) && std::ranges::all_of(form_.left_out, [&](Arc arc) {
             return problem_.whole.capacity(arc).value_or(0) <= largest<std::int64_t>;
           });
  }

  /// The flow of each arc of the problem, from `convert(arc, flow above the lower bound)`.
  template <class Stored>
  [[nodiscard]] std::vector<Stored> flows(const Buffer<Int>& normal, const auto& convert) const {
    const auto& whole = problem_.whole;
    std::vector<Stored> flow;
    reserve_large(flow, problem_.original.arc_count());
    for_each_place(whole.network(), form_.network.first_out, form_.left_out, [&](Arc arc, Id place) {
      Int128 extra = place == no_id ? 0 : normal[place];
      if (place == no_id && whole.cost(arc) < 0)
        extra = Int128{whole.capacity(arc).value_or(whole.lower(arc))} - whole.lower(arc);
      flow.push_back(convert(arc, extra));
    });
    return flow;
  }

  void restore_real_flow(const Buffer<Int>& normal, FlowSolution& solution) const {
    std::vector<double> flow = flows<double>(normal, [&](Arc arc, Int128 extra) {
      return extra == 0 ? static_cast<double>(problem_.original.lower(arc))
                        : real_flow_on(problem_, arc, {problem_.whole.lower(arc) + extra, problem_.units.amount});
    });
    if (solution.status != Status::unbounded) solution.objective = real_cost(problem_.original, flow);
    solution.flow = Values<Arc>(std::move(flow));
  }

  template <class Stored>
  void restore_flow(const Buffer<Int>& normal, FlowSolution& solution) const {
    WholeSum cost;
    std::vector<Stored> flow = flows<Stored>(normal, [&](Arc arc, Int128 extra) {
      const auto amount = static_cast<Stored>(problem_.whole.lower(arc) + extra);
      cost.add_product(problem_.whole.cost(arc), amount);
      return amount;
    });
    solution.flow = Values<Arc>(std::move(flow), problem_.units.amount);
    if (solution.status == Status::unbounded) return;

    const auto [total, exact] = cost.exact().total();
    if (!exact && std::integral<Number>) throw Overflow("the objective needs more than 128 bits");
    solution.objective = Decimal(total.significand(), total.exponent() + problem_.units.amount + problem_.units.cost);
    if (std::isinf(solution.objective->to_double())) throw Overflow("the objective is beyond the range of a double");
  }

  template <class Stored>
  [[nodiscard]] Values<Node> potentials(const Buffer<Int>& normal) const {
    std::vector<Stored> values(normal.size());
    std::ranges::transform(normal, values.begin(), [](Int value) { return static_cast<Stored>(value); });
    return Values<Node>(std::move(values), problem_.units.cost);
  }

  [[nodiscard]] double real_capacity(Arc arc) const {
    const auto capacity = problem_.original.capacity(arc);
    return capacity ? static_cast<double>(*capacity) : HUGE_VAL;
  }

  /// The best flow on an arc that is left out of the normal form.
  [[nodiscard]] double best_alone(Arc arc) const {
    const auto cost = static_cast<double>(problem_.original.cost(arc));
    const double unconstrained = cost == 0 ? 0 : -cost / problem_.original.quadratic(arc);
    return std::clamp(unconstrained, static_cast<double>(problem_.original.lower(arc)), real_capacity(arc));
  }

  [[nodiscard]] double cost_on(Arc arc, double flow) const {
    return flow * (static_cast<double>(problem_.original.cost(arc)) + problem_.original.quadratic(arc) * flow / 2);
  }

  const WholeProblem<Number>& problem_;
  const NormalForm<Int>& form_;
};

}  // namespace netopt
