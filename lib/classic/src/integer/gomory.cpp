// Gomory's fractional cuts (1958), from lexicographically optimal bases. No polynomial bounds their number.
//
// With whole data the slacks s of a basis are whole, and x = point + W s. So wherever g'x is whole,
// the sum of {-g'W_i} s_i is at least {g'point}, where {v} is the fractional part.
#include <algorithm>

#include "integer/exact_search.hpp"

namespace netopt::classic {
namespace {

Fraction fractional_part(const Fraction& value) { return value - value.floor(); }

GomoryCut cut_for(const Fractions& g, std::optional<Column> source, const InequalityForm& form, const Basis& basis) {
  GomoryCut cut{.source = source, .a = Fractions(form.dimension()), .b = -fractional_part(dot(g, basis.point()))};
  for (const Id row : basis.rows()) {
    const Fraction weight = fractional_part(-dot(g, basis.edge(row)));
    add_multiple(cut.a, weight, form.a[row]);
    cut.b += weight * form.b[row];
  }
  return cut;
}

/// Moves along the optimal face to the greatest x_1, then to the greatest x_2, and so on. Gomory's proof that the
/// method ends needs that vertex.
void seek_lexicographic_optimum(const InequalityForm& form, Basis& basis, Context& context) {
  const auto gains = [&](Id row) {
    const Fractions& edge = basis.edge(row);
    return dot(form.c, edge) == 0 && std::ranges::find_if(edge, &Fraction::sign)->sign() > 0;
  };
  while (!context.must_stop()) {
    const std::vector<Id> rows = basis.rows();
    const auto leaving = std::ranges::find_if(rows, gains);
    if (leaving == rows.end()) return;
    const auto entering = basis.ratio_test(*leaving);
    if (!entering) return;
    basis.exchange(*leaving, entering->row);
    context.count_iterations(1);
  }
}

/// Drops the cuts that are not in the basis, and returns the basis in the new numbering.
std::vector<Id> drop_idle_cuts(InequalityForm& form, Id own_rows, std::vector<Id> basis) {
  Id kept = own_rows;
  for (Id& row : basis) {
    if (row < own_rows) continue;
    std::swap(form.a[kept], form.a[row]);
    std::swap(form.b[kept], form.b[row]);
    row = kept++;
  }
  form.a.resize(kept);
  form.b.resize(kept);
  return basis;
}

}  // namespace

ExactOutcome cutting_planes(const ProgramForm& program, const Observer<GomoryStep>& observer, Context& context) {
  // The method ends in theory, but in practice its cuts can grow ever weaker and their numbers ever longer.
  constexpr int max_rounds = 1000;
  constexpr std::size_t max_digits = 200;
  InequalityForm form = program.form();
  const Id own_rows = form.row_count();
  for (Id i = 0; i < own_rows; ++i) {
    Fraction factor = common_denominator(form.a[i]);
    factor *= (factor * form.b[i]).denominator();
    form.a[i] = scaled(form.a[i], factor);
    form.b[i] *= factor;
  }
  const Fractions whole_objective = scaled(form.c, common_denominator(form.c));

  Basis basis(program.form(), context);
  Certificates relaxed = primal_simplex(program.form(), basis, {}, context);
  if (!relaxed.x || !relaxed.y) return outcome_of(relaxed);
  basis = Basis(form, context, basis.rows());
  ExactOutcome outcome{.status = Status::limit};
  for (int round = 0; relaxed.x && relaxed.y; ++round) {
    seek_lexicographic_optimum(form, basis, context);
    GomoryStep step{.x = basis.point()};
    const Fraction value = dot(form.c, step.x);
    step.objective = program.objective(value);
    outcome.bound = value;
    for (Id j = 0; j < form.dimension(); ++j) {
      if (!step.x[j].is_whole())
        step.cuts.push_back(cut_for(unit_vector(form.dimension(), j, Fraction(1)), Column(j), form, basis));
    }
    if (!dot(whole_objective, step.x).is_whole()) step.cuts.push_back(cut_for(whole_objective, {}, form, basis));
    // Along a line of the polyhedron a variable moves with no slack to show it, and the argument fails.
    std::erase_if(step.cuts, [&](const GomoryCut& cut) { return !std::ranges::all_of(cut.a, &Fraction::is_whole); });
    if (observer) observer(step);

    if (std::ranges::all_of(step.x, &Fraction::is_whole))
      return {.status = Status::optimal, .x = step.x, .bound = value};
    if (step.cuts.empty() || round == max_rounds || common_denominator(step.x).to_string().size() > max_digits) {
      outcome.message = "the cuts have ceased to make headway: use branch-and-cut";
      return outcome;
    }
    const std::vector<Id> rows = drop_idle_cuts(form, own_rows, basis.rows());
    for (const GomoryCut& cut : step.cuts) form.add_row(cut.a, cut.b);
    relaxed = unless_stopped([&] {
                basis = Basis(form, context, rows);
                return dual_simplex(form, basis, {}, context);
              }).value_or(Certificates());
  }
  return relaxed.farkas ? ExactOutcome{.status = Status::infeasible} : outcome;
}

}  // namespace netopt::classic
