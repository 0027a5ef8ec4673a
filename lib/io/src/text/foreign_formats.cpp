#include "text/foreign_formats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <initializer_list>
#include <optional>
#include <vector>

#include <netopt/core/error.hpp>

#include "text/characters.hpp"

namespace netopt {
namespace {

using namespace std::string_view_literals;

struct ForeignFormat {
  std::string_view what;
  std::string_view remedy;
};

constexpr std::string_view unpack_it = "Unpack it first, or use gzip";
constexpr std::string_view save_as_csv = "Save the data as CSV";
constexpr std::string_view export_program = "Export the model as an MPS or CPLEX LP file";
constexpr std::string_view export_graph = "Save the graph as a CSV table of its edges, or as a Graphviz file";

struct Signature {
  std::size_t offset;
  std::string_view bytes;
  ForeignFormat format;
};

constexpr auto signatures = std::to_array<Signature>({
    {4, "1AY&SY", {"compressed with bzip2 (bz2)", "Unpack it with bunzip2, or use gzip"}},
    {0,
     "\xfd"
     "7zXZ",
     {"compressed with xz", "Unpack it with unxz, or use gzip"}},
    {0, "\x5d\0\0"sv, {"compressed with lzma", "Unpack it with unlzma, or use gzip"}},
    {0, "\x28\xb5\x2f\xfd", {"compressed with Zstandard (zstd)", "Unpack it with unzstd, or use gzip"}},
    {0, "\x04\x22\x4d\x18", {"compressed with lz4", unpack_it}},
    {0, "\x1f\x9d", {"compressed with compress (.Z)", unpack_it}},
    {0, "\x1f\x8b", {"gzipped twice", "Unpack it once with gunzip"}},
    {0, "7z\xbc\xaf\x27\x1c", {"a 7z archive", unpack_it}},
    {0, "Rar!\x1a\x07", {"a RAR archive", unpack_it}},
    {257, "ustar\0"sv, {"a tar archive", "Unpack it first"}},
    {257, "ustar  \0"sv, {"a tar archive", "Unpack it first"}},
    {0, "\x93NUMPY", {"a binary NumPy array (npy)", "Write it with numpy.savetxt"}},
    {0, "PAR1\x15", {"a Parquet file", save_as_csv}},
    {0, "ARROW1\0"sv, {"an Arrow or Feather file", save_as_csv}},
    {0, "\x89HDF", {"an HDF5 file", save_as_csv}},
    {0, "MATLAB 5.0 MAT-file", {"a MATLAB file", save_as_csv}},
    {0, "MATLAB 7.3 MAT-file", {"a MATLAB file", save_as_csv}},
    {0, "SQLite format 3\0"sv, {"an SQLite database", save_as_csv}},
    {0, "\x80\x04\x95", {"a Python pickle", save_as_csv}},
    {0, "\x80\x05\x95", {"a Python pickle", save_as_csv}},
    {0, "%PDF-", {"a PDF document", save_as_csv}},
});

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> starts) {
  return std::ranges::any_of(starts, [&](std::string_view start) { return text.starts_with(start); });
}

bool has_part(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

/// Workbooks are zip files too, and are known by the name of their first member.
bool is_zip_archive(std::string_view start) {
  constexpr std::size_t first_name = 30;
  return start.starts_with("PK\x03\x04") && start.size() > first_name &&
         !starts_with_any(start.substr(first_name), {"[Content_Types]", "_rels/", "docProps/", "xl/", "mimetype"});
}

/// The lines at the start of a text that are not blank, trimmed and in lower case.
class Opening {
 public:
  explicit Opening(std::string_view text) {
    constexpr std::size_t enough = 1 << 14;
    for (text = text.substr(0, enough); !text.empty();) {
      const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
      text.remove_prefix(std::min(line.size() + 1, text.size()));
      if (!trimmed(line).empty()) lines_.push_back(lower_case(trimmed(line)));
    }
  }

  [[nodiscard]] std::string_view operator[](std::size_t line) const {
    return line < lines_.size() ? lines_[line] : ""sv;
  }
  [[nodiscard]] bool has(bool (*fits)(std::string_view line)) const { return std::ranges::any_of(lines_, fits); }
  [[nodiscard]] bool has(std::string_view line) const { return std::ranges::count(lines_, line) > 0; }

 private:
  std::vector<std::string> lines_;
};

/// What stands before the semicolon that ends a line, or nothing. A table's row has more of them, or a cell after it.
std::string_view statement_in(std::string_view line) {
  if (starts_with_any(line, {"\\", "*", "c "})) return {};  // Comments in the formats that netopt reads.
  const std::size_t end = line.find(';');
  if (end == std::string_view::npos) return {};
  const std::string_view rest = trimmed(line.substr(end + 1));
  return rest.empty() || starts_with_any(rest, {"#", "/*", "//"}) ? line.substr(0, end) : ""sv;
}

bool declares_in_mathprog(std::string_view line) {
  const std::string_view statement = statement_in(line);
  return (starts_with_any(statement, {"var ", "param "}) && !contains_any(statement, "\t")) ||
         (starts_with_any(line, {"set ", "param ", "param:"}) && has_part(line, ":=")) ||
         (line.starts_with("var ") && has_part(line, ">=") && has_part(line, ";"));
}

bool defines_in_gams(std::string_view line) {
  const std::string_view statement = statement_in(line);
  return has_part(statement, "=e=") || has_part(statement, "=l=") || has_part(statement, "=g=");
}

/// Whether the line starts with a sense that `mark` follows.
bool opens_objective(std::string_view line, char mark) {
  if (const std::size_t comment_end = line.find("*/"); line.starts_with("/*") && comment_end != std::string_view::npos)
    line.remove_prefix(comment_end + 2);
  const std::size_t end = line.find(mark);
  return end != std::string_view::npos &&
         is_among(trimmed(line.substr(0, end)), "min max minimize maximize minimise maximise");
}

bool is_lingo_objective(std::string_view line) { return opens_objective(statement_in(line), '='); }

bool solves_in_minizinc(std::string_view line) {
  return starts_with_any(statement_in(line), {"solve satisfy", "solve minimize ", "solve maximize "});
}

bool is_lp_solve(const Opening& lines) {
  const auto is_objective = [](std::string_view line) { return opens_objective(line, ':'); };
  const auto is_constraint = [](std::string_view line) {
    return contains_any(opens_objective(line, ':') && line.ends_with(';') ? line : statement_in(line), "<>=");
  };
  const bool opens_alike = lines.has(is_objective) || starts_with_any(lines[0], {"/*", "//"}) ||
                           (contains_any(statement_in(lines[0]), "+") && !statement_in(lines[1]).empty());
  return opens_alike && lines.has(is_constraint) && !lines.has("end");
}

bool is_nl(const Opening& lines) {
  const std::string_view first = lines[0];
  return first.size() > 2 && contains_any(first.substr(0, 1), "gb") && is_digit(first[1]) &&
         (has_part(first, "# problem") || has_part(lines[1], "# vars") || first.substr(1) == "3 1 1 0");
}

/// An object's first name is followed by a colon, and that tells it from a cell in braces.
bool is_json(const Opening& lines) {
  const std::string start = fmt::format("{}{}{}", lines[0], lines[1], lines[2]);
  const std::size_t name = start.find_first_not_of("[{ \t");
  return name != std::string::npos && start[name] == '"' && contains_any(start.substr(0, name), "{") &&
         has_part(start, "\":");
}

std::optional<ForeignFormat> foreign_text_format(const Opening& lines) {
  const std::string_view first = lines[0];
  if (is_nl(lines)) return {{"an AMPL .nl file", export_program}};
  if (first.starts_with("* #variable=") && !lines.has("rows"))
    return {{"a pseudo-Boolean problem (OPB)", export_program}};
  if (starts_with_any(first, {"p lp min ", "p lp max ", "p mip min ", "p mip max "}))
    return {{"a program in GLPK's own format", "Convert it with glpsol --glp FILE --check --wlp X.lp"}};
  if (lines.has("objsense") && lines.has("ver"))
    return {{"a conic program (CBF)", "Export the model as an MPS, CPLEX LP or SDPA file"}};
  if (first.starts_with("%%matrixmarket")) return {{"a Matrix Market file", export_graph}};
  if (starts_with_any(first, {"*vertices ", "*network "}) && !lines.has("rows"))
    return {{"a Pajek network", export_graph}};
  if (lines.has("node [")) return {{"a GML graph", export_graph}};
  if (is_json(lines))
    return {{"JSON, in which netopt reads only its own solutions", "Give the problem as CSV, MPS or CPLEX LP"}};
  if (starts_with_any(first, {"<!doctype html", "<html"})) return {{"a web page (HTML)", "Download the file itself"}};
  if (starts_with_any(first, {"<?xml", "<osil", "<gexf"}) &&
      !lines.has([](std::string_view line) { return has_part(line, "<graphml"); }))
    return {{"XML, such as OSiL or GEXF", "Give the problem as CSV, MPS or CPLEX LP"}};
  if (first.starts_with("version https://git-lfs"))
    return {{"a pointer of Git LFS", "Fetch the file with git lfs pull"}};
  if (lines.has(defines_in_gams)) return {{"a GAMS model", export_program}};
  if (lines.has(solves_in_minizinc)) return {{"a MiniZinc or FlatZinc model", export_program}};
  if (lines.has(declares_in_mathprog))
    return {{"a model in a language such as MathProg, AMPL or ZIMPL",
             "Export it as an MPS or CPLEX LP file, for MathProg with glpsol --math FILE --check --wlp X.lp"}};
  if (lines.has(is_lingo_objective)) return {{"a LINGO model", export_program}};
  if (is_lp_solve(lines))
    return {{"in the LP format of lp_solve, and not in that of CPLEX",
             "Convert it with lp_solve -parse FILE -wfmps X.mps"}};
  return std::nullopt;
}

[[noreturn]] void refuse_format(const std::string& file, std::size_t line, const ForeignFormat& format) {
  throw ReadError(file, line, fmt::format("netopt cannot read this file: it is {}. {}", format.what, format.remedy));
}

}  // namespace

void refuse_foreign_bytes(const std::string& file, std::string_view start) {
  for (const auto& [offset, bytes, format] : signatures) {
    if (start.size() > offset && start.substr(offset).starts_with(bytes)) refuse_format(file, 0, format);
  }
  if (is_zip_archive(start))
    refuse_format(file, 0, {"a zip archive", "Unpack it first, or if it is a workbook, save the sheet as CSV"});
}

void refuse_foreign_text(const std::string& file, std::string_view text) {
  if (const auto format = foreign_text_format(Opening(text))) refuse_format(file, 1, *format);
}

}  // namespace netopt
