#include "program/draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include <netopt/core/error.hpp>

#include "platform/from_chars.hpp"
#include "text/line.hpp"

namespace netopt {

bool is_keyword(std::string_view word, std::string_view keyword) {
  return std::ranges::equal(word, keyword, {}, [](char c) { return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c; });
}

template <class Real>
std::optional<Real> parse_real(std::string_view word) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  Real value = 0;
  const char* const begin = std::to_address(word.begin());
  const char* const end = begin + word.size();
  auto parsed = real_from_chars(begin, end, value);
  if (parsed.ptr == end) return parsed.ec == std::errc() && !std::isnan(value) ? std::optional(value) : std::nullopt;
  if (*parsed.ptr != 'D' && *parsed.ptr != 'd') return std::nullopt;

  std::string respelled(word);
  respelled[static_cast<std::size_t>(parsed.ptr - begin)] = 'e';
  const char* const respelled_end = respelled.data() + respelled.size();
  parsed = real_from_chars(respelled.data(), respelled_end, value);
  return parsed.ptr == respelled_end && parsed.ec == std::errc() ? std::optional(value) : std::nullopt;
}

template std::optional<double> parse_real(std::string_view);
template std::optional<long double> parse_real(std::string_view);

Column ProgramDraft::column(std::string_view column_name) {
  const std::size_t index = column_names_.insert(column_name);
  if (index == variables_.size()) variables_.push_back({.name = std::string(column_name)});
  return Column(index);
}

std::optional<Column> ProgramDraft::find_column(std::string_view column_name) const {
  const auto index = column_names_.find(column_name);
  return index ? std::optional(Column(*index)) : std::nullopt;
}

double ProgramDraft::number(std::string_view word) const {
  if (const auto value = parse_real<double>(word)) return *value;
  if (word.empty()) fail("a number is missing");
  const auto wide = parse_real<long double>(word);
  if (!wide) fail(fmt::format("expected a number, but found {}", shown(word)));
  return std::abs(*wide) < 1 ? 0 : std::copysign(infinity, *wide < 0 ? -1.0 : 1.0);
}

double ProgramDraft::finite_number(std::string_view word) const {
  const double value = number(word);
  if (std::isinf(value)) fail(fmt::format("expected a finite number, but found {}", shown(word)));
  return value;
}

double ProgramDraft::as_lower_bound(double value) const {
  if (value >= file_infinity) fail("a lower bound cannot be infinity, and 1e20 or more counts as infinity");
  return value <= -file_infinity ? -infinity : value;
}

double ProgramDraft::as_upper_bound(double value) const {
  if (value <= -file_infinity) fail("an upper bound cannot be minus infinity, and -1e20 or less counts as that");
  if (value >= file_infinity) return infinity;
  return value;
}

void ProgramDraft::fail(const std::string& cause) const { throw ReadError(file_, line, cause); }

void ProgramDraft::refuse(std::string_view word, std::string_view feature) const {
  fail(fmt::format("{}: {} are not supported", shown(word), feature));
}

void ProgramDraft::warn(std::string_view kind, std::size_t at_line, const std::string& what) {
  if (kinds_told_.insert(kind).second) warnings_.push_back(fmt::format("{}:{}: {}", file_, at_line, what));
}

void ProgramDraft::absorb_constant_column() {
  if (variables_.empty()) return;
  const VariableData& last = variables_.back();
  if (last.name != constant_column || last.lower != 1 || last.upper != 1) return;
  const Column column(variables_.size() - 1);
  const auto uses = [&](const Constraint& row) { return std::ranges::count(row.terms, column, &Term::column) > 0; };
  const auto multiplies = [&](const QuadraticTerm& term) { return term.first == column || term.second == column; };
  for (Constraint& row : constraints) std::erase(row.terms, Term{column, 0});
  if (std::ranges::any_of(constraints, uses) || std::ranges::any_of(quadratic_terms, multiplies)) return;
  constant += last.cost;
  variables_.pop_back();
}

void ProgramDraft::drop_placeholder_row() {
  if (row_names.size() != 1 || row_names.front() != placeholder_row) return;
  const auto& [terms, lower, upper] = constraints.front();
  const bool is_empty = std::ranges::all_of(terms, [](const Term& term) { return term.coefficient == 0; });
  if (is_empty && lower <= 0 && upper >= 0) constraints.clear();
}

bool ProgramDraft::continues_in_next_row(std::size_t row) const {
  const std::size_t next = row + 1;
  return next < constraints.size() && row_names[next].ends_with(upper_suffix) &&
         row_names[next] == row_names[row] + std::string(upper_suffix) && constraints[row].upper == infinity &&
         constraints[next].lower == -infinity && constraints[row].terms == constraints[next].terms;
}

ProgramFile ProgramDraft::finish() && {
  absorb_constant_column();
  drop_placeholder_row();
  column_names_ = {};
  Program program;
  try {
    program.set_name(std::move(name));
    program.set_sense(sense);
    program.set_constant(constant);
    for (VariableData& variable : std::exchange(variables_, {})) program.add_variable(std::move(variable));
    for (std::size_t next = 0; next < constraints.size();) {
      const std::size_t row = next++;
      if (continues_in_next_row(row)) constraints[row].upper = constraints[next++].upper;
      program.add_constraint(std::move(constraints[row]), std::move(row_names[row]));
    }
    program.set_quadratic_terms(std::move(quadratic_terms));
  } catch (const InvalidInput& error) {  // A sum of finite numbers has overflowed.
    throw ReadError(file_, 0, error.what());
  }
  return {std::move(program), std::move(warnings_)};
}

}  // namespace netopt
