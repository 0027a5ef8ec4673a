// The order of the reductions, and the passage between the whole problem and the reduced one.
#include "presolve/presolve.hpp"

#include "presolve/reductions.hpp"

namespace netopt::lp {
namespace presolve {
namespace {

/// The whole matrix is searched again only after a reduction for every so many rows and columns.
constexpr std::size_t matrix_search_divisor = 50;
/// The rounds end with one that makes no more than a reduction for every so many.
constexpr std::size_t min_progress_divisor = 200;

/// Cheap reductions follow each change at once. Those that read whole columns, or the whole matrix, come in rounds.
class Schedule {
 public:
  Schedule(Reducer& problem, Context& context)
      : problem_(problem),
        context_(context),
        stale_rows_(problem.row_count()),
        stale_columns_(problem.column_count()) {}

  void run() {
    follow_changes();
    constexpr int max_rounds = 12;
    const std::size_t size = std::size_t{problem_.row_count()} + problem_.column_count();
    std::size_t next_search = 0;
    for (int round = 0; round < max_rounds && !is_over(); ++round) {
      const std::size_t before = problem_.reductions.total();
      if (before >= next_search) {
        search_matrix();
        next_search = problem_.reductions.total() + size / matrix_search_divisor + 1;
      }
      eliminate_columns();
      if (problem_.reductions.total() - before <= size / min_progress_divisor) break;
    }
  }

 private:
  bool is_over() {
    constexpr unsigned steps_between_stop_checks = 1024;
    if (!is_stopped_ && steps_++ % steps_between_stop_checks == 0) is_stopped_ = context_.must_stop();
    return is_stopped_ || problem_.has_no_optimum;
  }

  void follow_changes() {
    while (!(problem_.changed_rows.empty() && problem_.changed_columns.empty()) && !is_over()) {
      const std::vector<Id> rows = problem_.changed_rows.take();
      for (const Id i : rows) {
        if (problem_.has_row(i) && !is_over()) reduce_row(problem_, i);
        stale_rows_.add(i);
      }
      for (const Id j : problem_.changed_columns.take()) {
        if (problem_.has_column(j) && !is_over()) reduce_column(problem_, j);
        stale_columns_.add(j);
      }
      for (const Id i : rows) {
        if (problem_.has_row(i) && !is_over()) substitute_doubleton(problem_, i);
      }
    }
  }

  void search_matrix() {
    for (const auto reduce : {merge_parallel_rows, merge_parallel_columns, fix_dominated_columns}) {
      if (!is_over()) reduce(problem_);
      follow_changes();
    }
  }

  /// Those whose implied bounds may have changed, the shortest first.
  std::vector<Id> take_stale_columns() {
    for (const Id i : stale_rows_.take()) {
      for (const auto [j, a] : problem_.row(i)) stale_columns_.add(j);
    }
    std::vector<Id> columns = stale_columns_.take();
    std::erase_if(columns, [&](Id j) { return !problem_.has_column(j); });
    std::ranges::stable_sort(columns, {}, [&](Id j) { return problem_.column(j).size(); });
    return columns;
  }

  void eliminate_columns() {
    constexpr int max_fill = 3;  // A row and a column fewer are worth a few more entries.
    const std::vector<Id> columns = take_stale_columns();
    for (const Id j : columns) {
      if (problem_.has_column(j) && !is_over()) substitute_implied_free_column(problem_, j, max_fill);
      follow_changes();
    }
    // Slacks come last, because they spoil an equation for substitution.
    for (const Id j : columns) {
      if (problem_.has_column(j) && !is_over()) absorb_slack(problem_, j);
      follow_changes();
    }
  }

  Reducer& problem_;
  Context& context_;
  WorkList stale_rows_;
  WorkList stale_columns_;
  unsigned steps_ = 0;
  bool is_stopped_ = false;
};

}  // namespace
}  // namespace presolve

namespace {

Scaling inverse(Scaling scaling) {
  for (double& factor : scaling.row) factor = 1 / factor;
  for (double& factor : scaling.column) factor = 1 / factor;
  scaling.cost = 1 / scaling.cost;
  return scaling;
}

}  // namespace

std::optional<Presolved> Presolved::of(const Problem& problem, Context& context) {
  Presolved presolved;
  if (problem.is_quadratic()) {
    presolved.reduced_ = problem;
    return presolved;
  }
  Scaling& scaling = presolved.scaling_ = Scaling::balanced(problem);
  for (Id j = 0; j < problem.column_count(); ++j) {
    if (problem.is_integer(j)) scaling.column[j] = 1;
  }

  presolve::Reducer reducer(scaling.scaled(problem));
  presolve::Schedule(reducer, context).run();
  if (reducer.has_no_optimum) return std::nullopt;

  presolved.reduced_scaling_.cost = scaling.cost;
  for (Id i = 0; i < problem.row_count(); ++i) {
    if (!reducer.has_row(i)) continue;
    presolved.rows_.push_back(i);
    presolved.reduced_scaling_.row.push_back(scaling.row[i]);
  }
  for (Id j = 0; j < problem.column_count(); ++j) {
    if (!reducer.has_column(j)) continue;
    presolved.columns_.push_back(j);
    presolved.reduced_scaling_.column.push_back(scaling.column[j]);
  }
  presolved.reduced_ = inverse(presolved.reduced_scaling_).scaled(reducer.extract(presolved.rows_, presolved.columns_));
  presolved.integer_ = problem.integer;
  presolved.postsolve_stack_ = std::move(reducer.postsolve_stack);
  presolved.reductions_ = reducer.reductions;
  return presolved;
}

Solution Presolved::postsolve(Solution solution) const {
  solution.farkas.clear();
  solution.ray.clear();
  if (reduced_.is_quadratic()) return solution;

  // With no rows left, an empty y is a whole one. So is an empty basis with nothing left.
  const bool has_duals = integer_.empty() && solution.y.size() == rows_.size();
  const bool has_basis = integer_.empty() && solution.basis.columns.size() == columns_.size() &&
                         solution.basis.rows.size() == rows_.size();
  solution.y.resize(rows_.size());
  const std::vector<double> z = reduced_.reduced_costs(solution.x, solution.y);
  solution = inverse(reduced_scaling_).unscaled(std::move(solution));

  const std::size_t row_count = scaling_.row.size();
  const std::size_t column_count = scaling_.column.size();
  presolve::PostsolveSolution whole{.x = std::vector(column_count, 0.0),
                                    .y = std::vector(row_count, 0.0),
                                    .z = std::vector(column_count, 0.0),
                                    .columns = std::vector(column_count, BasisStatus::basic),
                                    .rows = std::vector(row_count, BasisStatus::basic),
                                    .has_basis = has_basis};
  for (Id k = 0; k < count_of(rows_); ++k) {
    whole.y[rows_[k]] = solution.y[k];
    if (has_basis) whole.rows[rows_[k]] = solution.basis.rows[k];
  }
  for (Id k = 0; k < count_of(columns_); ++k) {
    whole.x[columns_[k]] = solution.x[k];
    whole.z[columns_[k]] = z[k] * scaling_.cost * reduced_scaling_.column[k];
    if (has_basis) whole.columns[columns_[k]] = solution.basis.columns[k];
  }

  postsolve_stack_.undo(whole);

  for (Id j = 0; j < count_of(integer_); ++j) {
    if (integer_[j] && presolve::is_whole(whole.x[j])) whole.x[j] = std::round(whole.x[j]);
  }
  solution.x = std::move(whole.x);
  solution.y = has_duals ? std::move(whole.y) : std::vector<double>();
  solution.basis = has_basis ? ProgramBasis{std::move(whole.columns), std::move(whole.rows)} : ProgramBasis();
  return scaling_.unscaled(std::move(solution));
}

}  // namespace netopt::lp
