// The iteration on a network of four nodes whose figures are known in closed form. The published figures put -1 at an
// arc's tail, so the arcs are given reversed here, which makes y the same as theirs.
#include <cmath>

#include "iteration/interior_point.hpp"
#include "iteration/start.hpp"
#include "laplacian/network_constraints.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

struct Reference {
  explicit Reference(InteriorPointOptions chosen = {}) : options(std::move(chosen)) {
    options.linear_system.tolerance = 1e-12;
  }

  std::vector<Id> tail{1, 2, 2, 3, 3};
  std::vector<Id> head{0, 0, 1, 1, 2};
  SeparableProgram p{.b = {-4, 0, 0, 4}, .c = {2, 2, 1, 3, 1}, .q = {1, 2, 0, 2, 1}, .u = {4, 2, 2, 3, 5}};
  InteriorPointOptions options;
  Context context;
  NetworkConstraints constraints{
      {.node_count = 4, .tail = tail, .head = head}, options.linear_system, Preconditioner::diagonal, context};
  Workspace work{p, constraints, options, context};

  [[nodiscard]] double d(const Point& point, Id j) const { return p.c[j] - (point.y[tail[j]] - point.y[head[j]]); }
};

auto near(double value) { return doctest::Approx(value).epsilon(1e-6); }

void check_values(const Vector& found, const std::vector<double>& expected, double origin = 0) {
  for (std::size_t i = 0; i < expected.size(); ++i) CHECK(found[i] - origin == near(expected[i]));
}

Point start_by(const InteriorStartOptions& rules) {
  Reference network({.start = rules});
  return starting_point(network.work);
}

void check_slacks(const Point& point, SlackStart rule, double t) {
  const Reference network;
  for (Id j = 0; j < 5; ++j) {
    const double u = network.p.u[j];
    const double z = point.z[j];
    const double w = point.w[j];
    CHECK(std::min({point.x[j], point.s[j], z, w}) > 0);
    CHECK(point.x[j] + point.s[j] == near(u));
    if (rule != SlackStart::centered) CHECK(z - w == near(network.d(point, j) + network.p.q[j] * point.x[j]));
    if (rule == SlackStart::feasible) CHECK(std::min(z, w) == t);
    if (rule == SlackStart::feasible_balanced) CHECK(t / z + t / w == near(u));
    if (rule == SlackStart::centered || rule == SlackStart::feasible_centered)
      check_values({point.x[j] * z / t, point.s[j] * w / t}, {1, 1});
  }
}

TEST_CASE("the reference network has its optimum of 79/3") {
  Reference network;
  InteriorPoint method(network.work);
  REQUIRE(method.run(1e-4) == Status::optimal);
  CHECK(method.measures().objective == near(79.0 / 3));
  check_values(method.point().x, {7.0 / 3, 5.0 / 3, 4.0 / 3, 1, 3});
  check_values(method.point().y, {0, 13.0 / 3, 16.0 / 3, 28.0 / 3}, method.point().y[0]);
}

TEST_CASE("the primal-dual direction is the known one") {
  Reference network({.centering = Centering::barrier, .initial_barrier = 1});
  const Point start{
      .x = {2, 1, 1, 1.5, 2.5}, .s = {2, 1, 1, 1.5, 2.5}, .y = Vector(4, 0), .z = Vector(5, 1), .w = Vector(5, 1)};
  Point point = start;
  const Step step = primal_dual_stepper(network.work)->advance(point, network.work.measure(point));
  for (Id j = 0; j < 5; ++j) point.x[j] = (point.x[j] - start.x[j]) / step.primal;
  for (double& y : point.y) y /= step.dual;
  check_values(point.x, {0.443467, 0.556533, 0.169598, -0.226131, 0.226131});
  check_values(point.y, {0, 4.886935, 6.226131, 10.133166}, point.y[0]);
}

TEST_CASE("the rules for the first potentials give the known values") {
  const auto check_rule = [](PotentialStart rule, const std::vector<double>& expected) {
    const Point point = start_by({.potentials = rule, .potential_threshold = 1});
    check_values(point.y, expected, point.y[0]);
  };
  check_rule(PotentialStart::zero, {0, 0, 0, 0});
  check_rule(PotentialStart::least_squares, {0, 11.0 / 7, 18.0 / 7, 4});
  check_rule(PotentialStart::scaled_supplies, {0, 3, 3, 6});
  check_rule(PotentialStart::regularized, {0, 5.207792, 6.389610, 10.454545});
}

TEST_CASE("the rules for the first flows satisfy their definitions") {
  const Reference network;
  const auto start = [](FlowStart rule, double threshold) {
    return start_by({.potentials = PotentialStart::regularized,
                     .flows = rule,
                     .slacks = SlackStart::centered,
                     .potential_threshold = 1,
                     .flow_threshold = threshold});
  };
  check_values(start(FlowStart::constant, 1.25).x, {1.25, 1, 1, 1.25, 1.25});
  check_values(start(FlowStart::constant, -0.25).x, {1, 0.5, 0.5, 0.75, 1.25});
  check_values(start(FlowStart::least_norm, 0.01).x, {24.0 / 11, 20.0 / 11, 4.0 / 11, 20.0 / 11, 24.0 / 11});

  const Vector x = start(FlowStart::regularized, 0.01).x;
  check_values({x[0] + x[1], x[0] - x[2] - x[3], x[3] + x[4]}, {4, 0, 4});
  const Point cheaper = start(FlowStart::cheaper_bound, 0.5);
  const Point centered = start(FlowStart::centered, 0.5);
  for (Id j = 0; j < 5; ++j) {
    CHECK(cheaper.x[j] == (network.d(cheaper, j) >= 0 ? 0.5 : network.p.u[j] - 0.5));
    CHECK(0.5 / centered.x[j] - 0.5 / centered.s[j] == near(network.d(centered, j)));
  }
}

TEST_CASE("the rules for the first slacks satisfy their definitions") {
  for (const auto potentials : every<PotentialStart>()) {
    for (const auto rule : every<SlackStart>()) {
      for (const double t : {1e-3, 0.7, 100.0}) {
        const Point point = start_by({.potentials = potentials, .slacks = rule, .slack_threshold = t});
        check_slacks(point, rule, t);
      }
    }
  }
}

}  // namespace
}  // namespace netopt
