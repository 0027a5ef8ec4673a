#include <cmath>
#include <stdexcept>

#include "degenerate_programs.hpp"
#include "exact_program.hpp"
#include "small_programs.hpp"

namespace netopt {
namespace {

using namespace classic;

Table pentagon() { return {{0, 2, 15}, {-2, 1, -10}, {1, -1, 10}, {-1, -2, -10}, {2, 1, 30}}; }
Table line() { return {{1, 2, 10}, {-1, -2, -10}}; }
Table square() { return {{-1, 1, -10}, {1, -1, 14}, {-1, -1, -20}, {1, 1, 24}}; }

ConvexSet set_of(const Table& rows) {
  ConvexSet set{2};
  for (const Numbers& row : rows) set.rows.push_back({{row[0], row[1]}, row[2]});
  return set;
}

std::vector<EllipsoidStep> steps_in(const ConvexSet& set, const EllipsoidOptions& options) {
  std::vector<EllipsoidStep> steps;
  ellipsoid(set, {}, options, {}, [&](const EllipsoidStep& step) { steps.push_back(step); });
  return steps;
}

EllipsoidOptions first_version(int length, RowChoice choice, std::uint64_t seed = 1) {
  return {.cut = EllipsoidCut::central,
          .row_choice = choice,
          .factored = false,
          .radius = std::ldexp(1, length),
          .seed = seed};
}

double determinant(const EllipsoidStep& step) {
  return step.shape[0][0] * step.shape[1][1] - step.shape[0][1] * step.shape[1][0];
}

TEST_CASE("central cuts that an oracle names give the worked ellipses") {
  const ConvexSet rows = set_of(pentagon());
  const std::vector<std::size_t> order{2, 3, 1, 4, 5, 4, 2, 5, 4, 2, 3};
  std::size_t next = 0;
  const ConvexSet set{2, {}, [&](std::span<const double>) {
                        return next < order.size() ? std::optional(rows.rows[order[next++] - 1]) : std::nullopt;
                      }};
  for (const bool factored : {false, true}) {
    next = 0;
    const auto steps = steps_in(set, {.cut = EllipsoidCut::central, .factored = factored, .radius = 80});
    REQUIRE(steps.size() == 12);
    check_near(steps[1].centre, {23.8514, -11.9257}, 1e-4);
    check_near({steps[1].shape[0][0], steps[1].shape[0][1], steps[1].shape[1][1]}, {3982.22, 2275.56, 7395.56}, 1e-2);
    check_near(steps[5].centre, {-0.79, -6.66}, 1e-2);
    check_near(steps[11].centre, {9.7162, 4.3895}, 1e-4);
    check_near({steps[11].shape[0][0], steps[11].shape[0][1], steps[11].shape[1][1]}, {359.476, 101.399, 389.188},
               1e-3);
    check_near({std::sqrt(determinant(steps[7]) / determinant(steps[6]))}, {0.7698}, 1e-4);
  }
}

TEST_CASE("the counts of cuts are those that were worked out") {
  CHECK(ellipsoid(set_of(pentagon()), {}, {.radius = 80}).cuts == 7);
  CHECK(ellipsoid(set_of(pentagon()), {}, {.factored = false, .radius = std::ldexp(1, 57)}).cuts == 71);
  double sum = 0;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const EllipsoidResult found = ellipsoid(set_of(pentagon()), {}, first_version(57, RowChoice::random, seed));
    CHECK(found.end == EllipsoidEnd::found);
    sum += static_cast<double>(found.cuts);
  }
  check_near({sum / 200}, {277}, 1.5);

  const ConvexSet corner = set_of({{1, 0, 2}, {0, 1, 2}, {1, 1, 3}, {-1, 0, 0}, {0, -1, 0}});
  const EllipsoidResult best = ellipsoid(corner, Numbers{2, 1}, {.radius = 10, .tolerance = 1e-6});
  CHECK(best.cuts == 96);
  check_near(best.point, {2, 1}, 1e-5);
  check_near({best.bound.value_or(0)}, {5}, 1e-6);
}

TEST_CASE("needles break the plain form, and what saves it") {
  for (const auto& [rows, length] : {std::pair(line(), 26), std::pair(square(), 45)}) {
    const EllipsoidResult broken = ellipsoid(set_of(rows), {}, first_version(length, RowChoice::first));
    CHECK(broken.end == EllipsoidEnd::breakdown);
    CHECK(broken.cuts == 39);
  }
  const EllipsoidResult by_axis = ellipsoid(set_of(square()), {}, first_version(45, RowChoice::major_axis));
  CHECK(by_axis.end == EllipsoidEnd::found);
  check_near({static_cast<double>(by_axis.cuts)}, {216},
             10);  // The source of that count does not give its rule for ties.
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    EllipsoidOptions options = first_version(45, RowChoice::random, seed);
    options.factored = true;
    CHECK(ellipsoid(set_of(square()), {}, options).end == EllipsoidEnd::found);
  }
  const EllipsoidResult flat =
      ellipsoid(set_of(line()), {}, {.cut = EllipsoidCut::parallel, .radius = 100, .loosening = 1e-12});
  CHECK(flat.cuts == 1);
  check_near(flat.point, {2, 4}, 1e-9);
}

TEST_CASE("a surrogate cuts deeper than either row") {
  const ConvexSet two = set_of({pentagon()[1], pentagon()[3]});
  check_near({steps_in(two, {.radius = 80})[1].depth}, {0.0559}, 1e-4);
  check_near({steps_in(two, {.cut = EllipsoidCut::surrogate, .radius = 80})[1].depth}, {0.0791}, 1e-4);
}

TEST_CASE("Khachiyan's version needs no luck") {
  for (const auto& [rows, length, most] :
       {std::tuple(pentagon(), 57, 2052), std::tuple(line(), 26, 936), std::tuple(square(), 45, 1620)}) {
    const KhachiyanResult found = khachiyan(primal_form({0, 0}, rows));
    CHECK(found.length == length);
    CHECK(found.most_cuts == most);
    REQUIRE(found.end == EllipsoidEnd::found);
    for (const Numbers& row : rows)
      CHECK((found.point[0] * row[0] + found.point[1] * row[1] - row[2]) * (std::int64_t{1} << length) <= 1);
  }
  CHECK(khachiyan(primal_form({0, 0}, {{1, 2, 10}, {-1, -2, -11}})).end == EllipsoidEnd::empty);
  CHECK(solve(primal_form({0, 0}, line()), {.method = ProgramMethod::ellipsoid,
                                            .classic = {.ellipsoid = {.strategy = EllipsoidStrategy::khachiyan}}})
            .status == Status::optimal);
  CHECK(mentions(refusal([] { khachiyan(from_rows(Sense::minimize, Numbers(10), {}, {})); }), "use sliding-objective"));
}

TEST_CASE("an oracle may stand for a ball, and its faults are reported") {
  ConvexSet ball{3, {}, [](std::span<const double> x) -> std::optional<Halfspace> {
                   const double length = std::hypot(x[0], x[1], x[2]);
                   return length <= 1 ? std::nullopt : std::optional(Halfspace{{x.begin(), x.end()}, length});
                 }};
  for (const auto strategy : {EllipsoidStrategy::sliding_objective, EllipsoidStrategy::bisection}) {
    const EllipsoidResult best = ellipsoid(ball, Numbers{2, 3, 6}, {.strategy = strategy, .tolerance = 1e-8});
    CHECK(best.end == EllipsoidEnd::found);
    check_near(best.point, {2.0 / 7, 3.0 / 7, 6.0 / 7}, 1e-4);
  }
  ball.rows = {{{-1, -1, -1}, -2}};
  CHECK(ellipsoid(ball).end == EllipsoidEnd::empty);

  const auto fault_of = [](const SeparationOracle& oracle) { return refusal([&] { ellipsoid({1, {}, oracle}); }); };
  CHECK(fault_of([](auto) { return Halfspace{{NAN}, 0}; }) == "the oracle returned NaN at (0)");
  CHECK(mentions(fault_of([](auto) { return Halfspace{{1}, 5}; }), "does not cut off"));
  CHECK(fault_of([](auto) -> Halfspace { throw std::domain_error("no"); }) ==
        "the oracle threw an exception at (0): no");
}

TEST_CASE("every kind of ellipsoid method agrees with the tableau method") {
  for (std::uint64_t seed = 0; seed < 480; ++seed) {
    CAPTURE(seed);
    const EllipsoidOptions own{every<EllipsoidCut>()[seed % 4], every<RowChoice>()[seed / 4 % 4],
                               every<EllipsoidStrategy>()[seed / 16 % 3]};
    const bool is_plain = seed >= 144;
    const Program program = is_plain ? degenerate_program(seed, 10, 8) : degenerate_program(seed, 3, 3);
    const ExactAnswer exact = solve_in_fractions(program);
    const ProgramResult result = solve(
        program, {.method = ProgramMethod::ellipsoid, .classic = {.ellipsoid = is_plain ? EllipsoidOptions() : own}});
    CHECK(result.status == exact.status);
    if (result.status == Status::optimal)
      CHECK(result.objective.value_or(NAN) == doctest::Approx(exact.objective).epsilon(1e-14));
  }
}

TEST_CASE("the ellipsoid method and Karmarkar's fail openly, and refuse what is too large") {
  for (const ProgramMethod method : {ProgramMethod::ellipsoid, ProgramMethod::karmarkar}) {
    const ProgramResult needle = solve(
        primal_form({0, 1}, {{-1e-120, 1, 0}, {1, 0, 1e120}, {1, -1, 1e120}, {0, 1, 1.0000001}}), {.method = method});
    CHECK((needle.status == Status::failed ? mentions(needle.message, "precision ran out") : needle.objective == 1));
    CHECK(mentions(refusal([&] { solve(from_rows(Sense::minimize, Numbers(121), {}, {}), {.method = method}); }),
                   "interior-point"));
    CHECK(solve(symmetric_form({1, 1}, {{1, 2, 3}}), {.method = method, .limits = {.iterations = 2}}).status ==
          Status::limit);
  }
}

}  // namespace
}  // namespace netopt
