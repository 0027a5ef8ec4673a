#include "program/problem.hpp"

#include <algorithm>

#include <netopt/core/error.hpp>

#include "support/dot_product.hpp"

namespace netopt::lp {
namespace {

double sign_of(Sense sense) { return sense == Sense::minimize ? 1 : -1; }

SparseMatrix hessian_of(const Program& program) {
  std::vector<std::vector<Entry>> lines(program.column_count());
  for (const auto [first, second, coefficient] : program.quadratic_terms()) {
    const double value = sign_of(program.sense()) * coefficient;
    lines[first.index()].push_back({second.index(), first == second ? 2 * value : value});
    if (first != second) lines[second.index()].push_back({first.index(), value});
  }
  SparseMatrix hessian;
  for (const auto& line : lines) hessian.add_line(line);
  return hessian;
}

/// Also turns -0 into 0.
template <class Key>
Values<Key> times(double sign, std::vector<double> values) {
  for (double& value : values) value = sign * value + 0.0;
  return Values<Key>(std::move(values));
}

}  // namespace

double Problem::objective(std::span<const double> x) const {
  DotProduct sum;
  sum.add(constant);
  for (Id j = 0; j < column_count(); ++j) {
    if (x[j] == 0) continue;
    sum.add(cost[j], x[j]);
    if (!is_quadratic()) continue;
    for (const auto [k, h] : hessian[j]) sum.add(h / 2, x[j], x[k]);
  }
  return sum.total();
}

std::vector<double> Problem::activities(std::span<const double> x) const {
  std::vector<double> activity(row_count());
  for (Id j = 0; j < column_count(); ++j) {
    if (x[j] != 0) columns[j].add_to(activity, x[j]);
  }
  return activity;
}

std::vector<double> Problem::reduced_costs(std::span<const double> x, std::span<const double> y) const {
  std::vector<double> reduced = cost;
  for (Id j = 0; j < column_count(); ++j) reduced[j] += (is_quadratic() ? hessian[j].dot(x) : 0) - columns[j].dot(y);
  return reduced;
}

Problem without_objective(Problem problem) {
  problem.hessian = {};
  problem.constant = 0;
  std::ranges::fill(problem.cost, 0);
  return problem;
}

Problem to_problem(const Program& program) {
  if (program.nonzero_count() > Program::max_nonzeros)
    throw InvalidInput("a program has at most " + std::to_string(Program::max_nonzeros) + " nonzeros");
  const double sign = sign_of(program.sense());
  Problem problem{.constant = sign * program.constant()};
  SparseMatrix rows;
  rows.reserve(program.nonzero_count());
  for (const Row row : program.rows()) {
    const Constraint& constraint = program.constraint(row);
    for (const auto [column, coefficient] : constraint.terms) rows.add(column.index(), coefficient);
    rows.end_line();
    problem.row_lower.push_back(constraint.lower);
    problem.row_upper.push_back(constraint.upper);
  }
  problem.columns = rows.transposed(count_of(program.columns()));
  const bool has_integers = program.has_integers();
  for (const Column column : program.columns()) {
    const VariableData& variable = program.variable(column);
    problem.cost.push_back(sign * variable.cost);
    problem.lower.push_back(variable.lower);
    problem.upper.push_back(variable.upper);
    if (has_integers) problem.integer.push_back(variable.integer);
  }
  if (program.is_quadratic()) problem.hessian = hessian_of(program);
  return problem;
}

ProgramSolution restore(const Program& program, const Problem& problem, Solution solution) {
  const double sign = sign_of(program.sense());
  ProgramSolution restored{
      .status = solution.status,
      .farkas = solution.farkas.empty() ? std::move(solution.long_farkas) : times<Row>(1, std::move(solution.farkas)),
      .ray = times<Column>(1, std::move(solution.ray))};
  const bool has_point = solution.x.size() == problem.column_count() && solution.status != Status::infeasible &&
                         solution.status != Status::failed;
  if (has_point) {
    for (Id j = 0; j < problem.column_count(); ++j)
      solution.x[j] = std::min(std::max(solution.x[j], problem.lower[j]), problem.upper[j]);
    if (solution.status != Status::unbounded)
      restored.objective = sign * (solution.objective ? *solution.objective : problem.objective(solution.x)) + 0.0;
    restored.activity = times<Row>(1, problem.activities(solution.x));
    if (solution.y.size() == problem.row_count() && solution.status != Status::unbounded) {
      std::vector<double> reduced = problem.reduced_costs(solution.x, solution.y);
      for (std::size_t j = 0; j < solution.basis.columns.size(); ++j) {
        if (solution.basis.columns[j] == BasisStatus::basic) reduced[j] = 0;
      }
      restored.reduced_cost = times<Column>(sign, std::move(reduced));
      restored.dual = times<Row>(sign, std::move(solution.y));
    }
    restored.value = times<Column>(1, std::move(solution.x));
  }
  restored.basis = std::move(solution.basis);
  return restored;
}

}  // namespace netopt::lp
