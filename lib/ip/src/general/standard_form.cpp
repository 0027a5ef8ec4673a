#include "general/standard_form.hpp"

#include <algorithm>

namespace netopt::lp {

StandardForm::StandardForm(const Problem& problem) : b(problem.row_count()) {
  const auto is_free = [&](Id i) { return problem.row_lower[i] == -infinity && problem.row_upper[i] == infinity; };
  Reals fixed(problem.column_count());
  std::vector<Id> number(problem.column_count(), no_id);
  for (Id j = 0; j < problem.column_count(); ++j) {
    if (problem.lower[j] == problem.upper[j]) {
      fixed[j] = problem.lower[j];
    } else {
      number[j] = count_of(origin);
      origin.push_back(j);
    }
  }
  constant = problem.objective(fixed);
  const Reals gradient = problem.reduced_costs(fixed, b);
  const auto end_column = [&](double cost, double least, double most) {
    columns.end_line();
    hessian.end_line();
    c.push_back(cost);
    lower.push_back(least);
    upper.push_back(most);
  };
  for (const Id j : origin) {
    for (const auto [i, a] : problem.columns[j]) {
      if (!is_free(i)) columns.add(i, a);
    }
    for (const auto [k, h] : problem.is_quadratic() ? problem.hessian[j] : SparseMatrix::Line{}) {
      if (number[k] != no_id) hessian.add(number[k], h);
    }
    end_column(gradient[j], problem.lower[j], problem.upper[j]);
  }

  const Reals activity = problem.activities(fixed);
  for (Id i = 0; i < problem.row_count(); ++i) {
    if (is_free(i)) continue;
    const double nearer =
        std::abs(problem.row_lower[i]) < std::abs(problem.row_upper[i]) ? problem.row_lower[i] : problem.row_upper[i];
    b[i] = nearer - activity[i];
    if (problem.row_lower[i] == problem.row_upper[i]) continue;
    columns.add(i, -1);
    end_column(0, problem.row_lower[i] - nearer, problem.row_upper[i] - nearer);
  }
}

Reals StandardForm::restore(const Problem& problem, const Reals& x) const {
  Reals whole = problem.lower;
  for (Id k = 0; k < origin.size(); ++k) whole[origin[k]] = std::clamp(x[k], lower[k], upper[k]);
  return whole;
}

}  // namespace netopt::lp
