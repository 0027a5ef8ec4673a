// Models whose optimum does not depend on M, with answers that are found without one.
#include <doctest/doctest.h>

#include <algorithm>
#include <bitset>

#include <netopt/solve/program.hpp>

#include "degenerate_programs.hpp"

namespace netopt {
namespace {

constexpr std::array big_ms{1e4, 1e6, 999'999'999.0, 1e12};

void check_optimum(const Program& program, double optimum, bool presolve = true) {
  const ProgramResult result = solve(program, {.presolve = presolve, .integer = {.node_limit = 100'000}});
  REQUIRE(result.status == Status::optimal);
  CHECK(result.objective.value_or(infinity) == doctest::Approx(optimum).epsilon(1e-12));
  CHECK(result.guarantee == Guarantee::solution);
}

TEST_CASE("jobs on one machine follow Smith's rule, whatever M") {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    SmallNumbers draw(seed);
    struct Job {
      double length, weight;
    };
    std::vector<Job> jobs(5);
    for (Job& job : jobs) job = {draw.from(1, 200) / 4.0, 1.0 * draw.from(1, 9)};
    std::vector<Job> best = jobs;
    std::ranges::sort(best, {}, [](const Job& job) { return job.length / job.weight; });
    double optimum = 0;
    for (double start = 0; const Job& job : best) optimum += job.weight * std::exchange(start, start + job.length);

    for (const double big_m : big_ms) {
      CAPTURE(seed);
      CAPTURE(big_m);
      Program program;
      std::vector<Variable> start;
      for (std::size_t i = 0; i < jobs.size(); ++i) {
        start.push_back(program.add_variable({.cost = jobs[i].weight}));
        for (std::size_t j = 0; j < i; ++j) {
          const Variable goes_first = program.add_variable({.upper = 1, .integer = true});
          program.add_constraint(start[i] + jobs[i].length <= start[j] + big_m * (1 - goes_first));
          program.add_constraint(start[j] + jobs[j].length <= start[i] + big_m * goes_first);
        }
      }
      check_optimum(program, optimum);
    }
  }
}

/// Some lanes are free and a town takes any surplus, so no row and no cost bounds what they carry.
struct Depots {
  static constexpr std::size_t count = 10;
  struct Town {
    double demand = 0;
    std::array<double, count> cost{};
  };

  explicit Depots(std::uint64_t seed) : towns(25) {
    SmallNumbers draw(seed);
    for (double& each : fixed_cost) each = draw.from(100, 400);
    for (Town& town : towns) {
      town.demand = draw.from(1, 900) / 16.0;
      for (double& each : town.cost) each = draw.from(0, 20);
    }
  }

  [[nodiscard]] double cost_of(std::bitset<count> open) const {
    double total = 0;
    for (std::size_t depot = 0; depot < count; ++depot) total += open[depot] ? fixed_cost[depot] : 0;
    for (const Town& town : towns) {
      double least = infinity;
      for (std::size_t depot = 0; depot < count; ++depot)
        least = std::min(least, open[depot] ? town.cost[depot] : infinity);
      total += least * town.demand;
    }
    return total;
  }

  [[nodiscard]] Program with(double big_m) const {
    Program program;
    std::array<Expression, count> sent;
    for (const Town& town : towns) {
      Expression received;
      for (std::size_t depot = 0; depot < count; ++depot) {
        const Variable x = program.add_variable({.cost = town.cost[depot]});
        received += x;
        sent[depot] += x;
      }
      program.add_constraint(received >= town.demand);
    }
    for (std::size_t depot = 0; depot < count; ++depot)
      program.add_constraint(sent[depot] <=
                             big_m * program.add_variable({.upper = 1, .cost = fixed_cost[depot], .integer = true}));
    return program;
  }

  std::array<double, count> fixed_cost{};
  std::vector<Town> towns;
};

TEST_CASE("the depots to open are those that enumeration finds, whatever M") {
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    const Depots depots(seed);
    double optimum = infinity;
    for (unsigned open = 1; open < 1U << Depots::count; ++open) optimum = std::min(optimum, depots.cost_of(open));
    for (const double big_m : big_ms) {
      CAPTURE(seed);
      CAPTURE(big_m);
      check_optimum(depots.with(big_m), optimum);
      check_optimum(depots.with(big_m), optimum, false);  // Then M stays as it is.
    }
  }
}

TEST_CASE("a lazy constraint with a big M is not broken by a little") {
  Program program;
  const Variable x = program.add_variable({.upper = 10, .cost = -1});
  const Variable open = program.add_variable({.lower = 1, .upper = 1, .integer = true});
  ProgramOptions options;
  options.integer.lazy_constraints = [&](const Values<Column>&) { return std::vector{x + 1e9 * open <= 1e9 + 4}; };
  CHECK(solve(program, options).objective == -4);
}

}  // namespace
}  // namespace netopt
