// Classifies bases and points of a small polyhedron, and enumerates its vertices and extreme rays by trying each of the
// (m choose n) sets of rows.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include <netopt/core/error.hpp>

#include "exact/basis.hpp"
#include "support/context.hpp"

namespace netopt::classic {
namespace {

constexpr double max_bases = 100'000;

/// The same direction in the least whole numbers.
Fractions in_lowest_terms(const Fractions& direction) {
  const Fractions unit = scaled(direction, 1 / abs(*std::ranges::find_if(direction, &Fraction::sign)));
  return scaled(unit, common_denominator(unit));
}

/// Moves a rising list of numbers below `size` on to the next such list.
bool next_subset(std::vector<Id>& subset, Id size) {
  Id i = count_of(subset);
  while (i > 0 && subset[i - 1] == size - (count_of(subset) - i) - 1) --i;
  if (i == 0) return false;
  for (++subset[i - 1]; i < subset.size(); ++i) subset[i] = subset[i - 1] + 1;
  return true;
}

struct VertexEnumeration {
  std::set<Fractions> vertices;
  std::set<Fractions> rays;
  Rows<Fraction> lines;
  bool complete = true;

  /// Tries every basis.
  void find(InequalityForm form, Context& context) {
    for (const Fractions& line : Basis(form, context).lines()) lines.push_back(in_lowest_terms(line));
    const Id own_rows = form.row_count();
    for (const Fractions& line : lines) form.add_row(line, 0);
    const InequalityForm cone{.a = form.a, .b = Fractions(form.row_count()), .c = form.c};

    std::vector<Id> subset(form.dimension() - lines.size());
    double count = 1;
    for (Id i = 0; i < subset.size(); ++i) {
      subset[i] = i;
      count *= static_cast<double>(own_rows - i) / (i + 1);
    }
    if (count > max_bases)
      throw InvalidInput(
          fmt::format("vertices are listed for up to {} bases, but there may be {:.3g}", max_bases, count));

    for (bool more = true; more; more = next_subset(subset, own_rows)) {
      if (context.must_stop()) throw Stopped();
      context.count_iterations(1);
      std::vector<Id> rows = subset;
      for (Id i = own_rows; i < form.row_count(); ++i) rows.push_back(i);
      const Basis basis(form, context, rows);
      if (basis.rows() != rows || !form.contains(basis.point())) continue;
      vertices.insert(basis.point());
      for (const Id row : subset) {
        if (cone.contains(basis.edge(row))) rays.insert(in_lowest_terms(basis.edge(row)));
      }
    }
  }
};

}  // namespace

BasicSolution classify(const Program& program, std::span<const Inequality> basis) {
  Context no_limits;
  return Basis::exactly(ProgramForm(program, Reading::as_written, exact_limit).form(), no_limits, basis).solution();
}

PointClass classify_point(const Program& program, const Fractions& point) {
  if (point.size() != program.column_count())
    throw InvalidInput(fmt::format("the point has {} values for {} columns", point.size(), program.column_count()));
  const InequalityForm form = ProgramForm(program, Reading::as_primal, exact_limit).form();
  PointClass found{.feasible = form.contains(point)};
  InequalityForm active{.c = form.c};
  for (Id i = 0; i < form.row_count(); ++i) {
    if (form.slack(i, point).sign() != 0) continue;
    found.active.emplace_back(i);
    active.add_row(form.a[i], form.b[i]);
  }
  Context no_limits;
  found.basic = Basis(active, no_limits).pinned().empty();
  return found;
}

Generators generators(const Program& program, const Limits& limits) {
  Context context(limits);
  VertexEnumeration found;
  try {
    found.find(ProgramForm(program, Reading::as_primal, exact_limit).form(), context);
  } catch (const Stopped&) {
    found.complete = false;
  }
  return {.vertices = {found.vertices.begin(), found.vertices.end()},
          .rays = {found.rays.begin(), found.rays.end()},
          .lines = found.vertices.empty() ? Rows<Fraction>() : found.lines,
          .complete = found.complete};
}

}  // namespace netopt::classic
