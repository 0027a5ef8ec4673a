// The library has no global state. `./dev sanitize thread` runs this under TSan.
#include <future>
#include <random>
#include <sstream>

#include "random_problems.hpp"
#include "testing.hpp"
#include "text.hpp"

namespace netopt {
namespace {

using Answers = std::vector<std::string>;

/// Goes through every layer: generating, writing, reading, and solving each kind of problem.
Answers solve_one_of_each(const IntegerProblem& shared, std::uint64_t seed) {
  Answers answers;
  const auto note = [&](const auto& result) {
    answers.push_back(result.verified ? Decimal(result.objective.value_or(0)).to_string() : "not verified");
  };
  note(solve(shared, {.threads = 2}));
  note(solve(PathProblem<std::int64_t>{shared, Node(seed)}));
  note(solve(MaxFlowProblem<std::int64_t>{shared, {Node(seed)}, {Node(shared.node_count() - 1)}}));
  note(solve(MatchingProblem<std::int64_t>{shared}));
  note(solve(to_model(shared), {.sensitivity = true, .routes = true}));

  const auto generated = generate(named_parameters("netgen_8_08", static_cast<std::int64_t>(seed) + 1));
  IntegerProblem own = std::get<0>(read_flow(dimacs_text(generated.problem), 2).problem);
  note(solve(own, {.method = FlowMethod::cost_scaling}));
  draw_quadratic_costs(own, {});
  note(solve(own, {.threads = 2}));

  std::ostringstream mps;
  write_mps(mps, to_program(random_grid(seed, 5, 5)));
  const Program linear = from_text(mps.str(), read_mps).program;
  for (const auto method : {ProgramMethod::dual_simplex, ProgramMethod::interior_point})
    note(solve(linear, {.method = method}));

  std::mt19937_64 random(seed);
  const auto draw = [&] { return static_cast<double>(1 + random() % 100); };
  KnapsackProblem knapsack{.capacity = 400};
  Program integer;
  Expression load;
  std::vector<Coordinates> cities;
  for (int i = 0; i < 25; ++i) {
    const Coordinates& drawn = cities.emplace_back(Coordinates{draw(), draw()});
    knapsack.items.push_back({.profit = drawn.x, .weight = drawn.y});
    load += drawn.y * integer.add_variable({.upper = 1, .cost = -drawn.x, .integer = true});
  }
  integer.add_constraint(load <= 400);
  note(solve(knapsack));
  note(solve(integer));
  note(solve(TourProblem(cities, Metric::euclidean)));

  SemidefiniteProgram semidefinite;
  const Block block = semidefinite.add_block({.size = 2});
  for (const std::size_t i : {0U, 1U}) semidefinite.add_entry(semidefinite.add_variable(draw()), {block, i, i, 1});
  semidefinite.add_constant({block, 0, 1, 1});
  note(solve(semidefinite));
  return answers;
}

TEST_CASE("independent solves on several threads give the answers that they give alone") {
  const IntegerProblem shared = random_grid(1, 12, 12);
  std::vector<std::future<Answers>> together(4);
  for (std::uint64_t seed = 0; seed < together.size(); ++seed)
    together[seed] = std::async(std::launch::async, solve_one_of_each, std::cref(shared), seed);
  for (std::uint64_t seed = 0; seed < together.size(); ++seed) {
    const Answers answers = together[seed].get();
    CHECK(answers == solve_one_of_each(shared, seed));
    CHECK(std::ranges::count(answers, "not verified") == 0);
  }
}

}  // namespace
}  // namespace netopt
