// Chooses the method for a program.
#include <fmt/format.h>

#include <netopt/core/error.hpp>
#include <netopt/solve/program.hpp>

#include "program/classic_methods.hpp"
#include "program/continuous.hpp"
#include "program/convexity.hpp"
#include "program/far_bounds.hpp"
#include "program/integer.hpp"
#include "program/out_of_precision.hpp"
#include "program/program_checks.hpp"
#include "support/record_verdict.hpp"

namespace netopt {
namespace {

/// The first row or column whose lower bound is above its upper one, in words.
std::optional<std::string> crossed_bounds(const Program& program) {
  const auto in_words = [&](auto key, const auto& bounded) {
    return fmt::format("{} has a lower bound of {} and an upper one of {}", program.label(key), bounded.lower,
                       bounded.upper);
  };
  for (const Column column : program.columns()) {
    if (const auto& variable = program.variable(column); variable.lower > variable.upper)
      return in_words(column, variable);
  }
  for (const Row row : program.rows()) {
    if (const auto& constraint = program.constraint(row); constraint.lower > constraint.upper)
      return in_words(row, constraint);
  }
  return std::nullopt;
}

class ProgramSolve {
 public:
  ProgramSolve(const Program& program, const ProgramOptions& options)
      : program_(program), options_(options), context_(options.limits, options.progress) {}

  ProgramResult run() && {
    try {
      find_answer();
    } catch (const Stopped&) {
      result_ = {{{.status = Status::limit}, false, false, std::string(context_.stop_reason()), result_.method}};
    }
    result_.iterations = context_.iterations();
    result_.seconds = context_.seconds();
    return std::move(result_);
  }

 private:
  void find_answer() {
    choose_method();
    if (auto cause = crossed_bounds(program_)) {
      result_.status = Status::infeasible;
      record_verdict(check(program_, result_), result_);
      result_.message = std::move(*cause);
      return;
    }
    const auto by_method = [&](const Program& program) {
      return program.has_integers() ? search(program) : solve_continuous(program, options_, result_.method, context_);
    };
    const bool needs_all_bounds = classic::is_asked_for(options_) || options_.integer.lazy_constraints;
    result_ = needs_all_bounds ? by_method(program_) : solve_without_far_bounds(program_, by_method);
  }

  void choose_method() {
    using enum ProgramMethod;
    if (classic::is_asked_for(options_)) {
      classic::require_suitable(program_, options_);
      result_.method = options_.method;
      return;
    }
    if (program_.has_integers()) {
      if (program_.is_quadratic()) throw InvalidInput("a program with integers must have a linear objective");
      if (options_.method != automatic && options_.method != branch_and_cut) {
        throw InvalidInput(fmt::format("{} cannot handle integers: use branch-and-cut, or solve the relaxation",
                                       name_of(options_.method)));
      }
      result_.method = branch_and_cut;
      return;
    }
    if (options_.integer.lazy_constraints) throw InvalidInput("lazy constraints need a program with integers");
    result_.method = options_.method;
    if (result_.method == automatic) result_.method = program_.is_quadratic() ? interior_point : dual_simplex;
    if (!lp::is_convex(program_, context_)) {
      throw InvalidInput(program_.sense() == Sense::minimize
                             ? "the objective is not convex, so a minimum could not be proved"
                             : "the objective is not concave, so a maximum could not be proved");
    }
    if (program_.is_quadratic() && result_.method != interior_point) {
      throw InvalidInput(
          fmt::format("{} cannot handle a quadratic objective: use interior-point", name_of(result_.method)));
    }
    if (result_.method == branch_and_cut) result_.method = dual_simplex;  // Its root is all there is to do.
  }

  ProgramResult search(const Program& program) {
    context_.announce(name_of(result_.method));
    ProgramResult found = (classic::is_asked_for(options_) ? classic::search : solve_with_integers)(
        program, lp::to_problem(program), options_, context_);
    const Verdict verdict = check(program, found);
    record_verdict(verdict, found);
    if (verdict.proved || (found.value.empty() && found.farkas.empty())) return found;
    return out_of_precision(program, verdict.flaw, found.method);
  }

  const Program& program_;
  const ProgramOptions& options_;
  Context context_;
  ProgramResult result_;
};

}  // namespace

ProgramResult solve(const Program& program, const ProgramOptions& options) {
  return ProgramSolve(program, options).run();
}

Program relaxation(Program program) {
  for (const Column column : program.columns()) {
    VariableData variable = program.variable(column);
    if (std::exchange(variable.integer, false)) program.set_variable(column, std::move(variable));
  }
  return program;
}

}  // namespace netopt
