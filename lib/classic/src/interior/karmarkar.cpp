// Karmarkar's projective method (1984): minimize z over the points of a simplex that meet A v = 0, where the minimum is
// known to be 0. For n variables and data of L bits it takes O(n L) steps. Here each is a dense projection in O(n^3),
// without his partial updates. exact/rounding.hpp makes the answer exact.
#include "interior/karmarkar.hpp"

#include <array>
#include <cmath>
#include <numeric>

#include "exact/basis.hpp"
#include "exact/precision.hpp"

namespace netopt::classic {
namespace {

/// The line search stays this share short of the boundary, where the potential is infinite.
constexpr double boundary_margin = 1e-4;
/// They give the step to twelve digits.
constexpr int step_bisections = 40;
/// How small z must become beside w. On perturbed data, whose small slacks must show, it is a multiple of the
/// precision.
constexpr double unperturbed_goal = 1e-10;
constexpr double goal_in_epsilons = 1e5;
/// If z falls below this without reaching its goal, w vanishes with it, and there is no optimum.
constexpr double vanished_in_epsilons = 1e-3;
/// The steps allowed for each factor of e in z. A fixed step takes at least 0.3 off the potential, so it needs fewer
/// than 4 for each variable. A line search needs far fewer.
constexpr double searched_steps_per_log = 10;
constexpr double fixed_steps_per_log = 4;

/// Measuring x by the slacks of a basis gives max c'x, A x <= b, x >= 0. With its dual and a gap of 0, that is M v = q
/// for v = (x, u, s, r, t) >= 0. Karmarkar's form is M v - q w - p z = 0, where p makes the centre a solution.
class KarmarkarForm {
 public:
  KarmarkarForm(const InequalityForm& form, Context& context)
      : basis_(form, context, bounds_first(form)), corner_(basis_.point()), inside_(basis_.rows()) {
    for (Id i = 0; i < form.row_count(); ++i) {
      if (!basis_.holds(i)) outside_.push_back(i);
    }
    const Id n = count_of(inside_);
    const Id m = count_of(outside_);
    rows_.assign(m + n + 1, Fractions(2 * (n + m) + 3));
    Fractions& gap = rows_.back();
    for (Id j = 0; j < n; ++j) {
      gap[j] = -dot(form.c, basis_.edge(inside_[j]));
      rows_[m + j][w()] = -gap[j];
    }
    for (Id i = 0; i < m; ++i) {
      gap[n + i] = form.slack(outside_[i], corner_);
      rows_[i][w()] = -gap[n + i];
      for (Id j = 0; j < n; ++j) {
        rows_[i][j] = dot(form.a[outside_[i]], basis_.edge(inside_[j]));
        rows_[m + j][n + i] = -rows_[i][j];
      }
    }
    for (Id i = 0; i < rows_.size(); ++i) {
      rows_[i][n + m + i] = 1;
      rows_[i].back() = -std::reduce(rows_[i].begin(), rows_[i].end(), Fraction());
    }
  }

  [[nodiscard]] const Rows<Fraction>& rows() const { return rows_; }
  [[nodiscard]] Id w() const { return count_of(rows_.front()) - 2; }

  /// Calls `visit(row, slack, dual)` for each row of the first form.
  void for_each_pair(const std::vector<double>& v, const auto& visit) const {
    const std::size_t n = inside_.size();
    const std::size_t m = outside_.size();
    for (std::size_t j = 0; j < n; ++j) visit(inside_[j], v[j] / v[w()], v[n + 2 * m + j] / v[w()]);
    for (std::size_t i = 0; i < m; ++i) visit(outside_[i], v[n + m + i] / v[w()], v[n + i] / v[w()]);
  }

  [[nodiscard]] KarmarkarStep step(const std::vector<double>& v) const {
    KarmarkarStep now{to_doubles(corner_), std::vector<double>(inside_.size() + outside_.size()), v[w()], v.back()};
    for_each_pair(v, [&](Id row, double slack, double dual) {
      now.duals[row] = dual;
      if (basis_.holds(row)) add_multiple(now.point, slack, to_doubles(basis_.edge(row)));
    });
    for (const double entry : v) now.potential += std::log(now.z / entry);
    return now;
  }

 private:
  /// So that a program with x >= 0 stays as it is.
  static std::vector<Id> bounds_first(const InequalityForm& form) {
    std::vector<Id> bounds;
    for (Id i = form.row_count(); i-- > 0;) {
      if (std::ranges::count_if(form.a[i], &Fraction::sign) == 1 && std::ranges::min(form.a[i]) < 0)
        bounds.push_back(i);
    }
    return bounds;
  }

  Basis basis_;
  Fractions corner_;
  std::vector<Id> inside_;
  std::vector<Id> outside_;
  Rows<Fraction> rows_;
};

/// Takes out of `vector` its parts along orthonormal rows, and makes it a unit vector. The second pass removes what
/// rounding left of them, which normal equations could not near the end.
template <class Real>
void orthonormalize(std::vector<Real>& vector, const Rows<Real>& orthonormal) {
  using std::sqrt;
  for (int pass = 0; pass < 2; ++pass) {
    for (const auto& row : orthonormal) add_multiple(vector, -dot(row, vector), row);
  }
  vector = scaled(vector, 1 / sqrt(dot(vector, vector)));
}

/// The steepest fall of z, in the space where `v` is the centre.
template <class Real>
std::vector<Real> projected_direction(const Rows<Real>& a, const std::vector<Real>& v) {
  Rows<Real> orthonormal;
  const auto add = [&](std::vector<Real> row) {
    orthonormalize(row, orthonormal);
    orthonormal.push_back(std::move(row));
  };
  for (std::vector<Real> row : a) {
    for (std::size_t j = 0; j < v.size(); ++j) row[j] *= v[j];
    add(std::move(row));
  }
  add(std::vector<Real>(v.size(), 1));
  add(unit_vector<Real>(v.size(), v.size() - 1, -1));
  return orthonormal.back();
}

/// The potential n ln y_z - sum ln y_i has one minimum along y = 1/n + alpha d.
double step_length(ProjectiveStep rule, const std::vector<double>& d) {
  const auto n = static_cast<double>(d.size());
  if (rule != ProjectiveStep::line_search) return (rule == ProjectiveStep::fixed ? 1 : 0.5) / n;
  double low = 0;
  double high = (1 - boundary_margin) / (n * -std::ranges::min(d));
  for (int halving = 0; halving < step_bisections; ++halving) {
    const double alpha = (low + high) / 2;
    double slope = n * d.back() / (1 / n + alpha * d.back());
    for (const double entry : d) slope -= entry / (1 / n + alpha * entry);
    (slope < 0 ? low : high) = alpha;
  }
  return low;
}

/// For each row, its slack over its dual.
template <class Real>
std::vector<double> ratios_near_optimum(const InequalityForm& given, const Attempt& attempt, ProjectiveStep rule,
                                        const Observer<KarmarkarStep>& observer, Context& context) {
  const KarmarkarForm form(given, context);
  Rows<Real> a;
  for (const Fractions& row : form.rows()) a.push_back(to_reals<Real>(row));
  const std::size_t n = a.front().size();
  const auto epsilon = static_cast<double>(std::numeric_limits<Real>::epsilon());
  const double goal = attempt.perturbation == 0 ? unperturbed_goal : goal_in_epsilons * epsilon;
  const auto most_steps = static_cast<std::size_t>(
      (rule == ProjectiveStep::line_search ? searched_steps_per_log : fixed_steps_per_log * static_cast<double>(n)) *
      -std::log(epsilon));

  std::vector<Real> v(n, 1 / static_cast<Real>(n));
  if (observer) observer(form.step(to_doubles(v)));
  for (std::size_t steps = 0;
       steps < most_steps && v.back() > goal * v[form.w()] && v.back() > vanished_in_epsilons * epsilon; ++steps) {
    if (context.must_stop()) return {};
    const std::vector<Real> d = projected_direction(a, v);
    if (!(d.back() < 0)) break;
    const double alpha = step_length(rule, to_doubles(d));
    for (std::size_t j = 0; j < n; ++j) v[j] *= 1 / static_cast<Real>(n) + alpha * d[j];
    v = scaled(v, 1 / std::reduce(v.begin(), v.end(), Real(0)));
    context.count_iterations(1);
    if (observer) observer(form.step(to_doubles(v)));
  }
  std::vector<double> ratios(given.row_count());
  form.for_each_pair(to_doubles(v), [&](Id row, double slack, double dual) { ratios[row] = slack / dual; });
  return ratios;
}

}  // namespace

Certificates solve_by_karmarkar(const InequalityForm& form, ProjectiveStep rule, const Observer<KarmarkarStep>& on_step,
                                const Observer<StageStep>& on_stage, Context& context) {
  constexpr std::array attempts{Attempt{0, 0, Precision::plain}, Attempt{1e-3, 0, Precision::plain},
                                Attempt{1e-5, 0, Precision::extended}, Attempt{1e-9, 0, Precision::many_digits},
                                Attempt{1e-15, 0, Precision::many_digits}};
  constexpr std::size_t max_with_many_digits = 80;  // Beyond, one step would outlast a time limit.
  const ActiveSetGuess guess = [&](const InequalityForm& perturbed, const Attempt& attempt) {
    return with_precision(attempt.precision, [&]<class Real>(const Real&) {
      return ratios_near_optimum<Real>(perturbed, attempt, rule, on_step, context);
    });
  };
  return solve_by_rounding(form, std::span(attempts).first(form.row_count() <= max_with_many_digits ? 5 : 3), guess,
                           on_stage, context);
}

}  // namespace netopt::classic
