// The worked cuts, trees and tables of integer problems.
#include <cmath>
#include <set>

#include "integer_programs.hpp"
#include "small_programs.hpp"
#include "worked_searches.hpp"

namespace netopt {
namespace {

using namespace classic;

Program two_variables() { return from_rows(Sense::maximize, {1, 3}, {{1, 5, 21}, {8, 2, 35}}, {.integer = true}); }

Program with_some_integers(Program program) {
  for (std::size_t j = 0; j < program.column_count(); j += 2)
    program.set_variable(Column(j),
                         {.lower = -1, .upper = 2, .cost = program.variable(Column(j)).cost, .integer = true});
  return program;
}

std::string node_text(const std::string& restrictions, NodeFate fate, const auto& bound) {
  std::ostringstream text;
  text << (restrictions.empty() ? "root" : restrictions) << ':';
  fate == NodeFate::empty ? text << "empty" : text << bound << (fate == NodeFate::new_best ? "*" : "");
  return text.str();
}

std::string tree_text(const std::vector<BranchStep>& steps, bool is_binary) {
  const auto restriction = [&](const Restriction& each) {
    const char* inequality = each.upper ? "<=" : ">=";
    return "x" + std::to_string(each.column.index() + 1) +
           (is_binary || (each.lower && each.upper) ? "=" : inequality) +
           each.upper.value_or(each.lower.value_or(0)).to_string();
  };
  return joined(steps, " ", [&](const BranchStep& step) {
    return node_text(joined(step.path, ",", restriction), step.fate, step.bound);
  });
}

int digits_of(TourEdge edge) { return static_cast<int>(10 * edge.from.index() + edge.to.index() + 11); }

std::string tree_text(const TourProblem& problem, int root, int best, const std::vector<int>& branches) {
  TourTreeOptions options{.root = City(root - 1), .best = best};
  for (const int edge : branches) options.branches.push_back({City(edge / 10 - 1), City(edge % 10 - 1)});
  std::string text;
  tour_tree(problem, options, [&](const TourStep& step) {
    const auto choice = [](EdgeChoice each) {
      return "x" + std::to_string(digits_of(each.edge)) + (each.is_used ? "=1" : "=0");
    };
    if (!step.path.empty())
      text += (text.empty() ? "" : " ") + node_text(joined(step.path, ",", choice), step.fate, step.bound);
  });
  return text;
}

TourProblem five_cities(const std::vector<std::int64_t>& upper_triangle) {
  std::vector<std::int64_t> matrix(25);
  for (std::size_t i = 0, next = 0; i < 5; ++i) {
    for (std::size_t j = i + 1; j < 5; ++j) matrix[5 * i + j] = matrix[5 * j + i] = upper_triangle[next++];
  }
  return {5, matrix};
}

TEST_CASE("Gomory's first cuts are the worked ones") {
  const auto run = watch<GomoryStep>(two_variables(), ProgramMethod::gomory);
  CHECK(joined(run.steps.at(0).x) == "7/2,7/2");
  CHECK(joined(run.steps[0].cuts, " ", [](const GomoryCut& cut) { return joined(cut.a) + "<=" + cut.b.to_string(); }) ==
        "2,5<=24 8,3<=38");
  CHECK(run.steps.at(1).objective == 13.8);
  CHECK(run.result.value.to_doubles() == Numbers{1, 4});
}

TEST_CASE("branch and bound grows the worked trees") {
  const auto run = watch<BranchStep>(two_variables(), ProgramMethod::branch_and_bound);
  CHECK(tree_text(run.steps, false) == "root:14 x1<=3:13 x1>=4:8 x1<=3,x2<=3:12 x1<=3,x2>=4:13*");
  CHECK(run.steps[0].best == 12);
  CHECK(joined(run.steps, " ", [](const BranchStep& step) {
          return joined(step.x);
        }).starts_with("7/2,7/2 3,18/5 4,3/2"));
  const auto wide = watch<BranchStep>(two_variables(), ProgramMethod::branch_and_bound, {.child_per_value = true});
  CHECK(tree_text(wide.steps, false) == "root:14 x1=0:12 x1=1:13* x1=2:13 x1=3:13 x1=4:8");

  for (const auto& [is_binary, profit, weight, capacity, greedy, optimum, tree] : worked_knapsacks()) {
    Numbers row = weight;
    row.push_back(capacity);
    const Program program =
        from_rows(Sense::maximize, profit, {row}, {.upper = is_binary ? 1 : infinity, .integer = true});
    const auto packed = watch<BranchStep>(program, ProgramMethod::branch_and_bound);
    CHECK(packed.steps.at(0).best == greedy);
    CHECK(tree_text(packed.steps, is_binary) == tree);
    CHECK(packed.result.objective == optimum);
  }
}

TEST_CASE("cuts and trees in fractions agree with enumeration") {
  for (std::uint64_t seed = 0; seed < 240; ++seed) {
    CAPTURE(seed);
    SmallNumbers draw(seed);
    const bool is_pure = seed % 2 == 0;
    const Program program = is_pure ? pure_integer_program(draw) : with_some_integers(degenerate_program(seed, 6, 5));
    const double sign = program.sense() == Sense::minimize ? 1 : -1;
    double least = infinity;
    for_each_choice(program, [&](const ProgramResult& fixed) {
      if (fixed.status != Status::infeasible)
        least = std::min(least, sign * fixed.objective.value_or(-sign * infinity));
    });
    const Status no_optimum = least > 0 ? Status::infeasible : Status::unbounded;
    for (const ProgramMethod method : {ProgramMethod::branch_and_bound, ProgramMethod::gomory}) {
      if (method == ProgramMethod::gomory && !is_pure) continue;
      const ProgramResult result = solve(program, {.method = method, .classic = {.child_per_value = seed % 3 == 0}});
      CHECK(result.status == (std::isfinite(least) ? Status::optimal : no_optimum));
      if (result.status == Status::optimal) CHECK(sign * result.objective.value_or(NAN) == doctest::Approx(least));
      const ProgramResult stopped =
          solve(program, {.method = method, .limits = {.iterations = static_cast<std::int64_t>(seed % 12)}});
      if (stopped.bound && std::isfinite(least)) CHECK(sign * *stopped.bound <= least + 1e-9);
    }
  }
}

TEST_CASE("the tables of dynamic programming") {
  const auto text = [](const auto& rows) { return joined(rows, " ", [](const auto& row) { return joined(row); }); };
  KnapsackTable table = knapsack_table({5, {{6, 4}, {5, 3}, {4, 2}, {2, 1}}});
  CHECK(text(table.profit).starts_with("0,0,0,0,6,6 0,0,0,5,6,6 0,0,4,5,6,9"));
  CHECK(text(table.copies).starts_with("0,0,0,0,1,1 0,0,0,1,0,0 0,0,1,0,0,1"));
  CHECK((table.profit[3][5] == 9 && table.copies[3][5] == 0));
  table = knapsack_table({11, {{7, 3, std::nullopt}, {10, 4, std::nullopt}, {12, 5, std::nullopt}}});
  CHECK(text(table.profit).starts_with("0,0,0,7,7,7,14,14,14,21,21,21 0,0,0,7,10,10,14,17,20,21,24,27"));
  CHECK(text(table.copies).starts_with("0,0,0,1,1,1,2,2,2,3,3,3 0,0,0,0,1,1,0,1,2,0,1,2"));
  CHECK((table.profit[2][11] == 27 && table.copies[2][11] == 0));
  CHECK(mentions(refusal([] { knapsack_table({5, {{1, 0.5}}}); }), "whole and positive"));
}

TEST_CASE("the worked bounds and trees of tours") {
  for (const WorkedTour& worked : worked_tours()) {
    CAPTURE(worked.tree);
    const TourProblem problem = five_cities(worked.upper_triangle);
    const City root(worked.root - 1);
    const RootedTree plain = cheapest_rooted_tree(problem, root);
    CHECK(plain.bound == worked.root_bound);
    CHECK(joined(std::set(plain.edges.begin(), plain.edges.end()), " ", digits_of) == worked.root_tree);
    CHECK(solve(problem, {.method = TourMethod::nearest_neighbour, .start = City(worked.first_city - 1)}).objective ==
          worked.nearest_neighbour);

    const RootedTree priced = cheapest_rooted_tree(problem, root, worked.prices);
    CHECK(priced.bound == worked.priced_bound);
    CHECK(priced.excess == worked.supergradient);
    const double length =
        std::sqrt(std::inner_product(priced.excess.begin(), priced.excess.end(), priced.excess.begin(), 0));
    Numbers moved = worked.prices;
    for (std::size_t i = 0; i < moved.size(); ++i) moved[i] += priced.excess[i] / length;
    check_near({cheapest_rooted_tree(problem, root, moved).bound}, {worked.bound_after_a_step}, 1e-4);

    CHECK(tree_text(problem, worked.root, worked.nearest_neighbour, worked.branches) == worked.tree);
    CHECK(Decimal(tour_tree(problem, {}, {}).value_or(0)) == solve(problem).objective);
  }
  const TourProblem directed(
      5, {0, 33, 13, 25, 33, 33, 0, 46, 58, 76, 39, 33, 0, 12, 30, 35, 29, 12, 0, 23, 60, 54, 30, 23, 0});
  CHECK(tree_text(directed, 1, 128, {32, 21, 13}) ==
        "x32=0:128 x32=1:125 x32=1,x21=0:170 x32=1,x21=1:125 x32=1,x21=1,x13=0:134 x32=1,x21=1,x13=1:empty");
  CHECK(tour_tree(directed, {}, {}) == 128);
}

}  // namespace
}  // namespace netopt
