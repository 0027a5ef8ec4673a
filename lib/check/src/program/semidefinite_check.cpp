// The proofs for semidefinite programs, in extended precision. A matrix is semidefinite within an error if Cholesky's
// method can factor it once that error is added to its diagonal.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "program/program_checks.hpp"

namespace netopt {
namespace {

using Real = long double;
using Entries = std::span<const MatrixEntry>;
/// A number for each row of each block.
using ByRow = std::vector<std::vector<Real>>;

/// What rounding the numbers of a solution to doubles can explain, as a share of the greatest.
constexpr Real rounding_error = 1e-14;
/// The contradiction of a certificate, and the gain along a ray, must stand well clear of rounding errors. These grow
/// with the size of a block, so the margin is wider than for linear programs.
constexpr Real least_semidefinite_margin = 1e4 * rounding_error;

bool has_cholesky_factor(std::vector<Real> a, std::span<const Real> shift, Context& context) {
  const std::size_t size = shift.size();
  for (std::size_t i = 0; i < size; ++i) {
    Real* const row = &a[i * size];
    context.spend(i * i);
    row[i] += shift[i] + std::numeric_limits<double>::min();
    for (std::size_t j = 0; j <= i; ++j) {
      const Real rest = row[j] - std::inner_product(row, row + j, &a[j * size], Real{0});
      if (j == i && !(rest > 0)) return false;
      row[j] = j == i ? std::sqrt(rest) : rest / a[j * size + j];
    }
  }
  return true;
}

Real greatest_of(Entries entries) {
  Real greatest = 0;
  for (const MatrixEntry& entry : entries) greatest = std::max<Real>(greatest, std::abs(entry.value));
  return greatest;
}

class SemidefiniteChecker {
 public:
  SemidefiniteChecker(const SemidefiniteProgram& program, double tolerance, Context& context)
      : program_(program), tolerance_(tolerance), context_(context) {
    for (const Column i : program.variables())
      greatest_cost_ = std::max<Real>(greatest_cost_, std::abs(program.cost(i)));
  }

  [[nodiscard]] Flaw flaw_in_point(const SemidefiniteSolution& solution) const {
    if (Flaw flaw = flaw_in_length("values", solution.value.size(), program_.variable_count())) return flaw;
    ByRow allowed = greatest_by_row(program_.constant());
    for (auto& block : allowed) {
      for (Real& size : block) size = tolerance_ * (1 + size);
    }
    if (Flaw flaw = flaw_in_combination("the point", solution.value, -1, allowed)) return flaw;
    const Real cost = cost_of(solution.value);
    if (!solution.objective || agree(*solution.objective, cost)) return std::nullopt;
    return fmt::format("the objective is given as {}, but is {}", *solution.objective, static_cast<double>(cost));
  }

  [[nodiscard]] Flaw flaw_in_duals(const SemidefiniteSolution& solution) const {
    if (Flaw flaw = flaw_in_matrix(solution.dual)) return flaw;
    for (const Column i : program_.variables()) {
      const Real miss = product(program_.entries(i), solution.dual) - program_.cost(i);
      if (!(std::abs(miss) <= tolerance_ * (1 + std::abs(program_.cost(i)))))
        return fmt::format("the dual misses the cost of variable {} by {:.3g}", i.index() + 1,
                           static_cast<double>(miss));
    }
    const Real bound = product(program_.constant(), solution.dual);
    if (solution.bound && *solution.bound > bound && !agree(*solution.bound, bound))
      return fmt::format("the dual does not prove the bound {}", *solution.bound);
    // Where x is huge, what the dual misses of the costs may still add up.
    if (solution.objective && bound > *solution.objective && !agree(bound, *solution.objective))
      return "the dual's bound is above the objective";
    if (solution.status != Status::optimal || agree(bound, cost_of(solution.value))) return std::nullopt;
    return fmt::format("the dual leaves a gap of {:.3g}", static_cast<double>(cost_of(solution.value) - bound));
  }

  /// Then each x that is feasible makes some matrix x_i F_i greater than F_0 over the tolerance.
  [[nodiscard]] Flaw flaw_in_farkas(const BlockMatrix& y) const {
    if (Flaw flaw = flaw_in_matrix(y)) return flaw;
    const Real constant = greatest_of(program_.constant());
    Real size = 0;
    for (const auto& block : y) size = std::max<Real>(size, std::ranges::max(block));
    const Real margin = product(program_.constant(), y);
    if (!(margin > least_semidefinite_margin * constant * size)) return "the dual shows no contradiction";
    for (const Column i : program_.variables()) {
      if (!(std::abs(product(program_.entries(i), y)) * constant <=
            tolerance_ * margin * greatest_of(program_.entries(i))))
        return fmt::format("variable {} could make up for the contradiction", i.index() + 1);
    }
    return std::nullopt;
  }

  [[nodiscard]] Flaw flaw_in_ray(const Values<Column>& ray) const {
    if (Flaw flaw = flaw_in_length("entries of a ray", ray.size(), program_.variable_count())) return flaw;
    const Real gain = -cost_of(ray);
    ByRow allowed = greatest_by_row({});
    Real terms = 0;
    for (const Column i : program_.variables()) {
      raise_to(allowed, program_.entries(i));
      terms = std::max<Real>(terms, std::abs(program_.cost(i) * ray[i]));
    }
    if (!(gain > least_semidefinite_margin * terms)) return "the objective does not improve along the ray";
    // Each row in its own scale, so that one with small entries still stops the ray.
    for (auto& block : allowed) {
      for (Real& size : block) size *= tolerance_ * gain / greatest_cost_;
    }
    return flaw_in_combination("the ray", ray, 0, allowed);
  }

 private:
  static void raise_to(ByRow& greatest, Entries entries) {
    for (const MatrixEntry& entry : entries) {
      for (const auto row : {entry.row, entry.column}) {
        Real& size = greatest[entry.block.index()][row];
        size = std::max<Real>(size, std::abs(entry.value));
      }
    }
  }

  [[nodiscard]] ByRow greatest_by_row(Entries entries) const {
    ByRow greatest;
    for (const BlockShape& block : program_.blocks()) greatest.emplace_back(block.size);
    raise_to(greatest, entries);
    return greatest;
  }

  [[nodiscard]] bool agree(Real one, Real other) const {
    return std::abs(one - other) <= tolerance_ * (1 + std::abs(other));
  }

  [[nodiscard]] Real cost_of(const Values<Column>& x) const {
    Real sum = 0;
    for (const Column i : program_.variables()) sum += Real{program_.cost(i)} * x[i];
    return sum;
  }

  /// In the lower triangle.
  [[nodiscard]] std::size_t place_of(const MatrixEntry& entry) const {
    const auto [size, diagonal] = program_.blocks()[entry.block.index()];
    return diagonal ? entry.row : entry.column * size + entry.row;
  }

  [[nodiscard]] Real product(Entries entries, const BlockMatrix& y) const {
    Real sum = 0;
    for (const MatrixEntry& entry : entries)
      sum += Real{entry.value} * (entry.row == entry.column ? 1 : 2) * y[entry.block.index()][place_of(entry)];
    return sum;
  }

  [[nodiscard]] bool is_semidefinite(std::size_t block, const std::vector<Real>& entries,
                                     std::span<const Real> error) const {
    if (!program_.blocks()[block].diagonal) return has_cholesky_factor(entries, error, context_);
    return std::ranges::equal(entries, error, [](Real entry, Real allowed) { return entry >= -allowed; });
  }

  [[nodiscard]] Flaw flaw_in_combination(std::string_view what, const Values<Column>& x, Real constant,
                                         const ByRow& error) const {
    std::vector<std::vector<Real>> sum;
    for (const auto [size, diagonal] : program_.blocks()) sum.emplace_back(diagonal ? size : size * size);
    const auto add = [&](Real factor, Entries entries) {
      for (const MatrixEntry& entry : entries) sum[entry.block.index()][place_of(entry)] += factor * entry.value;
    };
    add(constant, program_.constant());
    for (const Column i : program_.variables()) {
      if (!std::isfinite(x[i])) return fmt::format("{} is not finite", what);
      add(x[i], program_.entries(i));
    }
    for (std::size_t block = 0; block < sum.size(); ++block) {
      if (!is_semidefinite(block, sum[block], error[block]))
        return fmt::format("{} leaves block {} indefinite", what, block + 1);
    }
    return std::nullopt;
  }

  [[nodiscard]] Flaw flaw_in_matrix(const BlockMatrix& y) const {
    if (Flaw flaw = flaw_in_length("blocks of the dual", y.size(), program_.blocks().size())) return flaw;
    for (std::size_t block = 0; block < y.size(); ++block) {
      const auto [size, diagonal] = program_.blocks()[block];
      if (Flaw flaw = flaw_in_length("entries in a block", y[block].size(), diagonal ? size : size * size)) return flaw;
      const Real error = diagonal ? 0 : rounding_error * std::ranges::max(y[block]);
      if (!std::isfinite(error) ||
          !is_semidefinite(block, {y[block].begin(), y[block].end()}, std::vector(size, error)))
        return fmt::format("block {} of the dual is not semidefinite", block + 1);
    }
    return std::nullopt;
  }

  const SemidefiniteProgram& program_;
  Real tolerance_;
  Context& context_;
  Real greatest_cost_ = 0;
};

}  // namespace

Verdict check(const SemidefiniteProgram& program, const SemidefiniteSolution& solution, const CheckOptions& options,
              Context& context) {
  validate(options);
  const SemidefiniteChecker checker(program, options.tolerance.value_or(default_tolerance), context);
  return for_status(verdict_on(flaw_in_claim(checker, solution, solution.dual), false), solution);
}

Verdict check(const SemidefiniteProgram& program, const SemidefiniteSolution& solution, const CheckOptions& options) {
  Context no_limits;
  return check(program, solution, options, no_limits);
}

}  // namespace netopt
