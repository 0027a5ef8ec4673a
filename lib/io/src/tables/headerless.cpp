#include "tables/headerless.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <string>
#include <unordered_set>

#include "tables/blank_separated.hpp"
#include "tables/numbers.hpp"
#include "tables/python_dict.hpp"
#include "tables/written_number.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

/// A comment with separators in it is a row of the sheet. A lone "#" is the corner of a matrix.
std::span<const SheetRow> below_comments(std::span<const SheetRow> rows) {
  while (!rows.empty() && rows[0][0].size() > 1 && is_comment(rows[0][0])) rows = rows.subspan(1);
  return rows;
}

bool holds_for_most(std::span<const SheetRow> rows, const auto& test) {
  rows = rows.first(std::min(rows.size(), opening_rows));
  return 2 * std::ranges::count_if(rows, test) > std::ssize(rows);
}

/// Whether the cells are 0, 1, 2 and so on, or 1, 2, 3, as the names of columns might be.
bool counts_up(std::span<const std::string_view> cells) {
  if (cells.size() < 2) return false;
  std::size_t next = cells[0] == "0" ? 0 : 1;
  return std::ranges::all_of(cells, [&](std::string_view cell) { return cell == std::to_string(next++); });
}

std::optional<std::int64_t> whole_number_in(std::string_view cell) {
  const auto number = Decimal::parse(cell);
  return number && *number >= 0 ? number->to_integer() : std::nullopt;
}

/// The first `length` cells of the rows, with numbers above and beside them.
Table numbered_table(TableBuilder& builder, const Sheet& sheet, std::span<const SheetRow> rows, std::size_t length) {
  builder.column("");
  for (std::size_t column = 1; column <= length; ++column) builder.column(std::to_string(column));
  for (const SheetRow& row : rows) {
    const std::size_t index = builder.add_row(row.line);
    builder.set(index, 0, builder.keep(std::to_string(index + 1)));
    for (std::size_t column = 0; column < length; ++column) builder.set(index, column + 1, row[column]);
  }
  return builder.build(sheet, rows[0].line);
}

}  // namespace

std::optional<Headerless> Headerless::find(const Sheet& sheet, std::span<const ColumnChoice> choices,
                                           const TableOptions& options, bool has_nodes) {
  Headerless found(sheet, below_comments(sheet.rows()));
  if (found.rows_.empty() || found.rows_[0][0].empty()) return std::nullopt;
  const auto chooses = [&](bool numbers) {
    return std::ranges::any_of(choices, [&](const ColumnChoice& choice) {
      return choice.role <= Role::capacity && !choice.header.empty() && is_digits(choice.header) == numbers;
    });
  };
  if (found.rows_[0][2].starts_with('{')) {
    found.shape_ = Shape::list_with_dictionaries;
    return found;
  }
  if (chooses(false) || found.has_known_header()) return std::nullopt;
  if (!found.is_numeric()) {
    const bool is_list = options.layout == TableLayout::list && found.width() == 2;
    return options.layout != TableLayout::matrix && (is_list || found.starts_with_edge()) ? std::optional(found)
                                                                                          : std::nullopt;
  }
  if (options.layout == TableLayout::list || chooses(true)) return found;
  const auto shape =
      options.layout == TableLayout::matrix ? Shape::matrix : found.shape_of_numbers(options.kind, has_nodes);
  if (!shape) return std::nullopt;
  found.shape_ = *shape;
  return found;
}

/// A header's words are not among the nodes below it.
bool Headerless::first_row_recurs() const {
  const SheetRow& first = rows_[0];
  return std::ranges::any_of(rows_.subspan(1), [&](const SheetRow& row) {
    const bool repeats_header = row[0] == first[0] && row[1] == first[1];
    return !repeats_header && (row[0] == first[0] || row[0] == first[1] || row[1] == first[0] || row[1] == first[1]);
  });
}

bool Headerless::has_known_header() const {
  const auto index = find_header(*sheet_, lane_roles, std::array{Role::from, Role::to}, {});
  if (!index) return false;
  // Among other pairs, "source sink" is an edge.
  const SheetRow& header = sheet_->rows()[*index];
  if (header.line < rows_[0].line || header.extent() != 2 || width() != 2) return true;
  return header.line == rows_[0].line && !first_row_recurs();
}

bool Headerless::is_numeric() const {
  const auto first = rows_[0].cells.first(width());
  // A dash or "NA" before 1, 2, 3 is the corner of a matrix with names.
  if (!parse_written_number(first[0]).is_number() && !is_infinite(first[0]) && counts_up(first.subspan(1)))
    return false;
  return std::ranges::all_of(first, is_value) &&
         holds_for_most(rows_, [](const SheetRow& row) { return is_value(row[0]) && is_value(row[1]); });
}

/// As NumPy writes an array of edges, with all its numbers in one format.
bool Headerless::has_floats_for_nodes() const {
  const auto is_node = [](std::string_view cell) { return contains_any(cell, ".") && whole_number_in(cell); };
  return std::ranges::all_of(rows_, [&](const SheetRow& row) { return is_node(row[0]) && is_node(row[1]); });
}

bool Headerless::starts_with_edge() const {
  const SheetRow& first = rows_[0];
  const bool has_blanks = sheet_->separator() == ' ';
  const auto numbers = first.cells.first(width()).subspan(std::min<std::size_t>(2, width()));
  if (first[1].empty() || !std::ranges::all_of(numbers, is_value)) return false;
  const bool has_numbered_heads = holds_for_most(rows_.subspan(1), [](const auto& row) { return is_value(row[1]); });
  if (numbers.empty()) {
    const bool are_pairs = holds_for_most(rows_, [](const SheetRow& row) { return row.extent() == 2; });
    return are_pairs && (first_row_recurs() || (has_blanks && (is_value(first[1]) || !has_numbered_heads)));
  }
  // With a word and then numbers in every row, a spreadsheet has a matrix whose columns have numbers for names.
  if (has_numbered_heads && is_value(first[1])) return has_blanks && !counts_up(first.cells.subspan(1));
  return holds_for_most(rows_, [&](const SheetRow& row) { return row.cells.size() == first.cells.size(); });
}

/// Whether the first two columns are the two sides of an assignment, each with a choice.
bool Headerless::lists_pairs() const {
  std::unordered_set<std::string_view> left;
  std::unordered_set<std::string_view> right;
  for (const SheetRow& row : rows_) {
    left.insert(row[0]);
    right.insert(row[1]);
  }
  return std::max(left.size(), right.size()) < rows_.size() &&
         std::ranges::none_of(left, [&](std::string_view name) { return right.contains(name); });
}

bool Headerless::repeats_a_pair() const {
  std::set<std::pair<std::string_view, std::string_view>> seen;
  return std::ranges::any_of(rows_, [&](const SheetRow& row) { return !seen.emplace(row[0], row[1]).second; });
}

/// Only whole numbers in the first two columns can be nodes. If they are, the shape and the problem decide.
std::optional<Headerless::Shape> Headerless::shape_of_numbers(ProblemKind kind, bool has_nodes) const {
  constexpr std::size_t widest_plain_list = 3;
  const bool is_square = rows_.size() == width();
  const bool may_assign = kind == ProblemKind::assignment || (kind == ProblemKind::min_cost_flow && !has_nodes);
  if (!std::ranges::all_of(rows_, [](const SheetRow& row) { return is_digits(row[0]) && is_digits(row[1]); }))
    return !is_square && !may_assign && has_floats_for_nodes() ? Shape::list : Shape::matrix;
  if (width() > widest_plain_list) return is_square || may_assign ? Shape::matrix : Shape::list;

  const auto guess = [&](Shape shape) {
    const bool is_list = shape == Shape::list;
    sheet_->warn(rows_[0].line,
                 fmt::format("the numbers are read as {}: settle it with --layout list or --layout matrix",
                             is_list ? "a list of edges, not as a matrix" : "a matrix, not as a list of edges"));
    return shape;
  };
  if (kind == ProblemKind::assignment && repeats_a_pair()) return Shape::matrix;
  if (may_assign && is_square) return lists_pairs() ? guess(Shape::matrix) : Shape::matrix;
  if (kind == ProblemKind::assignment) return guess(lists_pairs() ? Shape::list : Shape::matrix);
  if (may_assign) return sheet_->separator() == ' ' ? std::optional(Shape::list) : std::nullopt;
  if (!is_square) return Shape::list;
  // The zeros on the diagonal of an adjacency matrix.
  return guess(rows_[0][0] == "0" && rows_[1][1] == "0" && rows_.back()[width() - 1] == "0" ? Shape::matrix
                                                                                            : Shape::list);
}

void Headerless::check_lengths() const {
  const std::size_t length = rows_[0].cells.size();
  for (const SheetRow& row : rows_) {
    if (row.cells.size() == length) continue;
    const bool may_have_blank = sheet_->separator() == ' ' && !std::ranges::all_of(row.cells, is_value);
    sheet_->fail(row.line, fmt::format("this row has {} cells, but line {} has {}{}", row.cells.size(), rows_[0].line,
                                       length, may_have_blank ? blank_advice : ""));
  }
}

void Headerless::warn_of_odd_first_edge() const {
  const SheetRow& first = rows_[0];
  const auto others = rows_.subspan(1);
  const auto is_within_count = [&](const SheetRow& row) {
    return std::ranges::all_of(row.cells.first(2), [&](std::string_view node) {
      return is_digits(node) && std::pair(node.size(), node) <= std::pair(first[0].size(), first[0]);
    });
  };
  if (is_digits(first[0]) && first[width() - 1] == std::to_string(others.size()) && others.size() > 1 &&
      std::ranges::all_of(others, is_within_count)) {
    sheet_->warn(first.line, "the first row is read as an edge: if it counts the nodes and edges, remove it");
  }
  if (!is_value(first[0]) && !others.empty() && !first_row_recurs()) {
    sheet_->warn(first.line,
                 "the first row is read as an edge: if it is a header, name its columns with --column from=HEADER "
                 "--column to=HEADER");
  }
}

std::size_t Headerless::matrix_width() const {
  // A separator at the end of every row makes no column.
  const std::size_t filled = std::ranges::max_element(rows_, {}, &SheetRow::extent)->extent();
  return rows_.size() == rows_[0].cells.size() ? rows_.size() : filled;
}

std::span<const SheetRow> Headerless::matrix_rows() const {
  std::span<const SheetRow> rows = rows_;
  const std::size_t length = matrix_width();
  const auto has_digits_only = [](const SheetRow& row) { return std::ranges::all_of(row.cells, is_digits); };
  const bool is_whole = std::ranges::all_of(rows, has_digits_only);
  if (sheet_->separator() != ' ' && rows.size() > 1 && counts_up(rows[0].cells) && rows[0][0] == "0") {
    // As pandas writes a matrix without its index.
    const bool is_header = rows.size() == length + 1 || (!is_whole && rows.size() != length);
    sheet_->warn(rows[0].line, is_header ? "the first row is left out, since it only counts the columns"
                                         : "the first row is read as data: if it names the columns, remove it, or "
                                           "name the rows too and leave the corner cell empty");
    if (is_header) rows = rows.subspan(1);
  } else if (length > 3 && counts_up(rows[0].cells.subspan(1)) && rows.size() > 2 && rows[1][0] == rows[0][1] &&
             rows[2][0] == rows[0][2]) {
    sheet_->warn(rows[0].line, "the first row and column are read as data: if they are names, leave the corner empty");
  }
  return rows;
}

Table Headerless::build_matrix(TableBuilder& builder) const {
  return numbered_table(builder, *sheet_, matrix_rows(), matrix_width());
}

Table Headerless::build_frame(TableBuilder& of_header, TableBuilder& of_rows) const {
  const std::span rows = matrix_rows();
  Table table = numbered_table(of_rows, *sheet_, rows, 0);
  table.header = numbered_table(of_header, *sheet_, rows.first(1), matrix_width()).header;
  return table;
}

Table Headerless::build_from_floats(TableBuilder& builder) const {
  for (const SheetRow& row : rows_) {
    const std::size_t index = builder.add_row(row.line);
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      const auto node = column < 2 ? whole_number_in(row[column]) : std::nullopt;
      builder.set(index, column, node ? builder.keep(std::to_string(*node)) : row[column]);
    }
  }
  return builder.build(*sheet_, rows_[0].line);
}

Table Headerless::build_from_dictionaries(TableBuilder& builder) const {
  const std::array ends{builder.column("from"), builder.column("to")};
  for (const SheetRow& row : rows_) {
    const std::size_t index = builder.add_row(row.line);
    for (const std::size_t end : ends) builder.set(index, end, row[end]);
    if (row.extent() == ends.size()) continue;
    // Where the dictionary has the separator in it, it has been cut into several cells.
    const std::string_view last = row.cells[row.extent() - 1];
    const auto items = row[2].starts_with('{') ? parse_python_dict({row[2].begin(), last.end()}) : std::nullopt;
    if (!items) {
      sheet_->fail(row.line, fmt::format("expected two nodes and a dictionary, as on line {}{}", rows_[0].line,
                                         sheet_->separator() == ' ' ? blank_advice : ""));
    }
    for (const auto& [key, value] : *items) builder.set(index, builder.attribute_column(key, ends.size()), value);
  }
  return builder.build(*sheet_, rows_[0].line);
}

Table Headerless::build(TableBuilder& builder, std::vector<ColumnChoice>& choices, const TableOptions& options) const {
  if (shape_ == Shape::list_with_dictionaries) return build_from_dictionaries(builder);
  if (rows_[0][0].starts_with("[["))
    sheet_->fail(rows_[0].line, "this is an array as it is printed: save it without brackets, as numpy.savetxt does");
  check_lengths();
  if (shape_ == Shape::matrix) return build_matrix(builder);
  if (width() < 2) sheet_->fail(rows_[0].line, "an edge needs two nodes");
  warn_of_odd_first_edge();
  const std::size_t length = rows_[0].cells.size();
  const std::array roles{Role::from, Role::to, options.kind == ProblemKind::max_flow ? Role::capacity : Role::cost};
  for (std::size_t column = 0; column < length; ++column) {
    const std::string header = std::to_string(column + 1);
    builder.column(header);
    const bool is_chosen = std::ranges::any_of(choices, [&](const auto& choice) { return choice.names(header); });
    if (is_chosen || rows_[0][column].empty()) continue;
    if (column < roles.size()) {
      choose_by_default(choices, roles.at(column), header);
    } else {
      sheet_->warn(rows_[0].line, fmt::format("column {0} plays no part: give it one with --column ROLE={0}", header));
    }
  }
  if (has_floats_for_nodes()) return build_from_floats(builder);
  Table table = builder.build(*sheet_, rows_[0].line);
  table.rows.assign(rows_.begin(), rows_.end());
  return table;
}

}  // namespace netopt
