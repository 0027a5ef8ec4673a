// The quick reader of large matrices must read what the reader of all tables reads, or leave the text to it.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "support/random.hpp"
#include "tables/lane_matrix.hpp"
#include "testing.hpp"
#include "text.hpp"

namespace netopt {
namespace {

using Grid = std::vector<std::vector<std::string>>;

struct MatrixText {
  Grid grid{};
  std::string opening{};
  std::string separator = ",";
  std::string line_end = "\n";
  std::string nodes{};
  TableOptions options{};

  [[nodiscard]] std::string text() const {
    std::string all = opening;
    for (const auto& row : grid) all += fmt::format("{}{}", fmt::join(row, separator), line_end);
    return all;
  }
};

std::string one_of(Random& random, const std::vector<std::string>& choices) {
  return choices[random.below(count_of(choices))];
}

std::string random_number(Random& random, Id style, char mark) {
  const double value = 100 * random.fraction();
  std::string text =
      std::array{fmt::format("{:.0f}", value), fmt::format("{}", value - 20), fmt::format("{:.3f}", value + 1),
                 fmt::format("{:.18e}", value), fmt::format("{:.2f}", value)}
          .at(style);
  std::ranges::replace(text, '.', mark);
  return text;
}

MatrixText bare_matrix(Random& random) {
  MatrixText matrix{.separator = one_of(random, {",", ",", ", ", ";", "\t", " "}),
                    .line_end = one_of(random, {"\n", "\r\n"})};
  const char mark = matrix.separator == ";" ? ',' : '.';
  const Id style = random.below(5);
  const Id rows = 32 + random.below(4);
  const Id columns = 32 + random.below(4);
  const std::string forbidden = one_of(random, {"inf", "nan", "NA", matrix.separator == " " ? "-" : ""});
  for (Id i = 0; i < rows; ++i) {
    auto& row = matrix.grid.emplace_back();
    for (Id j = 0; j < columns; ++j) {
      const bool is_inside = i > 0 && j > 0 && i + 1 < rows && j + 1 < columns;
      row.push_back(is_inside && style != 0 && random.below(20) == 0 ? forbidden : random_number(random, style, mark));
    }
  }
  return matrix;
}

enum class Labels : std::uint8_t { none, words, margins, table_of_nodes, numbers, numbered_columns, count };

/// As NumPy, pandas, R and spreadsheets write them.
MatrixText ordinary_matrix(Random& random) {
  MatrixText matrix = bare_matrix(random);
  const auto layout = static_cast<Labels>(random.below(static_cast<Id>(Labels::count)));
  if (layout == Labels::none) return matrix;
  const bool has_words = layout < Labels::numbers;
  std::vector<std::string> header(matrix.grid[0].size());
  for (std::size_t j = 0; j < header.size(); ++j) header[j] = fmt::format("{}{}", has_words ? "c" : "", j);
  if (layout == Labels::margins) header.back() = "supply";
  matrix.grid.insert(matrix.grid.begin(), header);
  if (layout == Labels::numbered_columns) return matrix;

  std::vector<std::string> side(matrix.grid.size(), matrix.separator == " " ? "from/to" : "");
  for (std::size_t i = 1; i < side.size(); ++i) side[i] = fmt::format("{}{}", has_words ? "r" : "", i);
  if (layout == Labels::margins) side.back() = "demand";
  const std::string quote = matrix.separator == "," && random.below(2) == 0 ? "\"" : "";
  for (std::size_t i = 0; i < side.size(); ++i)
    matrix.grid[i].insert(matrix.grid[i].begin(), fmt::format("{0}{1}{0}", quote, side[i]));
  if (layout != Labels::table_of_nodes) return matrix;
  matrix.nodes = fmt::format("node,supply\n{},-1.250\n{},2\n", fmt::join(header, ",-1.250\n"),
                             fmt::join(side.begin() + 1, side.end(), ",2\n"));
  return matrix;
}

void disturb(MatrixText& matrix, Random& random) {
  const auto near_an_edge = [&](std::size_t size) {
    return std::array<std::size_t, 6>{0, 1, 2, 9, size - 2, size - 1}.at(random.below(6));
  };
  const std::size_t line = near_an_edge(matrix.grid.size());
  std::vector<std::string>& row = matrix.grid[line];
  switch (random.below(12)) {
    case 0: row.resize(std::max<std::size_t>(row.size(), 2) - 1); break;
    case 1: row.push_back(one_of(random, {"", "5"})); break;
    case 2: std::fill(row.begin() + random.below(2), row.end(), ""); break;
    case 3:
      matrix.opening = one_of(random, {"# Costs\n", "\n", "Costs\n", "# a,b\n", "sep=,\n", "% sym x\n", "\ufeff"});
      break;
    case 4: matrix.options.decimal_mark = random.below(2) == 0 ? DecimalMark::point : DecimalMark::comma; break;
    case 5: matrix.options.layout = TableLayout::matrix; break;
    case 6: matrix.options.maximize = true; [[fallthrough]];
    default:
      row[near_an_edge(row.size())] = one_of(
          random,
          {"",    "-",   "nan",   "-inf",  "x",     "from",    "to", "cost", "Total", "demand", "supply",
           "1,5", "1.5", "1.500", "1,500", "\"2\"", "\"a,b\"", "\"", "$5",   "5 ",    " 5",     "+5",
           ".5",  "5.",  "1e999", "1e-3",  "0",     "-3",      "c1", "r1",   "#",     "a b",    "9007199254740993",
           "{",   "\n",  "\r",    "0x10",  "1 000", "\xe9"});
  }
}

/// All that a reader tells, with the costs as doubles.
std::string reading_of(const MatrixText& matrix, std::optional<LaneMatrix>* cells) {
  std::istringstream arcs(matrix.text());
  std::istringstream nodes(matrix.nodes);
  const auto node_input = matrix.nodes.empty() ? std::nullopt : std::optional(Input(nodes, "n"));
  try {
    TableFile file = cells == nullptr ? read_tables(Input(arcs, "f"), node_input, matrix.options)
                                      : read_tables(Input(arcs, "f"), node_input, matrix.options, *cells);
    if (cells != nullptr && *cells) file.model.lanes = (*cells)->lanes();
    std::string told = fmt::format("{} {} {}\n", name_of(file.kind), file.warnings, file.readings.at(0).notes);
    for (const Site& site : file.model.sites) told += fmt::format("{} {}\n", site.name, site.supply.to_string());
    for (const Lane& lane : file.model.lanes)
      told += fmt::format("{} {} {} {}\n", lane.from.index(), lane.to.index(), lane.cost.to_double(), lane.two_way);
    return told;
  } catch (const ReadError& error) {
    return error.what();
  }
}

TEST_CASE("A large matrix goes straight into doubles, and means what it would mean as lanes") {
  int kept_as_cells = 0;
  constexpr int count = 60;
  for (int seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const MatrixText matrix = ordinary_matrix(random);
    std::optional<LaneMatrix> cells;
    CHECK(reading_of(matrix, &cells) == reading_of(matrix, nullptr));
    kept_as_cells += cells ? 1 : 0;
  }
  // The others have only numbers like 1.234, which may be thousands.
  CHECK(kept_as_cells >= count * 85 / 100);
}

TEST_CASE("A large matrix with something odd in it is read, warned of or refused as a small one is") {
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    MatrixText matrix = ordinary_matrix(random);
    for (int times = 0; times <= seed % 2; ++times) disturb(matrix, random);
    std::optional<LaneMatrix> cells;
    const std::string quick = reading_of(matrix, &cells);
    const std::string general = reading_of(matrix, nullptr);
    const auto same = static_cast<std::size_t>(std::ranges::mismatch(quick, general).in1 - quick.begin());
    INFO(quick.substr(0, 200), " against ", general.substr(0, 200));
    CHECK(quick.substr(same, 80) == general.substr(same, 80));
  }
}

}  // namespace
}  // namespace netopt
