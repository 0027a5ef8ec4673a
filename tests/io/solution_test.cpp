#include "random_problems.hpp"
#include "testing.hpp"
#include "text.hpp"

namespace netopt {
namespace {

FlowSolution solution_in(const std::string& text, const auto& problem) {
  return from_text(text, [&](const Input& input) { return read_solution(input, problem); });
}

void check_round_trips(const auto& problem) {
  const FlowResult result = solve(problem);
  std::ostringstream json;
  write_json(json, result);
  const FlowSolution copy = solution_in(json.str(), problem);
  CHECK(copy.status == result.status);
  CHECK(copy.objective == result.objective);
  CHECK(copy.flow.to_doubles() == result.flow.to_doubles());
  CHECK(check(problem, copy).proved);
  if (!result.objective) return;
  std::ostringstream dimacs;
  write_dimacs_solution(dimacs, problem.network(), result);
  CHECK(solution_in(dimacs.str(), problem).flow.to_doubles() == result.flow.to_doubles());
}

IntegerProblem parallel_arcs() {
  return std::get<0>(
      read_flow("p min 2 4\nn 1 5\nn 2 -5\na 1 2 0 9 7\na 1 2 0 3 1\na 2 1 0 inf 1\na 1 2 0 4 2\n").problem);
}

TEST_CASE("a written solution reads back whole, and still proves its status") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    check_round_trips(random_problem(seed, 10));
    check_round_trips(random_quadratic_problem(seed, 10));
  }
}

TEST_CASE("a solution of format version 1 opens with every digit") {
  const FlowSolution solution =
      solution_in(R"({"status": "optimal", "objective": 24000000000000000057000000000000000032,
    "verified": true, "seconds": {"read": 0.1, "flow": 2}, "problem": "min", "format_version": 1, "new": [{"a": null}],
    "flow": [0.1, 9007199254740993], "potential": [-36893488147419103233]})",
                  parallel_arcs());
  CHECK(solution.objective == Decimal::parse("24000000000000000057000000000000000032"));
  CHECK(solution.flow.exact(Arc(1)) == 9007199254740993);
  CHECK(solution.potential.exact(Node(0)).to_string() == "-36893488147419103233");
}

TEST_CASE("a DIMACS solution may leave out empty arcs, even among parallel ones") {
  CHECK(solution_in("c other\ns 7\nf 1 2 2\nf 1 2 3\n", parallel_arcs()).flow.to_doubles() ==
        std::vector<double>{0, 3, 0, 2});
}

TEST_CASE("a broken solution gets its line and its cause") {
  const auto error_in = [](const std::string& text) {
    return refusal<ReadError>([&] { solution_in(text, parallel_arcs()); });
  };
  CHECK(error_in("{\"status\": \"optimal\",\n\"flow\": [1,, 2]}").starts_with("f:2: this is not valid JSON"));
  CHECK(error_in("{\"status\": \"optimal\",\n\"flow\": [1, \"2\"]}") == "f:2: 'flow' must hold numbers only");
  CHECK(error_in(R"({"status": "infeasible", "cut": [0]})").starts_with("f:1: 'cut' must hold whole numbers"));
  CHECK(error_in(R"({"status": "good"})").starts_with("f:1: 'status' must be optimal"));
  CHECK(error_in(R"({"status": "optimal", "format_version": 2})") == "f:1: 'format_version' is that of a later netopt");
  CHECK(error_in("s 1\nf 2 2 1\n") == "f:2: the problem has 0 arcs from node 2 to node 2, but the solution has 1");
  CHECK(error_in("f 1 2 1\n").starts_with("f:1: there is no s line"));
}

TEST_CASE("the table has a row for each arc") {
  std::ostringstream out;
  write_csv(out, parallel_arcs(), solve(parallel_arcs()));
  CHECK(out.str() ==
        "arc,from,to,lower,capacity,cost,quadratic,flow\n1,1,2,0,9,7,0,0\n2,1,2,0,3,1,0,3\n3,2,1,0,,1,0,0\n4,1,2,0,4,2,"
        "0,2\n");
}

}  // namespace
}  // namespace netopt
