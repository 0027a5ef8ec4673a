// The worked iterates of the descent methods.
#include <cmath>
#include <stdexcept>

#include "degenerate_programs.hpp"
#include "small_programs.hpp"

namespace netopt {
namespace {

using enum DescentMethod;
using Point = std::span<const double>;

SmoothFunction of(double (*f)(double, double)) {
  return {[f](Point x) { return f(x[0], x[1]); }};
}

struct Walk {
  DescentResult result;
  std::vector<DescentStep> steps;

  /// The length of a step, and then the point that it leads to.
  void check(std::size_t step, const Numbers& expected, double error = 1e-6) const {
    Numbers found = steps.at(step + 1).point;
    found.insert(found.begin(), steps[step].length);
    check_near(found, expected, error);
  }
};

Walk walk(const SmoothFunction& f, const Table& rows, const Numbers& start, DescentMethod method,
          LineSearch search = LineSearch::exact) {
  Walk taken;
  taken.result = minimize(
      f, primal_form(Numbers(start.size()), rows), start,
      {method, {.line_search = search, .away_steps = false}, {.iterations = 200}, [&](const DescentStep& step) {
         taken.steps.push_back(step);
       }});
  return taken;
}

/// The corners go round against the clock.
Table hull(const Table& corners) {
  Table rows;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Numbers& from = corners[i];
    const Numbers& to = corners[(i + 1) % corners.size()];
    rows.push_back({to[1] - from[1], from[0] - to[0], from[0] * to[1] - from[1] * to[0]});
  }
  return rows;
}

double quartic(double x) { return x * x * x * x + 2 * x * x - 3 * x; }
double valley(double x, double y) { return 100 * (y - x * x) * (y - x * x) + (1 - x) * (1 - x); }

TEST_CASE("bisection and Newton's method in one variable") {
  Numbers points;
  const DescentOptions watched{.observer = [&](const DescentStep& step) { points.push_back(step.point[0]); }};
  const DescentResult halved = stationary_by_bisection({quartic}, 0, 1, watched);
  check_near(
      points,
      {0.5, 0.75, 0.625, 0.5625, 0.59375, 37.0 / 64, 0.5703125, 0.56640625, 0.568359375, 0.5673828125, 0.56689453125},
      0);
  check_near({halved.point[0], halved.value}, {0.5673642267, -0.9546673443}, 1e-8);
  points.clear();
  CHECK(stationary_by_newton({quartic}, 1, watched).end == DescentEnd::stationary);
  check_near(points, {1, 0.6875, 0.578958, 0.567480, 0.567364}, 1e-6);
  points.clear();
  const Curve cycling{[](double x) { return x * x * (10 - x * x) / 16; }, [](double x) { return x * (5 - x * x) / 4; },
                      [](double x) { return (5 - 3 * x * x) / 4; }};
  CHECK(stationary_by_newton(cycling, 1, watched).end == DescentEnd::stalled);
  CHECK(points == Numbers{1, -1});
  CHECK(mentions(refusal([] { stationary_by_bisection({quartic}, 1, 2); }), "differ in sign"));
}

TEST_CASE("the worked iterates without constraints") {
  const Walk scaled = walk({[](Point x) { return quartic(x[0]) / 3; }}, {}, {0}, gradient, LineSearch::backtracking);
  scaled.check(0, {0.5, 0.5});
  const Walk first =
      walk(of([](double x, double y) { return x * x + 2 * y * y - 3 * x - 2 * y; }), {}, {2, 1}, gradient);
  first.check(0, {5.0 / 18, 31.0 / 18, 4.0 / 9});
  first.check(1, {5.0 / 12, 83.0 / 54, 29.0 / 54});
  check_near(first.result.point, {1.5, 0.5}, 1e-7);

  const SmoothFunction narrow = of([](double x, double y) { return x * x + 10 * y * y; });
  const Walk zigzag = walk(narrow, {}, {10, 1}, gradient);
  for (int k = 1; k < 20; ++k)
    zigzag.check(static_cast<std::size_t>(k - 1), {1.0 / 11, 10 * std::pow(9.0 / 11, k), std::pow(-9.0 / 11, k)});
  const Walk conjugate = walk(narrow, {}, {10, 1}, conjugate_gradient);
  check_near(conjugate.steps.at(1).direction, {-3600.0 / 121, 360.0 / 121}, 1e-6);
  conjugate.check(1, {11.0 / 40, 0, 0});
  walk(of([](double x, double y) { return x * x * x * x + x * x + y * y; }), {}, {1, 1}, gradient,
       LineSearch::backtracking)
      .check(0, {0.25, -0.5, 0.5});

  const Walk pure =
      walk(of([](double x, double y) {
             return 2 * std::pow(x, 4) + 3 * std::pow(y, 4) + 2 * x * x + 4 * y * y + x * y - 3 * x - 2 * y;
           }),
           {}, {10, 5}, newton, LineSearch::none);
  const Table iterates{{6.655450, 3.298838}, {4.421132, 2.149158}, {2.925965, 1.361690}, {1.923841, 0.811659},
                       {1.255001, 0.428109}, {0.823359, 0.209601}, {0.580141, 0.171251}, {0.492175, 0.179815},
                       {0.481639, 0.180914}, {0.481502, 0.180928}};
  for (std::size_t k = 0; k < iterates.size(); ++k) pure.check(k, {1, iterates[k][0], iterates[k][1]});
  SmoothFunction steep = of([](double x, double y) { return std::exp(x) + std::exp(y) - x - y; });
  steep.gradient = [](Point x) { return Numbers{std::expm1(x[0]), std::expm1(x[1])}; };
  const Walk damped = walk(steep, {}, {-3, -2}, newton, LineSearch::backtracking);
  check_near(damped.steps.at(0).direction, {19.085537, 6.389056}, 1e-6);
  damped.check(0, {0.25, 1.771384, -0.402736});
}

TEST_CASE("the worked iterates on polyhedra") {
  const Walk saddle = walk(of([](double x, double y) { return x * x / 2 + y * y - 2 * x * y + x; }),
                           {{-3, 2, 7}, {1, 2, 4}, {0, -1, 0}, {0, 1, 2}}, {0, 1}, frank_wolfe);
  saddle.check(0, {3.0 / 17, 12.0 / 17, 14.0 / 17});
  saddle.check(1, {57.0 / 89, -1877.0 / 1513, 448.0 / 1513});
  const Walk rosen = walk(of([](double x, double y) { return 2 * x * x + 2 * y * y - 2 * x * y - 6 * x; }),
                          {{1, 1, 2}, {-1, 0, 0}, {0, -1, 0}}, {0, 0}, projected_gradient);
  rosen.check(0, {0.25, 1.5, 0});
  rosen.check(1, {1.0 / 6, 1.5, 0.5});
  check_near({rosen.steps[0].room, rosen.result.value, rosen.result.dual[Row(0)]}, {1.0 / 3, -5.5, -1}, 1e-6);

  const SmoothFunction volume{[](Point x) { return -x[0] * x[1] * x[2]; }};
  const Table plane{{-1, 0, 0, 0}, {0, -1, 0, 0}, {0, 0, -1, 0}, {1, 2, 3, 7}, {-1, -2, -3, -7}};
  walk(volume, plane, {3, 2, 0}, frank_wolfe).check(0, {1.0 / 3, 2, 4.0 / 3, 7.0 / 9});
  const Walk projected = walk(volume, plane, {3, 2, 0}, projected_gradient);
  projected.check(0, {0.351102, 2.548584, 1.097168, 0.752360});
  check_near(projected.result.point, {7.0 / 3, 7.0 / 6, 7.0 / 9}, 1e-6);
  for (const DescentMethod method : {frank_wolfe, projected_gradient}) {
    const SmoothFunction f{[](Point x) { return x[0] * x[0] + x[1] * x[1] - x[2] * x[2] - 2 * x[0] + 4 * x[2]; }};
    CHECK(walk(f, {{-1, 0, 0, 0}, {0, -1, 0, 0}, {0, 0, -1, 0}, {1, -1, 2, 2}, {-1, 1, -2, -2}}, {2, 0, 0}, method)
              .steps.size() == 1);
  }

  walk(of([](double x, double y) { return 6 * y * (x + y) - x * x * x; }), hull({{1, 0}, {0, 1}, {-4, 0}, {0, -2}}),
       {-0.5, -1.0 / 3}, frank_wolfe)
      .check(0, {0.357549, -0.321225, 0.143399});
  walk(of([](double x, double y) { return 2 * x * y - x * x * (x * x + 2 * x + 2) - y * y; }),
       hull({{0, 0}, {3, 0}, {5, 2}, {0, 3}}), {0, 2}, frank_wolfe)
      .check(0, {1, 0, 3});
  walk(of([](double x, double y) { return y * y - x * x * x; }), hull({{0, 0}, {2, 0}, {3, 2}, {2, 4}, {0, 3}}), {1, 2},
       projected_gradient)
      .check(0, {0.4, 2.2, 0.4});
  const SmoothFunction bowl = of([](double x, double y) { return x * x + y * y - 4 * x - 4 * y; });
  walk(bowl, hull({{1, 0}, {5, 0}, {1, 4}, {0, 1}}), {3, 1}, frank_wolfe).check(0, {5.0 / 13, 29.0 / 13, 28.0 / 13});
  walk(bowl, hull({{1, 0}, {5, 0}, {1, 4}, {0, 1}}), {3, 1}, projected_gradient).check(0, {0.5, 2, 2});
  const Table trapezium = hull({{0, 0}, {4, 0}, {2, 6}, {0, 6}});
  const SmoothFunction hill = of([](double x, double y) { return 9 * x * x + 13 * y * y - 54 * x - 78 * y; });
  walk(hill, trapezium, {1, 2}, frank_wolfe).check(0, {10.0 / 31, 41.0 / 31, 102.0 / 31});
  walk(hill, trapezium, {1, 2}, projected_gradient).check(0, {0.048210, 2.735576, 3.253472});
  walk(of([](double x, double y) { return x * x - y * y; }), trapezium, {1, 2}, frank_wolfe).check(0, {1, 0, 6});
  walk(of([](double x, double y) { return x * (x * x - 2 * x - 1) + y - y * y * y; }), hull({{0, 0}, {2, 0}, {0, 1}}),
       {0.25, 0.5}, projected_gradient)
      .check(0, {4.0 / 7, 9.0 / 7, 5.0 / 14});
  walk(of([](double x, double y) { return x * x + y * y - x * y - x + 2 * y; }), hull({{-2, 0}, {2, 0}, {0, 2}}),
       {0.25, 0.5}, frank_wolfe)
      .check(0, {25.0 / 67, 121.0 / 134, 21.0 / 67});
}

TEST_CASE("each line search leads down Rosenbrock's valley, and Wolfe's steps meet his conditions") {
  SmoothFunction f = of(valley);
  f.gradient = [](Point x) {
    return Numbers{400 * x[0] * (x[0] * x[0] - x[1]) + 2 * (x[0] - 1), 200 * (x[1] - x[0] * x[0])};
  };
  for (const DescentMethod method : {gradient, conjugate_gradient, newton}) {
    for (const LineSearch search : {LineSearch::exact, LineSearch::backtracking, LineSearch::wolfe}) {
      const DescentResult found = minimize(f, Numbers{-1.2, 1}, {method, {.line_search = search, .tolerance = 1e-6}});
      CHECK(found.end == DescentEnd::stationary);
      check_near(found.point, {1, 1}, 1e-5);
    }
  }
  check_near(minimize(of(valley), Numbers{0, 1}).point, {1, 1}, 1e-6);  // The Hessian is indefinite there.
  const auto steps = walk(f, {}, {-1.2, 1}, gradient, LineSearch::wolfe).steps;
  for (std::size_t k = 0; k + 1 < steps.size(); ++k) {
    const auto slope = [&](std::size_t at) {
      return std::inner_product(steps[k].direction.begin(), steps[k].direction.end(),
                                f.gradient(steps[at].point).begin(), 0.0);
    };
    CHECK(steps[k + 1].value <= steps[k].value + 1e-4 * steps[k].length * slope(k));
    CHECK(std::abs(slope(k + 1)) <= -0.4 * slope(k));
  }
}

TEST_CASE("faults in a user's function end in a clear error") {
  const auto fault_of = [](const SmoothFunction& f) { return refusal([&] { minimize(f, Numbers{2, -1}); }); };
  CHECK(fault_of(of([](double x, double y) { return std::sqrt(x * y); })) == "the objective returned NaN at (2, -1)");
  CHECK(fault_of({of(valley).value, [](Point) { return Numbers{1}; }}) ==
        "the gradient of the objective returned 1 numbers in place of 2 at (2, -1)");
  CHECK(fault_of({of(valley).value, {}, [](Point) { return Numbers(4, infinity); }}) ==
        "the Hessian of the objective returned infinity at (2, -1)");
  CHECK(fault_of({}) == "the objective has no callable for its value");
  try {
    minimize({[](Point) -> double { throw std::range_error("too hot"); }}, Numbers{3});
    FAIL("nothing was thrown");
  } catch (const InvalidInput& error) {
    CHECK(std::string(error.what()) == "the objective threw an exception at (3): too hot");
    CHECK(refusal<std::range_error>([&] { std::rethrow_if_nested(error); }) == "too hot");
  }
  const SmoothFunction barrier{[](Point x) { return x[0] > 0 ? x[0] - std::log(x[0]) : infinity; }};
  for (const DescentMethod method : {gradient, newton})
    check_near(minimize(barrier, Numbers{30}, {method}).point, {1}, 1e-6);
  CHECK(minimize({[](Point x) { return -x[0]; }}, Numbers{0}, {gradient}).end == DescentEnd::diverged);
  CHECK(minimize(barrier, primal_form({0}, {{1, 0}, {-1, -1}}), {}).end == DescentEnd::infeasible);
  CHECK(mentions(refusal([&] { minimize(barrier, primal_form({0}, {{1, 2}}), Numbers{3}); }),
                 "outside the bounds of row 1"));
  CHECK(mentions(refusal([&] { minimize(barrier, primal_form({0}, {{1, 2}}), {}, {newton}); }), "use frank-wolfe"));
}

TEST_CASE("on quadratic programs the descent methods agree with the interior-point method") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Program program = degenerate_program(seed, 5, 5);
    SmallNumbers draw(seed + 1000);
    QuadraticExpression objective;
    for (const Column column : program.columns()) {
      Expression mix = draw.from(1, 2) * Variable(column);
      if (column.index() > 0) mix += draw.from(-1, 1) * Variable(Column(0));
      mix += draw.coefficient();
      objective += seed % 4 == 0 && column.index() == 1 ? QuadraticExpression{mix} : mix * mix;
    }
    program.minimize(objective);
    const ProgramResult expected = solve(program);
    for (const ProgramMethod method :
         {ProgramMethod::frank_wolfe, ProgramMethod::projected_gradient, ProgramMethod::path_following}) {
      CAPTURE(method);
      const ProgramResult result = solve(program, {.method = method, .limits = {.iterations = 100'000}});
      CHECK(result.status == expected.status);
      if (result.status == Status::optimal)
        CHECK(result.objective.value_or(NAN) == doctest::Approx(expected.objective.value_or(NAN)).epsilon(1e-7));
    }
  }
}

}  // namespace
}  // namespace netopt
