#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include <netopt/core/error.hpp>
#include <netopt/io/program.hpp>

#include "program/draft.hpp"
#include "program/saved_solution.hpp"
#include "solution/fields.hpp"
#include "support/to_values.hpp"
#include "text/line.hpp"

namespace netopt {
namespace {

using Places = std::vector<std::optional<std::size_t>>;

/// Where each row or column is among the names. Equal names pair up in their order.
template <class Key>
Places places_among(const std::vector<std::string>& names, const Program& program, IndexRange<Key> keys) {
  std::multimap<std::string_view, std::size_t> unused;
  for (std::size_t i = 0; i < names.size(); ++i) unused.emplace(names[i], i);
  Places places;
  for (const Key key : keys) {
    const std::string name = saved_name(program, key);
    const auto found = unused.lower_bound(name);
    places.emplace_back();
    if (found != unused.end() && found->first == name) places.back() = unused.extract(found).mapped();
  }
  return places;
}

template <class Key>
std::vector<std::size_t> order_among(const std::vector<std::string>& names, const Program& program,
                                     IndexRange<Key> keys, const std::string& file, std::string_view kind) {
  std::vector<std::size_t> order;
  for (const auto& place : places_among(names, program, keys)) {
    if (!place)
      throw ReadError(file, 0, fmt::format("the solution has no {} {}", kind, shown(program.label(Key(order.size())))));
    order.push_back(*place);
  }
  if (order.size() != names.size())
    throw ReadError(file, 0, fmt::format("the solution has more {}s than the program", kind));
  return order;
}

/// A list of the wrong length is left for the checker to reject.
template <class Item>
std::vector<Item> reordered(const std::vector<Item>& items, const std::vector<std::size_t>& order) {
  std::vector<Item> result = items;
  if (items.size() == order.size())
    std::ranges::transform(order, result.begin(), [&](std::size_t i) { return items[i]; });
  return result;
}

ProgramSolution parse_json(const std::string& file, std::string_view text, const Program& program) {
  SavedProgramSolution saved = parse_json_program(file, text);
  const auto columns = order_among(saved.columns, program, program.columns(), file, "column");
  const auto rows = order_among(saved.rows, program, program.rows(), file, "row");
  ProgramSolution& solution = saved.solution;
  for_each_field(solution, [&]<class Key>(std::string_view, Values<Key>& values) {
    const auto& order = std::same_as<Key, Row> ? rows : columns;
    std::vector<Decimal> exact;
    for (const Key key : values.is_exact() ? values.keys() : IndexRange<Key>(0)) exact.push_back(values.exact(key));
    values = values.is_exact() ? to_values<Key>(reordered(exact, order))
                               : Values<Key>(reordered(values.to_doubles(), order));
  });
  solution.basis = {reordered(solution.basis.columns, columns), reordered(solution.basis.rows, rows)};
  return std::move(solution);
}

void set_point(ProgramSolution& solution, const Program& program, std::vector<double> value) {
  std::vector<double> activity(program.row_count());
  for (const Row row : program.rows()) {
    long double sum = 0;
    for (const auto [column, coefficient] : program.constraint(row).terms)
      sum += static_cast<long double>(coefficient) * value[column.index()];
    activity[row.index()] = static_cast<double>(sum);
  }
  double objective = program.constant();
  for (const Column column : program.columns()) objective += program.variable(column).cost * value[column.index()];
  for (const auto& [first, second, coefficient] : program.quadratic_terms())
    objective += coefficient * value[first.index()] * value[second.index()];
  solution.objective = solution.objective.value_or(objective);
  solution.value = Values<Column>(std::move(value));
  solution.activity = Values<Row>(std::move(activity));
}

constexpr double unknown_value = std::numeric_limits<double>::quiet_NaN();

enum class OtherNames : std::uint8_t { refused, skipped };

/// The status, the objective and the values, with `unknown_value` for the columns that are not listed.
ProgramSolution parse_sol_lines(const std::string& file, std::string_view text, const Program& program,
                                OtherNames other_names) {
  std::multimap<std::string, std::size_t, std::less<>> unlisted;
  for (const Column column : program.columns()) unlisted.emplace(saved_name(program, column), column.index());
  ProgramSolution solution{.status = Status::optimal};
  std::vector<double> value(program.column_count(), unknown_value);
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = trimmed(text.substr(0, text.find('\n')));
    text.remove_prefix(text.find('\n') + 1);
    const std::string_view last = line.substr(line.find_last_of(" \t") + 1);
    const std::string_view name = trimmed(line.substr(0, line.size() - last.size()));
    const auto column = unlisted.lower_bound(name);
    const bool is_column = column != unlisted.end() && column->first == name;
    if (!is_column && (line.empty() || line.starts_with('#'))) continue;
    if (const auto status = from_name<Status>(last); status && name == "=status=") {
      solution.status = *status;
      continue;
    }
    const auto real = parse_real<double>(last);
    if (!real) throw ReadError(file, number, fmt::format("expected a name and a number, but found {}", shown(line)));
    if (is_column) {
      value[unlisted.extract(column).mapped()] = *real;
    } else if (name == "=obj=") {
      solution.objective = real;
    } else if (other_names == OtherNames::refused) {
      throw ReadError(file, number, fmt::format("{} is no column, or is given twice", shown(name)));
    }
  }
  solution.value = Values<Column>(std::move(value));
  return solution;
}

bool is_unknown(double value) { return std::isnan(value); }

/// Columns that are not listed are 0.
ProgramSolution parse_sol(const std::string& file, std::string_view text, const Program& program) {
  ProgramSolution solution = parse_sol_lines(file, text, program, OtherNames::refused);
  std::vector<double> value = std::exchange(solution.value, {}).to_doubles();
  if (solution.status != Status::optimal && std::ranges::all_of(value, is_unknown)) return solution;
  std::ranges::replace_if(value, is_unknown, 0.0);
  set_point(solution, program, std::move(value));
  return solution;
}

std::vector<double> values_by_name(const std::string& file, std::string_view json, const Program& program) {
  const SavedProgramSolution saved = parse_json_program(file, json);
  const std::vector<double> old = saved.solution.value.to_doubles();
  if (old.empty()) return {};
  if (old.size() != saved.columns.size()) throw ReadError(file, 0, "the values and the names differ in length");
  std::vector<double> value;
  for (const auto& place : places_among(saved.columns, program, program.columns()))
    value.push_back(place ? old[*place] : unknown_value);
  return value;
}

bool holds_json(const std::string& file, std::string_view text) {
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  if (start == std::string::npos) throw ReadError(file, 0, "the file is empty");
  return text[start] == '{';
}

BasisStatus resting_place(const auto& bounded) {
  if (bounded.lower != -infinity) return BasisStatus::at_lower;
  return bounded.upper != infinity ? BasisStatus::at_upper : BasisStatus::free;
}

}  // namespace

ProgramSolution read_solution(const Input& input, const Program& program) {
  const std::string text = read_text(input);
  return (holds_json(input.name(), text) ? parse_json : parse_sol)(input.name(), text, program);
}

Values<Column> read_integer_start(const Input& input, const Program& program) {
  const std::string text = read_text(input);
  std::vector<double> value =
      holds_json(input.name(), text)
          ? values_by_name(input.name(), text, program)
          : parse_sol_lines(input.name(), text, program, OtherNames::skipped).value.to_doubles();
  return std::ranges::all_of(value, is_unknown) ? Values<Column>() : Values<Column>(std::move(value));
}

ProgramBasis read_basis(const Input& input, const Program& program) {
  const std::string text = read_text(input);
  if (!holds_json(input.name(), text)) {
    parse_sol_lines(input.name(), text, program, OtherNames::skipped);  // Refuses what is no solution at all.
    return {};
  }
  const auto saved = parse_json_program(input.name(), text);
  const ProgramBasis& old = saved.solution.basis;
  if (old.empty()) return {};
  if (old.columns.size() != saved.columns.size() || old.rows.size() != saved.rows.size()) {
    throw ReadError(input.name(), 0, "the basis and the names differ in length");
  }
  ProgramBasis basis;
  for (const auto& place : places_among(saved.columns, program, program.columns())) {
    basis.columns.push_back(place ? old.columns[*place]
                                  : resting_place(program.variable(Column(basis.columns.size()))));
  }
  for (const auto& place : places_among(saved.rows, program, program.rows())) {
    basis.rows.push_back(place ? old.rows[*place] : BasisStatus::basic);
  }
  // Rows and columns that are gone leave too many or too few in the basis.
  auto surplus = std::ranges::count(basis.columns, BasisStatus::basic) +
                 std::ranges::count(basis.rows, BasisStatus::basic) - std::ssize(basis.rows);
  for (const Column column : program.columns()) {
    if (surplus <= 0 || basis.columns[column.index()] != BasisStatus::basic) continue;
    basis.columns[column.index()] = resting_place(program.variable(column));
    --surplus;
  }
  for (BasisStatus& status : basis.rows) {
    if (surplus < 0 && std::exchange(status, BasisStatus::basic) != BasisStatus::basic) ++surplus;
  }
  return basis;
}

}  // namespace netopt
