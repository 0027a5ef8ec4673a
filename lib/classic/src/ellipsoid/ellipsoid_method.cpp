// The ellipsoid method on a user's set, and on a linear program.
#include "ellipsoid/ellipsoid_method.hpp"

#include <fmt/format.h>

#include <array>

#include "ellipsoid/ellipsoid_run.hpp"
#include "exact/precision.hpp"
#include "support/user_function.hpp"

namespace netopt::classic {
namespace {

/// Its square must fit a double.
constexpr double max_radius = 1e150;
/// For a user's set, of whose size nothing is known.
constexpr double default_radius = 1e6;
/// Beyond it, the cuts for one digit would take hours.
constexpr std::size_t max_oracle_dimension = 1000;
/// An oracle's halfspace may miss the point by this share, for its own rounding errors.
constexpr double oracle_tolerance = 1e-9;
/// A dual as small as the perturbation must hold its row far closer than the perturbation moves any other.
constexpr double tolerance_per_squared_perturbation = 1e-3;
/// The joint system has no volume until its dual equations are loosened by this share of the tolerance. The search must
/// then resolve a share that is finer still.
constexpr double dual_loosening_share = 0.1;
constexpr double joint_tolerance_share = 0.01;

void validate(const EllipsoidOptions& options) {
  if (const double radius = options.radius.value_or(1); std::isnan(radius) || radius <= 0 || radius >= max_radius)
    throw InvalidInput("the radius must be above 0 and below 1e150");
  if (const bool is_valid = options.tolerance > 0 && options.loosening >= 0; !is_valid)
    throw InvalidInput("the tolerance must be above 0, and the loosening not below 0");
}

void require_vector(std::string_view what, std::span<const double> numbers, std::size_t dimension) {
  if (numbers.size() != dimension || !std::ranges::all_of(numbers, [](double each) { return std::isfinite(each); }))
    throw InvalidInput(fmt::format("{} must have {} finite numbers", what, dimension));
}

std::optional<Slab<double>> ask(const SeparationOracle& oracle, const std::vector<double>& x) {
  std::optional<Halfspace> answer = guarded("the oracle", x, [&] { return oracle(x); });
  if (!answer) return std::nullopt;
  require_finite("the oracle", answer->a, x.size(), x);
  require_finite("the oracle", {&answer->b, 1}, 1, x);
  const double value = dot(answer->a, x);
  if (value < answer->b - oracle_tolerance * (1 + std::abs(value)))
    throw InvalidInput(complaint("the oracle", "returned a halfspace that does not cut off the point", x));
  return Slab<double>{.a = std::move(answer->a), .b = answer->b};
}

/// With the greatest coefficient of each row, and of the objective, at 1.
template <class Real>
struct RealForm {
  Rows<Real> a;
  std::vector<Real> b;
  std::vector<Real> c;

  explicit RealForm(const InequalityForm& form) : c(to_reals<Real>(scaled(form.c, factor(form.c)))) {
    for (Id i = 0; i < form.row_count(); ++i) {
      a.push_back(to_reals<Real>(scaled(form.a[i], factor(form.a[i]))));
      b.push_back(to_real<Real>(form.b[i] * factor(form.a[i])));
    }
  }

  static Fraction factor(const Fractions& row) {
    const Fraction greatest = greatest_magnitude(row);
    return greatest == 0 ? 1 : 1 / greatest;
  }
};

/// The rows on (x, y) that say that both are optimal: first the primal ones, then the dual ones, and last the gap.
template <class Real>
void add_optimality_rows(Separator<Real>& separator, const RealForm<Real>& form, const Real& loosening,
                         const Real& gap) {
  const std::size_t n = form.c.size();
  const std::size_t size = n + form.b.size();
  for (std::size_t j = 0; j < n; ++j) {
    std::vector<Real> column(size);
    for (std::size_t i = n; i < size; ++i) column[i] = form.a[i - n][j];
    separator.add_row(column, form.c[j] + loosening, 1);
    separator.add_row(scaled(column, -1), loosening - form.c[j], 1);
  }
  for (std::size_t i = n; i < size; ++i) separator.add_row(unit_vector<Real>(size, i, -1), 0, 1);
  std::vector<Real> difference = scaled(form.c, -1);
  difference.insert(difference.end(), form.b.begin(), form.b.end());
  separator.add_row(difference, gap, 2);
}

/// The slacks at the best point.
template <class Real>
std::vector<double> slacks_near_optimum(const InequalityForm& exact, const Attempt& attempt,
                                        const EllipsoidOptions& options, const Observer<EllipsoidStep>& observer,
                                        Context& context) {
  const RealForm<Real> form(exact);
  const bool is_joint = options.strategy == EllipsoidStrategy::primal_dual;
  const std::size_t size = exact.dimension() + (is_joint ? exact.row_count() : 0);
  const auto [typical, greatest] = distances_of(exact);
  const double suggested = attempt.reach * (is_joint ? std::max(1.0, greatest) : greatest);
  const double radius = attempt.precision == Precision::plain ? options.radius.value_or(suggested) : suggested;
  const double tolerance = tolerance_per_squared_perturbation * attempt.perturbation * attempt.perturbation * typical;

  Separator<Real> separator(options);
  for (Id i = 0; i < exact.row_count(); ++i) {
    std::vector<Real> row = form.a[i];
    row.resize(size);
    separator.add_row(std::move(row), form.b[i]);
  }
  if (is_joint) add_optimality_rows<Real>(separator, form, dual_loosening_share * tolerance / greatest, tolerance);
  EllipsoidRun<Real> run(
      size, radius, is_joint ? joint_tolerance_share * tolerance / std::max(1.0, greatest) : tolerance, options,
      [&](const Ellipsoid<Real>& now) { return separator.separate(now); }, observer, context);
  run.keep_to_first_box();
  const EllipsoidEnd end = is_joint ? run.find_point() : run.maximize(form.c);
  if (end == EllipsoidEnd::limit || run.best().empty()) return {};
  std::vector<double> slacks(exact.row_count());
  for (Id i = 0; i < slacks.size(); ++i) slacks[i] = static_cast<double>(-separator.excess(i, run.best()));
  return slacks;
}

}  // namespace

Certificates solve_by_ellipsoid(const InequalityForm& form, const EllipsoidOptions& options,
                                const Observer<EllipsoidStep>& on_step, const Observer<StageStep>& on_stage,
                                Context& context) {
  validate(options);
  if (options.strategy == EllipsoidStrategy::khachiyan) {
    if (greatest_magnitude(form.c) != 0)
      throw InvalidInput("khachiyan only seeks a feasible point, so the program must have no objective");
    const KhachiyanResult found = khachiyan(form, on_step, context);
    if (found.end == EllipsoidEnd::found) return {.x = found.point, .y = Fractions(form.row_count())};
    // Its `empty` rests on the count of cuts. The other strategies find the multipliers that prove it.
  }
  const std::size_t size =
      form.dimension() + (options.strategy == EllipsoidStrategy::primal_dual ? form.row_count() : 0);
  require_size(
      {"the joint primal-dual system", ellipsoid_limit.variables, ellipsoid_limit.inequalities, "sliding-objective"},
      size, form.row_count());

  constexpr std::array attempts{Attempt{1e-3, 10, Precision::plain}, Attempt{1e-5, 1e4, Precision::extended},
                                Attempt{1e-9, 1e9, Precision::many_digits},
                                Attempt{1e-15, 1e15, Precision::many_digits}};
  constexpr std::size_t max_with_many_digits = 40;  // Beyond, one attempt would take many minutes.
  EllipsoidOptions exact_rows = options;
  exact_rows.loosening = 0;
  const ActiveSetGuess guess = [&](const InequalityForm& perturbed, const Attempt& attempt) {
    return with_precision(attempt.precision, [&]<class Real>(const Real&) {
      return slacks_near_optimum<Real>(perturbed, attempt, exact_rows, on_step, context);
    });
  };
  return solve_by_rounding(form, std::span(attempts).first(size <= max_with_many_digits ? 4 : 2), guess, on_stage,
                           context);
}

EllipsoidResult ellipsoid(const ConvexSet& set, std::span<const double> objective, const EllipsoidOptions& options,
                          const Limits& limits, const Observer<EllipsoidStep>& observer) {
  validate(options);
  if (set.dimension == 0 || set.dimension > max_oracle_dimension)
    throw InvalidInput("the dimension must be between 1 and 1,000");
  if (options.strategy > EllipsoidStrategy::bisection)
    throw InvalidInput(fmt::format("{} is for programs only", name_of(options.strategy)));
  if (!objective.empty()) require_vector("the objective", objective, set.dimension);
  Separator<double> separator(options);
  for (const auto& [a, b] : set.rows) {
    require_vector("a row", a, set.dimension);
    if (std::isnan(b)) throw InvalidInput("the bound of a row is NaN");
    separator.add_row(a, b);
  }
  const auto separate = [&](const Ellipsoid<double>& now) {
    auto violated = separator.separate(now);
    return violated || !set.oracle ? violated : ask(set.oracle, now.centre());
  };
  Context context(limits);
  EllipsoidRun<double> run(set.dimension, options.radius.value_or(default_radius), options.tolerance, options, separate,
                           observer, context);
  const EllipsoidEnd end = objective.empty() ? run.find_point() : run.maximize({objective.begin(), objective.end()});
  return {.end = end, .point = run.best(), .bound = run.bound(), .cuts = context.iterations()};
}

}  // namespace netopt::classic
