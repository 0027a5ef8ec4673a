#include "exact/exact_simplex.hpp"

#include <fmt/core.h>

#include <map>

namespace netopt::classic {
namespace {

/// Among rows offered in rising order, the first with the least value.
struct Least {
  std::optional<Inequality> row{};
  Fraction value{};

  void offer(Id candidate, const Fraction& its_value) {
    if (!row || its_value < value) *this = {Inequality(candidate), its_value};
  }
};

std::optional<Inequality> pick_negative(const Fractions& values, PivotRule rule) {
  Least least;
  for (Id i = 0; i < values.size() && (!least.row || rule != PivotRule::bland); ++i) {
    if (values[i].sign() < 0) least.offer(i, values[i]);
  }
  return least.row;
}

class ExactSimplex {
 public:
  ExactSimplex(const SimplexSettings& settings, Context& context) : settings_(settings), context_(context) {}

  /// From a primal feasible basis.
  Findings primal(Basis& basis) {
    return iterate(basis, [&](SimplexStep& step) -> Findings {
      if (auto line = basis.gaining_line()) return {.x = step.x, .ray = std::move(line)};
      step.leaving = pick_negative(step.y, settings_.rule);
      if (!step.leaving) return {.x = step.x, .y = step.y};
      const auto obstacle = basis.first_in_the_way(step.leaving->index());
      if (!obstacle) return {.x = step.x, .ray = basis.edge(step.leaving->index())};
      step.entering = Inequality(obstacle->row);
      step.theta = obstacle->distance;
      return {.x = step.x};
    });
  }

  /// From a dual feasible basis.
  Findings dual(const Form& form, Basis& basis) {
    return iterate(basis, [&](SimplexStep& step) -> Findings {
      Fractions slacks(form.row_count());
      for (Id i = 0; i < form.row_count(); ++i) slacks[i] = form.slack(i, step.x);
      step.entering = pick_negative(slacks, settings_.rule);
      if (!step.entering) return {.x = step.x, .y = step.y};
      const Id k = step.entering->index();
      Fractions change = unit_vector(form.row_count(), k, Fraction(1));
      Least ratio;
      for (const Id i : basis.rows()) {
        change[i] = dot(form.a[k], basis.edge(i));
        if (change[i].sign() < 0) ratio.offer(i, step.y[i] / -change[i]);
      }
      step.leaving = ratio.row;
      step.theta = ratio.value;
      return {.y = step.y, .farkas = ratio.row ? std::nullopt : std::optional(change)};
    });
  }

  /// Gives each violated row an excess variable, and minimizes their sum.
  Findings reach_primal_feasibility(const Form& form, Basis& basis) {
    const Fractions x = basis.point();
    std::vector<Id> violated;
    for (Id i = 0; i < form.row_count(); ++i) {
      if (form.slack(i, x).sign() < 0) violated.push_back(i);
    }
    if (violated.empty()) return {.x = x};
    Form auxiliary = form.widened(count_of(violated));
    std::vector<Id> start = basis.rows();
    for (Id excess = form.dimension(); const Id i : violated) {
      auxiliary.a[i][excess] = auxiliary.c[excess] = -1;
      auxiliary.add_row(unit_vector(auxiliary.dimension(), excess++, Fraction(-1)), 0);
      start.push_back(i);
    }
    announce(basis, Stage::feasibility);
    Basis widened(auxiliary, context_, start);
    Findings found = primal(widened);
    if (!found.x || !found.y) return setback_of(found);
    if (dot(auxiliary.c, *found.x).sign() < 0)
      return {.farkas = Fractions(found.y->begin(), found.y->begin() + form.row_count())};
    basis = Basis(form, context_, rows_within(form, widened));
    return {.x = basis.point()};
  }

  /// Gives each equation of the dual an artificial variable, and minimizes their sum.
  Findings reach_dual_feasibility(const Form& form, Basis& basis) {
    if (const BasicSolution start = basis.solution(); start.dual_feasible) return {.y = start.y};
    Form auxiliary{.a = form.a, .b = Fractions(form.row_count()), .c = form.c};
    std::vector<Id> artificial;
    for (Id j = 0; j < form.dimension(); ++j) {
      artificial.push_back(auxiliary.row_count());
      auxiliary.add_row(unit_vector(form.dimension(), j, Fraction(form.c[j].sign() < 0 ? -1 : 1)), 1);
    }
    announce(basis, Stage::direction);
    Basis widened(auxiliary, context_, artificial);
    Findings found = dual(auxiliary, widened);
    if (!found.x || !found.y) return setback_of(found);
    if (dot(form.c, *found.x).sign() > 0) return {.ray = std::move(found.x)};
    basis = Basis(form, context_, rows_within(form, widened));  // Filling it up makes the forcing pivots.
    return {.y = basis.solution().y};
  }

  void resume() const {
    if (has_digressed_ && settings_.on_stage) settings_.on_stage({Stage::given});
  }

 private:
  /// `choose` names a pivot in the step, or else returns the answer.
  Findings iterate(Basis& basis, const auto& choose) {
    std::map<std::vector<Id>, std::size_t> seen;
    while (true) {
      SimplexStep step{basis.solution()};
      const auto [earlier, is_new] = seen.emplace(basis.rows(), seen.size());
      if (!is_new) {
        if (settings_.on_step) settings_.on_step(step);
        return {.message =
                    fmt::format("the method is cycling: a basis came back after {} pivots, which Bland's rule prevents",
                                seen.size() - earlier->second)};
      }
      Findings found = choose(step);
      if (settings_.on_step) settings_.on_step(step);
      if (!step.leaving || !step.entering) return found;
      if (context_.must_stop()) {
        found.setback = Status::limit;
        return found;
      }
      basis.exchange(step.leaving->index(), step.entering->index());
      context_.count_iterations(1);
    }
  }

  /// The observer first sees the basis that would not do.
  void announce(const Basis& basis, Stage stage) {
    if (!has_digressed_ && settings_.on_step) settings_.on_step({basis.solution()});
    has_digressed_ = true;
    if (settings_.on_stage) settings_.on_stage({stage});
  }

  static Findings setback_of(const Findings& found) { return {.setback = found.setback, .message = found.message}; }

  static std::vector<Id> rows_within(const Form& form, const Basis& basis) {
    std::vector<Id> rows = basis.rows();
    std::erase_if(rows, [&](Id row) { return row >= form.row_count(); });
    return rows;
  }

  const SimplexSettings& settings_;
  Context& context_;
  bool has_digressed_ = false;
};

}  // namespace

Findings primal_simplex(const Form& form, Basis& basis, const SimplexSettings& settings, Context& context) {
  ExactSimplex simplex(settings, context);
  Findings start = simplex.reach_primal_feasibility(form, basis);
  if (start.x) {
    simplex.resume();
    return simplex.primal(basis);
  }
  if (!start.farkas || !settings.answers_dual) return start;
  Findings dual_side = simplex.reach_dual_feasibility(form, basis);
  dual_side.farkas = std::move(start.farkas);
  return dual_side;
}

Findings dual_simplex(const Form& form, Basis& basis, const SimplexSettings& settings, Context& context) {
  ExactSimplex simplex(settings, context);
  Findings start = simplex.reach_dual_feasibility(form, basis);
  if (start.y) {
    simplex.resume();
    return simplex.dual(form, basis);
  }
  if (!start.ray || settings.answers_dual) return start;
  Findings primal_side = simplex.reach_primal_feasibility(form, basis);
  primal_side.ray = std::move(start.ray);
  return primal_side;
}

}  // namespace netopt::classic
