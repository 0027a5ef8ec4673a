#include "tour/tsplib.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>

#include <netopt/core/error.hpp>

#include "support/integers.hpp"
#include "text/characters.hpp"
#include "text/line.hpp"

namespace netopt {
namespace {

constexpr std::string_view header_keys =
    "name type comment dimension capacity edge_weight_type edge_weight_format edge_data_format node_coord_type "
    "display_data_type";

/// Which cells a matrix lists. A triangle by columns is the other triangle by rows.
struct MatrixFormat {
  std::string_view name;
  bool below;
  bool diagonal;
  bool above;
};

constexpr std::array<MatrixFormat, 9> matrix_formats{{{"FULL_MATRIX", true, true, true},
                                                      {"UPPER_ROW", false, false, true},
                                                      {"LOWER_ROW", true, false, false},
                                                      {"UPPER_DIAG_ROW", false, true, true},
                                                      {"LOWER_DIAG_ROW", true, true, false},
                                                      {"UPPER_COL", true, false, false},
                                                      {"LOWER_COL", false, false, true},
                                                      {"UPPER_DIAG_COL", true, true, false},
                                                      {"LOWER_DIAG_COL", false, true, true}}};

std::string upper_case(std::string_view word) {
  std::string upper(word);
  for (char& c : upper) {
    if (c >= 'a' && c <= 'z') c = static_cast<char>(c - 'a' + 'A');
  }
  return upper;
}

template <class Enum>
Enum read_choice(Line& line, std::string_view key) {
  const std::string word = upper_case(line.word("the value"));
  if (const auto chosen = from_name<Enum>(word)) return *chosen;
  std::string choices;
  for (const char* name : Names<Enum>::values) choices.append(choices.empty() ? "" : ", ").append(name);
  line.fail(fmt::format("the {} {} is not supported: expected one of {}", key, shown(word), choices));
}

class Parser {
 public:
  Parser(const std::string& file, std::string_view text) : file_(file) {
    for_each_line(file, text, [&](const Line& line) { lines_.push_back(line); });
  }

  Tsplib parse() && {
    while (has_more()) {
      const std::string key = line().keyword("", ":");
      if (key == "eof") break;
      if (key != "comment" && !seen_.insert(key).second) line().fail(upper_case(key) + " is given twice");
      line().skip_one_of(":");
      if (is_among(key, header_keys)) {
        read_header(key);
        ++next_;
      } else {
        read_section(key);
      }
    }
    require_data();
    return std::move(read_);
  }

 private:
  Line& line() { return lines_[next_]; }

  /// Goes on to the next word, on whichever line.
  bool has_more() {
    while (next_ < lines_.size() && line().at_end()) ++next_;
    return next_ < lines_.size();
  }
  bool has_number() { return has_more() && contains_any(line().peek().substr(0, 1), "0123456789+-."); }

  void expect_number(std::size_t found, std::size_t wanted, std::string_view what) {
    if (has_number()) return;
    lines_[std::min(next_, lines_.size() - 1)].fail(
        fmt::format("expected {} {}, but found only {}", wanted, what, found));
  }

  void read_header(const std::string& key) {
    if (key == "name") {
      while (!line().at_end()) read_.name.append(read_.name.empty() ? "" : " ").append(line().word(""));
    } else if (key == "type") {
      read_.type = read_choice<TsplibType>(line(), "TYPE");  // A remark may follow.
    } else if (key == "dimension") {
      read_.dimension = static_cast<std::size_t>(line().integer("the DIMENSION", 1, largest<std::int32_t>));
      line().expect_end();
    } else if (key == "edge_weight_type") {
      read_.weight_type = read_choice<WeightType>(line(), "EDGE_WEIGHT_TYPE");
    } else if (key == "edge_weight_format") {
      const std::string word = upper_case(line().word("the value"));
      const auto* format = std::ranges::find(matrix_formats, word, &MatrixFormat::name);
      if (format != matrix_formats.end()) format_ = *format;
      if (!format_ && word != "FUNCTION") line().fail(fmt::format("there is no EDGE_WEIGHT_FORMAT {}", shown(word)));
    }
  }

  void read_section(const std::string& key) {
    if (!is_among(key,
                  "node_coord_section display_data_section edge_weight_section fixed_edges_section fixed_edges "
                  "tour_section")) {
      if (key.ends_with("_section"))
        line().fail(fmt::format("the section {} is not supported", shown(upper_case(key))));
      line().fail(fmt::format("expected a keyword of TSPLIB, but found {}{}", shown(key),
                              is_digit(key.back()) ? ": is there more data than the DIMENSION says?" : ""));
    }
    if (key == "tour_section") {
      read_tour();
      return;
    }
    if (read_.dimension == 0) line().fail("the DIMENSION must come before the data");
    if (key == "node_coord_section") read_.coordinates = read_coordinates(true);
    if (key == "display_data_section") read_.display = read_coordinates(false);
    if (key == "edge_weight_section") read_matrix();
    if (key.starts_with("fixed_edges")) read_fixed_edges();
  }

  City read_city() {
    const auto last = read_.dimension == 0 ? largest<std::int32_t> : static_cast<std::int64_t>(read_.dimension);
    return City(line().integer("the city", 1, last) - 1);
  }

  /// Takes the -1 that ends a list, which may be missing.
  bool list_goes_on() {
    if (!has_number()) return false;
    if (line().peek() != "-1") return true;
    line().word("");
    return false;
  }

  std::vector<Coordinates> read_coordinates(bool for_distances) {
    // The dimension is believed only once the file has had that many lines.
    const std::size_t start = next_;
    for (std::size_t i = 0; i < read_.dimension; ++i, ++next_) expect_number(i, read_.dimension, "cities");
    next_ = start;
    std::vector<Coordinates> points(read_.dimension);
    std::vector<bool> given(read_.dimension);
    for (std::size_t i = 0; i < points.size() && has_more(); ++i) {
      const std::size_t city = read_city().index();
      if (given[city]) line().fail(fmt::format("city {} is given twice", city + 1));
      given[city] = true;
      points[city] = {line().decimal("x").to_double(), line().decimal("y").to_double(), 0};
      const bool has_z = !line().at_end();
      if (has_z) points[city].z = line().decimal("z").to_double();
      if (std::size_t& first = has_z ? line_with_z_ : line_without_z_; first == 0 && for_distances)
        first = line().number();
      line().expect_end();
    }
    return points;
  }

  void read_matrix() {
    if (!format_) line().fail("an EDGE_WEIGHT_FORMAT such as FULL_MATRIX must come before the EDGE_WEIGHT_SECTION");
    const MatrixFormat format = *format_;
    const std::size_t size = read_.dimension;
    const std::size_t triangles = format.below && format.above ? 2 : 1;
    const std::size_t wanted = (triangles * (size * (size - 1) / 2)) + (format.diagonal ? size : 0);
    matrix_line_ = line().number();
    std::vector<std::optional<Decimal>> weights;
    while (weights.size() < wanted) {
      if (has_more() && line().skip_forbidding_word()) {
        weights.emplace_back();
        continue;
      }
      expect_number(weights.size(), wanted, "weights");
      weights.emplace_back(line().decimal("the weight").reduced());
    }
    read_.matrix.assign(size * size, Decimal());
    auto weight = weights.begin();
    const auto place = [&](std::size_t row, std::size_t column) {
      if (triangles == 1) read_.matrix[(column * size) + row] = *weight;
      read_.matrix[(row * size) + column] = *weight++;
    };
    for (std::size_t row = 0; row < size; ++row) {
      for (std::size_t column = 0; format.below && column < row; ++column) place(row, column);
      if (format.diagonal) ++weight;
      for (std::size_t column = row + 1; format.above && column < size; ++column) place(row, column);
    }
  }

  void read_fixed_edges() {
    while (list_goes_on()) {
      const City from = read_city();
      const City to = read_city();
      if (from == to) line().fail("a fixed edge must join two cities");
      read_.fixed_edges.emplace_back(from, to);
    }
  }

  /// Of several tours, the first is kept.
  void read_tour() {
    while (list_goes_on()) read_.tour.push_back(read_city());
    while (has_number()) line().word("");
  }

  void require(const std::string& key) const {
    if (!seen_.contains(key)) throw ReadError(file_, 0, "there is no " + upper_case(key));
  }

  void require_data() {
    if (!seen_.contains("type") && seen_.contains("tour_section")) read_.type = TsplibType::tour;
    if (read_.type == TsplibType::tour) {
      require("tour_section");
      return;
    }
    if (!seen_.contains("edge_weight_section")) require("edge_weight_type");
    if (read_.weight_type == WeightType::matrix) {
      require("edge_weight_section");
      warn_of_asymmetry();
      return;
    }
    require("node_coord_section");
    const std::string_view type = name_of(read_.weight_type);
    if (matrix_line_ != 0)
      throw ReadError(file_, matrix_line_, fmt::format("weights are listed, but their type is {}", type));
    const bool in_space = type.ends_with("3D");
    if (const std::size_t odd_line = in_space ? line_without_z_ : line_with_z_; odd_line != 0)
      throw ReadError(file_, odd_line, fmt::format("{} needs {} coordinates", type, in_space ? 3 : 2));
  }

  void warn_of_asymmetry() {
    const std::size_t size = read_.dimension;
    for (std::size_t cell = 0; cell < size * size && read_.type == TsplibType::tsp; ++cell) {
      const std::size_t row = cell / size;
      const std::size_t column = cell % size;
      if (read_.matrix[cell] == read_.matrix[(column * size) + row]) continue;
      read_.type = TsplibType::atsp;
      read_.warnings.push_back(
          fmt::format("{}:{}: the weights between cities {} and {} differ by direction, so this is read as an ATSP",
                      file_, matrix_line_, row + 1, column + 1));
    }
  }

  const std::string& file_;
  std::vector<Line> lines_;
  std::size_t next_ = 0;
  std::set<std::string> seen_;
  std::optional<MatrixFormat> format_;
  /// Each is 0 if there is no such line.
  std::size_t matrix_line_ = 0;
  std::size_t line_with_z_ = 0;
  std::size_t line_without_z_ = 0;
  Tsplib read_;
};

}  // namespace

bool starts_tsplib(std::string_view text) {
  // Lines of `KEY : value` up to a section. Without that, they might be the titles of a table.
  std::string start(text);
  std::ranges::replace(start, '\r', '\n');
  int header_lines = 0;
  bool has_data = false;
  bool is_all_header = true;
  const std::string no_name;
  for_each_line(no_name, start, [&](Line& line) {
    const std::string key = line.keyword("", ":");
    const bool is_header = is_among(key, header_keys) && line.skip_one_of(":");
    has_data = has_data || (is_all_header && key.ends_with("_section"));
    is_all_header = is_all_header && (is_header || line.skip_one_of(":"));
    if (is_all_header && is_header) ++header_lines;
  });
  return header_lines >= (has_data ? 1 : 3);
}

Tsplib parse_tsplib(const std::string& file, std::string_view text) { return Parser(file, text).parse(); }

}  // namespace netopt
