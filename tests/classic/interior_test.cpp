// Karmarkar's method, plain path following, and complementarity problems.
#include <cmath>

#include "degenerate_programs.hpp"
#include "exact_program.hpp"
#include "small_programs.hpp"

namespace netopt {
namespace {

using namespace classic;
using enum ProgramMethod;

Program corner() { return symmetric_form({2, 1}, {{1, 0, 2}, {0, 1, 2}, {1, 1, 3}}); }

/// Full steps, and tau is halved only very near the path.
MethodOptions textbook_path(double first_tau = 64) {
  return {.path = {.first_tau = first_tau, .closeness = 1e-3, .theta = 0, .damped = false}};
}

const PathStep& last_at(const Watched<PathStep>& run, double tau) {
  return *std::prev(std::ranges::find_if(run.steps, [&](const PathStep& step) { return step.tau < tau; }));
}

Program assignment_of_ten() {
  const Numbers cost{8, 5, 8, 3, 4, 6, 1, 7, 1, 8, 2, 1, 1, 9, 5, 6, 6, 8, 2, 6, 2, 6, 4, 6, 6,
                     9, 8, 3, 3, 6, 7, 9, 1, 5, 5, 3, 8, 5, 9, 4, 6, 9, 2, 5, 7, 6, 7, 6, 5, 5,
                     1, 3, 8, 4, 7, 9, 7, 3, 8, 2, 1, 4, 8, 9, 5, 5, 1, 6, 4, 9, 7, 8, 4, 1, 6,
                     6, 6, 5, 2, 5, 3, 3, 5, 4, 9, 5, 6, 4, 9, 6, 3, 3, 8, 2, 9, 1, 6, 1, 1, 5};
  Table rows(19, Numbers(101));
  for (std::size_t k = 0; k < 100; ++k) {
    rows[k / 10][k] = 1;
    if (k % 10 < 9) rows[10 + k % 10][k] = 1;
  }
  for (Numbers& row : rows) row.back() = 1;
  return dual_form(cost, rows);
}

TEST_CASE("Karmarkar's method takes the worked steps") {
  const auto run = watch<KarmarkarStep>(corner(), karmarkar);
  const Table expected{
      {1.3741, 1.0624, 0.1110, 0.0418}, {1.9449, 1.0333, 0.1329, 0.0110}, {1.9644, 1.0168, 0.1409, 0.0027}};
  for (std::size_t i = 0; i < expected.size(); ++i) {
    const KarmarkarStep& step = run.steps.at(i + 1);
    check_near({step.point[0], step.point[1], step.w, step.z}, expected[i], 1e-4);
  }
  CHECK(run.result.value.to_doubles() == Numbers{2, 1});
  CHECK(run.result.dual.to_doubles() == Numbers{1, 0, 1});
  check_near({run.steps.back().w}, {1.0 / 7}, 1e-6);

  const auto steps_needed = [](ProjectiveStep rule) {
    return std::ranges::count_if(watch<KarmarkarStep>(corner(), karmarkar, {.projective_step = rule}).steps,
                                 [](const KarmarkarStep& step) { return step.z > 1e-8; });
  };
  CHECK(steps_needed(ProjectiveStep::line_search) == 13);
  CHECK(steps_needed(ProjectiveStep::fixed) == 30);
  const auto proved = watch<KarmarkarStep>(corner(), karmarkar, {.projective_step = ProjectiveStep::proved}).steps;
  for (std::size_t i = 1; i < proved.size(); ++i)
    CHECK(proved[i - 1].potential - proved[i].potential >= 1 - std::numbers::ln2);
}

TEST_CASE("Karmarkar's method nears the middle of a face, and still ends at a vertex") {
  const Numbers weight{3, 6, 8, 1, 9, 5, 4, 2, 3, 9, 5, 4, 2, 9, 6, 3, 7, 5, 5, 5, 7, 2, 4, 2, 7, 3, 1, 8};
  Table rows(8, Numbers(29));
  for (std::size_t i = 0, edge = 0; i < 8; ++i) {
    rows[i].back() = 1;
    for (std::size_t j = i + 1; j < 8; ++j, ++edge) rows[i][edge] = rows[j][edge] = 1;
  }
  const auto run = watch<KarmarkarStep>(symmetric_form(weight, rows), karmarkar);
  check_near(run.steps.at(8).duals, {5.160, 3.746, 4.342, 4.657, 5.253, 3.839, 4.525, 3.475}, 1e-3);
  CHECK(run.result.objective == 35);
}

TEST_CASE("without an optimum, w and z vanish together") {
  const auto run = watch<KarmarkarStep>(from_rows(Sense::minimize, {1, 2}, {{1, 1, -1}}, {}), karmarkar);
  CHECK(run.result.status == Status::infeasible);
  CHECK(std::ranges::any_of(run.steps, [](const KarmarkarStep& step) { return step.w < 1e-9 && step.z < 1e-9; }));
  CHECK(solve(symmetric_form({-1, 0}, {{1, 0, 0}, {0, -1, 1}}), {.method = karmarkar}).objective == 0);
}

TEST_CASE("path following takes the worked steps") {
  const auto run =
      watch<PathStep>(dual_form({1, -2, 3, -1}, {{2, 1, 3, 1, 7}, {0, 1, 2, 1, 4}}), path_following, textbook_path());
  CHECK(run.steps.size() == 36);
  check_near(run.steps.front().y, {16.62, 32.73, -30.23, 31.73}, 1e-2);
  check_near(last_at(run, 4).y, {4.0 / 3, 2, 1.0 / 3, 4.0 / 3, -1, -3}, 1e-3);
  check_near(run.result.value.to_doubles(), {1.5, 4, 0, 0}, 1e-12);
  check_near(run.result.dual.to_doubles(), {0.5, -2.5}, 1e-12);

  const MethodOptions close{.path = {.first_tau = 0x1p20, .closeness = 1e-8, .theta = 0}};
  const auto path = watch<PathStep>(symmetric_form({1, 0}, {{-1, 1, 0}, {1, 1, 1}}), path_following, close);
  check_near(last_at(path, 0x1p20).y, {0.59151, 0.15849}, 1e-5);
  check_near(last_at(path, 1).y, {0.63487, 0.14937}, 1e-5);
  check_near(last_at(path, 0x1p-5).y, {0.94235, 0.02837}, 1e-5);
}

TEST_CASE("the central path ends between two optimal assignments") {
  const auto run = watch<PathStep>(assignment_of_ten(), path_following,
                                   {.path = {.first_tau = 1024, .theta = 1e-3, .damped = false}});
  CHECK(run.steps.size() == 36);
  check_near({run.result.objective.value_or(0)}, {20}, 1e-9);
  const auto at = [&](int row, int column) { return run.result.value[Column(10 * row + column - 11)]; };
  check_near({at(3, 1), at(3, 8), at(9, 1), at(9, 8), at(1, 9), at(6, 10)}, {0.5, 0.5, 0.5, 0.5, 1, 1}, 1e-3);
}

TEST_CASE("a quadratic program is a monotone complementarity problem") {
  const ComplementarityProblem problem{
      {{2, 0, -1, 1, 1}, {0, 2, 2, 2, -2}, {1, -2, 0, 0, 0}, {-1, -2, 0, 0, 0}, {-1, 2, 0, 0, 0}}, {-2, -5, 2, 6, 2}};
  const ComplementarityResult found = follow_path(problem);
  CHECK(found.status == Status::optimal);
  check_near(found.y, {1.4, 1.7, 0.8, 0, 0}, 1e-12);
  Program program = from_rows(Sense::minimize, {-2, -5}, {{-1, 2, 2}, {1, 2, 6}, {1, -2, 2}}, {});
  program.set_quadratic_terms({{Column(0), Column(0), 1}, {Column(1), Column(1), 1}});
  check_near({solve(program, {.method = path_following}).objective.value_or(0)}, {-6.45}, 1e-12);

  CHECK(follow_path({{{0}}, {-1}}).status == Status::failed);
  CHECK(mentions(refusal([] { follow_path({{{1, 3}, {0, 1}}, {1, 1}}); }), "not monotone"));
  CHECK(mentions(refusal([] { follow_path({{{1, 3}}, {1, 1}}); }), "q has 2 entries"));
}

TEST_CASE("Karmarkar's method and path following agree with the tableau method") {
  int lost_paths = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    const Program program = degenerate_program(seed, 10, 8);
    const ExactAnswer exact = solve_in_fractions(program);
    for (const ProgramMethod method : {karmarkar, path_following}) {
      const ProgramResult result = solve(program, {.method = method});
      if (method == path_following && result.status == Status::failed) {
        ++lost_paths;
        continue;
      }
      CHECK(result.status == exact.status);
      if (result.status == Status::optimal)
        CHECK(result.objective.value_or(NAN) == doctest::Approx(exact.objective).epsilon(1e-10));
    }
  }
  CHECK(lost_paths == 0);
}

}  // namespace
}  // namespace netopt
