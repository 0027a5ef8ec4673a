#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/io/program.hpp>

#include "program/draft.hpp"
#include "program/lp_tokens.hpp"
#include "text/characters.hpp"
#include "text/foreign_formats.hpp"
#include "text/line.hpp"

namespace netopt {
namespace {

bool is_infinity(std::string_view word) { return is_keyword(word, "inf") || is_keyword(word, "infinity"); }

LpKind mirrored(LpKind relation) {
  if (relation == LpKind::equal) return relation;
  return relation == LpKind::at_most ? LpKind::at_least : LpKind::at_most;
}

std::string_view name_in_first_comment(std::string_view text) {
  constexpr std::string_view label = "Problem name:";
  const std::string_view line = text.substr(0, text.find('\n'));
  const std::size_t found = line.find(label);
  return line.starts_with('\\') && found != std::string_view::npos ? trimmed(line.substr(found + label.size())) : "";
}

/// Whether a name has swallowed what was meant as a blank, an operator or a decimal comma.
bool looks_mistyped(std::string_view name) {
  if (name.size() > 1 && name[0] == ',' && is_digit(name[1])) return true;
  const auto has = [&](std::string_view part) { return name.find(part) != std::string_view::npos; };
  return trimmed(name) != name || has("\u2212") || has("\u2264") || has("\u2265");
}

class LpReader {
 public:
  LpReader(const std::string& file, std::string_view text) : text_(text), draft_(file), next_(text, &draft_) {
    draft_.name = name_in_first_comment(text);
  }

  ProgramFile read() && {
    read_sense();
    read_objective();
    read_constant_in_comment();
    while (next_->kind < LpKind::end) {
      const LpToken section = take();
      while (!next_->starts_section()) read_item_of(section);
    }
    if (take().kind != LpKind::end)
      draft_.warn("end", draft_.line, "there is no End, so the file may have been cut short");
    if (next_->kind != LpKind::end_of_file) draft_.warn("after", next_->line, "what follows End is not read");
    settle_bounds();
    return std::move(draft_).finish();
  }

 private:
  LpToken take() {
    draft_.line = next_->line;
    if (next_->is_ambiguous) {
      draft_.warn("keyword", draft_.line,
                  fmt::format("{} could be a variable or a keyword, and is read as {}", shown(next_->text),
                              next_->starts_section() ? "the start of a section" : "a variable"));
    }
    return next_.take();
  }

  [[noreturn]] void expected(std::string_view what) {
    const LpToken found = take();
    if (found.text == "->") draft_.refuse(found.text, "indicator constraints");
    draft_.fail(fmt::format("expected {}, but found {}{}", what,
                            found.text.empty() ? "the end of the file" : shown(found.text),
                            found.is_label && !found.starts_line ? " and a colon, which no name may have" : ""));
  }

  [[nodiscard]] bool at_variable() const { return next_->kind == LpKind::name && !next_->is_label; }

  Column variable() {
    if (!at_variable()) expected("a variable");
    const std::string_view name = take().text;
    const std::size_t known = draft_.column_count();
    const Column column = draft_.column(name);
    if (column.index() == known && looks_mistyped(name)) {
      draft_.warn("mistyped", draft_.line,
                  fmt::format("{} is read as one name. Write blanks and operators in ASCII, and decimals with a point",
                              shown(name)));
    }
    return column;
  }

  /// One that is new here is unused, or a slip such as the "x," of "x, y".
  Column declared_variable() {
    const std::size_t known = draft_.column_count();
    const Column column = variable();
    if (column.index() == known) {
      draft_.warn("new column", draft_.line,
                  fmt::format("{} is in no constraint, and not in the objective", shown(draft_[column].name)));
    }
    return column;
  }

  double signs() {
    double sign = 1;
    while (next_->kind == LpKind::sign) sign *= take().text == "-" ? -1 : 1;
    return sign;
  }

  LpKind relation() {
    if (!next_->is_relation()) expected("+, -, <=, >= or =");
    return take().kind;
  }

  double bound() {
    const double sign = signs();
    if (next_->kind != LpKind::number && !is_infinity(next_->text)) expected("a number");
    return (sign * draft_.number(take().text)) + 0.0;
  }

  /// The tokens after a number, if one is next.
  [[nodiscard]] std::optional<LpTokens> past_bound() const {
    LpTokens ahead = next_;
    while (ahead->kind == LpKind::sign) ahead.take();
    const LpToken number = ahead.take();
    return number.kind == LpKind::number || is_infinity(number.text) ? std::optional(ahead) : std::nullopt;
  }

  /// `constant` stands among the terms that `value` bounds.
  void limit(auto& bounded, LpKind side, double value, double constant = 0) const {
    if (side != LpKind::at_most) bounded.lower = draft_.as_lower_bound(value) - constant;
    if (side != LpKind::at_least) bounded.upper = draft_.as_upper_bound(value) - constant;
  }

  Expression sum(bool is_objective) {
    Expression sum;
    for (bool first = true; first || next_->kind == LpKind::sign; first = false) {
      const bool has_sign = next_->kind == LpKind::sign;
      double factor = signs();
      const bool has_number = next_->kind == LpKind::number;
      if (has_number) factor *= draft_.finite_number(take().text);
      const bool has_times = has_number && next_.take_symbol("*");
      if (next_->text == "[") {
        take();
        if (!is_objective) draft_.refuse("[", "quadratic constraints");
        read_products(factor);
      } else if (at_variable() || has_times) {
        sum.terms.push_back({variable(), factor});
      } else if (has_number) {
        sum.constant += factor;
      } else if (has_sign) {
        expected("a number or a variable");
      }
    }
    if (next_->text == "^" || next_->text == "*") draft_.fail("products belong in the objective, between [ and ] / 2");
    return sum;
  }

  void read_products(double factor) {
    std::vector<QuadraticTerm> products;
    while (!next_.take_symbol("]")) {
      if (!products.empty() && next_->kind != LpKind::sign) expected("+, - or ]");
      double coefficient = signs();
      if (next_->kind == LpKind::number) {
        coefficient *= draft_.finite_number(take().text);
        next_.take_symbol("*");
      }
      const Column first = variable();
      const bool is_square = next_.take_symbol("^");
      if (is_square ? bound() != 2 : !next_.take_symbol("*")) draft_.fail("expected a term such as x ^ 2 or x * y");
      products.push_back({first, is_square ? first : variable(), coefficient});
    }
    if (!next_.take_symbol("/")) {
      draft_.warn("half", draft_.line, "no / 2 follows the ], so the products are not halved");
    } else if (bound() == 2) {
      factor /= 2;
    } else {
      draft_.fail("expected / 2 after the ]");
    }
    for (const auto& [first, second, coefficient] : products)
      draft_.quadratic_terms.push_back({first, second, factor * coefficient});
  }

  void read_sense() {
    if (next_->kind != LpKind::minimize && next_->kind != LpKind::maximize && !next_->starts_section())
      expected("Minimize or Maximize at the start of an LP file");
    const LpToken sense = take();
    if (sense.kind == LpKind::unsupported) draft_.refuse(sense.text, sense.feature);
    if (sense.kind > LpKind::maximize) {
      draft_.fail(
          "this LP file has no objective, which starts with Minimize or Maximize. To ask for any feasible point, put "
          "a line 'Minimize' first");
    }
    draft_.sense = sense.kind == LpKind::maximize ? Sense::maximize : Sense::minimize;
  }

  /// glpsol writes the objective's constant only as a comment after its terms.
  void read_constant_in_comment() {
    constexpr std::string_view label = "\n\\* constant term = ";
    const std::string_view objective = text_.substr(0, static_cast<std::size_t>(next_->text.data() - text_.data()));
    const std::size_t found = objective.find(label);
    if (found == std::string_view::npos || draft_.constant != 0) return;
    const std::string_view rest = objective.substr(found + label.size());
    draft_.line = static_cast<std::size_t>(std::ranges::count(objective.substr(0, found), '\n')) + 2;
    draft_.constant = draft_.finite_number(rest.substr(0, rest.find_first_of(" \r\n")));
    draft_.warn(
        "constant", draft_.line,
        fmt::format("the constant term {} of this comment is added to the objective. Other solvers leave it out",
                    draft_.constant));
  }

  void read_objective() {
    if (next_->is_label) take();
    const Expression objective = sum(true);
    if (!next_->starts_section()) expected("+, - or Subject To");
    for (const auto [column, cost] : objective.terms) draft_[column].cost += cost;
    draft_.constant = objective.constant;
  }

  void read_item_of(const LpToken& section) {
    switch (section.kind) {
      case LpKind::constraints: read_constraint(); break;
      case LpKind::bounds: read_bound(); break;
      case LpKind::general: draft_[declared_variable()].integer = true; break;
      case LpKind::binary: read_binary(); break;
      default: draft_.refuse(section.text, section.feature);
    }
  }

  void read_binary() {
    const Column column = declared_variable();
    draft_[column].integer = true;
    binaries_.emplace_back(column, draft_.line);
  }

  void read_constraint() {
    draft_.row_names.emplace_back(next_->is_label ? take().text : "");
    std::optional<std::pair<double, LpKind>> left;
    if (auto ahead = past_bound(); ahead && ahead->take().is_relation() && !is_last_on_its_line(*ahead)) {
      const double value = bound();
      left = {value, mirrored(relation())};
    }
    Expression middle = sum(false);
    Constraint& row = draft_.constraints.emplace_back(Constraint{.terms = std::move(middle.terms)});
    if (left) limit(row, left->second, left->first, middle.constant);
    if (!left || next_->is_relation()) {
      const LpKind side = relation();
      if (left && (side == LpKind::equal || side != mirrored(left->second)))
        draft_.fail("a range needs <= twice, or >= twice");
      limit(row, side, bound(), middle.constant);
    }
    if (!next_->starts_line && !next_->is_label) expected("a new line after the right-hand side");
  }

  /// Tells "0 >= -1", which has no variables, from the start of a range.
  static bool is_last_on_its_line(LpTokens ahead) {
    while (ahead->kind == LpKind::sign) ahead.take();
    return ahead.take().kind == LpKind::number && ahead->starts_line;
  }

  void read_bound() {
    std::optional<std::pair<double, LpKind>> left;
    if (past_bound() && !(at_variable() && draft_.find_column(next_->text))) {
      const double value = bound();
      left = {value, mirrored(relation())};
    }
    const Column column = declared_variable();
    VariableData& data = draft_[column];
    if (left) limit(data, left->second, left->first);
    if (!left && is_keyword(next_->text, "free")) {
      take();
      data.lower = -infinity;
      if (data.upper != infinity) {  // Cbc writes a bound with no lower one in this way.
        draft_.warn("free", draft_.line,
                    fmt::format("{} is free, but keeps its upper bound, as for Cbc and Gurobi. GLPK and HiGHS drop it",
                                shown(data.name)));
      }
    } else if (next_->is_relation()) {
      const LpKind side = relation();
      limit(data, side, bound());
      if (!left && side == LpKind::at_most) read_lone_upper_bound(column);
    } else if (!left) {
      expected("<=, >=, = or free");
    }
  }

  /// OR-Tools writes every lower bound, even 0, but for that of minus infinity.
  void read_lone_upper_bound(Column column) {
    VariableData& data = draft_[column];
    if (data.lower == 0 && text_.starts_with("\\ Generated by MPModelProtoExporter")) {
      data.lower = -infinity;
      draft_.warn("lone upper", draft_.line,
                  fmt::format("{} gets no lower bound, as OR-Tools means it. Other solvers give it one of 0",
                              shown(data.name)));
    }
    if (data.upper < 0) negative_uppers_.emplace_back(column, draft_.line);
  }

  void settle_bounds() {
    for (const auto& [column, line] : binaries_) {
      VariableData& data = draft_[column];
      if ((std::isfinite(data.lower) && data.lower < 0) || (std::isfinite(data.upper) && data.upper > 1)) {
        draft_.warn("binary", line,
                    fmt::format("{} is binary, so its wider bounds are cut to 0 and 1. Some solvers keep them",
                                shown(data.name)));
      }
      data.lower = std::max(data.lower, 0.0);
      data.upper = std::min(data.upper, 1.0);
    }
    for (const auto& [column, line] : negative_uppers_) {
      if (draft_[column].lower != 0 || draft_[column].upper >= 0) continue;
      draft_.warn(
          "negative", line,
          fmt::format("{} has a negative upper bound, and keeps its lower bound of 0", shown(draft_[column].name)));
    }
  }

  std::string_view text_;
  ProgramDraft draft_;
  LpTokens next_;
  std::vector<std::pair<Column, std::size_t>> binaries_;
  std::vector<std::pair<Column, std::size_t>> negative_uppers_;
};

}  // namespace

ProgramFile read_lp(const Input& input) {
  const std::string text = read_text(input);
  refuse_foreign_text(input.name(), text);
  return LpReader(input.name(), text).read();
}

}  // namespace netopt
