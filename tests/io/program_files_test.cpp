#include <doctest/doctest.h>
#include <fmt/format.h>

#include <random>
#include <sstream>

#include <netopt/core/error.hpp>
#include <netopt/io/format.hpp>
#include <netopt/io/program.hpp>

namespace netopt {
namespace {

ProgramFile program_in(const std::string& text) {
  std::istringstream stream(text);
  return read_program(Input(stream, "f"));
}

Program rewritten(const Program& program, void (*write)(std::ostream&, const Program&)) {
  std::ostringstream out;
  write(out, program);
  return program_in(out.str()).program;
}

std::string complaint(const std::string& text) {
  try {
    program_in(text);
  } catch (const ReadError& error) {
    return error.what();
  }
  return "none";
}

Program random_program(std::mt19937& random) {
  const auto number = [&] {
    return std::ldexp(std::uniform_real_distribution(-1.0, 1.0)(random), static_cast<int>(random() % 40) - 20);
  };
  const auto bounds = [&] {
    const double some = number();
    const std::array lower{-infinity, 0.0, some, number()};
    const std::array upper{infinity, 0.0, some, number()};
    return std::pair{lower.at(random() % 4), upper.at(random() % 4)};
  };
  Program program;
  program.set_name("random");
  program.set_sense(random() % 2 == 0 ? Sense::minimize : Sense::maximize);
  program.set_constant(random() % 2 == 0 ? 0 : number());
  for (int j = 0; j < 6; ++j) {
    const auto [lower, upper] = bounds();
    program.add_variable({"e" + std::to_string(j), lower, upper, j % 3 == 0 ? 0 : number(), random() % 3 == 0});
  }
  for (int i = 0; i < 8; ++i) {
    const auto [lower, upper] = bounds();
    Constraint row{.lower = lower, .upper = upper};
    for (int k = 0; k < i; ++k) row.terms.push_back({Column(random() % 6), number()});
    program.add_constraint(row, "r" + std::to_string(i));
  }
  program.set_quadratic_terms({{Column(1), Column(1), number()}, {Column(random() % 6), Column(2), number()}});
  return program;
}

}  // namespace

TEST_CASE("fixed MPS has names with spaces, blank sets, ranges and conventions") {
  const auto [program, warnings] = program_in(R"(NAME          TEST
OBJSENSE MAX
ROWS
 N  COST
 E  ROW 1
 L  ROW 2
COLUMNS
    X 1       COST             1.5D1   ROW 1               1.
              ROW 2               2.
    M         'MARKER'                 'INTORG'
    Y         ROW 2               +1
    M         'MARKER'                 'INTEND'
RHS
              COST                 7   ROW 1                4
              ROW 2                9
RANGES
    R         ROW 1               -3   ROW 2               -2
    OTHER     ROW 1              100
BOUNDS
 UP           X 1                 -1
ENDATA
)");
  CHECK(program.sense() == Sense::maximize);
  CHECK(program.constant() == -7);
  CHECK(program.variable(Column(0)) == VariableData{"X 1", -infinity, -1, 15, false});
  CHECK(program.variable(Column(1)) == VariableData{"Y", 0, 1, 0, true});
  CHECK(program.constraint(Row(0)) == Constraint{{{Column(0), 1}}, 1, 4});
  CHECK(program.constraint(Row(1)) == Constraint{{{Column(0), 2}, {Column(1), 1}}, 7, 9});
  CHECK(warnings.size() == 4);
}

TEST_CASE("every form of a quadratic objective means the same") {
  const std::string start = "NAME\nOBJNAME\n c\nROWS\n N other\n N c\nCOLUMNS\n x c 1\n y c 1\n";
  const std::vector<QuadraticTerm> expected{{Column(0), Column(0), 2}, {Column(0), Column(1), 3}};
  for (const std::string& text :
       {start + "QUADOBJ\n x x 4\n y x 3\nENDATA", start + "QSECTION c\n x x 4\n x y 3\nENDATA",
        start + "QMATRIX\n x x 4\n x y 3\n y x 3\nENDATA", std::string("min\n x + y + [4x^2 + 6 x*y]/2\nend")}) {
    const Program program = program_in(text).program;
    CHECK(std::ranges::equal(program.quadratic_terms(), expected));
    CHECK(program.variable(Column(1)).cost == 1);
  }
}

TEST_CASE("LP files have juxtaposed numbers, ranges and keywords as names") {
  const Program program = program_in(R"(\ a comment
MAXIMISE value: 3x + 2e1 e1 - 2end + 4
such that
 -1 <= x - e1 + 2 <= 5 \ another
 bin: 6 >= x
   + x
 end + b[1,2] =< 1e30
Bounds
 end free
 -Inf <= e1 <= 8
Bin
 b[1,2]
Gen x
END)")
                              .program;
  CHECK(program.constant() == 4);
  CHECK(program.variable(Column(0)) == VariableData{"x", 0, infinity, 3, true});
  CHECK(program.variable(Column(1)) == VariableData{"e1", -infinity, 8, 20, false});
  CHECK(program.variable(Column(2)) == VariableData{"end", -infinity, infinity, -2, false});
  CHECK(program.variable(Column(3)) == VariableData{"b[1,2]", 0, 1, 0, true});
  CHECK(program.constraint(Row(0)) == Constraint{{{Column(0), 1}, {Column(1), -1}}, -3, 3});
  CHECK(program.constraint(Row(1)) == Constraint{{{Column(0), 2}}, -infinity, 6});
  CHECK(program.constraint(Row(2)).upper == infinity);
}

TEST_CASE("what a program's file cannot have is refused by line and name") {
  const std::string mps = "NAME\nROWS\n N c\n L r\nCOLUMNS\n x c 1\n";
  const std::string lp = "min\n x\nst\n";
  for (const auto& [text, expected] :
       std::vector<std::pair<std::string, std::string>>{{mps + "SOS\n", "f:7: 'SOS'"},
                                                        {mps + "QCMATRIX r\n", "f:7: 'QCMATRIX'"},
                                                        {mps + "QSECTION r\n", "f:7: 'QSECTION'"},
                                                        {mps + "BOUNDS\n SC b x 1\n", "f:8: 'SC'"},
                                                        {mps + " x s 1\n", "f:7: ROWS has no row 's'"},
                                                        {mps + " x r nan\n", "f:7: expected a number"},
                                                        {mps, "f:6: the file ends"},
                                                        {lp + "b = 1 -> x <= 2\n", "f:4: '->'"},
                                                        {lp + "[ x^2 ] <= 2\n", "f:4: '['"},
                                                        {lp + "semi-continuous\n x\n", "f:4: 'semi-continuous'"},
                                                        {lp + "Lazy Constraints\n x <= 1\n", "f:4: 'Lazy Constraints'"},
                                                        {lp + "x >= 2 + y\n - z >= 1\n", "f:4: expected a new line"},
                                                        {lp + "x y >= 2\n", "f:4: expected +"}}) {
    CHECK(complaint(text).substr(0, expected.size()) == expected);
  }
}

TEST_CASE("variables may have the names of sections, in the layout of every writer") {
  for (const std::string name :
       {"bin", "gen", "int", "integer", "binary", "bound", "bounds", "semi", "sos", "end", "st"}) {
    for (const char* layout :
         {"Maximize\nOBJ: {0} + x\nSubject To\nc: {0} + x + y <= 9\nGenerals\n{0}\nx\nBinaries\ny\nEnd\n",
          "Maximize\n  {0} + x\nSubject To\n c: {0} + x + y <= 9\nBinaries\n y\nGenerals\n {0} x\nEnd\n",
          "max\n obj: +1 {0} +1 x\nst\n c: {0} + x + y <= 9\nbounds\nbin\n y\ngen\n x\n {0}\nsemi\nend\n"}) {
      const std::string text = fmt::format(fmt::runtime(layout), name);
      CAPTURE(text);
      const Program program = program_in(text).program;
      REQUIRE(program.column_count() == 3);
      CHECK(program.variable(Column(0)) == VariableData{name, 0, infinity, 1, true});
      CHECK(program.variable(Column(1)) == VariableData{"x", 0, infinity, 1, true});
      CHECK(program.variable(Column(2)) == VariableData{"y", 0, 1, 0, true});
    }
  }
}

TEST_CASE("1e20 is no bound, and anything less is one") {
  for (const char* text :
       {"min\n x + y\nst\n a: x + 1e6 <= 1e20\n b: x >= 2\nbounds\n -1e20 <= x <= 10E20\n y <= 9.9e19\nend\n",
        "NAME\nROWS\n N c\n L a\n G b\nCOLUMNS\n x a 1 b 1\n y c 1\nRHS\n r a 1e20 b 2\nRANGES\n r b 1e20\n"
        "BOUNDS\n LO b x -1e20\n UP b x 10E20\n UP b y 9.9e19\nENDATA\n"}) {
    const Program program = program_in(text).program;
    CHECK(program.variable(Column(0)).lower == -infinity);
    CHECK(program.variable(Column(0)).upper == infinity);
    CHECK(program.variable(Column(1)).upper == 9.9e19);
    CHECK(program.constraint(Row(0)).upper == infinity);
    CHECK(program.constraint(Row(1)) == Constraint{{{Column(0), 1}}, 2, infinity});
  }
  CHECK(complaint("min\n x\nst\n x >= 1e20\nend\n").starts_with("f:4: a lower bound cannot be infinity"));
}

TEST_CASE("tables are not taken for programs") {
  for (const char* text : {"name,from,to\na,b,c\n", "NAME\tFROM\tTO\na\tb\tc\n", "max flow,from,to\n1,a,b\n",
                           "min\tfrom\tto\n1\ta\tb\n"}) {
    std::istringstream stream(text);
    Input input(stream, "f");
    CHECK(detect_format(input) == FileFormat::table);
  }
}

TEST_CASE("written programs come back exactly") {
  for (unsigned seed = 0; seed < 300; ++seed) {
    std::mt19937 random(seed);
    const Program program = random_program(random);
    CAPTURE(seed);
    REQUIRE(rewritten(program, write_mps) == program);
    REQUIRE(rewritten(program, write_lp) == program);
  }
}

TEST_CASE("a program without rows comes back without") {
  Program program;
  program.set_name("bare");
  program.add_variable({.name = "x", .upper = 3, .cost = -1});
  CHECK(rewritten(program, write_lp) == program);
}

TEST_CASE("awkward names are replaced, and others stay") {
  Program program;
  for (const char* name : {"", "x1", "a b", "a_b", "a_b", "end", "1st", "$", "~constant"})
    program.add_variable({.name = name, .lower = 1, .upper = 1});
  for (const auto write : {write_mps, write_lp}) {
    const Program read = rewritten(program, write);
    REQUIRE(read.column_count() == program.column_count());
    CHECK(read.name(Column(0)) == "x1_2");
    CHECK(read.name(Column(1)) == "x1");
    CHECK(read.name(Column(3)) == "a_b");
  }
}

}  // namespace netopt
