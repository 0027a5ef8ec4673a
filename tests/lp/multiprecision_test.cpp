#include <doctest/doctest.h>

#include <cmath>
#include <map>

#include <netopt/check/program.hpp>
#include <netopt/core/fraction.hpp>

#include "degenerate_programs.hpp"
#include "exact_program.hpp"
#include "multiprecision/big_float.hpp"
#include "multiprecision/lemke.hpp"
#include "support/random.hpp"

namespace netopt::lp {
namespace {

TEST_CASE("a big float computes like a fraction") {
  Random random(1);
  const auto any = [&] { return (random.fraction() - 0.5) * std::pow(10.0, static_cast<int>(random.below(25)) - 12); };
  for (int round = 0; round < 500; ++round) {
    const std::array numbers{any(), any(), any(), any()};
    CAPTURE(round);
    const BigFloat a(numbers[0]);
    const BigFloat b(numbers[1]);
    const BigFloat c(numbers[2]);
    const BigFloat d(numbers[3]);
    CHECK(a.to_double() == numbers[0]);
    CHECK((a < b) == (numbers[0] < numbers[1]));
    const Fraction exact = (Fraction(numbers[0]) * numbers[1] - numbers[2]) / numbers[3] + numbers[0];
    const BigFloat found = (a * b - c) * d.inverse() + a;
    CHECK(found.to_double() == doctest::Approx(exact.to_double()).epsilon(3e-16).scale(0));
    // What is left beyond the first double must be right too.
    const double leading = found.to_double();
    CHECK((found - BigFloat(leading)).to_double() ==
          doctest::Approx((exact - leading).to_double()).epsilon(1e-15).scale(0));
    CHECK((a * b * b.inverse() - a).is_zero());
  }
  CHECK(BigFloat(0.1) + BigFloat(0.2) == BigFloat(0.3));
  CHECK((BigFloat(1e30) + BigFloat(1e-30) - BigFloat(1e30)).to_double() == 1e-30);
  CHECK((BigFloat(1.7976931348623157e308) * BigFloat(5e-324)).to_double() == 8.9884656743115785e-16);
}

ProgramBasis any_basis(const Problem& problem, Random& random) {
  ProgramBasis basis;
  for (Id j = 0; j < problem.column_count(); ++j) basis.columns.push_back(static_cast<BasisStatus>(random.below(4)));
  for (Id i = 0; i < problem.row_count(); ++i) basis.rows.push_back(static_cast<BasisStatus>(random.below(4)));
  return basis;
}

ProgramSolution by_lemke(const Program& program, Random& random) {
  const Problem problem = to_problem(program);
  Context context;
  LemkeWork work;
  return restore(program, problem, solve_by_lemke(problem, {.basis = any_basis(problem, random)}, context, work));
}

TEST_CASE("from any start, Lemke's method finds what the tableau method finds in fractions") {
  Random random(2);
  std::map<Status, int> seen;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    const Program program = degenerate_program(seed, 8, 7);
    const ExactAnswer exact = solve_in_fractions(program);
    const ProgramSolution found = by_lemke(program, random);
    ++seen[found.status];
    REQUIRE(found.status == exact.status);
    CHECK(check(program, found).flaw == "");
    if (exact.status == Status::optimal)
      CHECK(found.objective.value_or(infinity) == doctest::Approx(exact.objective).epsilon(3e-16));
  }
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded}) CHECK(seen[status] > 20);
}

TEST_CASE("Lemke's method proves its answer to a singular quadratic program") {
  Random random(3);
  std::map<Status, int> seen;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Program program = degenerate_program(seed, 8, 7);
    SmallNumbers draw(seed);
    Expression linear;
    Expression residual;
    for (const Column column : program.columns()) {
      linear += program.variable(column).cost * Variable(column);
      residual += draw.from(-2, 2) * Variable(column);
    }
    program.minimize(residual * residual + linear);
    const ProgramSolution found = by_lemke(program, random);
    ++seen[found.status];
    CHECK(check(program, found).flaw == "");
  }
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded}) CHECK(seen[status] > 10);
}

TEST_CASE("Lemke's method stops when its work runs out") {
  const Problem problem = to_problem(degenerate_program(1, 8, 7));
  Context context;
  LemkeWork work{.limit = 1};
  CHECK(solve_by_lemke(problem, {}, context, work).status == Status::limit);
}

}  // namespace
}  // namespace netopt::lp
