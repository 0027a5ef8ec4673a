#include "program/quadratic_ray.hpp"

#include <algorithm>
#include <cmath>

#include "simplex/simplex.hpp"

namespace netopt {
namespace {

/// Tighter than the simplex's default, since the rays must pass the check as they are.
constexpr double certificate_accuracy = 1e-11;
/// As a share of the greatest cost. A direction that gains less is flat but for rounding.
constexpr double min_ray_descent = 1e-12;

lp::Solution by_simplex(const lp::Problem& problem, Context& context) {
  return lp::Simplex(problem, lp::Scaling::balanced(problem)).solve(lp::Algorithm::dual, context, certificate_accuracy);
}

/// The directions of at most unit length that meet no bound, and along which the objective does not curve.
lp::Problem flat_recession_cone(const lp::Problem& problem) {
  lp::Problem cone{.cost = problem.cost};
  for (Id i = 0; i < problem.row_count(); ++i) {
    cone.row_lower.push_back(std::isinf(problem.row_lower[i]) ? -infinity : 0);
    cone.row_upper.push_back(std::isinf(problem.row_upper[i]) ? infinity : 0);
  }
  for (Id j = 0; j < problem.column_count(); ++j) {
    for (const auto [i, a] : problem.columns[j]) cone.columns.add(i, a);
    if (problem.is_quadratic()) {
      for (const auto [k, h] : problem.hessian[j]) cone.columns.add(problem.row_count() + k, h);
    }
    cone.columns.end_line();
    cone.lower.push_back(std::isinf(problem.lower[j]) ? -1 : 0);
    cone.upper.push_back(std::isinf(problem.upper[j]) ? 1 : 0);
    cone.row_lower.push_back(0);
    cone.row_upper.push_back(0);
  }
  return cone;
}

}  // namespace

std::optional<lp::Solution> prove_no_optimum(const lp::Problem& problem, Context& context) {
  lp::Solution point = by_simplex(lp::without_objective(problem), context);
  if (point.status != Status::optimal)
    return lp::Solution{.status = point.status, .farkas = std::move(point.farkas), .message = point.message};

  double greatest_cost = 0;
  for (const double cost : problem.cost) greatest_cost = std::max(greatest_cost, std::abs(cost));
  const lp::Problem cone = flat_recession_cone(problem);
  lp::Solution direction = by_simplex(cone, context);
  if (direction.status == Status::limit) return lp::Solution{.status = Status::limit};
  if (direction.status != Status::optimal || cone.objective(direction.x) >= -min_ray_descent * greatest_cost)
    return std::nullopt;
  return lp::Solution{.status = Status::unbounded, .x = std::move(point.x), .ray = std::move(direction.x)};
}

}  // namespace netopt
