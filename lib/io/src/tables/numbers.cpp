#include "tables/numbers.hpp"

#include <fmt/format.h>

#include <utility>

#include "tables/spelling.hpp"
#include "tables/written_number.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

constexpr std::string_view flag_advice = "settle it with --decimal-mark point or --decimal-mark comma";

bool is_word_among(std::string_view cell, std::string_view words) {
  return !cell.empty() && !is_digit(cell.front()) && is_among(folded(cell), words);
}

/// Whether the cell has nothing but digits, and perhaps this mark once.
bool is_digits_around(char mark, std::string_view cell) {
  std::size_t strangeness = 0;
  for (const char c : cell) strangeness += (is_digit(c) ? 0 : 2) - (c == mark ? 1 : 0);
  return strangeness < 2;
}

}  // namespace

bool is_nan(std::string_view cell) { return is_word_among(cell, "nan -nan +nan <na>"); }

bool is_missing(std::string_view cell) { return cell.empty() || is_nan(cell) || is_word_among(cell, "na n/a null"); }

bool is_infinite(std::string_view cell) {
  return is_word_among(cell, "inf +inf infinity +infinity infinite ∞ +∞ unlimited unbounded nolimit");
}

bool is_minus_infinite(std::string_view cell) {
  return is_word_among(cell, "-inf -infinity -∞ \u2212inf \u2212infinity \u2212∞");
}

bool is_value(std::string_view cell) {
  return parse_written_number(cell).is_number() || forbids_lane(cell, true) || is_dash(cell);
}

bool forbids_lane(std::string_view cell, bool maximize) {
  if (!cell.empty() && is_digit(cell.back())) return false;
  return is_missing(cell) || is_infinite(cell) || (maximize && is_minus_infinite(cell));
}

std::optional<bool> parse_flag(std::string_view cell) {
  const std::string word = folded(cell);
  if (is_among(word, "yes y true t 1 1.0 x ✓ ✔ ja j wahr oui vrai si sí")) return true;
  if (is_among(word, "no n false f 0 0.0 - nein nee falsch non faux")) return false;
  return std::nullopt;
}

void Numbers::Evidence::add(const Evidence& more) {
  if (point == 0) point = more.point;
  if (comma == 0) comma = more.comma;
}

Numbers::Evidence Numbers::gather(std::size_t column) const {
  Evidence evidence;
  std::string_view currency;
  for (const SheetRow& row : table_.rows) {
    const bool is_like_those_above = evidence.any() ? is_digits_around(evidence.point != 0 ? '.' : ',', row[column])
                                                    : row[column].empty() || is_digits(row[column]);
    if (is_like_those_above) continue;
    const WrittenNumber number = parse_written_number(row[column]);
    if (number.with_point && !number.with_comma) evidence.add({.point = row.line});
    if (number.with_comma && !number.with_point) evidence.add({.comma = row.line});
    if (!number.is_number() || number.currency.empty()) continue;
    if (!currency.empty() && currency != number.currency) {
      table_.sheet.fail(row.line, fmt::format("{} is in {}, but the cells above it are in {}",
                                              table_.cell_name(row, column), number.currency, currency));
    }
    currency = number.currency;
  }
  return evidence;
}

void Numbers::survey(std::size_t column) {
  if (column >= columns_.size()) return;
  const Evidence evidence = columns_[column].evidence = gather(column);
  in_amounts_.add(evidence);
  if (evidence.point == 0 || evidence.comma == 0 || chosen_ != DecimalMark::automatic) return;
  table_.sheet.fail(std::max(evidence.point, evidence.comma),
                    fmt::format("column {} has a decimal point on line {} and a decimal comma on line {}: write its "
                                "numbers in one way",
                                in_quotes(table_.header[column]), evidence.point, evidence.comma));
}

void Numbers::survey_coordinates(std::size_t column) {
  if (column >= columns_.size()) return;
  columns_[column] = {.evidence = gather(column), .coordinates = true};
  Evidence telling = columns_[column].evidence;
  if (table_.sheet.separator() == ';') telling.point = 0;
  in_coordinates_.add(telling);
}

void Numbers::consult(const Numbers& other) {
  if (other.table_.sheet.separator() != table_.sheet.separator()) return;
  elsewhere_ = other.in_amounts_.any() ? other.in_amounts_ : other.in_coordinates_;
}

bool Numbers::has_decimal_point(const SheetRow& row, std::size_t column) const {
  const bool written_with_point = contains_any(row[column], ".");
  const auto& [in_column, coordinates] = columns_[column];
  if (coordinates) return (in_column.point == 0) == (in_column.comma == 0) ? written_with_point : in_column.point != 0;
  if (chosen_ != DecimalMark::automatic) return chosen_ == DecimalMark::point;
  bool disputed = false;
  for (const Evidence& evidence : {in_column, in_amounts_, in_coordinates_, elsewhere_}) {
    disputed = evidence.point != 0 && evidence.comma != 0;
    if (disputed) break;
    if (evidence.any()) return evidence.point != 0;
  }
  // Semicolons are the separator of the countries that write 1.234 for a thousand and more. Tabs are everyone's.
  const char separator = table_.sheet.separator();
  const WrittenNumber number = parse_written_number(row[column]);
  const std::string point = number.with_point.value_or(0).to_string();
  const std::string comma = number.with_comma.value_or(0).to_string();
  if (disputed || !written_with_point || separator == ';')
    table_.sheet.fail(row.line,
                      fmt::format("{} may be {} or {}: {}", table_.cell_name(row, column), point, comma, flag_advice));
  if (separator != ',' && separator != ' ' && !std::exchange(warned_, true)) {
    table_.sheet.warn(row.line, fmt::format("{} is read as {}, not as {}: {}", table_.cell_name(row, column), point,
                                            comma, flag_advice));
  }
  return true;
}

Decimal Numbers::read(const SheetRow& row, std::size_t column) const {
  const auto [with_point, with_comma, currency] = parse_written_number(row[column]);
  if (with_point && with_comma)
    return *with_point == *with_comma || has_decimal_point(row, column) ? *with_point : *with_comma;
  const DecimalMark allowed = columns_[column].coordinates ? DecimalMark::automatic : chosen_;
  if (with_point && allowed != DecimalMark::comma) return *with_point;
  if (with_comma && allowed != DecimalMark::point) return *with_comma;
  if (is_minus_infinite(row[column])) {
    table_.sheet.fail(row.line, fmt::format("{} is not a number: it forbids a lane only where the total is maximized",
                                            table_.cell_name(row, column)));
  }
  const std::string condition =
      with_point || with_comma ? fmt::format(" with --decimal-mark {}", name_of(chosen_)) : "";
  table_.sheet.fail(row.line, fmt::format("{} is not a number{}", table_.cell_name(row, column), condition));
}

Decimal Numbers::read_or_zero(const SheetRow& row, std::size_t column) const {
  return row[column].empty() || is_dash(row[column]) || is_nan(row[column]) ? Decimal() : read(row, column);
}

std::optional<Decimal> Numbers::read_limit(const SheetRow& row, std::size_t column) const {
  if (is_missing(row[column]) || is_infinite(row[column])) return unlimited;
  if (is_dash(row[column])) {
    table_.sheet.fail(row.line, fmt::format("{} may be 0 or unlimited: write 0, or leave the cell empty",
                                            table_.cell_name(row, column)));
  }
  return read(row, column);
}

}  // namespace netopt
