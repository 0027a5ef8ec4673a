#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/core/error.hpp>

#include "flow/flow_checks.hpp"
#include "support/decimals.hpp"

namespace netopt {
namespace {

/// The places of the digits in numbers of one kind.
class DigitSpan {
 public:
  /// Whether this number and those before it can be kept with all their digits.
  bool admits(const Decimal& number) {
    finest_ = std::min(finest_, number.exponent());
    leading_ = std::max(leading_, leading_place(number));
    return digit_count(number.significand()) <= written_digits && leading_ - finest_ <= widest_span;
  }

 private:
  int finest_ = 0;
  int leading_ = 0;
};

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
  // Between these two lie the digits that the methods keep without rounding.
  constexpr double too_large = 1e15;
  constexpr int least_exponent = written_digits - widest_span;
  const Decimal number = value;
  return std::abs(value) < too_large && number.exponent() >= least_exponent &&
         digit_count(number.significand()) <= written_digits;
}

template <class Number>
bool has_exact_data(const FlowProblem<Number>& problem) {
  if (std::integral<Number>) return true;
  DigitSpan amounts;
  DigitSpan costs;
  const auto plain_node = [&](Node node) { return amounts.admits(problem.supply(node)); };
  const auto plain_arc = [&](Arc arc) {
    return costs.admits(problem.cost(arc)) && amounts.admits(problem.lower(arc)) &&
           amounts.admits(problem.capacity(arc).value_or(0));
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
