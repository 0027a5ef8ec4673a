// The descent methods differ only in how they choose a direction.
#pragma once

#include <memory>

#include <netopt/nlp/descent.hpp>

#include "function/evaluator.hpp"
#include "program/problem.hpp"
#include "support/context.hpp"

namespace netopt::nlp {

struct SearchDirection {
  Vector direction{};
  double residual = 0;
  double max_step = infinity;
  /// For each row of the region.
  std::vector<double> dual{};
};

class DirectionRule {
 public:
  DirectionRule() = default;
  DirectionRule(const DirectionRule&) = delete;
  DirectionRule& operator=(const DirectionRule&) = delete;
  virtual ~DirectionRule() = default;

  /// A residual up to `negligible` ends the descent.
  virtual SearchDirection direction_at(const Vector& x, const Vector& gradient, double negligible) = 0;
  virtual void moved(double /*length*/) {}
};

std::unique_ptr<DirectionRule> unconstrained(DescentMethod method, const Evaluator& function);
std::unique_ptr<DirectionRule> frank_wolfe(const lp::Problem& region, bool away_steps);
std::unique_ptr<DirectionRule> projected_gradient(const lp::Problem& region);

/// The linear minimization oracle: a vertex at which the cost is least, by the simplex method.
lp::Solution best_vertex(const lp::Problem& region);

}  // namespace netopt::nlp
