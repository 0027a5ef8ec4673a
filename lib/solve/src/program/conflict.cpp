// Finds an irreducible infeasible subsystem (IIS) by the deletion filter with the sensitivity filter (Chinneck and
// Dravnieks, 1991). Each bound that a Farkas ray uses is taken away in turn. If the rest can hold, the bound is needed.
// If not, the new ray says which bounds are left. That is about one warm solve for each bound of the first ray.
//
// Our own: no bound goes until the checker has accepted a ray without it.
#include <algorithm>
#include <array>
#include <cmath>

#include <netopt/core/error.hpp>
#include <netopt/solve/program.hpp>
#include <netopt/solve/program_analysis.hpp>

#include "simplex/simplex.hpp"

namespace netopt {
namespace {

/// The coarsest level that still passes the check gives the fewest bounds.
constexpr std::array farkas_noise_levels = {1e-11, 1e-14, 0.0};

Verdict check_farkas(const Program& program, const Values<Row>& farkas) {
  return check(program, {.status = Status::infeasible, .farkas = farkas});
}

double bound_on(BoundSide side, const auto& bounded) {
  return side == BoundSide::lower ? bounded.lower : bounded.upper;
}

std::optional<Conflict> conflict_of_crossed_bounds(const Program& program) {
  using enum BoundSide;
  Conflict conflict{.farkas = Values<Row>(std::vector<double>(program.row_count())), .minimal = true};
  for (const Column column : program.columns()) {
    if (program.variable(column).lower <= program.variable(column).upper) continue;
    conflict.columns = {{column, lower}, {column, upper}};
    return conflict;
  }
  for (const Row row : program.rows()) {
    const Constraint& constraint = program.constraint(row);
    if (constraint.lower <= constraint.upper) continue;
    if (constraint.terms.empty()) {  // One of its bounds fails by itself.
      std::vector<double> farkas(program.row_count());
      farkas[row.index()] = constraint.lower > 0 ? 1 : -1;
      return Conflict{
          .rows = {{row, constraint.lower > 0 ? lower : upper}}, .farkas = Values<Row>(farkas), .minimal = true};
    }
    conflict.rows = {{row, lower}, {row, upper}};
    return conflict;
  }
  return std::nullopt;
}

/// The bounds that the multipliers use. What is no more than the share `noise` of its like is taken for 0.
Conflict support_of(const Program& program, std::vector<double> farkas, double noise) {
  double greatest_multiplier = 0;
  for (const double y : farkas) greatest_multiplier = std::max(greatest_multiplier, std::abs(y));
  Conflict conflict;
  std::vector<long double> combined(program.column_count());
  std::vector<double> greatest_term(program.column_count());
  for (const Row row : program.rows()) {
    double& y = farkas[row.index()];
    const BoundSide side = y > 0 ? BoundSide::lower : BoundSide::upper;
    if (std::abs(y) <= noise * greatest_multiplier || std::isinf(bound_on(side, program.constraint(row)))) {
      y = 0;
      continue;
    }
    conflict.rows.push_back({row, side});
    for (const auto [column, coefficient] : program.constraint(row).terms) {
      combined[column.index()] += static_cast<long double>(y) * coefficient;
      greatest_term[column.index()] = std::max(greatest_term[column.index()], std::abs(y * coefficient));
    }
  }
  for (const Column column : program.columns()) {
    const long double sum = combined[column.index()];
    const BoundSide side = sum < 0 ? BoundSide::lower : BoundSide::upper;
    if (std::abs(sum) > noise * greatest_term[column.index()] &&
        std::isfinite(bound_on(side, program.variable(column)))) {
      conflict.columns.push_back({column, side});
    }
  }
  conflict.farkas = Values<Row>(std::move(farkas));
  return conflict;
}

/// As few of the bounds as will pass the check with these multipliers.
std::optional<Conflict> proved_by(const Program& program, const std::vector<double>& farkas) {
  for (const double noise : farkas_noise_levels) {
    Conflict conflict = support_of(program, farkas, noise);
    if (check_farkas(isolate(program, conflict), conflict.farkas).proved) return conflict;
  }
  return std::nullopt;
}

/// A conflict as a program of its own, with only its rows and the columns in them.
class Subsystem {
 public:
  Subsystem(const Program& whole, const Conflict& conflict) : whole_row_count_(whole.row_count()) {
    const Program isolated = isolate(whole, conflict);
    std::vector<bool> is_used(whole.column_count());
    for (const auto bound : conflict.rows) {
      for (const Term& term : whole.constraint(bound.of).terms) is_used[term.column.index()] = true;
    }
    std::vector<Column> place(whole.column_count());
    for (const Column column : whole.columns()) {
      if (!is_used[column.index()]) continue;
      place[column.index()] = program_.add_variable(isolated.variable(column));
      columns_.push_back(column);
    }
    std::vector<double> farkas;
    for (const auto [row, side] : conflict.rows) {
      Constraint constraint = isolated.constraint(row);
      for (Term& term : constraint.terms) term.column = place[term.column.index()];
      conflict_.rows.push_back({program_.add_constraint(std::move(constraint)), side});
      farkas.push_back(conflict.farkas[row]);
      rows_.push_back(row);
    }
    for (const auto [column, side] : conflict.columns) conflict_.columns.push_back({place[column.index()], side});
    conflict_.farkas = Values<Row>(std::move(farkas));
  }

  [[nodiscard]] const Program& program() const { return program_; }
  [[nodiscard]] const Conflict& conflict() const { return conflict_; }

  [[nodiscard]] Conflict in_the_whole(Conflict conflict) const {
    std::vector<double> farkas(whole_row_count_);
    for (auto& [row, side] : conflict.rows) {
      farkas[rows_[row.index()].index()] = conflict.farkas[row];
      row = rows_[row.index()];
    }
    for (auto& [column, side] : conflict.columns) column = columns_[column.index()];
    conflict.farkas = Values<Row>(std::move(farkas));
    return conflict;
  }

 private:
  std::size_t whole_row_count_;
  Program program_;
  Conflict conflict_;
  std::vector<Row> rows_;
  std::vector<Column> columns_;
};

/// In a subsystem each row and column has one bound at most, so a variable of the tableau stands for its bound.
class DeletionFilter {
 public:
  DeletionFilter(const Subsystem& subsystem, const lp::Problem& problem, Context& context)
      : program_(subsystem.program()),
        conflict_(subsystem.conflict()),
        simplex_(problem, lp::Scaling::balanced(problem)),
        context_(context) {}

  Conflict run() && {
    const lp::Tableau& t = simplex_.tableau();
    std::vector<Id> doubtful;
    // Rows come first, since a conflict of few rows is the easier to read.
    for (Id variable = t.variable_count(); variable-- > 0 && context_.stop_reason().empty();) {
      if (!settle(variable)) doubtful.push_back(variable);
    }
    // What is left by now may be easier to decide.
    std::erase_if(doubtful, [&](Id variable) { return settle(variable); });
    conflict_.minimal = doubtful.empty();
    if (!conflict_.minimal) {
      conflict_.message = context_.stop_reason().empty() ? "rounding errors hide whether some of the bounds are needed"
                                                         : context_.stop_reason();
    }
    return std::move(conflict_);
  }

 private:
  /// Takes the bound away for good unless it is needed. False if that could not be decided.
  bool settle(Id variable) {
    const double lower = simplex_.tableau().true_lower[variable];
    const double upper = simplex_.tableau().true_upper[variable];
    if (lower == -infinity && upper == infinity) return true;
    if (context_.must_stop()) return false;
    set_bounds(variable, -infinity, infinity);
    for (const lp::Algorithm algorithm : {lp::Algorithm::dual, lp::Algorithm::primal}) {
      const lp::Solution solution = simplex_.solve(algorithm, context_);
      if (solution.status == Status::infeasible && shrink(variable, solution.farkas)) return true;
      if (solution.status == Status::limit) break;
      if (solution.status != Status::optimal) continue;
      set_bounds(variable, lower, upper);
      return true;
    }
    set_bounds(variable, lower, upper);
    return false;
  }

  /// Keeps the bounds that the multipliers use, if those prove that the conflict does not need the one left out.
  bool shrink(Id left_out, const std::vector<double>& farkas) {
    Conflict rest = conflict_;
    std::erase_if(rest.rows, [&](auto bound) { return variable_of(bound.of) == left_out; });
    std::erase_if(rest.columns, [&](auto bound) { return bound.of.index() == left_out; });
    auto smaller = proved_by(isolate(program_, rest), farkas);
    if (!smaller) return false;
    conflict_ = std::move(*smaller);

    std::vector<bool> stays(simplex_.tableau().variable_count());
    for (const auto bound : conflict_.rows) stays[variable_of(bound.of)] = true;
    for (const auto bound : conflict_.columns) stays[bound.of.index()] = true;
    for (Id variable = 0; variable < stays.size(); ++variable) {
      if (!stays[variable]) set_bounds(variable, -infinity, infinity);
    }
    return true;
  }

  [[nodiscard]] Id variable_of(Row row) const { return count_of(program_.columns()) + row.index(); }

  void set_bounds(Id variable, double lower, double upper) {
    lp::Tableau& t = simplex_.tableau();
    t.true_lower[variable] = lower;
    t.true_upper[variable] = upper;
    t.set_working_bounds(variable, lower, upper);
  }

  const Program& program_;
  Conflict conflict_;
  lp::Simplex simplex_;
  Context& context_;
};

}  // namespace

Conflict find_conflict(const Program& program, const ProgramSolution& solution, const Limits& limits) {
  if (solution.status != Status::infeasible) throw InvalidInput("only an infeasible program has a conflict");
  if (auto crossed = conflict_of_crossed_bounds(program)) return std::move(*crossed);
  if (solution.farkas.empty() && program.has_integers()) {
    throw InvalidInput("a conflict needs a program that is infeasible without regard to its integers");
  }
  const Verdict verdict = check_farkas(program, solution.farkas);
  const auto first = verdict.proved ? proved_by(program, solution.farkas.to_doubles()) : std::nullopt;
  if (!first && verdict.proved) {  // The filter works in doubles.
    Conflict faint = support_of(program, solution.farkas.to_doubles(), farkas_noise_levels.at(1));
    faint.farkas = solution.farkas;
    faint.message = "the contradiction is fainter than the rounding of doubles";
    return faint;
  }
  if (!first) throw InvalidInput("a conflict needs a proof of infeasibility, but " + verdict.flaw);

  Context context(limits);
  const Subsystem subsystem(program, *first);
  return subsystem.in_the_whole(DeletionFilter(subsystem, lp::to_problem(subsystem.program()), context).run());
}

}  // namespace netopt
