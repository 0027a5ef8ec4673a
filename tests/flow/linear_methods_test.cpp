// The strategies of the simplex, forced one by one on the normal form. `solve` would pick only one for each network.
#include <map>
#include <numeric>

#include "flow/normal_form.hpp"
#include "lemon_solver.hpp"
#include "optimality.hpp"
#include "random_problems.hpp"
#include "scaling/cost_scaling.hpp"
#include "simplex/crossover.hpp"
#include "simplex/network_simplex.hpp"
#include "support/random.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

template <class Int>
NormalSolution<Int> from_a_random_start(const NormalNetwork<Int>& network, Context& context) {
  Random random(network.arc_count());
  Buffer<Int> flow;
  for (const Int capacity : network.capacity) flow.push_back(std::min(capacity, static_cast<Int>(random.below(3))));
  std::vector<double> potential(network.node_count());
  for (double& value : potential) value = random.below(10);
  return network_simplex_from(basis_near(network, flow, potential), network, context);
}

template <class Int>
void check_every_course(const NormalNetwork<Int>& network, Status expected) {
  Context context;
  std::vector<NormalSolution<Int>> solutions{cost_scaling(network, context), from_a_random_start(network, context)};
  for (const auto strategy :
       {SimplexStrategy::path_pricing, SimplexStrategy::whole_network, SimplexStrategy::regions}) {
    solutions.push_back(network_simplex(network, context, {.strategy = strategy}));
  }
  for (const auto& solution : solutions) {
    REQUIRE(solution.status == expected);
    CHECK(proves_its_status(network, solution));
  }
}

/// Returns the status that LEMON finds.
Status check_every_course(const IntegerProblem& problem, IntegerWidth width) {
  // Self-loops never reach a method, so they must not decide the status.
  IntegerProblem loopless = problem;
  for (const Arc arc : problem.arcs()) {
    if (problem.tail(arc) == problem.head(arc)) loopless.set_arc(arc, {});
  }
  const Status expected = LemonSolver(loopless).solve(FlowMethod::network_simplex).status;
  ThreadTeam team(1);
  const auto check_form = [&](const auto& form) {
    const auto& supply = form.network.supply;
    if (std::reduce(supply.begin(), supply.end()) == 0) check_every_course(form.network, expected);
  };
  std::visit(check_form, normalize(loopless, width, team));
  return expected;
}

TEST_CASE("every strategy agrees with LEMON on random networks, at every width") {
  std::map<Status, int> seen;
  for (std::uint64_t seed = 0; seed < 4500; ++seed) {
    CAPTURE(seed);
    const int most_nodes = seed % 100 == 0 ? 2000 : 25;
    ++seen[check_every_course(random_problem(seed, most_nodes), static_cast<IntegerWidth>(seed % 3))];
  }
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded}) CHECK(seen[status] > 200);
}

TEST_CASE("every strategy solves grids and the classic families") {
  for (const auto width : every<IntegerWidth>()) {
    CHECK(check_every_course(random_grid(7, 150, 10), width) == Status::optimal);
    for (const char* name : {"netgen_8_10b", "netgen_lo_sr_09a", "gridgen_8_10c", "goto_8_10d"}) {
      CHECK(check_every_course(generate(named_parameters(name)).problem, width) == Status::optimal);
    }
  }
}

TEST_CASE("every strategy ends on highly degenerate assignment problems") {
  for (const Id different_costs : {1U, 2U, 3U}) {
    constexpr int side = 120;
    Random random(different_costs);
    IntegerProblem problem;
    for (int node = 0; node < 2 * side; ++node) problem.add_node({.supply = node < side ? 1 : -1});
    for (int i = 0; i < side * side; ++i) {
      problem.add_arc(Node(i / side), Node(side + i % side), {.cost = random.below(different_costs), .capacity = 1});
      problem.add_arc(Node(side + i % side), Node(i / side));
    }
    CHECK(check_every_course(problem, IntegerWidth::bits32) == Status::optimal);
  }
}

TEST_CASE("the simplex gives up at its work limit") {
  Context context;
  const auto form = std::get<0>(normalize(random_grid(1, 60, 60), IntegerWidth::bits32, context.team()));
  CHECK(network_simplex(form.network, context, {.work_limit = 1000}).status == Status::failed);
}

}  // namespace
}  // namespace netopt
