#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include <netopt/core/error.hpp>
#include <netopt/io/program.hpp>

#include "program/draft.hpp"
#include "program/mps_card.hpp"
#include "text/characters.hpp"
#include "text/line.hpp"
#include "text/text_reader.hpp"

namespace netopt {
namespace {

enum class Section : std::uint8_t {
  name,
  sense,
  objective,
  rows,
  columns,
  rhs,
  ranges,
  bounds,
  triangle,
  matrix,
  end,
  ignored,  ///< Text after the end.
};

constexpr std::array<std::pair<std::string_view, Section>, 13> sections{{{"name", Section::name},
                                                                         {"objsense", Section::sense},
                                                                         {"objsens", Section::sense},
                                                                         {"objname", Section::objective},
                                                                         {"rows", Section::rows},
                                                                         {"columns", Section::columns},
                                                                         {"rhs", Section::rhs},
                                                                         {"ranges", Section::ranges},
                                                                         {"bounds", Section::bounds},
                                                                         {"quadobj", Section::triangle},
                                                                         {"qsection", Section::triangle},
                                                                         {"qmatrix", Section::matrix},
                                                                         {"endata", Section::end}}};

constexpr std::array<std::pair<std::string_view, std::string_view>, 11> unsupported_sections{
    {{"sos", "special ordered sets"},
     {"sets", "special ordered sets"},
     {"indicators", "indicator constraints"},
     {"qcmatrix", "quadratic constraints"},
     {"csection", "conic constraints"},
     {"lazycons", "lazy constraints"},
     {"usercuts", "user cuts"},
     {"gencons", "general constraints"},
     {"pwlobj", "piecewise linear objectives"},
     {"scenarios", "scenarios"},
     {"refrow", "special ordered sets"}}};

bool bound_has_value(std::string_view code) {
  return !(is_keyword(code, "fr") || is_keyword(code, "mi") || is_keyword(code, "pl") || is_keyword(code, "bv"));
}

class MpsReader {
 public:
  explicit MpsReader(const Input& input) : input_(input), draft_(input.name()) {}

  ProgramFile read() && {
    TextReader reader(input_);
    while (section_ != Section::ignored) {
      std::string_view block = reader.next_block(draft_.line);
      if (block.empty() && section_ == Section::end) break;
      if (block.empty()) draft_.fail("the file ends before ENDATA");
      while (!block.empty() && section_ != Section::ignored) {
        const std::size_t length = block.find('\n');
        ++draft_.line;
        read_line(block.substr(0, length));
        block.remove_prefix(length + 1);
      }
    }
    if (!objective_name_.empty() && !objective_) {
      draft_.fail(fmt::format("OBJNAME names {}, which is no row of type N", shown(objective_name_)));
    }
    settle_sense();
    settle_rows();
    settle_bounds();
    settle_quadratic_terms();
    return std::move(draft_).finish();
  }

 private:
  struct RowCard {
    char type = 'n';
    std::optional<double> rhs{};
    std::optional<long double> range{};
    std::size_t line = 0;  ///< The last that told of its bounds.
  };
  struct ColumnCards {
    std::size_t marked_at = 0;  ///< The line, if it stands between markers.
    std::size_t upper_at = 0;
    bool has_bound = false;
    bool has_lower = false;
  };
  struct Sets {
    std::optional<std::string> first;
    bool in_first = true;
  };
  struct QuadraticEntry {
    double value = 0;
    std::size_t line = 0;
  };

  void read_line(std::string_view text) {
    if (text.starts_with('*')) {
      if (section_ < Section::rows) read_opening_comment(trimmed(text.substr(1)));
      return;
    }
    const Words words(text);
    if (words.count == 0 || (section_ == Section::end && !goes_on_after_end(words[0]))) return;
    if (!is_blank(text.front()) && read_header(text, words)) return;
    switch (section_) {
      case Section::name: draft_.fail(fmt::format("expected a section, but found {}", shown(words[0])));
      case Section::sense: read_sense(words[0]); break;
      case Section::objective: read_objective_name(trimmed(text)); break;
      default: read_data(text, words);
    }
  }

  void read_opening_comment(std::string_view comment) {
    if (is_keyword(comment, "sense:maximize")) maximize_comment_at_ = draft_.line;
    if (comment.starts_with("Non-zeros:")) glpsol_comment_at_ = draft_.line;
  }

  /// The quadratic part may come as a second file, appended to the first.
  bool goes_on_after_end(std::string_view word) {
    const std::string keyword = lower_case(word);
    if (is_among(keyword, "name endata \x1a")) return false;
    refuse_if_unsupported(word);
    if (is_among(keyword, "quadobj qmatrix qsection")) {
      draft_.warn("appended", draft_.line, "the quadratic part after ENDATA is read. Some solvers leave it out");
      return true;
    }
    draft_.warn("after", draft_.line, "what follows ENDATA is not read");
    section_ = Section::ignored;
    return false;
  }

  void refuse_if_unsupported(std::string_view word) const {
    for (const auto& [name, feature] : unsupported_sections) {
      if (is_keyword(word, name)) draft_.refuse(word, feature);
    }
  }

  void read_data(std::string_view text, const Words& words) {
    if (const auto card = is_fixed_ || section_ == Section::bounds ? fixed_card(text) : std::nullopt;
        card && (is_fixed_ || is_bound_by_columns(*card))) {
      read_card(*card);
      return;
    }
    try {
      read_card(free_card(words));
    } catch (const ReadError&) {
      if (!reads_by_columns(text)) throw;
    }
  }

  /// By its words, a bound with no name for its set, or with a blank in a name, could pass for that of another column.
  [[nodiscard]] bool is_bound_by_columns(const Card& card) const {
    if (!card.name.empty() && !contains_any(card.name, " ") && !contains_any(card.first.name, " ")) return false;
    return !card.code.empty() && draft_.find_column(card.first.name) && card.second.name.empty() &&
           (!bound_has_value(card.code) || parse_real<double>(card.first.number));
  }

  /// Words serve for both layouts, until a line makes sense only by its columns. A card that fails changes nothing.
  bool reads_by_columns(std::string_view text) {
    const auto card = fixed_card(text);
    if (!card) return false;
    try {
      read_card(*card);
    } catch (const ReadError&) {
      return false;
    }
    is_fixed_ = true;
    return true;
  }

  /// False for a data line that starts in the first column, as those of free files may.
  bool read_header(std::string_view text, const Words& words) {
    const std::string keyword = lower_case(words[0]);
    const std::string_view rest = trimmed(text.substr(words[0].size()));
    const bool may_be_data = section_ >= Section::columns && words.count > 2;
    if (may_be_data) return false;
    refuse_if_unsupported(words[0]);
    const auto* found = std::ranges::find(sections, keyword, [](const auto& entry) { return entry.first; });
    if (found == sections.end()) {
      if (words.count > 1 || section_ == Section::sense || section_ == Section::objective) return false;
      draft_.fail(fmt::format("the section {} is unknown, or not supported", shown(words[0])));
    }
    section_ = found->second;
    sets_ = {};
    if (section_ == Section::name) draft_.name = words[2] == "FREE" ? words[1] : rest.substr(0, rest.find("  "));
    if (rest.empty()) return true;
    if (section_ == Section::sense) read_sense(rest);
    if (section_ == Section::objective) read_objective_name(rest);
    if (keyword == "qsection" && row_named(rest) != objective_) draft_.refuse(words[0], "quadratic constraints");
    return true;
  }

  void read_sense(std::string_view word) {
    const std::string sense = lower_case(word);
    if (!is_among(sense, "min minimize minimise max maximize maximise")) {
      draft_.fail(fmt::format("expected MIN or MAX, but found {}", shown(word)));
    }
    draft_.sense = sense.starts_with("max") ? Sense::maximize : Sense::minimize;
    has_sense_ = true;
  }

  void read_objective_name(std::string_view name) {
    if (!rows_.empty()) draft_.fail("OBJNAME must come before ROWS");
    objective_name_ = name;
  }

  [[nodiscard]] Card free_card(Words words) const {
    // A dollar sign starts a comment, unless it starts a name.
    const auto is_name = [&](std::size_t i) {
      if (section_ < Section::bounds) return row_names_.find(words[i]).has_value();
      return draft_.find_column(words[i]) || (section_ == Section::bounds && i == 2 && !draft_.find_column(words[1]));
    };
    for (std::size_t i = 2; i < words.count; ++i) {
      if (words[i].starts_with('$') && !is_name(i)) words.count = i;
    }
    const auto allow = [&](std::size_t most) {
      if (words.count > most)
        draft_.fail(fmt::format("expected the end of the line, but found {}", shown(words[most])));
    };
    if (section_ == Section::rows) {
      if (words.count == 6 && is_keyword(words[0], "n")) draft_.refuse(words[1], "multiple objectives");
      allow(2);
      return {words[0], words[1]};
    }
    if (section_ == Section::bounds) {
      allow(4);
      const bool has_set = words.count == 4 || (words.count == 3 && !bound_has_value(words[0]) &&
                                                (draft_.find_column(words[2]) || !draft_.find_column(words[1])));
      return has_set ? Card{words[0], words[1], {words[2], words[3]}} : Card{words[0], {}, {words[1], words[2]}};
    }
    allow(5);
    if ((section_ == Section::rhs || section_ == Section::ranges) && words.count % 2 == 0) {
      return {{}, {}, {words[0], words[1]}, {words[2], words[3]}};
    }
    return {{}, words[0], {words[1], words[2]}, {words[3], words[4]}};
  }

  void read_card(const Card& card) {
    const bool takes_code = section_ == Section::rows || section_ == Section::bounds;
    if (!takes_code && !card.code.empty()) draft_.fail(fmt::format("{} is out of place", shown(card.code)));
    switch (section_) {
      case Section::rows: read_row(card); break;
      case Section::columns: is_marker(card) ? read_marker(card) : read_column(card); break;
      case Section::rhs:
      case Section::ranges: read_row_bounds(card); break;
      case Section::bounds: read_bound(card); break;
      default: read_quadratic(card);
    }
  }

  [[nodiscard]] std::size_t row_named(std::string_view name) const {
    if (const auto row = row_names_.find(name)) return *row;
    draft_.fail(name.empty() ? "the name of a row is missing" : fmt::format("ROWS has no row {}", shown(name)));
  }

  [[nodiscard]] Column column_named(std::string_view name) const {
    if (const auto column = draft_.find_column(name)) return *column;
    draft_.fail(name.empty() ? "the name of a column is missing"
                             : fmt::format("COLUMNS has no column {}", shown(name)));
  }

  static bool is_marker(const Card& card) {
    return is_keyword(card.first.name, "'marker'") || card.first.number == "'MARKER'";
  }
  static bool has_second(const Card& card) { return !card.second.name.empty() || !card.second.number.empty(); }

  void read_row(const Card& card) {
    const std::string type = lower_case(card.code);
    if (type.size() != 1 || !contains_any(type, "nlge")) {
      draft_.fail(fmt::format("expected a row type N, L, G or E, but found {}", shown(card.code)));
    }
    if (card.name.empty() || !card.first.name.empty()) draft_.fail("expected one name for the row");
    if (row_names_.insert(card.name) != rows_.size())
      draft_.fail(fmt::format("the row {} is declared twice", shown(card.name)));
    if (type == "n" && (objective_name_.empty() ? !objective_ : card.name == objective_name_)) {
      objective_ = rows_.size();
    } else if (type == "n" && objective_name_.empty()) {
      draft_.warn("free row", draft_.line,
                  fmt::format("the first N row is the objective, and {} is a row without bounds", shown(card.name)));
    }
    rows_.push_back({.type = type.front()});
    draft_.constraints.emplace_back();
  }

  void read_marker(const Card& card) {
    const std::string_view kind = card.first.number.empty() ? card.second.name : card.first.number;
    if (kind == "'SOSORG'" || card.first.number == "'MARKER'") draft_.refuse("SOSORG", "special ordered sets");
    between_markers_ = is_keyword(kind, "'intorg'");
    if (!between_markers_ && !is_keyword(kind, "'intend'")) {
      draft_.fail(fmt::format("expected 'INTORG' or 'INTEND', but found {}", shown(kind)));
    }
  }

  void read_column(const Card& card) {
    const std::size_t first_row = row_named(card.first.name);
    const double first = draft_.finite_number(card.first.number);
    const std::size_t second_row = has_second(card) ? row_named(card.second.name) : 0;
    const double second = has_second(card) ? draft_.finite_number(card.second.number) : 0;

    if (columns_.empty() && card.name.empty()) draft_.fail("the name of a column is missing");
    if (!card.name.empty() && (columns_.empty() || draft_[column_].name != card.name)) {
      column_ = draft_.column(card.name);
      columns_.resize(draft_.column_count());
      if (between_markers_) columns_[column_.index()].marked_at = draft_.line;
    }
    add_coefficient(first_row, first);
    add_coefficient(second_row, second);
  }

  void add_coefficient(std::size_t row, double value) {
    if (value == 0) return;
    std::vector<Term>& terms = draft_.constraints[row].terms;
    if (!terms.empty() && terms.back().column == column_) {
      draft_.warn("repeated entry", draft_.line,
                  fmt::format("{} has several entries in the row {}, which are added up", shown(draft_[column_].name),
                              shown(row_names_[row])));
    }
    terms.push_back({column_, value});
  }

  /// A card without the name of a set goes on with the last one.
  bool is_in_first_set(std::string_view name) {
    if (!sets_.first) sets_.first = name;
    if (!name.empty()) sets_.in_first = name == *sets_.first;
    if (!sets_.in_first) {
      draft_.warn(section_ == Section::bounds ? "bound sets" : "row sets", draft_.line,
                  fmt::format("only the first set of a section is used, and {} is not", shown(name)));
    }
    return sets_.in_first;
  }

  void read_row_bounds(const Card& card) {
    const std::array entries{card.first, card.second};
    const std::span given = std::span(entries).first(has_second(card) ? 2 : 1);
    for (const auto& [name, number] : given) std::ignore = std::pair(row_named(name), draft_.number(number));
    if (!is_in_first_set(card.name)) return;
    for (const auto& [name, number] : given) {
      RowCard& row = rows_[row_named(name)];
      if (section_ == Section::rhs ? row.rhs.has_value() : row.range.has_value()) {
        draft_.warn("repeated rhs", draft_.line, fmt::format("{} is given twice, and the last counts", shown(name)));
      }
      if (section_ == Section::rhs) row.rhs = draft_.number(number);
      if (section_ == Section::ranges) row.range = parse_real<long double>(number);
      row.line = draft_.line;
    }
  }

  /// OR-Tools names a column that has no coefficient only in BOUNDS.
  Column bounded_column(std::string_view name) {
    const Column column = draft_.column(name);
    if (column.index() == columns_.size()) {
      columns_.emplace_back();
      draft_.warn("new column", draft_.line,
                  fmt::format("COLUMNS has no column {}, so it is added without coefficients", shown(name)));
    }
    return column;
  }

  void read_bound(const Card& card) {
    const std::string code = lower_case(card.code);
    if (code == "sc" || code == "si") draft_.refuse(card.code, "semi-continuous variables");
    if (!is_among(code, "up lo fx fr mi pl bv li ui"))
      draft_.fail(fmt::format("{} is no type of bound", shown(card.code)));
    if (card.first.name.empty()) draft_.fail("the name of a column is missing");
    const double value = bound_has_value(code) ? draft_.number(card.first.number) : 0;
    std::optional<double> lower;
    std::optional<double> upper;
    if (code == "lo" || code == "li" || code == "fx" || code == "bv") lower = draft_.as_lower_bound(value);
    if (code == "up" || code == "ui" || code == "fx") upper = draft_.as_upper_bound(value);
    if (code == "fr" || code == "mi") lower = -infinity;
    if (code == "fr" || code == "pl") upper = infinity;
    if (code == "bv") upper = 1;
    if (!is_in_first_set(card.name)) return;

    const Column column = bounded_column(card.first.name);
    VariableData& variable = draft_[column];
    variable.lower = lower.value_or(variable.lower);
    variable.upper = upper.value_or(variable.upper);
    variable.integer |= code == "bv" || code == "li" || code == "ui";
    ColumnCards& cards = columns_[column.index()];
    cards.has_bound = true;
    cards.has_lower |= lower.has_value();
    if (upper) cards.upper_at = draft_.line;
  }

  void read_quadratic(const Card& card) {
    const auto entry_of = [&](const Card::Entry& entry) {
      return std::pair(std::pair(column_named(card.name), column_named(entry.name)),
                       draft_.finite_number(entry.number));
    };
    std::vector entries{entry_of(card.first)};
    if (has_second(card)) entries.push_back(entry_of(card.second));
    for (const auto& [place, value] : entries) {
      QuadraticEntry& entry = (section_ == Section::matrix ? matrix_ : triangle_)[place];
      if (entry.line != 0) draft_.warn("repeated product", draft_.line, "repeated entries of Q are added up");
      entry = {entry.value + value, draft_.line};
    }
  }

  /// PuLP tells the sense only in a comment, and glpsol not at all.
  void settle_sense() {
    if (has_sense_) return;
    if (maximize_comment_at_ != 0) {
      draft_.sense = Sense::maximize;
      draft_.warn("sense", maximize_comment_at_,
                  "the objective is maximized, as this comment of PuLP says. Other solvers minimize it");
    } else if (glpsol_comment_at_ != 0) {
      draft_.warn("sense", glpsol_comment_at_,
                  "glpsol does not write the sense, so the objective is minimized. To maximize it, put a line "
                  "'OBJSENSE MAX' before ROWS");
    }
  }

  void settle_rows() {
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (i != objective_) draft_.row_names.emplace_back(row_names_[i]);
      const RowCard& row = rows_[i];
      if (row.type == 'n') continue;
      const double rhs = row.rhs.value_or(0);
      const long double range = row.range.value_or(row.type == 'e' ? 0 : infinity);
      const bool reaches_up = row.type == 'g' || (row.type == 'e' && range > 0);
      const double sign = reaches_up ? 1 : -1;
      const double other = std::abs(static_cast<double>(range)) >= file_infinity
                               ? sign * infinity
                               : other_bound(rhs, sign * std::abs(range));
      draft_.line = row.line;
      draft_.constraints[i].lower = draft_.as_lower_bound(reaches_up ? rhs : other);
      draft_.constraints[i].upper = draft_.as_upper_bound(reaches_up ? other : rhs);
    }
    if (!objective_) return;
    for (const auto [column, cost] : draft_.constraints[*objective_].terms) draft_[column].cost += cost;
    draft_.constraints.erase(draft_.constraints.begin() + static_cast<std::ptrdiff_t>(*objective_));
    const RowCard& objective = rows_[*objective_];
    draft_.constant += (glpsol_comment_at_ != 0 ? 1 : -1) * objective.rhs.value_or(0);
    draft_.line = objective.line;
    if (std::isinf(draft_.constant)) draft_.fail("the right-hand side of the objective must be finite");
    if (draft_.constant != 0) {
      draft_.warn("constant", objective.line,
                  fmt::format("the objective's right-hand side is read as a constant of {}", draft_.constant));
    }
  }

  void settle_bounds() {
    for (const Column column : IndexRange<Column>(columns_.size())) {
      const ColumnCards& cards = columns_[column.index()];
      VariableData& variable = draft_[column];
      variable.integer |= cards.marked_at != 0;
      if (variable.integer && !cards.has_bound) {
        variable.upper = 1;
        draft_.warn(
            "binary", cards.marked_at,
            fmt::format("integer columns without bounds, such as {}, are read as 0 or 1", shown(variable.name)));
      }
      if (variable.upper < 0 && !cards.has_lower) {
        variable.lower = -infinity;
        draft_.warn("negative", cards.upper_at,
                    fmt::format("columns with only a negative upper bound, such as {}, get no lower bound",
                                shown(variable.name)));
      }
    }
  }

  /// The objective has x'Qx/2, in which an entry of a triangle stands for its mirror image too.
  void settle_quadratic_terms() {
    for (const auto& [place, entry] : triangle_) {
      const auto [first, second] = place;
      const auto mirror = triangle_.find({second, first});
      if (first != second && mirror != triangle_.end()) {
        draft_.line = std::max(entry.line, mirror->second.line);
        if (mirror->second.value != entry.value) draft_.fail("this entry of Q differs from its mirror image");
        draft_.warn("both triangles", draft_.line, "an entry of Q is given in both triangles, and counts once in each");
      }
      draft_.quadratic_terms.push_back({first, second, mirror == triangle_.end() ? entry.value : entry.value / 2});
    }
    for (const auto& [place, entry] : matrix_) {
      if (entry.value != 0 && !matrix_.contains({place.second, place.first})) {
        draft_.warn("one triangle", entry.line,
                    "QMATRIX lists all of Q, so the mirror image of this entry is read as 0");
      }
      draft_.quadratic_terms.push_back({place.first, place.second, entry.value / 2});
    }
  }

  const Input& input_;
  ProgramDraft draft_;
  Section section_ = Section::name;
  bool is_fixed_ = false;
  bool between_markers_ = false;
  bool has_sense_ = false;
  std::size_t maximize_comment_at_ = 0;
  std::size_t glpsol_comment_at_ = 0;  ///< GLPK gives the objective's right-hand side the other sign.
  Sets sets_;
  std::string objective_name_;
  std::optional<std::size_t> objective_;  ///< It is one of the rows until the end.
  NameIndex row_names_;
  std::vector<RowCard> rows_;
  std::vector<ColumnCards> columns_;
  Column column_{};
  std::map<std::pair<Column, Column>, QuadraticEntry> triangle_;
  std::map<std::pair<Column, Column>, QuadraticEntry> matrix_;
};

}  // namespace

ProgramFile read_mps(const Input& input) { return MpsReader(input).read(); }

}  // namespace netopt
