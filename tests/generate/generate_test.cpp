// The outputs themselves are compared with those of the classic programs in apps/generators_test.py.
#include <cmath>
#include <sstream>

#include "testing.hpp"

namespace netopt {
namespace {

GeneratorParameters parsed(const std::string& line) {
  std::istringstream in(line);
  const std::vector<std::string> words{std::istream_iterator<std::string>(in), {}};
  return parse_parameters(words.front(), std::span(words).subspan(1));
}

std::string refusal_of(const std::string& line) {
  return refusal([&] { generate(parsed(line)); });
}

TEST_CASE("names stand for the published parameters") {
  const std::vector<std::pair<std::string, std::string>> names{
      {"netgen_8_14a", "netgen 13502460 14 16384 128 128 131072 1 10000 128000 0 0 100 100 1 1000"},
      {"netgen_sr_09b", "netgen 69013527 9 512 23 23 11585 1 10000 23000 0 0 100 100 1 1000"},
      {"netgen_lo_8_10c", "netgen 91208735 10 1024 32 32 8192 1 10000 320 0 0 100 100 1 1000"},
      {"netgen_deg_03e", "netgen 37240194 3 4096 64 64 32768 1 10000 64000 0 0 100 100 1 1000"},
      {"gridgen_sr_09c", "gridgen 1 91208735 512 23 23 23 23 23000 1 1 10000 1 1 1000"},
      {"gridgen_k14_d64", "gridgen 1 13502460 16384 128 128 128 64 128000 1 1 10000 1 1 1000"},
      {"goto_sr_09b", "goto 512 11585 10000 1000 69013527"},
      {"goto_k14_d64d", "goto 16384 1048576 10000 1000 73460581"},
      {"klingman_148", "netgen 44821152 148 5000 500 500 25000 -50 49 250000 500 500 0 100 1 1000"},
      {"net12_8_1", "netgen 32824755 1 4096 409 409 32768 1 5000 17000 100 100 0 100 1 1000"},
      {"net12_8_2", "netgen 1929843653 1 4096 300 300 32768 1 5000 17000 100 100 0 100 1 1000"},
      {"goto10_8", "goto 1024 8192 1000 5000 120429482"}};
  for (const auto& [name, parameters] : names) {
    CHECK(to_string(named_parameters(name)) == parameters);
    CHECK(to_string(parsed(parameters)) == parameters);
  }
  CHECK(to_string(named_parameters("goto_8_08a", 5)) == "goto 256 2048 10000 1000 5");
}

TEST_CASE("unknown names are refused") {
  for (const char* name : {"", "netgen_9_14a", "netgen_8_14f", "goto_k99_d8", "klingman_151", "net14_256", "net14_8_6",
                           "netgen_k#_d#", "netgen_k14_d99999999999999999999"}) {
    CHECK_THROWS_AS(named_parameters(name), InvalidInput);
  }
}

TEST_CASE("parameters on which a classic program loops or overflows are refused") {
  CHECK(mentions(refusal_of("netgen 1 1 6 3 3 6 1 10 3 0 0 0 0 1 1"), "never ends"));
  CHECK(mentions(refusal_of("netgen 2147483647 1 12 3 3 30 1 20 50 1 1 30 60 5 25"), "the seed must be"));
  CHECK(mentions(refusal_of("netgen 1 1 12 3 3 30 1 20 2147483648 1 1 30 60 5 25"), "the total supply"));
  CHECK(mentions(refusal_of("gridgen 1 1073741824 100 10 5 5 4 100 1 1 20 1 5 50"), "seed"));
  CHECK(mentions(refusal_of("gridgen 1 7 100 10 60 60 4 100 1 1 20 1 5 50"), "the number of sinks"));
  CHECK(mentions(refusal_of("gridgen 1 7 100 10 5 5 4 100 1 1 2e9 1 5 50"), "twice the greatest cost"));
  CHECK(mentions(refusal_of("gridgen 1 7 100 10 5 5 4 100 1 1 20 2 1e30"), "32 bits"));
  CHECK(mentions(refusal_of("goto 100 599 100 100 1"), "the number of arcs must be from 600 to 2154"));
  CHECK(mentions(refusal_of("goto 1000 8000 2147483647 100 1"), "the supply"));
}

TEST_CASE("a wrong list of parameters names the one at fault") {
  CHECK(refusal_of("goto 100 600 100 100") == "goto: parameter 5 (seed) is missing");
  CHECK(refusal_of("goto 100 600 1.5 100 1") ==
        "goto: parameter 3 (greatest capacity) must be a whole number, but is '1.5'");
  CHECK(refusal_of("goto 100 600 100 100 1 1") == "goto: expected 5 parameters, found 6");
  CHECK(mentions(refusal_of("gridgen 1 7 100 10 5 5 4 100 3 1 20 1 5 50"), "'1 LOW HIGH' or '2 MEAN'"));
}

TEST_CASE("quadratic costs are uniform over the range of their rule") {
  for (const auto rule : {QuadraticRule::arc_cost, QuadraticRule::mean_cost}) {
    IntegerProblem problem = generate(named_parameters("klingman_148")).problem;
    draw_quadratic_costs(problem, {.factor = 3, .rule = rule, .share = 0.5});
    const auto arcs = static_cast<double>(problem.arc_count());
    double mean_cost = 0;
    for (const Arc arc : problem.arcs()) mean_cost += std::abs(static_cast<double>(problem.cost(arc))) / arcs;
    double mean_fraction = 0;
    for (const Arc arc : problem.arcs()) {
      const double range = 3 * (rule == QuadraticRule::arc_cost ? std::abs(static_cast<double>(problem.cost(arc)))
                                                                : 2 * std::sqrt(mean_cost));
      CHECK(problem.quadratic(arc) <= range * (1 + 1e-5));
      if (range > 0) mean_fraction += problem.quadratic(arc) / range / arcs;
    }
    CHECK(std::abs(mean_fraction - 0.25) < 0.01);
  }
}

TEST_CASE("quadratic costs per capacity divide the same draw by a capacity from 1 to 1000") {
  const std::vector<std::pair<std::optional<double>, double>> divisors{{0, 1},       {0.25, 1},   {37.5, 37.5},
                                                                       {1000, 1000}, {1e9, 1000}, {unlimited, 1000}};
  FlowProblem<double> by_cost;
  const Node node = by_cost.add_node();
  for (const auto& [capacity, divisor] : divisors) by_cost.add_arc(node, node, {.cost = -7, .capacity = capacity});
  FlowProblem<double> per_capacity = by_cost;
  draw_quadratic_costs(by_cost, {.factor = 3});
  draw_quadratic_costs(per_capacity, {.factor = 3, .rule = QuadraticRule::cost_per_capacity});
  for (const Arc arc : by_cost.arcs()) {
    const double divisor = by_cost.quadratic(arc) / per_capacity.quadratic(arc);
    CHECK(divisor == doctest::Approx(divisors[arc.index()].second).epsilon(2e-5));  // Each has six digits.
  }
}

}  // namespace
}  // namespace netopt
