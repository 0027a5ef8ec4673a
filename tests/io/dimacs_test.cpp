#include <fmt/format.h>

#include "random_problems.hpp"
#include "testing.hpp"
#include "text.hpp"

namespace netopt {
namespace {

constexpr const char* clean = "p min 3 2\nn 1 5\nn 3 -5\na 1 2 0 10 -3\na 2 3 1 inf 4\n";

std::string reread(const std::string& text) { return dimacs_text(read_flow(text).problem); }

std::string error_in(const std::string& text) {
  return refusal<ReadError>([&] { read_flow(text); });
}

std::string widened(std::u16string_view text, std::size_t unit_size, bool big_endian) {
  std::string bytes;
  for (const char32_t unit : text) {
    for (std::size_t i = 0; i < unit_size; ++i)
      bytes += static_cast<char>(unit >> (8 * (big_endian ? unit_size - 1 - i : i)));
  }
  return bytes;
}

TEST_CASE("what is written reads back as the same problem") {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const FlowProblem<double> problem = random_quadratic_problem(seed, 10);
    const auto same_data = [&](const auto& copy) {
      CHECK(copy.network() == problem.network());
      for (const Node node : problem.nodes()) CHECK(Decimal(copy.supply(node)) == problem.supply(node));
      for (const Arc arc : problem.arcs()) {
        CHECK(Decimal(copy.cost(arc)) == problem.cost(arc));
        CHECK(Decimal(copy.lower(arc)) == problem.lower(arc));
        CHECK(Decimal(copy.capacity(arc).value_or(-77)) == problem.capacity(arc).value_or(-77));
        CHECK(copy.quadratic(arc) == problem.quadratic(arc));
      }
    };
    std::visit(same_data, read_flow(dimacs_text(problem)).problem);
  }
}

TEST_CASE("an arc line means the same whether it is plain or has a comment after it") {
  const std::array numbers{"0",
                           "-0.0",
                           "7",
                           "7.00",
                           "1e3",
                           "2.5",
                           "-2.5E-01",
                           "1,5",
                           "3.",
                           "1e",
                           "1e400",
                           "1e15",
                           "2x",
                           "0.30000000000000004",
                           "0.30000000000000005",
                           "9007199254740993",
                           "123456789012345.5"};
  const auto outcome = [](const std::string& line) {
    const std::string text = "p min 2 2\na 1 2 0 1 1\n" + line + "\n";
    if (std::string error = error_in(text); error != "nothing was thrown") return error;
    const DimacsFile file = read_flow(text);
    return dimacs_text(file.problem) + std::to_string(file.problem.index()) + std::to_string(file.warnings.size());
  };
  for (const std::string first : numbers) {
    for (const std::string second : numbers) {
      for (const std::string& line :
           {fmt::format("a 2 1 {} {} 1", first, second), fmt::format("a 2 1 0 {}\t{}", first, second)})
        CHECK(outcome(line) == outcome(line + " # careful"));
    }
  }
}

TEST_CASE("integers of every length are read exactly") {
  std::string text = "p min 2 38\n";
  for (std::size_t digits = 1; digits <= 19; ++digits) {
    const std::string number = std::string("9123456789012345678").substr(0, digits);
    text.append("a 1 2 0 ")
        .append(number)
        .append(" 1\na 2 1 -")
        .append(number)
        .append(" 0 -")
        .append(number)
        .append("\n");
  }
  CHECK(reread(text) == text);
  CHECK(read_flow(text).problem.index() == 0);
}

TEST_CASE("a large file reads the same across blocks, line ends and threads") {
  const std::string text = dimacs_text(generate(named_parameters("netgen_8_13a")).problem);
  for (const char* line_end : {"\n", "\r\n", "\r"}) {
    std::string variant;
    for (const char c : text) c == '\n' ? variant += line_end : variant += c;
    CHECK((dimacs_text(read_flow(variant, 3).problem) == text));
    const auto lines = std::ranges::count(text, '\n');
    CHECK(error_in(variant + "x").starts_with("f:" + std::to_string(lines + 1) + ":"));
  }
}

TEST_CASE("dialects give the same problem") {
  for (const char* text : {"\xef\xbb\xbfp min 3 2\r\nn 1 5\r\nn 3 -5\r\na 1 2 0 10 -3\r\na 2 3 1 inf 4",
                           "c\n\n  p\tmin  3 2 \ncomment\na 1 2 0 10 -3\nn 3 -5\nn 2 0\na 2 3 1 inf 4\nn 1 5\n\x1a",
                           "P MIN 3 2\nN 1 +5\nN 3 -5.00\nA 1 2 0 1e1 -3 0\nA 2 3 1 Infinity .4D1 # dear\n",
                           "c caf\xe9\np\u00a0min 3 2\nn 1 5\nn 3 \u22125\na 1 2 0 010 -3\na 2 3 1 +INF 4\n"}) {
    CHECK(reread(text) == clean);
    CHECK(read_flow(text).warnings.empty());
  }
}

TEST_CASE("wide encodings give the same problem") {
  const std::u16string text =
      u"\ufeffc \u00c5re \U0001F69A\r\np min 3 2\nn 1 5\nn 3 -5\na 1 2 0 10 -3\na 2 3 1 inf 4\n";
  for (const bool big_endian : {false, true}) {
    CHECK(reread(widened(text, 2, big_endian)) == clean);
    CHECK(reread(widened(text.substr(1), 2, big_endian)) == clean);
    CHECK(reread(widened(text, 4, big_endian)) == clean);
  }
  CHECK(mentions(error_in(widened(text, 2, false) + "x"), "middle of a character"));
}

TEST_CASE("a reading that rests on a convention comes with a warning") {
  const auto check_reading = [](const std::string& text, const std::string& meaning, const std::string& warning) {
    const DimacsFile file = read_flow(text);
    CHECK(dimacs_text(file.problem) == meaning);
    REQUIRE(file.warnings.size() == 1);
    CHECK(file.warnings.front().starts_with(warning));
  };
  check_reading("p min 2 2\na 1 2 0 -1 7\na 1 2 0 -1 8\n", "p min 2 2\na 1 2 0 inf 7\na 1 2 0 inf 8\n",
                "f:2: a negative capacity");
  check_reading("p min 2 1\na 1 2 2.5\n", "p min 2 1\na 1 2 0 inf 2.5\n", "f:2: arc lines with three numbers");
  check_reading("p min 2 1\na 1 2 0 9007199254740993 0.5\n", "p min 2 1\na 1 2 0 9007199254740992 0.5\n",
                "f:2: 9007199254740993 is read as");
}

TEST_CASE("a broken file gets its line and its cause") {
  const std::string start = "p min 2 2\na 1 2 0 1 1\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "f:1: expected the problem line"},
      {"c\na 1 2 0 1 1\n", "f:2: expected the problem line 'p min NODES ARCS', but found 'a'"},
      {"p edge 2 1\n", "f:1: the kind of problem must be min, max, asn or sp"},
      {"p max 2 0\nn 1 s\nn 1 t\n", "f:3: node 1 is both a source and a sink"},
      {"p max 2 0\nn 1 5\n", "f:2: expected s for a source or t for a sink"},
      {"p max 2 1\na 1 2 -3\n", "f:2: the capacity is negative"},
      {"p sp 2 1\na 1 2 0 1 1\n", "f:2: unexpected '1'"},
      {"p asn 3 2\na 1 2 1\na 2 3 1.5\nn 1\n", "f:3: the arc does not join"},
      {"p min 2\n", "f:1: the line ends before the number of arcs"},
      {"p min 2 999999999\n", "f:1: the problem line announces 999999999 arcs, but the file has 0"},
      {"p min 999999999 0\nn 999999999 0.5\n", "f:1: the problem line announces 999999999 nodes"},
      {start + "a 1 2 0 1 1\na 1 2 0 1 1\n", "f:1: the problem line announces 2 arcs, but the file has 3"},
      {start + "p min 2 2\n", "f:3: a second problem line"},
      {start + "a 1 0 0 1 1\n", "f:3: the head must be a whole number from 1 to 2, but is '0'"},
      {start + "a 1 2 3\n", "f:3: the line ends before the capacity"},
      {"p min 2 2\na 1 2 3\na 1 2 0 1 1\n", "f:2: the line ends before the capacity"},
      {start + "a 1 2 0 1 1,5\n", "f:3: the cost must be a finite number, but is '1,5' (write decimals with a point"},
      {start + "a 1 2 0 1 1e999\n", "f:3: the cost '1e999' is out of a double's range"},
      {start + "a 1 2 0 1 1 1e-999\n", "f:3: the quadratic cost '1e-999' is out of a double's range"},
      {start + "a 1 2 0 1 1-\n", "f:3: the cost must be a finite number"},
      {start + "a 1 2 -1 -2 1\n", "f:3: the lower bound -1 is above the capacity -2"},
      {start + "a 1 2 0 1 1 -2\n", "f:3: the quadratic cost -2 is negative"},
      {start + "a 1 2 0 1 1 1 1\n", "f:3: unexpected '1' at the end of the line"},
      {start + "\x1b[2J\n", "f:3: a line starts with c, p, n or a, but this one with '\\x1b[2J'"},
      {"p min 2 0\nn 1 1\nn 1 2\n", "f:3: node 1 already has its supply on line 2"},
      {start + std::string(2'000'000, '1'), "f:3: the line is longer than"}};
  for (const auto& [text, message] : cases) CHECK(error_in(text).substr(0, message.size()) == message);
}

TEST_CASE("a comment cannot break out of its lines") {
  std::ostringstream out;
  write_dimacs(out, IntegerProblem(), {.comment = "one\np min 9 9\rtwo"});
  CHECK(out.str() == "c one\nc p min 9 9\nc two\np min 0 0\n");
}

TEST_CASE("qfc and qdr files") {
  const auto qfc = [](const std::string& text) {
    return from_text(text, [](const Input& input) { return read_qfc(input, 2); });
  };
  CHECK(qfc("2\r\n7.0 8.0 \r\n0.5\n1e-3") == std::vector{0.5, 0.001});
  CHECK(refusal([&] { qfc("3\n"); }) == "f:1: this file is for 3 arcs, but the network has 2");
  CHECK(refusal([&] { qfc("2\n7 8\n1 -1\n"); }) == "f:3: a quadratic cost cannot be negative, but is -1");
  CHECK(mentions(refusal([&] { qfc("2\n7 8\n"); }), "ends after 3 of these 5 numbers"));
  CHECK(refusal([&] { qfc("2\n7 8\n1 1\n1\n"); }).starts_with("f:4:"));
  CHECK(from_text("42\n0.01\n", read_qdr).seed == 42);
  CHECK(from_text("42 0.01", read_qdr).factor == 0.01);
}

}  // namespace
}  // namespace netopt
