#include <fmt/format.h>

#include <netopt/check/tour.hpp>

#include "flow/flow_checks.hpp"

namespace netopt {
namespace {

std::string find_flaw(const TourProblem& problem, const TourSolution& solution) {
  if (solution.status != Status::optimal && solution.status != Status::limit) {
    return fmt::format(
        "the status is {}, {}", name_of(solution.status),
        problem.has_forbidden_legs() ? "which only a search can show" : "but every problem has a shortest tour");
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
  if (problem.is_open()) {
    if (const auto first = problem.first_city(); first && order.front() != first)
      return fmt::format("the route does not start at city {}", first->index() + 1);
    if (const auto last = problem.last_city(); last && order.back() != last)
      return fmt::format("the route does not end at city {}", last->index() + 1);
    next[order.back().index()].reset();
  }
  for (const auto [from, to] : problem.fixed_edges()) {
    if (next[from.index()] == to || (problem.is_symmetric() && next[to.index()] == from)) continue;
    return fmt::format("the fixed edge from city {} to city {} is not taken", from.index() + 1, to.index() + 1);
  }

  Int128 units = 0;
  for (const City from : order) {
    const City to = next[from.index()].value_or(from);
    if (problem.is_forbidden(from, to))
      return fmt::format("the leg from city {} to city {} is forbidden", from.index() + 1, to.index() + 1);
    units += problem.distance(from, to);
  }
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
  return short_of_proof(verdict_on(flaw.empty() ? Flaw() : flaw, problem.rounding() == 0), true);
}

}  // namespace netopt
