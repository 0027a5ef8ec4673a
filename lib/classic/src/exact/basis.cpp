#include "exact/basis.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <netopt/core/error.hpp>

namespace netopt::classic {

Basis::Basis(const InequalityForm& form, Context& context, std::span<const Id> preferred)
    : form_(&form), row_at_(form.dimension(), no_id) {
  for (Id j = 0; j < form.dimension(); ++j) edges_.push_back(unit_vector(form.dimension(), j, Fraction(-1)));
  for (const Id row : preferred) offer(row, context);
  for (Id row = 0; row < form.row_count(); ++row) offer(row, context);
}

Basis Basis::exactly(const InequalityForm& form, Context& context, std::span<const Inequality> rows) {
  std::vector<Id> wanted;
  for (const Inequality row : rows) {
    if (row.index() >= form.row_count())
      throw InvalidInput(
          fmt::format("the basis names inequality {}, but there are {}", row.index() + 1, form.row_count()));
    wanted.push_back(row.index());
  }
  Basis basis(form, context, wanted);
  std::ranges::sort(wanted);
  if (basis.rows().size() != wanted.size())
    throw InvalidInput(
        fmt::format("a basis has {} inequalities, but {} are given", basis.rows().size(), wanted.size()));
  if (basis.rows() != wanted) throw InvalidInput("the inequalities of the basis are not independent");
  return basis;
}

std::vector<Id> Basis::rows() const {
  std::vector<Id> rows = row_at_;
  std::erase(rows, no_id);
  std::ranges::sort(rows);
  return rows;
}

std::vector<Id> Basis::pinned() const {
  std::vector<Id> places;
  for (Id place = 0; place < row_at_.size(); ++place) {
    if (row_at_[place] == no_id) places.push_back(place);
  }
  return places;
}

Rows<Fraction> Basis::lines() const {
  Rows<Fraction> lines;
  for (const Id place : pinned()) lines.push_back(scaled(edges_[place], -1));
  return lines;
}

std::optional<Fractions> Basis::improving_line() const {
  for (const Fractions& line : lines()) {
    if (const int gain = dot(form_->c, line).sign(); gain != 0) return scaled(line, gain);
  }
  return std::nullopt;
}

Fractions Basis::point() const {
  Fractions x(form_->dimension());
  for (const Id row : rows()) add_multiple(x, -form_->b[row], edge(row));
  return x;
}

BasicSolution Basis::solution() const {
  BasicSolution found{.x = point(), .y = Fractions(form_->row_count())};
  found.value = dot(form_->c, found.x);
  found.primal_feasible = true;
  found.dual_feasible = !improving_line();
  for (Id row = 0; row < form_->row_count(); ++row) {
    if (holds(row)) {
      found.basis.emplace_back(row);
      found.y[row] = -dot(form_->c, edge(row));
      found.dual_feasible = found.dual_feasible && found.y[row].sign() >= 0;
      found.dual_degenerate = found.dual_degenerate || found.y[row].sign() == 0;
    } else {
      const int slack = form_->slack(row, found.x).sign();
      found.primal_feasible = found.primal_feasible && slack >= 0;
      found.primal_degenerate = found.primal_degenerate || slack == 0;
    }
  }
  return found;
}

std::optional<Basis::BlockingRow> Basis::ratio_test(Id row) const {
  const Fractions x = point();
  std::optional<BlockingRow> first;
  for (Id i = 0; i < form_->row_count(); ++i) {
    const Fraction rate = dot(form_->a[i], edge(row));
    if (rate.sign() <= 0) continue;
    if (const Fraction distance = form_->slack(i, x) / rate; !first || distance < first->distance)
      first = {i, distance};
  }
  return first;
}

Id Basis::place_of(Id row) const {
  const auto found = std::ranges::find(row_at_, row);
  return found == row_at_.end() ? no_id : static_cast<Id>(found - row_at_.begin());
}

void Basis::offer(Id row, Context& context) {
  for (const Id place : pinned()) {
    context.spend(edges_.size() * edges_.size());
    if (dot(form_->a[row], edges_[place]).sign() == 0) continue;
    pivot(place, row);
    return;
  }
}

void Basis::pivot(Id place, Id row) {
  const Fractions& a = form_->a[row];
  edges_[place] = scaled(edges_[place], -1 / dot(a, edges_[place]));
  for (Id other = 0; other < edges_.size(); ++other) {
    if (other != place) add_multiple(edges_[other], dot(a, edges_[other]), edges_[place]);
  }
  row_at_[place] = row;
}

}  // namespace netopt::classic
