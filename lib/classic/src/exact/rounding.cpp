#include "exact/rounding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "exact/basis.hpp"
#include "support/random.hpp"

namespace netopt::classic {
namespace {

/// An empty row needs the artificial variable too.
constexpr double min_row_size = 1e-9;
/// Keeps the squares of the radii within a double.
constexpr double min_row_distance = 1e-100;
constexpr double max_row_distance = 1e100;

InequalityForm perturbed(InequalityForm form, double share, Random& random) {
  if (share == 0) return form;
  // From a tenth of the share up to all of it, in four digits, which keeps the fractions short.
  const auto small = [&] { return Fraction(share) * (1000 + random.below(9000)) / 10000; };
  const Fraction length = std::pow(10.0, std::round(std::log10(distances_of(form).typical)));
  Fraction cost = greatest_magnitude(form.c);
  if (cost == 0) cost = 1;
  for (Id i = 0; i < form.row_count(); ++i) {
    const Fraction size = greatest_magnitude(form.a[i]);
    form.b[i] += small() * length * (size == 0 ? 1 : size);
    if (size != 0) add_multiple(form.c, small() * cost / size, form.a[i]);
  }
  return form;
}

/// Maximize -t subject to A x - t <= b and t >= 0.
InequalityForm feasibility_problem(const InequalityForm& form) {
  InequalityForm auxiliary = form.widened(1);
  for (Fractions& row : auxiliary.a) row.back() = -std::max(greatest_magnitude(row), Fraction(min_row_size));
  auxiliary.c.back() = -1;
  auxiliary.add_row(auxiliary.c, 0);
  return auxiliary;
}

/// Maximize c'd subject to A d <= 0, with c'd bounded.
InequalityForm direction_problem(const InequalityForm& form) {
  InequalityForm auxiliary{.a = form.a, .b = Fractions(form.row_count()), .c = form.c};
  auxiliary.add_row(form.c, greatest_magnitude(form.c));
  return auxiliary;
}

int digits_of(Precision precision) {
  if (precision == Precision::many_digits) return 50;
  return precision == Precision::plain ? std::numeric_limits<double>::digits10
                                       : std::numeric_limits<long double>::digits10;
}

/// Data that was itself computed in doubles may miss by its last digits what it was meant to meet exactly.
constexpr double data_noise = 1e-13;

bool is_optimal(const InequalityForm& form, const BasicSolution& basic) {
  const Fraction cost = data_noise * greatest_magnitude(form.c);
  for (Id i = 0; i < form.row_count(); ++i) {
    Fraction terms = abs(form.b[i]);
    for (Id j = 0; j < form.dimension(); ++j) terms += abs(form.a[i][j] * basic.x[j]);
    if (form.slack(i, basic.x) < -data_noise * std::max(terms, Fraction(1)) ||
        basic.y[i] * greatest_magnitude(form.a[i]) < -cost)
      return false;
  }
  return true;
}

class BasisIdentifier {
 public:
  BasisIdentifier(const ActiveSetGuess& guess, const Observer<StageStep>& on_stage, Context& context)
      : guess_(guess), on_stage_(on_stage), context_(context) {}

  /// The basis that the method points to, if it is optimal.
  std::optional<BasicSolution> optimum(const InequalityForm& form, Stage stage, const Attempt& attempt) {
    if (context_.must_stop()) return std::nullopt;
    std::vector<Id> order(form.row_count());
    std::iota(order.begin(), order.end(), 0);
    if (form.dimension() > 0) {
      if (on_stage_) on_stage_({stage, attempt.perturbation, digits_of(attempt.precision)});
      const std::vector<double> score = guess_(perturbed(form, attempt.perturbation, random_), attempt);
      if (score.empty() || std::ranges::any_of(score, [](double each) { return std::isnan(each); }))
        return std::nullopt;
      std::ranges::stable_sort(order, {}, [&](Id row) { return score[row]; });
    }
    BasicSolution found = Basis(form, context_, order).solution();
    return is_optimal(form, found) ? std::optional(std::move(found)) : std::nullopt;
  }

 private:
  const ActiveSetGuess& guess_;
  const Observer<StageStep>& on_stage_;
  Context& context_;
  Random random_{1};
};

}  // namespace

Fraction greatest_magnitude(const Fractions& numbers) {
  Fraction greatest;
  for (const Fraction& number : numbers) greatest = std::max(greatest, abs(number));
  return greatest;
}

Distances distances_of(const InequalityForm& form) {
  std::vector<double> distances;
  for (Id i = 0; i < form.row_count(); ++i) {
    const Fraction size = greatest_magnitude(form.a[i]);
    if (size != 0 && form.b[i] != 0)
      distances.push_back(std::clamp(abs(form.b[i] / size).to_double(), min_row_distance, max_row_distance));
  }
  if (distances.empty()) return {};
  std::ranges::sort(distances);
  return {distances[(distances.size() - 1) / 2], distances.back()};
}

Certificates solve_by_rounding(InequalityForm form, std::span<const Attempt> attempts, const ActiveSetGuess& guess,
                               const Observer<StageStep>& on_stage, Context& context) {
  const Basis any(form, context);
  Certificates known{.ray = any.improving_line()};
  // A row across each line gives the polyhedron vertices. It takes nothing away that matters, so its dual is 0.
  for (const Id j : any.pinned()) form.add_row(unit_vector(form.dimension(), j, Fraction(1)), 0);

  BasisIdentifier identifier(guess, on_stage, context);
  bool is_bounded = false;
  for (const Attempt& attempt : attempts) {
    if (const auto best = known.ray ? std::nullopt : identifier.optimum(form, Stage::given, attempt))
      return {.x = best->x, .y = best->y};
    if (attempt.perturbation == 0) continue;  // The auxiliary problems are too degenerate to be taken as they are.
    if (const auto best =
            known.x ? std::nullopt : identifier.optimum(feasibility_problem(form), Stage::feasibility, attempt)) {
      if (best->value < -data_noise) return {.farkas = best->y};
      known.x = Fractions(best->x.begin(), best->x.end() - 1);
    }
    if (const auto best = known.ray || is_bounded
                              ? std::nullopt
                              : identifier.optimum(direction_problem(form), Stage::direction, attempt)) {
      is_bounded = best->value == 0;
      if (!is_bounded) known.ray = best->x;
    }
    if (known.x && known.ray) return known;
  }
  if (context.must_stop()) {
    known.unsettled = Status::limit;
  } else {
    known.message = fmt::format("the precision ran out: {} digits did not tell the optimal vertex. Use dual-simplex",
                                digits_of(attempts.back().precision));
  }
  return known;
}

}  // namespace netopt::classic
