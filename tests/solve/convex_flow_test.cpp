#include <cmath>
#include <stdexcept>

#include "random_problems.hpp"
#include "small_programs.hpp"

namespace netopt {
namespace {

ConvexFlowProblem parallel_roads(double trips, std::vector<Curve> curves) {
  ConvexFlowProblem problem{.curves = std::move(curves)};
  const Node from = problem.network.add_node({trips});
  const Node to = problem.network.add_node({-trips});
  for (std::size_t i = 0; i < problem.curves.size(); ++i) problem.network.add_arc(from, to);
  return problem;
}

Curve power(double factor, double exponent) {
  return {[=](double x) { return factor * std::pow(x, exponent); },
          [=](double x) { return factor * exponent * std::pow(x, exponent - 1); }};
}

TEST_CASE("parallel arcs share a flow so that their slopes are equal") {
  // 4 x^3 = 32 y^3 gives x = 2 y.
  const ConvexFlowProblem problem = parallel_roads(3, {power(1, 4), power(8, 4)});
  const FlowResult result = solve(problem);
  REQUIRE(result.status == Status::optimal);
  check_near({objective_of(result)}, {24}, 3e-7);
  check_near({result.flow[Arc(0)], result.potential[Node(1)] - result.potential[Node(0)]}, {2, 32}, 1e-2);

  FlowSolution claim = result;
  claim.flow = Values<Arc>(Numbers{1.5, 1.5});
  CHECK(mentions(check(problem, claim).flaw, "costs 45.5625"));
  claim.objective = 45.5625;
  CHECK(mentions(check(problem, claim).flaw, "gap of 21.6"));
  claim.flow = Values<Arc>(Numbers{1.5, 1});
  CHECK_FALSE(check(problem, claim).proved);

  const FlowResult stopped = solve(problem, {.limits = {.iterations = 1}});
  CHECK(stopped.status == Status::limit);
  CHECK((stopped.bound.value_or(0) <= 24 && objective_of(stopped) >= 24));
}

TEST_CASE("parabolas given as curves have the optimum of the quadratic problem") {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    const FlowProblem<double> quadratic = random_quadratic_problem(seed, 8);
    ConvexFlowProblem problem{quadratic, std::vector<Curve>(quadratic.arc_count())};
    for (const Arc arc : quadratic.arcs()) {
      ArcData<double> data = quadratic.arc(arc);
      if (data.quadratic > 0) problem.curves[arc.index()] = power(std::exchange(data.quadratic, 0) / 2, 2);
      problem.network.set_arc(arc, data);
    }
    const FlowResult expected = solve(quadratic);
    const FlowResult result = solve(problem);
    INFO(result.message);
    CHECK(result.status == expected.status);
    if (result.status == Status::optimal)
      CHECK(objective_of(result) == doctest::Approx(objective_of(expected)).epsilon(1e-7));
  }
}

TEST_CASE("congested grids agree with the projected gradient method") {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    ConvexFlowProblem problem;
    const std::size_t side = seed == 0 ? 30 : 3;
    problem.network.add_nodes(side * side);
    problem.network.set_supply(Node(0), 100);
    problem.network.set_supply(Node(side * side - 1), -100);
    for (std::size_t k = 0; k < 2 * side * side; ++k) {
      const std::size_t to = k / 2 + (k % 2 == 0 ? 1 : side);
      if (to >= side * side || (k % 2 == 0 && to % side == 0)) continue;
      problem.network.add_arc(Node(k / 2), Node(to));
      problem.curves.push_back(
          congestion_curve(static_cast<double>(1 + (k * k + seed) % 7), static_cast<double>(20 + (k * seed) % 50)));
    }
    const FlowResult result = solve(problem);
    INFO(result.message);
    CHECK(result.status == Status::optimal);
    if (side > 3) continue;
    const SmoothFunction delay{[&](std::span<const double> x) {
      return std::transform_reduce(x.begin(), x.end(), problem.curves.begin(), 0.0, std::plus(),
                                   [](double flow, const Curve& curve) { return curve.value(flow); });
    }};
    CHECK(objective_of(result) ==
          doctest::Approx(minimize(delay, to_program(problem.network), {}, {.rules = {.tolerance = 1e-6}}).value)
              .epsilon(1e-7));
  }
}

TEST_CASE("curves that fall, or do not start at 0, have their optimum from any start") {
  // The slopes e^x - 9 and e^y - 4 are equal where e^x = 8 and e^y = 3.
  const auto exponential = [](double gain) {
    return Curve{[=](double x) { return std::exp(x) - gain * x; }, [=](double x) { return std::exp(x) - gain; }};
  };
  const ConvexFlowProblem problem = parallel_roads(std::log(24), {exponential(9), exponential(4)});
  for (const Numbers& flow : {Numbers{}, Numbers{2, 1}, Numbers{-5, 20}}) {
    const FlowResult result = solve(problem, {.flow = Values<Arc>(flow)}, {});
    CHECK(result.guarantee == Guarantee::tolerance);
    check_near({objective_of(result)}, {11 - 9 * std::log(8) - 4 * std::log(3)}, 2e-7);
  }
  CHECK(mentions(refusal([&] { solve(problem, {.flow = Values<Arc>(Numbers{1})}, {}); }), "a flow for each arc"));
}

TEST_CASE("a curve that misbehaves is named") {
  const auto fault_of = [](const Curve& curve) {
    return refusal([&] { solve(parallel_roads(3, {power(1, 2), curve})); });
  };
  CHECK(mentions(fault_of(power(-1, 2)), "the curve of arc 1 is not convex"));
  CHECK(mentions(fault_of({power(1, 2).value}), "the curve of arc 1 has no slope"));
  CHECK(mentions(fault_of(power(NAN, 2)), "the curve of arc 1 returned NaN at"));
  CHECK(mentions(fault_of({[](double) -> double { throw std::runtime_error("closed"); }, power(1, 2).slope}),
                 "the curve of arc 1 threw an exception at"));
}

}  // namespace
}  // namespace netopt
