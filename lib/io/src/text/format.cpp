#include <netopt/io/format.hpp>

#include <algorithm>

#include <netopt/graph/problem_kind.hpp>

#include "graphml/xml.hpp"
#include "graphviz/dot_text.hpp"
#include "knapsack/detect.hpp"
#include "program/detect.hpp"
#include "semidefinite/sdpa.hpp"
#include "tables/blank_separated.hpp"
#include "text/characters.hpp"
#include "text/foreign_formats.hpp"
#include "text/line.hpp"
#include "text/peek.hpp"
#include "tour/tsplib.hpp"

namespace netopt {
namespace {

enum class LineShape : std::uint8_t { problem_line, row, other };

LineShape shape_of(const std::string& file, std::string_view text) {
  Line line(file, 0, text);
  if (line.at_end()) return LineShape::other;
  const std::string first = line.keyword("");
  const std::string second = line.at_end() ? "" : line.keyword("");
  const auto is_count = [](std::string_view word) { return !word.empty() && is_digit(word.front()); };
  if (first == "p" && is_count(line.peek())) {
    line.word("");  // With no more than that, it may be an edge and its weight.
    if (from_name<ProblemKind>(second) || (!contains_any(text, ",;\t|") && is_count(line.peek())))
      return LineShape::problem_line;
  }
  const bool dimacs = first == "c" || ((first == "a" || first == "n") && is_count(second)) ||
                      (first == "p" && from_name<ProblemKind>(second));
  const bool has_cells = contains_any(text, ",;|") || (contains_any(text, "\t") && !second.empty());
  return has_cells && !dimacs ? LineShape::row : LineShape::other;
}

}  // namespace

FileFormat detect_format(Input& input) {
  const std::string start = peek_text(input, std::size_t{1} << 14);
  if (is_workbook(start)) return FileFormat::table;  // That reader tells how to save it.
  if (starts_graphml(start)) return FileFormat::graphml;
  if (starts_a_graph(start)) return FileFormat::dot;
  if (starts_tsplib(start)) return FileFormat::tsplib;
  if (starts_sdpa(start)) return FileFormat::sdpa;
  refuse_foreign_text(input.name(), start);
  if (starts_a_knapsack(start)) return FileFormat::kp;
  if (const FileFormat format = detect_program_format(input); format != FileFormat::automatic) return format;
  bool has_rows = false;
  for (std::string_view rest = std::string_view(start).substr(0, start.find('\0')); !rest.empty();) {
    const std::string_view text = rest.substr(0, rest.find_first_of("\r\n"));
    rest.remove_prefix(std::min(text.size() + 1, rest.size()));
    const LineShape shape = shape_of(input.name(), text);
    // Below a header, and with tabs, it is a lane from "p" to "min".
    if (shape == LineShape::problem_line && !(has_rows && contains_any(text, "\t"))) return FileFormat::dimacs;
    has_rows = has_rows || shape == LineShape::row;
  }
  return has_rows || starts_blank_separated_table(start) ? FileFormat::table : FileFormat::dimacs;
}

}  // namespace netopt
