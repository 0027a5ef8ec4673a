// A large cost matrix is solved on its cells. A method by name makes it a network, with which the answers must agree.
#include <fmt/format.h>

#include <cmath>
#include <sstream>
#include <string>
#include <vector>

#include <netopt/job/job.hpp>

#include "support/random.hpp"
#include "testing.hpp"

namespace netopt::job {
namespace {

struct MatrixShape {
  Id rows = 36;
  Id columns = 36;
  /// Each row has so much, and the columns as much in all if it is 7. With 0 there are no margins.
  int supply = 0;
  /// Of the costs. They are unlike enough to leave one optimum.
  double divisor = 100;
};

Source matrix_of(const MatrixShape& shape) {
  Random random(shape.rows);
  Table table{.header = {""}};
  for (Id j = 0; j < shape.columns; ++j) table.header.push_back(fmt::format("=Å{}", j));
  for (Id i = 0; i < shape.rows; ++i) {
    auto& row = table.rows.emplace_back(1, fmt::format("Row, {}", i));
    for (Id j = 0; j < shape.columns; ++j)
      row.emplace_back(random.below(10) == 0 ? HUGE_VAL : random.below(1'000'000) / shape.divisor);
    if (shape.supply > 0) row.emplace_back(std::int64_t{shape.supply} * shape.columns);
  }
  if (shape.supply == 0) return {"costs", table};
  table.header.emplace_back("supply");
  auto& demands = table.rows.emplace_back(shape.columns + 2, std::int64_t{7} * shape.rows);
  demands.front() = "demand";
  demands.back() = "";
  return {"costs", table};
}

std::string text_of(const Result& result, Output output) {
  std::ostringstream out;
  result.write(out, output);
  return out.str();
}

/// Without the lines that tell of the work, and without the potentials, of which there are many.
std::string answer_in(const Result& result, Output output) {
  std::istringstream lines(text_of(result, output));
  std::string answer;
  for (std::string line; std::getline(lines, line);) {
    if (!mentions(line, "iterations") && !mentions(line, "potential") && !line.starts_with("time"))
      answer += line + '\n';
  }
  return answer;
}

Verification verify_text(const Request& request, const std::string& solution) {
  std::istringstream stream(solution);
  return verify(request, {"saved", Input(stream, "saved")});
}

void check_against_network(const MatrixShape& shape, const Options& options, Status status) {
  const Request request{matrix_of(shape), options};
  Request as_network = request;
  as_network.options.set("method", "network-simplex");
  const Result cells = solve(request);
  const Result network = solve(as_network);
  CHECK(cells.status() == status);
  CHECK(cells.guarantee() == Guarantee::exact);
  for (const Output output : {Output::summary, Output::json, Output::csv, Output::sol, Output::nodes, Output::routes}) {
    CAPTURE(name_of(output));
    CHECK(answer_in(cells, output) == answer_in(network, output));
  }
  CHECK(mentions(text_of(cells, Output::report), "<title>costs"));
  for (const Result* result : {&cells, &network})
    CHECK(verify_text(request, text_of(*result, Output::json)).guarantee == Guarantee::exact);
}

TEST_CASE("an assignment on a large matrix has the outputs of one on a network") {
  check_against_network({}, {}, Status::optimal);
  check_against_network({.rows = 30}, {{"unequal-sides", true}, {"maximize", true}}, Status::optimal);
  check_against_network({.rows = 45}, {{"unequal-sides", true}}, Status::optimal);
  check_against_network({.rows = 30}, {}, Status::infeasible);
}

TEST_CASE("a transport on a large matrix has the outputs of one on a network") {
  check_against_network({.rows = 31, .supply = 7}, {}, Status::optimal);
  check_against_network({.rows = 31, .supply = 9}, {{"balance", "leave-surplus"}}, Status::optimal);
  check_against_network({.rows = 31, .supply = 7}, {{"balance", "leave-surplus"}}, Status::optimal);
  check_against_network({.rows = 31, .supply = 9}, {}, Status::infeasible);
  check_against_network({.rows = 31, .supply = 5}, {}, Status::infeasible);
  check_against_network({.rows = 31, .supply = 5}, {{"balance", "leave-surplus"}}, Status::infeasible);
}

TEST_CASE("a solution on a large matrix does not verify once a cell that it leaves out is cheaper") {
  for (const MatrixShape shape : {MatrixShape{}, {.divisor = 7}, {.supply = 7}, {.supply = 7, .divisor = 7}}) {
    Request request{matrix_of(shape)};
    const std::string saved = text_of(solve(request), Output::json);
    CHECK(verify_text(request, saved).guarantee == (shape.divisor == 7 ? Guarantee::tolerance : Guarantee::exact));
    for (Cell& cell : std::get<Table>(request.problem.content).rows[3]) {
      if (auto* cost = std::get_if<double>(&cell);
          cost != nullptr && *cost * shape.divisor > 900'000 && std::isfinite(*cost))
        *cost = -1e5;
    }
    CHECK(!verify_text(request, saved).proved);
  }
}

TEST_CASE("a solve on a large matrix stops at its limit") {
  for (const int supply : {0, 7}) {
    const Result result = solve({matrix_of({.supply = supply}), {{"iteration-limit", 3}}});
    CHECK(result.status() == Status::limit);
    CHECK(mentions(text_of(result, Output::json), "\"status\": \"limit\""));
    CHECK(mentions(text_of(result, Output::csv), ",,\n"));
  }
}

}  // namespace
}  // namespace netopt::job
