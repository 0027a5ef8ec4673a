#include "exact/exact_simplex.hpp"

#include <fmt/format.h>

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
  Certificates primal(Basis& basis) {
    return iterate(basis, [&](SimplexStep& step) -> Certificates {
      if (auto line = basis.improving_line()) return {.x = step.x, .ray = std::move(line)};
      step.leaving = pick_negative(step.y, settings_.rule);
      if (!step.leaving) return {.x = step.x, .y = step.y};
      const auto blocking = basis.ratio_test(step.leaving->index());
      if (!blocking) return {.x = step.x, .ray = basis.edge(step.leaving->index())};
      step.entering = Inequality(blocking->row);
      step.theta = blocking->distance;
      return {.x = step.x};
    });
  }

  /// From a dual feasible basis.
  Certificates dual(const InequalityForm& form, Basis& basis) {
    return iterate(basis, [&](SimplexStep& step) -> Certificates {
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
  Certificates reach_primal_feasibility(const InequalityForm& form, Basis& basis) {
    const Fractions x = basis.point();
    std::vector<Id> violated;
    for (Id i = 0; i < form.row_count(); ++i) {
      if (form.slack(i, x).sign() < 0) violated.push_back(i);
    }
    if (violated.empty()) return {.x = x};
    InequalityForm auxiliary = form.widened(count_of(violated));
    std::vector<Id> start = basis.rows();
    for (Id excess = form.dimension(); const Id i : violated) {
      auxiliary.a[i][excess] = auxiliary.c[excess] = -1;
      auxiliary.add_row(unit_vector(auxiliary.dimension(), excess++, Fraction(-1)), 0);
      start.push_back(i);
    }
    announce(basis, Stage::feasibility);
    Basis widened(auxiliary, context_, start);
    Certificates found = primal(widened);
    if (!found.x || !found.y) return unsettled_like(found);
    if (dot(auxiliary.c, *found.x).sign() < 0)
      return {.farkas = Fractions(found.y->begin(), found.y->begin() + form.row_count())};
    basis = Basis(form, context_, rows_within(form, widened));
    return {.x = basis.point()};
  }

  /// Gives each equation of the dual an artificial variable, and minimizes their sum.
  Certificates reach_dual_feasibility(const InequalityForm& form, Basis& basis) {
    if (const BasicSolution start = basis.solution(); start.dual_feasible) return {.y = start.y};
    InequalityForm auxiliary{.a = form.a, .b = Fractions(form.row_count()), .c = form.c};
    std::vector<Id> artificial;
    for (Id j = 0; j < form.dimension(); ++j) {
      artificial.push_back(auxiliary.row_count());
      auxiliary.add_row(unit_vector(form.dimension(), j, Fraction(form.c[j].sign() < 0 ? -1 : 1)), 1);
    }
    announce(basis, Stage::direction);
    Basis widened(auxiliary, context_, artificial);
    Certificates found = dual(auxiliary, widened);
    if (!found.x || !found.y) return unsettled_like(found);
    if (dot(form.c, *found.x).sign() > 0) return {.ray = std::move(found.x)};
    basis = Basis(form, context_, rows_within(form, widened));  // Filling it up makes the forcing pivots.
    return {.y = basis.solution().y};
  }

  void resume() const {
    if (ran_phase_one_ && settings_.on_stage) settings_.on_stage({Stage::given});
  }

 private:
  /// `choose` names a pivot in the step, or else returns the answer.
  Certificates iterate(Basis& basis, const auto& choose) {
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
      Certificates found = choose(step);
      if (settings_.on_step) settings_.on_step(step);
      if (!step.leaving || !step.entering) return found;
      if (context_.must_stop()) {
        found.unsettled = Status::limit;
        return found;
      }
      basis.exchange(step.leaving->index(), step.entering->index());
      context_.count_iterations(1);
    }
  }

  /// The observer first sees the basis that would not do.
  void announce(const Basis& basis, Stage stage) {
    if (!ran_phase_one_ && settings_.on_step) settings_.on_step({basis.solution()});
    ran_phase_one_ = true;
    if (settings_.on_stage) settings_.on_stage({stage});
  }

  static Certificates unsettled_like(const Certificates& found) {
    return {.unsettled = found.unsettled, .message = found.message};
  }

  static std::vector<Id> rows_within(const InequalityForm& form, const Basis& basis) {
    std::vector<Id> rows = basis.rows();
    std::erase_if(rows, [&](Id row) { return row >= form.row_count(); });
    return rows;
  }

  const SimplexSettings& settings_;
  Context& context_;
  bool ran_phase_one_ = false;
};

}  // namespace

Certificates primal_simplex(const InequalityForm& form, Basis& basis, const SimplexSettings& settings,
                            Context& context) {
  ExactSimplex simplex(settings, context);
  Certificates start = simplex.reach_primal_feasibility(form, basis);
  if (start.x) {
    simplex.resume();
    return simplex.primal(basis);
  }
  if (!start.farkas || !settings.answers_dual) return start;
  Certificates dual_side = simplex.reach_dual_feasibility(form, basis);
  dual_side.farkas = std::move(start.farkas);
  return dual_side;
}

Certificates dual_simplex(const InequalityForm& form, Basis& basis, const SimplexSettings& settings, Context& context) {
  ExactSimplex simplex(settings, context);
  Certificates start = simplex.reach_dual_feasibility(form, basis);
  if (start.y) {
    simplex.resume();
    return simplex.dual(form, basis);
  }
  if (!start.ray || settings.answers_dual) return start;
  Certificates primal_side = simplex.reach_primal_feasibility(form, basis);
  primal_side.ray = std::move(start.ray);
  return primal_side;
}

}  // namespace netopt::classic
