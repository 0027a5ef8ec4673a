#include <fmt/format.h>

#include <netopt/check/tour.hpp>

#include "flow/flow_checks.hpp"

namespace netopt {
namespace {

std::string find_flaw(const TourProblem& problem, const TourSolution& solution) {
  if (solution.status != Status::optimal && solution.status != Status::limit) {
    return fmt::format("the status is {}, but every problem has a shortest tour", name_of(solution.status));
  }
  const std::vector<City>& order = solution.order;
  const std::size_t count = problem.city_count();
  if (order.size() != count) return fmt::format("the tour has {} cities, and the problem {}", order.size(), count);

  std::vector<std::optional<City>> next(count);
  for (std::size_t at = 0; at < count; ++at) {
    const std::size_t city = order[at].index();
    if (city >= count) return fmt::format("there is no city {}", city + 1);
    if (next[city]) return fmt::format("city {} is visited twice", city + 1);
    next[city] = order[(at + 1) % count];
  }
  for (const auto [from, to] : problem.fixed_edges()) {
    if (next[from.index()] == to || (problem.is_symmetric() && next[to.index()] == from)) continue;
    return fmt::format("the fixed edge from city {} to city {} is not taken", from.index() + 1, to.index() + 1);
  }

  Int128 units = 0;
  for (std::size_t at = 0; at < count; ++at) units += problem.distance(order[at], order[(at + 1) % count]);
  const Decimal length(units, problem.exponent());
  if (solution.objective != length)
    return fmt::format("the tour's length is {}, which is not the objective", length.to_string());
  if (solution.bound > length) return "the bound is above the tour's length";
  if (solution.status == Status::optimal && solution.bound != length)
    return "the bound does not reach the tour's length";
  return {};
}

}  // namespace

Verdict check(const TourProblem& problem, const TourSolution& solution) {
  const std::string flaw = find_flaw(problem, solution);
  return short_of_proof(verdict_on(flaw.empty() ? Flaw() : flaw, true), true);
}

}  // namespace netopt
