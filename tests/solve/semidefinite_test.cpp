#include <cmath>
#include <numbers>

#include "degenerate_programs.hpp"
#include "exact_program.hpp"
#include "small_programs.hpp"
#include "text.hpp"

namespace netopt {
namespace {

SemidefiniteProgram parsed(const std::string& text) { return from_text(text, read_sdpa); }

/// The lifted relaxation of 2 x1 + 2 x2 + 2 x3 <= 5 with binary x, whose Y is the dual matrix.
SemidefiniteProgram lifted_knapsack(const Numbers& profit) {
  SemidefiniteProgram program;
  const Block y = program.add_block({3});
  const Block slacks = program.add_block({6, true});
  for (std::size_t i = 0; i < 3; ++i) {
    program.add_constant({y, i, i, profit[i]});
    for (const bool times_x : {true, false}) {
      const Column row = program.add_variable(times_x ? 0 : 5);
      program.add_entry(row, {slacks, row.index(), row.index(), 1});
      program.add_entry(row, {y, i, i, times_x ? -3.0 : 5.0});
      for (const std::size_t j : {(i + 1) % 3, (i + 2) % 3}) {
        program.add_entry(row, {y, i, j, times_x ? 1.0 : -1.0});
        if (!times_x) program.add_entry(row, {y, j, j, 2});
      }
    }
  }
  return program;
}

/// Lovasz's theta of a cycle: the least t such that t I - J, with any numbers added at the edges, is semidefinite.
SemidefiniteProgram theta_of_cycle(std::size_t size) {
  SemidefiniteProgram program;
  const Block block = program.add_block({size});
  const Column t = program.add_variable(1);
  for (std::size_t i = 0; i < size; ++i) {
    program.add_entry(t, {block, i, i, 1});
    program.add_entry(program.add_variable(0), {block, i, (i + 1) % size, 1});
    for (std::size_t j = i; j < size; ++j) program.add_constant({block, i, j, 1});
  }
  return program;
}

/// Each inequality is an eigenvalue of one block, which a reflection then mixes.
SemidefiniteProgram disguised(const Numbers& cost, const Table& rows) {
  SemidefiniteProgram program;
  const std::size_t size = rows.size();
  const Block block = program.add_block({size});
  for (const double each : cost) program.add_variable(each);
  const auto mirror = [&](std::size_t i, std::size_t k) { return (i == k ? static_cast<double>(size) : 0) - 2; };
  for (std::size_t i = 0; i < size; ++i) {
    for (std::size_t j = i; j < size; ++j) {
      for (std::size_t column = 0; column <= cost.size(); ++column) {
        MatrixEntry entry{block, i, j};
        for (std::size_t k = 0; k < size; ++k) entry.value -= mirror(i, k) * mirror(j, k) * rows[k][column];
        column == cost.size() ? program.add_constant(entry) : program.add_entry(Column(column), entry);
      }
    }
  }
  return program;
}

TEST_CASE("semidefinite programs with known optima") {
  for (const std::size_t size : {5U, 7U, 21U}) {
    const double cosine = std::cos(std::numbers::pi / static_cast<double>(size));
    check_near({solve(theta_of_cycle(size)).objective.value_or(0)}, {static_cast<double>(size) * cosine / (1 + cosine)},
               2e-7);
  }
  for (const auto method : {SemidefiniteMethod::interior_point, SemidefiniteMethod::path_following}) {
    const SemidefiniteResult weighted = solve(lifted_knapsack({1.2, 1, 1.1}), {.method = method});
    check_near({weighted.objective.value_or(0)}, {2.783227}, 1e-6);
    check_near({weighted.dual.at(0)[0], weighted.dual[0][4], weighted.dual[0][8]}, {0.97075, 0.63848, 0.89076}, 1e-4);
  }
}

TEST_CASE("plain path following takes the worked number of steps to the centre of the optimal face") {
  Numbers barriers;
  const SemidefiniteResult result = solve(
      lifted_knapsack({1, 1, 1}),
      {.method = SemidefiniteMethod::path_following, .tolerance = 1e-10, .trace = [&](const IterationRecord& record) {
         barriers.push_back(record.barrier);
       }});
  CHECK(std::ranges::count_if(barriers, [](double tau) { return tau >= 2e-10; }) == 44);
  check_near(result.dual.at(0), {5.0 / 6, 5.0 / 8, 5.0 / 8}, 1e-6);
  check_near({result.objective.value_or(0), result.value[Column(1)]}, {2.5, 1.0 / 6}, 1e-6);
}

TEST_CASE("linear programs in disguise get the status and optimum of the tableau method") {
  int failures = 0;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    SmallNumbers draw(seed);
    Numbers cost(static_cast<std::size_t>(draw.from(1, 4)));
    Table rows(static_cast<std::size_t>(draw.from(1, 8)), Numbers(cost.size() + 1));
    for (double& each : cost) each = draw.coefficient();
    for (Numbers& row : rows) {
      for (double& each : row) each = draw.from(-4, 4);
      row.back() += 2;
    }
    const ExactAnswer exact = solve_in_fractions(from_rows(Sense::minimize, cost, rows, {.lower = -infinity}));
    const SemidefiniteResult result = solve(disguised(cost, rows));
    failures += result.status == Status::failed ? 1 : 0;
    if (result.status != Status::failed) CHECK(result.status == exact.status);
    if (result.status == Status::optimal)
      CHECK(result.objective.value_or(NAN) == doctest::Approx(exact.objective).epsilon(1e-6));
  }
  CHECK(failures == 0);
}

TEST_CASE("the checker rejects false claims about a semidefinite program") {
  const SemidefiniteProgram program = theta_of_cycle(5);
  const SemidefiniteSolution right = solve(program);
  const auto flaw_after = [&](const auto& spoil) {
    SemidefiniteSolution claim = right;
    spoil(claim);
    return check(program, claim).flaw;
  };
  const auto with_t = [&](double change) {
    return [&, change](SemidefiniteSolution& claim) {
      Numbers x = claim.value.to_doubles();
      claim.objective = x[0] += change;
      claim.value = Values<Column>(x);
    };
  };
  CHECK(flaw_after(with_t(0)).empty());
  CHECK(mentions(flaw_after(with_t(-1e-6)), "indefinite"));
  CHECK(mentions(flaw_after(with_t(1e-6)), "gap"));
  CHECK(mentions(flaw_after([](auto& claim) { claim.objective = 2; }), "is given as 2"));
  CHECK(mentions(flaw_after([](auto& claim) { claim.bound = 3; }), "does not prove"));
  CHECK(mentions(flaw_after([](auto& claim) { claim.dual[0][0] += 1e-3; }), "misses the cost of variable 1"));
  CHECK(mentions(flaw_after([](auto& claim) { claim.dual[0][10] += 1e-3; }), "not semidefinite"));
  CHECK(mentions(flaw_after([](auto& claim) { claim.status = Status::infeasible; }), "could make up"));
  CHECK(mentions(flaw_after([](auto& claim) {
                   claim.status = Status::unbounded;
                   claim.ray = Values<Column>(Numbers{-1, 0, 0, 0, 0, 0});
                 }),
                 "the ray leaves block 1"));
  const SemidefiniteResult stopped = solve(program, {.limits = {.iterations = 3}});
  CHECK(stopped.status == Status::limit);
  CHECK((stopped.bound.value_or(0) < std::sqrt(5) && std::sqrt(5) < stopped.objective.value_or(3)));
}

TEST_CASE("SDPA files in their dialects, and what is wrong with others") {
  const std::string plain = "2\n2\n2 -1\n1 1.5\n0 1 1 2 -1\n1 1 1 1 1\n2 1 2 2 1\n2 2 1 1 1\n";
  const SemidefiniteProgram program = parsed(plain);
  CHECK(parsed("\"a remark\n* another\n2 = mDIM\n2=nBLOCK\n(2, -1) = sizes\n{+1,\n1.5e0}\n0 1 2 1 -1\n0 1 1 2 -1\n1 "
               "1 1 1 1\n2 1 2 2 1\n2 2 1 1 1") == program);
  std::ostringstream written;
  write_sdpa(written, program);
  CHECK(parsed(written.str()) == program);
  const auto format_of = [](const std::string& text) {
    return from_text(text, [](Input input) { return detect_format(input); });
  };
  CHECK(format_of(plain) == FileFormat::sdpa);
  CHECK(format_of("2\n2\n2 1\n1 1\n") == FileFormat::kp);

  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {plain + "2 2 1 1 1\n", "f:9: line 8 has given this entry already"},
           {plain + "0 1 2 1 7\n", "f:9: line 5 has given this entry already"},
           {plain + "3 1 1 1 1\n", "f:9: the number of the matrix"},
           {plain + "1 1 1 3 1\n", "f:9: the column"},
           {plain + "1 1 1 2 1,5\n", "f:9:"},
           {"1\n1\n-2\n1\n1 1 1 2 1\n", "f:5: the entry is off the diagonal"},
           {"2\n1\n2\n1\n1 1 1 2 1\n", "f:5: expected 2 in all for a cost"},
           {"2\n1\n2\n", "f:3: the file ends before a cost"}}) {
    const std::string said = refusal<ReadError>([&, broken = text] { parsed(broken); });
    CHECK_MESSAGE(said.starts_with(message), said);
  }

  std::ostringstream saved;
  write_json(saved, solve(program));
  const SemidefiniteSolution solution = from_text(saved.str(), read_json<SemidefiniteSolution>);
  CHECK(check(program, solution).proved);
  check_near({solution.objective.value_or(0)}, {std::sqrt(6)}, 1e-7);
}

}  // namespace
}  // namespace netopt
