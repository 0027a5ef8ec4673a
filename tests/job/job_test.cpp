#include <netopt/job/job.hpp>

#include <atomic>
#include <filesystem>
#include <limits>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "testing.hpp"

namespace netopt::job {
namespace {

constexpr double blank = std::numeric_limits<double>::quiet_NaN();

/// Six units go straight to the shop for 3 each, and four through the depot for 1.125 + 4.
Source lanes() {
  return {
      "lanes",
      Table{{"from", "to", "cost", "capacity"},
            {{"Plant", "Shop, \"Main\"", 3, 6}, {"Plant", "Depot", 1.125, blank}, {"Depot", "Shop, \"Main\"", 4, ""}}}};
}

Source sites(std::int64_t supply = 10) {
  return {"sites", Table{{"name", "supply"}, {{"Plant", supply}, {"Depot", 0}, {"Shop, \"Main\"", -10}}}};
}

/// A text as the content of a source. Each source of it can serve one job.
class Text {
 public:
  explicit Text(const std::string& text) : stream_(text) {}

  Source source() {
    stream_.clear();
    stream_.seekg(0);
    return {"text", Input(stream_, "text")};
  }

 private:
  std::istringstream stream_;
};

std::string written(const Result& result, Output output) {
  std::ostringstream out;
  result.write(out, output);
  return out.str();
}

std::string scratch_name(const std::string& ending) {
  return std::filesystem::temp_directory_path() / ("netopt-job-" + std::to_string(std::random_device()()) + ending);
}

constexpr const char* small_program =
    "Maximize\n obj: 3 x + 2 y\nSubject To\n room: x + y <= 4\nBounds\n x <= 1\nEnd\n";

TEST_CASE("tables in memory give a plan in their own names") {
  const Result result = solve({lanes(), {{"nodes", sites()}}});
  CHECK(result.status() == Status::optimal);
  CHECK(result.objective() == Decimal(38.5));
  CHECK(result.verified());
  CHECK(result.exact());
  CHECK(mentions(written(result, Output::summary), "6  Plant → Shop, \"Main\" (full)"));
  CHECK(mentions(written(result, Output::csv), "Plant,Depot,,1.125,4,4.5"));
  CHECK(mentions(written(result, Output::nodes), "Depot"));
  CHECK(mentions(written(result, Output::routes), "Depot"));
  CHECK(mentions(written(result, Output::report), "<title>lanes"));
}

TEST_CASE("a bad cell of a table in memory is named by its line") {
  const Source bad{"lanes", Table{{"from", "to", "cost"}, {{"A", "B", 1}, {"B", "C", "dear"}}}};
  CHECK(refusal<ReadError>([&] { solve({bad}); }).starts_with("lanes:3: "));
}

TEST_CASE("the options say what is asked of the same tables") {
  const Result path = solve({lanes(), {{"source", "Plant"}, {"target", "Depot"}}});
  CHECK(path.objective() == Decimal(1.125));
  CHECK(solve({lanes(), {{"problem", "spanning-tree"}}}).objective() == Decimal(4.125));
  CHECK(solve({lanes(), {{"nodes", sites(12)}}}).status() == Status::infeasible);
  CHECK(solve({lanes(), {{"nodes", sites(12)}, {"balance", "leave-surplus"}}}).objective() == Decimal(38.5));

  const Result table = solve({lanes(), {{"source", "Plant"}, {"source", "Depot"}, {"target", "Depot"}}});
  CHECK(mentions(written(table, Output::csv), "1.125"));
  CHECK(refusal([&] { written(table, Output::report); }) == "this result cannot be written as 'report'");
}

TEST_CASE("what a source sends counts towards its capacity") {
  const Source limited{"sites", Table{{"name", "capacity"}, {{"Depot", 2}, {"Plant", 7}, {"Shop, \"Main\"", ""}}}};
  const Result result =
      solve({lanes(), {{"nodes", limited}, {"problem", "max"}, {"source", "Plant"}, {"target", "Shop, \"Main\""}}});
  CHECK(result.objective() == Decimal(7));
  CHECK(mentions(written(result, Output::summary), "through Plant"));
}

TEST_CASE("each kind is recognized and solved, and its saved solution verifies") {
  struct Case {
    const char* text;
    int objective;
  };
  const std::vector<Case> cases{
      {"p min 2 1\nn 1 4\nn 2 -4\na 1 2 0 9 3\n", 12},
      {"p max 2 1\nn 1 s\nn 2 t\na 1 2 5\n", 5},
      {small_program, 9},
      {"2 5\n7 4\n3 2\n", 7},
      {"TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 3 0\n3 0 4\nEOF\n", 12},
      {"1\n1\n1\n1\n0 1 1 1 2\n1 1 1 1 1\n", 2},
  };
  for (const Case& each : cases) {
    INFO(std::string(each.text));
    Text problem(each.text);
    const Result result = solve({problem.source()});
    CHECK(result.status() == Status::optimal);
    CHECK(result.objective().value_or(0).to_double() == doctest::Approx(each.objective));
    Text solution(written(result, Output::json));
    const Verification verification = verify({problem.source()}, solution.source());
    CHECK(verification.proved);
    CHECK(mentions(verification.claim, "objective"));
  }
}

TEST_CASE("the plan for other supplies is rejected") {
  Text plan(written(solve({lanes(), {{"nodes", sites()}}}), Output::json));
  CHECK(verify({lanes(), {{"nodes", sites()}}}, plan.source()).claim == "optimal, objective 38.5");
  const Verification other = verify({lanes(), {{"nodes", sites(11)}}}, plan.source());
  CHECK_FALSE(other.proved);
  CHECK_FALSE(other.flaw.empty());
  CHECK(other.claim.empty());
}

TEST_CASE("an option of another kind or task is refused") {
  Text program(small_program);
  Text knapsack("1 5\n7 4\n");
  CHECK(refusal([&] { solve({program.source(), {{"maximize", true}}}); }) ==
        "--maximize is for networks, but text holds a program");
  CHECK(refusal([&] { solve({lanes(), {{"presolve", false}}}); }) ==
        "--no-presolve is for programs, but lanes holds a network");
  CHECK(refusal([&] { solve({lanes(), {{"copies", 2}}}); }) == "--copies is for knapsacks");
  CHECK(refusal([&] { solve({knapsack.source(), {{"relax", true}}}); }) == "--relax does not go with a knapsack");
  CHECK(refusal([&] { solve({lanes(), {{"dual", true}}}); }) == "--dual does not go with solve");
}

TEST_CASE("warnings, the end of reading and the trace reach the monitor in that order") {
  std::vector<std::string> events;
  const auto note = [&](std::string_view line) { events.emplace_back(line); };
  solve({lanes(), {{"method", "network-simplex"}, {"trace", true}}},
        {.warning = note, .trace = note, .finished_reading = [&] { note("read"); }});
  REQUIRE(events.size() > 2);
  CHECK(mentions(events[0], "no node has a supply"));
  CHECK(events[1] == "read");
  CHECK(mentions(events.back(), "T = {"));
}

TEST_CASE("a cancelled job ends at its limit") {
  const std::atomic<bool> cancel = true;
  const Result result = solve({lanes(), {{"nodes", sites()}}}, {.cancel = &cancel});
  CHECK(result.status() == Status::limit);
  CHECK(mentions(result.message(), "cancelled"));
}

TEST_CASE("files are written only when the caller says so") {
  const std::string file = scratch_name(".json");
  const Result result = solve({lanes(), {{"nodes", sites()}, {"output", file}}});
  CHECK_FALSE(std::filesystem::exists(file));
  result.write_files();
  CHECK(read_text(Input(file)) == written(result, Output::json));
  std::filesystem::remove(file);
  CHECK(mentions(refusal([&] { solve({lanes(), {{"output", "plan.txt"}}}); }), "must end in .json, .sol or .csv"));
}

TEST_CASE("tables in memory convert to a program with the same optimum") {
  const std::string file = scratch_name(".lp");
  CHECK(convert({lanes(), {{"nodes", sites()}}}, file) == std::vector{file});
  CHECK(solve({{file}}).objective().value_or(0).to_double() == doctest::Approx(38.5));
  std::filesystem::remove(file);
}

TEST_CASE("scenarios change the base network one at a time") {
  const Source changes{"changes", Table{{"scenario", "from", "to", "cost"},
                                        {{"toll", "Plant", "Depot", 2}, {"as it is", "", "", blank}}}};
  const Scenarios scenarios({lanes(), {{"nodes", sites()}}}, changes);
  REQUIRE(scenarios.all().size() == 2);
  CHECK(scenarios.solve(scenarios.all()[0]).objective() == Decimal(42));
  CHECK(scenarios.solve(scenarios.all()[1], FlowMethod::cost_scaling).objective() == Decimal(38.5));
}

TEST_CASE("a result without a solution has a summary") {
  const Result result(Status::limit, "no time");
  CHECK(written(result, Output::summary) == "status     limit\ncause      no time\n");
  CHECK(written(result, Output::json_summary).starts_with(R"({"status": "limit")"));
}

}  // namespace
}  // namespace netopt::job
