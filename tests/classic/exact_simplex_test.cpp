// The worked examples of the simplex methods, pivot by pivot.
#include "degenerate_programs.hpp"
#include "exact_program.hpp"
#include "small_programs.hpp"

namespace netopt {
namespace {

using namespace classic;
using enum ProgramMethod;

std::vector<Inequality> rows(std::initializer_list<int> numbers) {
  std::vector<Inequality> basis;
  for (const int number : numbers) basis.emplace_back(number - 1);
  return basis;
}

Watched<SimplexStep> pivots(const Program& program, ProgramMethod method, std::initializer_list<int> basis,
                            PivotRule rule = PivotRule::bland) {
  return watch<SimplexStep>(program, method, {.in_fractions = true, .basis = rows(basis), .rule = rule});
}

std::string bases(const Watched<SimplexStep>& run) {
  return joined(run.steps, " ", [](const SimplexStep& step) {
    return joined(step.basis, "", [](Inequality row) { return row.index() + 1; });
  });
}
std::string points(const Watched<SimplexStep>& run) {
  return joined(run.steps, " ", [](const SimplexStep& step) { return joined(step.x); });
}
std::string duals(const Watched<SimplexStep>& run) {
  return joined(run.steps, " ", [](const SimplexStep& step) { return joined(step.y); });
}
std::string thetas(const Watched<SimplexStep>& run) {
  return joined(run.steps, " ", [](const SimplexStep& step) { return step.theta; });
}

/// x and y, each followed by + if feasible and by 0 if degenerate.
std::string classified(const Program& program, std::initializer_list<int> basis) {
  const BasicSolution found = classify(program, rows(basis));
  const auto marks = [](bool feasible, bool degenerate) {
    return std::string(feasible ? " +" : " -") + (degenerate ? "0" : "");
  };
  return joined(found.x) + marks(found.primal_feasible, found.primal_degenerate) + "; " +
         joined(found.basis, ",", [&](Inequality row) { return found.y[row.index()]; }) +
         marks(found.dual_feasible, found.dual_degenerate);
}

std::string generated(const Table& inequalities) {
  const auto [vertices, rays, lines, complete] = generators(primal_form({0, 0}, inequalities));
  const auto text = [](const std::vector<Fractions>& list) {
    return joined(list, " ", [](const Fractions& each) { return joined(each); });
  };
  return text(vertices) + " | " + text(rays) + " | " + text(lines);
}

TEST_CASE("the primal simplex method makes the textbook's pivots") {
  auto run = pivots(primal_form({1, 3}, {{-5, -2, 0}, {-1, 0, 1}, {0, 1, 5}, {3, 3, 30}, {-7, 6, 22}}), primal_simplex,
                    {1, 2});
  CHECK(bases(run) == "12 25 35 34");
  CHECK(thetas(run) == "0 15/7 27 0");
  CHECK(points(run) == "-1,5/2 -1,5/2 8/7,5 5,5");
  CHECK(joined(run.steps.back().y) == "0,0,2,1/3,0");

  run = pivots(symmetric_form({101, -87, -23}, {{6, -13, -3, 11}, {6, 11, 2, 45}, {1, 5, 1, 12}}), primal_simplex,
               {1, 5, 6});
  CHECK(bases(run) == "156 126 123");
  CHECK(thetas(run) == "17/12 2 0");
  CHECK(points(run) == "11/6,0,0 353/72,17/12,0 5,1,2");
  CHECK(duals(run).starts_with("101/6,0,0,0,-791/6,-55/2"));
  CHECK(duals(run).ends_with("12,4,5,0,0,0"));
  CHECK(run.result.objective == 372);
}

TEST_CASE("an infeasible basis leads to the primal auxiliary problem") {
  const auto run = pivots(primal_form({2, 1}, {{1, 2, 5}, {1, -1, 2}, {1, 3, 8}, {0, -1, 0}}), primal_simplex, {1, 4});
  CHECK(bases(run) == "14 124 245 24 12");
  CHECK(points(run) == "5,0 5,0,3 2,0,0 2,0 3,1");
  CHECK(thetas(run) == "0 3 0 1 0");
  CHECK(duals(run).ends_with("1,1,0,0"));
}

TEST_CASE("the dual simplex method makes the textbook's pivots, in either form") {
  for (const Program& program : {primal_form({3, -4}, {{-1, 0, 0}, {0, -1, 0}, {1, 2, 13}, {1, 1, 9}, {1, 0, 7}}),
                                 dual_form({0, 0, 13, 9, 7}, {{-1, 0, 1, 1, 1, 3}, {0, -1, 2, 1, 0, -4}})}) {
    const auto run = pivots(program, dual_simplex, {2, 3});
    CHECK(bases(run) == "23 24 25");
    CHECK(thetas(run) == "3 3 0");
    CHECK(duals(run) == "0,10,3,0,0 0,7,0,3,0 0,4,0,0,3");
    CHECK(points(run) == "13,0 9,0 7,0");
    CHECK(run.result.objective == 21);
  }
}

TEST_CASE("the dual auxiliary problem ends with a forcing pivot") {
  const auto run = pivots(dual_form({8, -1, -5, 8}, {{0, 0, -1, -2, 0}, {1, -1, 0, 3, 1}}), dual_simplex, {2, 3});
  CHECK(bases(run) == "23 56 15 13 14");
  CHECK(points(run).ends_with("8,8"));
  CHECK(run.result.objective == 8);
}

TEST_CASE("Beale's example cycles under the greedy rule, and not under Bland's") {
  const Program beale =
      dual_form({-0.75, 150, -0.02, 6, 0, 0, 0},
                {{0.25, -60, -0.04, 9, 1, 0, 0, 0}, {0.5, -90, -0.02, 3, 0, 1, 0, 0}, {0, 0, 1, 0, 0, 0, 1, 1}});
  const auto greedy = pivots(beale, dual_simplex, {5, 6, 7}, PivotRule::greedy);
  CHECK(bases(greedy) == "567 167 127 237 347 457 567");
  CHECK(greedy.result.status == Status::failed);
  CHECK(mentions(greedy.result.message, "cycling: a basis came back after 6 pivots"));
  const auto bland = pivots(beale, dual_simplex, {5, 6, 7});
  CHECK(bases(bland) == "567 167 127 237 347 134 135");
  CHECK(bland.steps.back().value == Fraction(-1) / 20);
  CHECK(bland.result.status == Status::optimal);
}

TEST_CASE("bases and points are classified") {
  Program program = primal_form({-1, 0}, {{-1, 0, -2}, {-1, 0, -4}, {1, 0, 6}, {0, 1, 4}, {0, -1, -2}, {-1, -1, -6}});
  CHECK(classified(program, {3, 5}) == "6,2 +; -1,0 -0");
  CHECK(classified(program, {5, 6}) == "4,2 +0; -1,1 -");
  CHECK(classified(program, {1, 5}) == "2,2 -; 1,0 +0");
  CHECK(classified(program, {4, 6}) == "2,4 -0; 1,1 +");
  CHECK(classified(program, {2, 5}) == "4,2 +0; 1,0 +0");
  CHECK(classified(program, {2, 6}) == "4,2 +0; 1,0 +0");
  CHECK_FALSE(classify_point(program, {3, 2}).basic);
  const PointClass vertex = classify_point(program, {4, 2});
  CHECK((vertex.basic && vertex.feasible && vertex.active == rows({2, 5, 6})));
  CHECK(mentions(refusal([&] { classified(program, {1, 2}); }), "not independent"));
  CHECK(mentions(refusal([&] { classified(program, {1}); }), "a basis has 2"));
  CHECK(mentions(refusal([&] { classified(program, {1, 7}); }), "inequality 7"));

  program = primal_form({1, 1}, {{-2, 1, 1}, {1, -2, -4}, {1, 1, 14}, {1, 0, 8}, {0, -1, -4}});
  CHECK(classified(program, {1, 3}) == "13/3,29/3 +; 0,1 +0");
  CHECK(classified(program, {2, 3}) == "8,6 +0; 0,1 +0");
  CHECK(classified(program, {3, 4}) == "8,6 +0; 1,0 +0");
  CHECK(classified(program, {3, 5}) == "10,4 -; 1,0 +0");
  CHECK(classified(primal_form({8, -9}, {{-1, 0, 1}, {1, -3, 5}, {-1, 2, 3}, {1, 3, 7}, {1, -1, 3}, {0, 1, 6}}),
                   {2, 5}) == "2,-1 +; 1/2,15/2 +");
  CHECK(classified(dual_form({4, 8, 2, 9, 3, 7}, {{-3, 1, -1, 3, 1, -2, -5}, {1, -5, 1, 2, 0, 1, 8}}), {5, 6}) ==
        "3,13 -0; 11,8 +");
  CHECK(classified(primal_form({1, -4}, {{-1, 0, 2}, {-1, -2, 2}, {-1, 5, 17}, {2, 1, 10}, {2, -3, 10}, {1, -3, 12}}),
                   {5, 6}) == "-2,-14/3 -0; -1/3,5/3 -");
  CHECK(classified(primal_form({-5, -9}, {{-3, 1, 9}, {-2, -3, 6}, {-1, 4, 14}, {4, 3, 20}, {2, -5, 10}, {-5, -2, 15}}),
                   {1, 2}) == "-3,0 +0; -3/11,32/11 -");
  CHECK(classified(dual_form({7, -42, 15, 9, 14, 6, -35}, {{1, -6, 2, 1, 1, 0, -5, 7}, {0, -7, 1, 1, 2, 1, -7, 6}}),
                   {1, 5})
            .starts_with("7,7/2 -"));
}

TEST_CASE("the vertices, rays and lines of polyhedra") {
  CHECK(generated({{-1, 0, -1}, {0, -1, -1}, {-1, -1, -3}}) == "1,2 2,1 | 0,1 1,0 | ");
  CHECK(generated({{0, 1, 4}, {-1, -1, -2}, {-1, 1, 2}, {0, -1, 0}}) == "0,2 2,0 2,4 | 1,0 | ");
  CHECK(generated({{0, -1, 0}, {-1, 1, 0}}) == "0,0 | 1,0 1,1 | ");
  CHECK(generated({{0, -1, -1}, {0, 1, 3}}) == "0,1 0,3 |  | 1,0");
  CHECK(generated({{0, -1, -3}, {0, 1, 1}}) == " |  | ");
  CHECK(mentions(refusal([] { generators(from_rows(Sense::minimize, Numbers(20), {}, {.upper = 1})); }),
                 "up to 100000 bases"));
}

TEST_CASE("the simplex methods in fractions agree with the tableau method, and so do the generators") {
  for (std::uint64_t seed = 0; seed < 900; ++seed) {
    CAPTURE(seed);
    Program program = degenerate_program(seed, 5, 5);
    if (seed % 3 == 0) {
      for (const Column column : program.columns()) program.set_bounds(column, 0, infinity);
      for (const Row row : program.rows()) program.set_bounds(row, row.index() % 2, row.index() % 2);
    }
    const ExactAnswer exact = solve_in_fractions(program);
    for (const ProgramMethod method : {primal_simplex, dual_simplex}) {
      const ProgramResult result = solve(program, {.method = method, .classic = {.in_fractions = true}});
      REQUIRE(result.status == exact.status);
      if (exact.status == Status::optimal)
        CHECK(result.objective.value_or(NAN) == doctest::Approx(exact.objective).epsilon(1e-14));
    }
    if (seed % 5 != 0) continue;
    const Generators found = generators(program);
    const auto gain = [&](const Fractions& x) {
      Fraction sum;
      for (const Column column : program.columns()) sum += x[column.index()] * program.variable(column).cost;
      return program.sense() == Sense::maximize ? sum : -sum;
    };
    CHECK(found.vertices.empty() == (exact.status == Status::infeasible));
    CHECK((std::ranges::any_of(found.rays, [&](const Fractions& ray) { return gain(ray) > 0; }) ||
           std::ranges::any_of(found.lines, [&](const Fractions& line) { return gain(line) != 0; })) ==
          (exact.status == Status::unbounded));
    if (exact.status == Status::optimal)
      CHECK(abs(gain(std::ranges::max(found.vertices, {}, gain))).to_double() ==
            doctest::Approx(std::abs(exact.objective - program.constant())));
  }
}

}  // namespace
}  // namespace netopt
