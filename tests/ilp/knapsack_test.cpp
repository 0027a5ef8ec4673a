#include <doctest/doctest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include <netopt/core/error.hpp>
#include <netopt/solve/knapsack.hpp>

#include "support/random.hpp"

namespace netopt {
namespace {

using enum KnapsackMethod;
constexpr std::array exact_methods{automatic, core, dynamic_programming, branch_and_bound};

std::int64_t between(Random& random, std::int64_t low, std::int64_t high) {
  return low + static_cast<std::int64_t>(random.bits() % static_cast<std::uint64_t>(high - low + 1));
}

/// Tries every count of every item, and keeps the best profit for each weight.
std::optional<Decimal> enumerate(const KnapsackProblem& problem) {
  std::map<Decimal, Decimal> profit_at{{0, 0}};
  for (const KnapsackItem& item : problem.items) {
    for (const auto& [weight, profit] : std::map(profit_at)) {
      for (int count = 1; count <= item.copies.value_or(0); ++count) {
        const Decimal gained = profit + (item.profit * count);
        Decimal& known = profit_at.try_emplace(weight + (item.weight * count), gained).first->second;
        known = std::max(known, gained);
      }
    }
  }
  std::optional<Decimal> best;
  for (const auto& [weight, profit] : profit_at) {
    if (weight <= problem.capacity) best = std::max(best.value_or(profit), profit);
  }
  return best;
}

/// The textbook's table, for positive whole numbers.
std::int64_t tabulate(const KnapsackProblem& problem) {
  const auto whole = [](const Decimal& number) { return number.to_integer().value_or(0); };
  std::vector<std::int64_t> best(static_cast<std::size_t>(whole(problem.capacity)) + 1);
  for (const KnapsackItem& item : problem.items) {
    const auto weight = static_cast<std::size_t>(whole(item.weight));
    const std::int64_t profit = whole(item.profit);
    for (std::size_t room = weight; !item.copies && room < best.size(); ++room)
      best[room] = std::max(best[room], best[room - weight] + profit);
    for (int copy = 0; copy < item.copies.value_or(0); ++copy) {
      for (std::size_t room = best.size(); room-- > weight;)
        best[room] = std::max(best[room], best[room - weight] + profit);
    }
  }
  return best.back();
}

constexpr int family_count = 9;

/// The families of Pisinger's "Where are the hard knapsack problems?".
KnapsackProblem hard_problem(Random& random, int family, int size, std::int64_t range) {
  KnapsackProblem problem;
  std::int64_t total = 0;
  for (int i = 0; i < size; ++i) {
    const std::int64_t w = between(random, 1, range);
    const std::int64_t tenth = range / 10;
    const double circle = std::sqrt(static_cast<double>(w) * static_cast<double>((4 * range) - w)) * 2 / 3;
    const std::array<std::array<std::int64_t, 2>, family_count> choices{{
        {between(random, 1, range), w},
        {w + tenth, w},
        {w, w + tenth},
        {w + tenth + between(random, -tenth / 10, tenth / 10), w},
        {w, w},
        {(2 * w) + tenth, 2 * w},
        {w + (w % 6 == 0 ? 3 * tenth : 2 * tenth), w},
        {(w + 2) / 3 * 3, w},
        {static_cast<std::int64_t>(circle), w},
    }};
    const auto [profit, weight] = choices.at(static_cast<std::size_t>(family));
    problem.items.push_back({.profit = profit, .weight = weight});
    total += weight;
  }
  problem.capacity = total / 100 * between(random, 5, 95);
  return problem;
}

void expect_optimum(const KnapsackProblem& problem, KnapsackMethod method, const std::optional<Decimal>& optimum) {
  const KnapsackResult result = solve(problem, {.method = method});
  CAPTURE(name_of(method));
  REQUIRE(result.status == (optimum ? Status::optimal : Status::infeasible));
  REQUIRE(result.verified);
  REQUIRE(result.objective == optimum);
  REQUIRE(result.bound == optimum);
}

void expect_bracket(const KnapsackProblem& problem, const KnapsackOptions& options, const Decimal& optimum) {
  const KnapsackResult result = solve(problem, options);
  REQUIRE(result.verified);
  REQUIRE(result.objective <= optimum);
  REQUIRE(result.bound >= optimum);
  REQUIRE((result.status == Status::optimal) == (result.objective == result.bound));
}

TEST_CASE("knapsacks with any signs and decimals agree with enumeration") {
  Random random(1);
  for (int round = 0; round < 1500; ++round) {
    CAPTURE(round);
    KnapsackProblem problem{.capacity = Decimal(between(random, -100, 600), -1)};
    const int exponent = -static_cast<int>(random.below(2));
    for (Id count = random.below(8); count > 0; --count) {
      problem.items.push_back({Decimal(between(random, -6, 20), exponent), between(random, -6, 20), random.below(4)});
    }
    const auto optimum = enumerate(problem);
    for (const KnapsackMethod method : exact_methods) expect_optimum(problem, method, optimum);
    if (optimum) expect_bracket(problem, {.method = greedy}, *optimum);
  }
}

TEST_CASE("knapsacks with numbers of up to 63 bits agree with enumeration") {
  Random random(2);
  for (int round = 0; round < 400; ++round) {
    CAPTURE(round);
    const std::int64_t weights = largest<std::int64_t> >> random.below(8);
    const std::int64_t profits = largest<std::int64_t> >> random.below(12);
    KnapsackProblem problem{.capacity = between(random, 1, weights)};
    for (int i = 0; i < 7; ++i)
      problem.items.push_back(
          {between(random, 1, profits), between(random, 1, weights >> random.below(4)), 1 + (i % 2)});
    const auto optimum = enumerate(problem);
    for (const KnapsackMethod method : {automatic, branch_and_bound}) expect_optimum(problem, method, optimum);
  }
}

TEST_CASE("hard knapsacks, 0-1 and integer, agree with the table, and a stop brackets the optimum") {
  Random random(3);
  for (int round = 0; round < 540; ++round) {
    CAPTURE(round);
    KnapsackProblem problem = hard_problem(random, round % family_count, 10 + static_cast<int>(random.below(60)), 500);
    for (KnapsackItem& item : problem.items) {
      if (round % 4 == 1) item.copies = between(random, 1, 5);
      if (round % 4 == 2 && random.below(2) == 0) item.copies.reset();
    }
    const Decimal optimum = tabulate(problem);
    for (const KnapsackMethod method : {core, dynamic_programming}) expect_optimum(problem, method, optimum);
    for (const KnapsackMethod method : exact_methods)
      expect_bracket(problem, {.method = method, .limits = {.iterations = random.below(4000)}}, optimum);
  }
}

TEST_CASE("correlated knapsacks with large weights take few states") {
  Random random(4);
  for (int family = 0; family < 6; ++family) {
    CAPTURE(family);
    CHECK(solve(hard_problem(random, family, 2000, 1'000'000), {.limits = {.iterations = 20'000'000}}).status ==
          Status::optimal);
  }
}

TEST_CASE("a huge capacity needs no huge table") {
  // 10^18 + 1 is 7 * 142857142857142857 + 2, and three sevens and the 2 make room for 10 + 13.
  const KnapsackProblem problem{.capacity = 1'000'000'000'000'000'001,
                                .items = {{7, 7, {}}, {10, 10, {}}, {13, 13, {}}}};
  const KnapsackResult result = solve(problem);
  CHECK(result.objective == problem.capacity);
  CHECK(result.iterations < 1000);
  CHECK(solve(KnapsackProblem{.capacity = 1e60, .items = {{2, 3}, {4, 5}}}).objective == 6);
}

TEST_CASE("knapsacks that are unbounded or make no sense") {
  CHECK(solve(KnapsackProblem{.capacity = 1, .items = {{1, 0, {}}}}).status == Status::unbounded);
  CHECK(solve(KnapsackProblem{.capacity = -1, .items = {{1, 0, {}}}}).status == Status::infeasible);
  CHECK_THROWS_AS(solve(KnapsackProblem{.capacity = 1, .items = {{1, -1, {}}}}), InvalidInput);
  CHECK_THROWS_AS(solve(KnapsackProblem{.capacity = 1, .items = {{1, 1, -1}}}), InvalidInput);
  CHECK_THROWS_AS(solve(KnapsackProblem{.capacity = 1, .items = {{1, 1e-20}, {1, 1}}}), InvalidInput);
  CHECK_THROWS_AS(solve(KnapsackProblem{.capacity = 1e30, .items = {{1, 1, {}}}}), InvalidInput);
}

TEST_CASE("the checker rejects false claims about a knapsack") {
  const KnapsackProblem problem{.capacity = 5, .items = {{3, 2}, {4, 3}, {5, 4}}};
  CHECK(check(problem, {Status::optimal, 7, 7, {1, 1, 0}}).proved);
  for (const KnapsackSolution& claim : std::vector<KnapsackSolution>{{Status::optimal, 8, 8, {1, 0, 1}},
                                                                     {Status::optimal, 6, 6, {2, 0, 0}},
                                                                     {Status::optimal, 6, 6, {-1, 1, 1}},
                                                                     {Status::optimal, 8, 8, {1, 1, 0}},
                                                                     {Status::optimal, 7, 8, {1, 1, 0}},
                                                                     {Status::limit, 7, 6, {1, 1, 0}},
                                                                     {Status::optimal, 7, 7, {1, 1}},
                                                                     {Status::infeasible},
                                                                     {Status::unbounded}})
    CHECK_FALSE(check(problem, claim).proved);
}

TEST_CASE("profits and weights with all the digits of a double give the packing that enumeration finds") {
  constexpr unsigned count = 10;
  Random random(5);
  for (int round = 0; round < 20; ++round) {
    CAPTURE(round);
    KnapsackProblem problem{.capacity = 1000.5};
    for (unsigned i = 0; i < count; ++i)
      problem.items.push_back(
          {.profit = 1000 * std::pow(random.fraction(), 4), .weight = 900 * std::pow(random.fraction(), 2)});
    Decimal best;
    for (unsigned packed = 0; packed < 1U << count; ++packed) {
      KnapsackItem sum;
      for (unsigned i = 0; i < count; ++i) {
        if ((packed >> i) % 2 == 1) sum = {sum.profit + problem.items[i].profit, sum.weight + problem.items[i].weight};
      }
      if (sum.weight <= problem.capacity) best = std::max(best, sum.profit);
    }
    const KnapsackResult result = solve(problem);
    CHECK(result.status == Status::optimal);
    CHECK(result.objective == best);
  }
}

}  // namespace
}  // namespace netopt
