#include "tour/relaxation.hpp"

#include <algorithm>
#include <cmath>

#include "simplex/snapshot.hpp"

namespace netopt::tour {
namespace {

/// The matrix needs no scaling. The costs are brought near this, for the simplex's absolute tolerances.
constexpr double scaled_typical_cost = 8;
/// The bounds do not rest on these, so they are looser than the simplex's default. The second is for a cold retry.
constexpr double lp_accuracy = 1e-8;
constexpr double retry_lp_accuracy = 1e-7;
/// An edge with less is at 0 but for the simplex's tolerance.
constexpr double min_support_value = 1e-7;
/// A Farkas ray has no scale. This one leaves it enough digits in fixed point.
constexpr double greatest_ray_price = 1024;

}  // namespace

Relaxation::Relaxation(const Instance& instance, double typical_cost, Context& context)
    : instance_(instance),
      context_(context),
      cost_scale_(lp::nearest_power_of_two(scaled_typical_cost / std::max(typical_cost, 1.0))),
      edges_at_(instance.size()),
      is_inside_(instance.size()) {
  basis_.rows.assign(instance.size(), BasisStatus::basic);
}

Id Relaxation::add_edges(std::span<const Edge> edges) {
  const Id before = count_of(edges_);
  for (const auto [u, v] : edges) {
    if (std::ranges::count(edges_at_[u], v, &std::pair<Id, Id>::first) > 0) continue;
    edges_at_[u].emplace_back(v, count_of(edges_));
    edges_at_[v].emplace_back(u, count_of(edges_));
    edges_.push_back({u, v});
    basis_.columns.push_back(BasisStatus::at_lower);
  }
  if (edges_.size() > before) index_edges();
  return count_of(edges_) - before;
}

void Relaxation::drop_edges(const std::function<bool(Edge)>& is_useless) {
  Id kept = 0;
  for (Id j = 0; j < edges_.size(); ++j) {
    const auto [u, v] = edges_[j];
    if (basis_.columns[j] == BasisStatus::at_lower && !instance_.is_fixed(u, v) && is_useless(edges_[j])) continue;
    edges_[kept] = edges_[j];
    basis_.columns[kept++] = basis_.columns[j];
  }
  if (kept == edges_.size()) return;
  edges_.resize(kept);
  basis_.columns.resize(kept);
  index_edges();
}

void Relaxation::index_edges() {
  for (auto& list : edges_at_) list.clear();
  for (Id j = 0; j < edges_.size(); ++j) {
    edges_at_[edges_[j].u].emplace_back(edges_[j].v, j);
    edges_at_[edges_[j].v].emplace_back(edges_[j].u, j);
  }
  coefficient_.assign(edges_.size(), 0);
  for (Row& row : rows_) row.counts_inside.clear();
}

Id Relaxation::row_of(const Cut& cut) const {
  return static_cast<Id>(std::ranges::find(rows_, &cut, &Row::cut) - rows_.begin());
}

bool Relaxation::add_cut(const Cut& cut) {
  if (row_of(cut) < rows_.size()) return false;
  rows_.push_back({.cut = &cut});
  basis_.rows.push_back(BasisStatus::basic);
  return true;
}

void Relaxation::drop_idle_cuts() {
  constexpr int patience = 4;  // In solves. A cut that has just gone slack often binds again.
  const auto statuses = std::span(basis_.rows).subspan(instance_.size());
  Id kept = 0;
  for (Id i = 0; i < rows_.size(); ++i) {
    if (rows_[i].idle >= patience && !rows_[i].is_twice && statuses[i] == BasisStatus::basic) continue;
    std::swap(rows_[kept], rows_[i]);
    statuses[kept++] = statuses[i];
  }
  rows_.resize(kept);
  basis_.rows.resize(instance_.size() + kept);
}

void Relaxation::impose(std::span<const BranchingDecision> decisions) {
  for (Row& row : rows_) row.is_twice.reset();
  for (const auto [cut, is_twice] : decisions) {
    add_cut(*cut);
    rows_[row_of(*cut)].is_twice = is_twice;
  }
}

void Relaxation::fill(Row& row) {
  row.entries.clear();
  row.offset = 0;
  std::vector<Id> touched;
  std::vector<Id> inside;
  std::vector<Id> border;
  for (const NodeSet& set : row.cut->sets) {
    inside.clear();
    border.clear();
    for (const Id u : set) is_inside_[u] = 1;
    for (const Id u : set) {
      for (const auto& [v, column] : edges_at_[u]) {
        if (is_inside_[v] == 0) {
          border.push_back(column);
        } else if (u < v) {
          inside.push_back(column);
        }
      }
    }
    for (const Id u : set) is_inside_[u] = 0;
    const bool counts_inside = inside.size() <= border.size();
    row.counts_inside.push_back(counts_inside);
    if (counts_inside) row.offset += 2.0 * count_of(set);
    for (const Id column : counts_inside ? inside : border) {
      touched.push_back(column);
      coefficient_[column] += counts_inside ? -2 : 1;
    }
  }
  for (const Id column : touched) {
    if (coefficient_[column] != 0) row.entries.push_back({column, std::exchange(coefficient_[column], 0)});
  }
}

void Relaxation::build() {
  lp::Problem problem;
  lp::SparseMatrix matrix;
  for (const auto& list : edges_at_) {
    for (const auto& [other, column] : list) matrix.add(column, 1);
    matrix.end_line();
  }
  problem.row_lower.assign(instance_.size(), 2);
  problem.row_upper.assign(instance_.size(), 2);
  for (Row& row : rows_) {
    if (row.counts_inside.empty()) fill(row);
    matrix.add_line(row.entries);
    problem.row_lower.push_back(row.least() - row.offset);
    problem.row_upper.push_back(row.is_twice == true ? 2 - row.offset : infinity);
  }
  problem.columns = matrix.transposed(count_of(edges_));
  for (const auto [u, v] : edges_) {
    problem.cost.push_back(cost_scale_ * static_cast<double>(instance_.cost(u, v)));
    problem.lower.push_back(instance_.is_fixed(u, v) ? 1 : 0);
  }
  problem.upper.assign(edges_.size(), 1);
  simplex_ = std::make_unique<lp::Simplex>(problem, lp::Scaling::none(problem));
  simplex_->set_basis(basis_);
}

Status Relaxation::solve() {
  build();
  solution_ = simplex_->solve(lp::Algorithm::dual, context_, lp_accuracy);
  if (solution_.status == Status::failed) {
    simplex_->set_basis({});
    solution_ = simplex_->solve(lp::Algorithm::primal, context_, retry_lp_accuracy);
  }
  if (solution_.status != Status::optimal)
    return solution_.status == Status::unbounded ? Status::failed : solution_.status;
  basis_ = simplex_->tableau().basis();
  objective_ = simplex_->tableau().objective() / cost_scale_;
  for (Id i = 0; i < rows_.size(); ++i) {
    rows_[i].idle = basis_.rows[instance_.size() + i] == BasisStatus::basic ? rows_[i].idle + 1 : 0;
  }
  return Status::optimal;
}

SupportGraph Relaxation::support() const {
  std::vector<WeightedEdge> used;
  for (Id j = 0; j < edges_.size(); ++j) {
    if (solution_.x[j] > min_support_value) used.push_back({edges_[j].u, edges_[j].v, solution_.x[j]});
  }
  return {instance_.size(), std::move(used)};
}

std::vector<const Cut*> Relaxation::binding_cuts() const {
  std::vector<const Cut*> cuts;
  for (const Row& row : rows_) {
    if (row.idle == 0) cuts.push_back(row.cut);
  }
  return cuts;
}

ExactDuals Relaxation::duals() const {
  const bool is_ray = solution_.status == Status::infeasible;
  const std::vector<double>& y = is_ray ? solution_.farkas : solution_.y;
  double unit = cost_scale_;
  if (is_ray)
    unit = std::abs(std::ranges::max(y, {}, [](double value) { return std::abs(value); })) / greatest_ray_price;

  ExactDuals duals(instance_, is_ray);
  for (Id v = 0; v < instance_.size(); ++v) duals.add_degree(v, ExactDuals::rounded(y[v] / unit));
  for (Id i = 0; i < rows_.size(); ++i) {
    const Row& row = rows_[i];
    const Int128 price = ExactDuals::rounded(y[instance_.size() + i] / unit);
    if (price == 0 || (price < 0 && row.is_twice != true)) continue;
    duals.add_cut(*row.cut, row.least(), price);
    for (Id k = 0; k < row.cut->sets.size(); ++k) {
      if (!row.counts_inside[k]) continue;
      for (const Id v : row.cut->sets[k]) duals.add_degree(v, -price);
    }
  }
  return duals;
}

/// The row's logical variable is minus its activity.
double Relaxation::strong_branch_child(Id row, bool is_twice, double cutoff) {
  constexpr std::int64_t iterations = 60;  // The first ones bring most of the rise of the bound.
  lp::Tableau& t = simplex_->tableau();
  const Id logical = t.column_count() + instance_.size() + row;
  const double lower = t.lower[logical];
  const double upper = t.upper[logical];
  const double offset = rows_[row].offset;
  t.set_working_bounds(logical, is_twice ? offset - 2 : -infinity, offset - (is_twice ? 2 : 4));
  lp::IterationBudget budget(context_, iterations);
  const lp::Outcome outcome = simplex_->dual().run(
      budget, {.perturb = false, .cutoff = cutoff * cost_scale_, .confirm = false, .has_reduced_costs = true});
  t.set_working_bounds(logical, lower, upper);
  const bool is_pruned = outcome == lp::Outcome::infeasible || outcome == lp::Outcome::cut_off;
  return is_pruned ? cutoff : std::min(cutoff, simplex_->dual().objective() / cost_scale_);
}

std::vector<std::array<double, 2>> Relaxation::strong_branch(std::span<const Cut* const> cuts, double cutoff) {
  std::vector<std::array<double, 2>> reached(cuts.size(), {objective_, objective_});
  for (const Cut* cut : cuts) {
    if (add_cut(*cut)) rows_.back().idle = largest<int> / 2;
  }
  if (solve() != Status::optimal) return reached;
  lp::Tableau& t = simplex_->tableau();
  t.compute_reduced_costs();
  lp::Snapshot snapshot;
  snapshot.take(t);
  for (Id k = 0; k < cuts.size() && !context_.must_stop(); ++k) {
    for (const Id side : {0U, 1U}) {
      reached[k][side] = strong_branch_child(row_of(*cuts[k]), side == 0, cutoff);
      snapshot.restore(t);
    }
  }
  return reached;
}

}  // namespace netopt::tour
