#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include <netopt/core/error.hpp>

#include "flow/flow_checks.hpp"

namespace netopt {
namespace {

template <class Number>
Verdict check_flow(const FlowProblem<Number>& problem, const FlowSolution& solution, const CheckOptions& options,
                   ThreadTeam& team) {
  Flaw flaw = flaw_in_length("flows", solution.flow.size(), problem.arc_count());
  if (!flaw && solution.status == Status::optimal) {
    flaw = solution.objective ? flaw_in_length("potentials", solution.potential.size(), problem.node_count())
                              : "the solution has no objective";
  }
  if (flaw) return verdict_on(flaw, false);

  if (!problem.is_quadratic()) {
    try {
      flaw = flaw_in_exact_flow(problem, solution, team);
    } catch (const Error& error) {
      flaw = error.what();
    }
    if (!flaw || (options.tolerance ? *options.tolerance == 0 : has_exact_data(problem))) return verdict_on(flaw, true);
  }
  return verdict_on(flaw_in_real_flow(problem, solution, options.tolerance.value_or(default_tolerance)), false);
}

template <class Number>
Flaw flaw_in_bound(const FlowProblem<Number>& problem, const Values<Node>& potential, const Decimal& bound) {
  if (Flaw flaw = flaw_in_length("potentials", potential.size(), problem.node_count())) return flaw;
  if (const auto proved = dual_bound(problem, potential); proved && bound <= *proved) return std::nullopt;
  return fmt::format("the potentials do not prove the bound {}", bound.to_string());
}

}  // namespace

void validate(const CheckOptions& options) {
  if (const double tolerance = options.tolerance.value_or(0);
      std::isnan(tolerance) || tolerance < 0 || tolerance >= 1) {
    throw InvalidInput("the tolerance must be at least 0 and less than 1");
  }
}

Verdict verdict_on(const Flaw& flaw, bool exact) {
  if (flaw) return {.flaw = *flaw};
  return {.proved = true, .exact = exact, .guarantee = exact ? Guarantee::exact : Guarantee::tolerance};
}

Verdict short_of_proof(Verdict verdict, bool has_solution) {
  verdict.guarantee = verdict.proved && has_solution ? Guarantee::solution : Guarantee::none;
  return verdict;
}

bool is_short_decimal(double value) {
  // Every decimal of so many digits survives the trip through a double.
  constexpr int most_digits = std::numeric_limits<double>::digits10;
  // Between these two lie the 27 digits that the methods keep without rounding.
  constexpr double too_large = 1e15;
  constexpr int least_exponent = -12;
  const Decimal number = value;
  return std::abs(value) < too_large && number.exponent() >= least_exponent &&
         digit_count(number.significand()) <= most_digits;
}

template <class Number>
bool has_exact_data(const FlowProblem<Number>& problem) {
  const auto is_plain = [](Number value) {
    return std::integral<Number> || is_short_decimal(static_cast<double>(value));
  };
  const auto plain_node = [&](Node node) { return is_plain(problem.supply(node)); };
  const auto plain_arc = [&](Arc arc) {
    return is_plain(problem.cost(arc)) && is_plain(problem.lower(arc)) && is_plain(problem.capacity(arc).value_or(0));
  };
  return std::ranges::all_of(problem.nodes(), plain_node) && std::ranges::all_of(problem.arcs(), plain_arc);
}

Flaw flaw_in_length(std::string_view what, std::size_t given, std::size_t needed) {
  if (given == needed) return std::nullopt;
  return fmt::format("the solution has {} {}, but the problem needs {}", given, what, needed);
}

template bool has_exact_data(const FlowProblem<std::int64_t>&);
template bool has_exact_data(const FlowProblem<double>&);

template <class Number>
Verdict check(const FlowProblem<Number>& problem, const FlowSolution& solution, const CheckOptions& options,
              ThreadTeam& team) {
  switch (solution.status) {
    case Status::optimal: return check_flow(problem, solution, options, team);
    case Status::infeasible: return verdict_on(flaw_in_cut(problem, solution.cut), true);
    case Status::unbounded:
      if (const Flaw flaw = flaw_in_cycle(problem, solution.cycle)) return verdict_on(flaw, true);
      return check_flow(problem, solution, options, team);
    case Status::limit:
      if (solution.bound) {
        const Flaw flaw = flaw_in_bound(problem, solution.potential, *solution.bound);
        if (flaw || !solution.objective) return short_of_proof(verdict_on(flaw, false), false);
      }
      if (solution.objective) return short_of_proof(check_flow(problem, solution, options, team), true);
      break;
    case Status::failed: break;
  }
  return verdict_on(nothing_to_check, false);
}

template <ProblemNumber Number>
Verdict check(const FlowProblem<Number>& problem, const FlowSolution& solution, const CheckOptions& options) {
  validate(options);
  ThreadTeam alone(1);
  return check(problem, solution, options, alone);
}

template Verdict check(const FlowProblem<std::int64_t>&, const FlowSolution&, const CheckOptions&, ThreadTeam&);
template Verdict check(const FlowProblem<double>&, const FlowSolution&, const CheckOptions&, ThreadTeam&);
template Verdict check(const FlowProblem<std::int64_t>&, const FlowSolution&, const CheckOptions&);
template Verdict check(const FlowProblem<double>&, const FlowSolution&, const CheckOptions&);

}  // namespace netopt
