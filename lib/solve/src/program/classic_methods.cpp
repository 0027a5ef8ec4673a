#include "program/classic_methods.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <netopt/core/error.hpp>

#include "descent/descend.hpp"
#include "ellipsoid/ellipsoid_method.hpp"
#include "integer/exact_search.hpp"
#include "interior/complementarity.hpp"
#include "interior/karmarkar.hpp"
#include "program/convexity.hpp"
#include "program/quadratic_ray.hpp"

namespace netopt::classic {
namespace {

using enum ProgramMethod;

bool is_descent(ProgramMethod method) {
  return from_name<DescentMethod>(name_of(method)).value_or(DescentMethod::automatic) != DescentMethod::automatic;
}

lp::Solution by_simplex(const Program& program, const ProgramOptions& options, Context& context) {
  const ProgramForm form(program, Reading::as_written, exact_limit);
  const MethodOptions& own = options.classic;
  Basis basis = own.basis.empty() ? Basis(form.form(), context) : Basis::exactly(form.form(), context, own.basis);
  const auto simplex =
      options.method == ProgramMethod::primal_simplex ? classic::primal_simplex : classic::dual_simplex;
  return form.restore(simplex(form.form(), basis, {own.rule, own.observer, own.observer, form.is_dual()}, context));
}

lp::Solution by_descent(const Program& program, const lp::Problem& problem, const ProgramOptions& options,
                        Context& context) {
  using Point = std::span<const double>;
  const std::vector<double> no_duals(problem.row_count());
  const SmoothFunction objective{.value = [&](Point x) { return problem.objective(x); },
                                 .gradient = [&](Point x) { return problem.reduced_costs(x, no_duals); },
                                 .hessian =
                                     [&](Point x) {
                                       std::vector<double> dense(x.size() * x.size());
                                       for (Id j = 0; j < problem.hessian.size(); ++j)
                                         problem.hessian[j].add_to(std::span(dense).subspan(j * x.size()), 1);
                                       return dense;
                                     }};
  DescentOptions descent{from_name<DescentMethod>(name_of(options.method)).value_or(DescentMethod::automatic),
                         options.classic.descent};
  if (const auto& observer = options.classic.observer) {
    descent.observer = [&](DescentStep step) {
      if (program.sense() == Sense::maximize) step.value = -step.value;
      observer(step);
    };
  }
  const DescentResult found = nlp::descend(objective, problem, options.classic.point, descent, context);
  if (found.end == DescentEnd::limit) return {.status = Status::limit, .x = found.point};
  if (found.end == DescentEnd::diverged || found.end == DescentEnd::infeasible)
    return {.message = found.end == DescentEnd::diverged ? "the steps ran off towards infinity"
                                                         : "no feasible start was found"};
  if (!lp::is_convex(program))
    return {.status = Status::limit,
            .x = found.point,
            .message = "the descent has ended, but with an objective that is not convex that proves no optimum"};
  return {.status = Status::optimal, .x = found.point, .y = found.dual.to_doubles()};
}

ExactOutcome search_exactly(const ProgramForm& form, const lp::Problem& problem, const ProgramOptions& options,
                            Context& context) {
  if (options.method == gomory) return cutting_planes(form, options.classic.observer, context);
  TreeSettings settings{problem.integer, options.classic.child_per_value, options.integer.node_limit};
  if (const std::vector<double> start = options.integer.start.to_doubles(); start.size() == problem.column_count())
    settings.start = Fractions(start.begin(), start.end());
  return classic::branch_and_bound(form, settings, options.classic.observer, context);
}

}  // namespace

bool is_asked_for(const ProgramOptions& options) {
  return options.method >= ProgramMethod::ellipsoid || options.classic.in_fractions;
}

void require_suitable(const Program& program, const ProgramOptions& options) {
  const ProgramMethod method = options.method;
  const auto refuse_if = [&](bool unsuitable, std::string_view what, std::string_view better) {
    if (unsuitable) throw InvalidInput(fmt::format("{} cannot handle {}: use {}", name_of(method), what, better));
  };
  const bool searches = method == gomory || method == ProgramMethod::branch_and_bound;
  const bool is_simplex = method == ProgramMethod::primal_simplex || method == ProgramMethod::dual_simplex;
  refuse_if(options.classic.in_fractions && !is_simplex && !searches, "fractions", "primal-simplex or dual-simplex");
  refuse_if(!options.classic.basis.empty() && !is_simplex, "a basis", "primal-simplex or dual-simplex");
  refuse_if(!options.classic.point.empty() && !is_descent(method), "a starting point", "a descent method");
  refuse_if(static_cast<bool>(options.integer.lazy_constraints), "lazy constraints", "branch-and-cut");
  refuse_if(program.has_integers() && !searches, "integers", "branch-and-cut, or solve the relaxation");
  refuse_if(!program.has_integers() && searches, "a program without integers", "dual-simplex");
  refuse_if(program.is_quadratic() && method != path_following && !is_descent(method), "a quadratic objective",
            "interior-point");
  refuse_if(method == path_following && !lp::is_convex(program), "an objective that is not convex", "a descent method");
  const auto is_whole = [&](Column column) { return program.variable(column).integer; };
  refuse_if(method == gomory && !std::ranges::all_of(program.columns(), is_whole), "continuous variables",
            "branch-and-cut");
}

lp::Solution solve_continuous(const Program& program, const lp::Problem& problem, const ProgramOptions& options,
                              Context& context) {
  const MethodOptions& own = options.classic;
  if (own.in_fractions) return by_simplex(program, options, context);
  if (options.method == ProgramMethod::ellipsoid) {
    const ProgramForm form(program, Reading::as_primal, ellipsoid_limit);
    return form.restore(solve_by_ellipsoid(form.form(), own.ellipsoid, own.observer, own.observer, context));
  }
  if (options.method == karmarkar) {
    const ProgramForm form(program, Reading::as_primal, karmarkar_limit);
    return form.restore(solve_by_karmarkar(form.form(), own.projective_step, own.observer, own.observer, context));
  }
  // These cannot tell by themselves that there is no optimum, and a descent might go on for ever.
  const auto no_optimum = [&] { return prove_no_optimum(problem, context); };
  if (options.method == path_following) {
    const lp::Solution found = solve_by_path_following(problem, own.path, own.observer, context);
    return found.status == Status::failed ? no_optimum().value_or(found) : found;
  }
  if (auto proof = no_optimum()) return *proof;
  return by_descent(program, problem, options, context);
}

ProgramResult search(const Program& program, const lp::Problem& problem, const ProgramOptions& options,
                     Context& context) {
  const ProgramForm form(program, Reading::as_primal, exact_limit);
  ExactOutcome found = search_exactly(form, problem, options, context);
  Certificates certificates{.x = found.x, .farkas = found.relaxation.farkas, .unsettled = found.status};
  if (found.status == Status::unbounded) {  // Then so is the program, unless it has no solution at all.
    Program without_objective = program;
    without_objective.minimize(Expression());
    certificates.ray = found.relaxation.ray;
    found = search_exactly(ProgramForm(without_objective, Reading::as_primal, exact_limit), problem, options, context);
    found.bound.reset();
    certificates.x = found.x;
    certificates.unsettled = found.status;
  }
  ProgramResult result{{lp::restore(program, problem, form.restore(certificates))}};
  if (found.bound) result.bound = form.objective(*found.bound).to_double();
  result.message =
      result.status == Status::limit && found.message.empty() ? std::string(context.stop_reason()) : found.message;
  result.method = options.method;
  result.nodes = found.nodes;
  return result;
}

}  // namespace netopt::classic
