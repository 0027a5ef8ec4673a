// Sifting for Newton's method. The working set has the arcs with flow, and those whose reduced cost is near 0. The
// others rest at their lower bounds and are only priced, straight from the caller's problem, in O(m) time for m arcs.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <netopt/graph/flow_problem.hpp>

#include "newton/newton_flow.hpp"
#include "newton/proximal_dual.hpp"

namespace netopt {

template <class Number>
class ArcPricing {
 public:
  ArcPricing(const FlowProblem<Number>& problem, Context& context);

  /// The dual on the first working set, with the start's flow as its centre.
  ProximalDual begin(NewtonStart start);
  /// Lets in arcs of negative reduced cost, and some that are near it. Returns whether there were any.
  bool widens(ProximalDual& dual);

  /// The cost of the lower bounds and of the self-loops.
  [[nodiscard]] double constant() const { return constant_; }
  /// The flow on each arc of the problem, from that on the working set.
  [[nodiscard]] std::vector<double> whole_flow(std::span<const double> flow) const;

 private:
  /// Self-loops and arcs without room are solved apart.
  enum class Place : std::uint8_t { outside, joining, inside, apart };

  [[nodiscard]] double lower(Arc arc) const { return static_cast<double>(problem_.lower(arc)); }
  [[nodiscard]] double capacity(Arc arc) const {
    const auto given = problem_.capacity(arc);
    return given ? static_cast<double>(*given) : infinity;
  }
  /// The marginal cost at the lower bound.
  [[nodiscard, gnu::always_inline]] double first_cost(Arc arc) const {
    const auto cost = static_cast<double>(problem_.cost(arc));
    return problem_.lower(arc) == 0 ? cost : cost + problem_.quadratic(arc) * lower(arc);
  }
  [[nodiscard, gnu::always_inline]] double reduced_cost(Arc arc, std::span<const double> y) const {
    return first_cost(arc) - (y[problem_.tail(arc).index()] - y[problem_.head(arc).index()]);
  }

  Vector place_arcs(std::span<const double> flow);
  [[nodiscard]] std::vector<Arc> nearest_arcs(std::span<const double> y) const;
  [[nodiscard]] double limit_for(double wanted, std::span<const double> y) const;
  [[nodiscard]] std::vector<Arc> outside_arcs_below(double limit, std::span<const double> y) const;
  void admit_joining_arcs(std::span<const double> flow, ProximalDual& dual);

  const FlowProblem<Number>& problem_;
  Context& context_;
  Buffer<Place> place_;
  Buffer<Arc> origin_;
  std::vector<std::pair<Arc, double>> resting_flow_;  ///< Of the arcs that carry any without the working set.
  double constant_ = 0;
  double largest_amount_ = 0;  ///< Of the supplies and lower bounds.
  int widenings_before_nearest_ = 0;
};

}  // namespace netopt
