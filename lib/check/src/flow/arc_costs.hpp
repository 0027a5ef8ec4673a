// The whole cost of each arc of a convex flow problem, with the user's part of it guarded.
#pragma once

#include <fmt/format.h>

#include <cmath>
#include <functional>
#include <string>
#include <vector>

#include <netopt/check/convex_flow.hpp>
#include <netopt/lp/expression.hpp>

#include "support/user_function.hpp"

namespace netopt {

class ArcCosts {
 public:
  explicit ArcCosts(const ConvexFlowProblem& problem) : network_(problem.network), curves_(problem.curves) {
    if (curves_.size() > network_.arc_count()) throw InvalidInput("there are more curves than arcs");
    for (const Arc arc : network_.arcs()) {
      if (is_curved(arc) && !curves_[arc.index()].slope) throw InvalidInput(name_of(arc) + " has no slope");
    }
  }

  [[nodiscard]] bool is_curved(Arc arc) const { return arc.index() < curves_.size() && curves_[arc.index()].value; }
  [[nodiscard]] double capacity(Arc arc) const { return network_.capacity(arc).value_or(infinity); }

  [[nodiscard]] double value(Arc arc, double x) const {
    return x * (network_.cost(arc) + network_.quadratic(arc) * x / 2) + call(arc, &Curve::value, x);
  }
  [[nodiscard]] double slope(Arc arc, double x) const {
    return network_.cost(arc) + network_.quadratic(arc) * x + call(arc, &Curve::slope, x);
  }

  /// Without the network's own cost.
  [[nodiscard]] Curve curve(Arc arc) const {
    return {.value = [this, arc](double x) { return call(arc, &Curve::value, x); },
            .slope = [this, arc](double x) { return call(arc, &Curve::slope, x); }};
  }

  static std::string name_of(Arc arc) { return fmt::format("the curve of arc {}", arc.index()); }

 private:
  [[nodiscard]] double call(Arc arc, std::function<double(double)> Curve::* part, double x) const {
    if (!is_curved(arc)) return 0;
    const auto name = [&] { return name_of(arc); };
    const double result = guarded(name, {&x, 1}, [&] { return (curves_[arc.index()].*part)(x); });
    if (!std::isfinite(result)) require_finite(name(), {&result, 1}, 1, {&x, 1});
    return result;
  }

  const FlowProblem<double>& network_;
  const std::vector<Curve>& curves_;
};

struct ConvexGap {
  double cost = 0;
  double gap = infinity;  ///< No feasible flow is cheaper by more.
  double scale = 1;       ///< What the gap is relative to.

  [[nodiscard]] double relative() const { return gap / scale; }
};

/// The cost of a feasible flow, and its duality gap if it comes with a potential for each node.
ConvexGap convex_gap(const ConvexFlowProblem& problem, const FlowSolution& solution, double tolerance);

}  // namespace netopt
