#include "program/detect.hpp"

#include <algorithm>

#include <netopt/io/program.hpp>

#include "program/lp_tokens.hpp"
#include "program/mps_card.hpp"
#include "text/characters.hpp"
#include "text/peek.hpp"

namespace netopt {
namespace {

/// Takes the next line that is neither blank nor a comment off `text`.
std::string_view next_statement(std::string_view& text) {
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (!trimmed(line).empty() && !contains_any(trimmed(line).substr(0, 1), "*\\")) return line;
  }
  return {};
}

/// Whether the constraints of an LP file start somewhere, though no objective has.
bool has_constraints_heading(std::string_view text) {
  for (std::string_view line = next_statement(text); !line.empty(); line = next_statement(text)) {
    const std::string words = lower_case(trimmed(line));
    if (words == "subject to" || words == "such that" || words == "s.t.") return true;
  }
  return false;
}

}  // namespace

FileFormat detect_program_format(Input& input) {
  std::string start;
  std::string_view first;
  std::string_view second;
  // Comments may run on for long.
  for (std::size_t bytes = 1 << 12;; bytes *= 8) {
    start = peek_text(input, bytes);
    std::string_view rest = start;
    first = next_statement(rest);
    second = next_statement(rest);
    if (!rest.empty() || start.size() < bytes || bytes >= 1 << 24) break;
  }
  if (first.empty() || second.empty()) return FileFormat::automatic;
  const auto opens_mps = [](std::string_view line) {
    return is_among(lower_case(Words(line)[0]), "rows objsense objsens objname");
  };
  // The header of a table may start with "name", "rows" or "max" too.
  const bool has_cells = contains_any(first, ",;|") || (contains_any(trimmed(first), "\t") && Words(first).count > 2);
  if ((opens_mps(first) && !has_cells) || (lower_case(Words(first)[0]) == "name" && opens_mps(second)))
    return FileFormat::mps;
  if (Words(first)[0] == "NAME" && !has_cells && !contains_any(first, "\t")) return FileFormat::mps;
  LpTokens tokens(first);
  const LpToken sense = tokens.take();
  const bool opens_lp =
      sense.kind == LpKind::minimize || sense.kind == LpKind::maximize || sense.text.ends_with("objectives");
  const bool ends_in_empty_cell = first.ends_with(',') || first.ends_with(';');
  if (opens_lp && (!has_cells || (contains_any(first, ":+") && !ends_in_empty_cell))) return FileFormat::lp;
  const bool lacks_objective = sense.kind == LpKind::constraints && !has_cells && contains_any(start, "<>=");
  return lacks_objective || has_constraints_heading(start) ? FileFormat::lp : FileFormat::automatic;
}

ProgramFile read_program(Input input) {
  return detect_program_format(input) == FileFormat::lp ? read_lp(input) : read_mps(input);
}

}  // namespace netopt
