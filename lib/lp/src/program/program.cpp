#include <netopt/lp/program.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/core/error.hpp>

namespace netopt {
namespace {

/// Where bad data is, for the message.
struct Culprit {
  const char* kind;
  std::size_t index;
  std::string_view name;

  [[noreturn]] void refuse(std::string_view what, double value) const {
    const std::string place = name.empty() ? std::to_string(index) : fmt::format("'{}'", name);
    throw InvalidInput(fmt::format("{} {}: {} cannot be {}", kind, place, what, value));
  }
  void require_finite(std::string_view what, double value) const {
    if (!std::isfinite(value)) refuse(what, value);
  }
  void require_bounds(double lower, double upper) const {
    if (std::isnan(lower) || lower == infinity) refuse("the lower bound", lower);
    if (std::isnan(upper) || upper == -infinity) refuse("the upper bound", upper);
  }
  void require_valid(const VariableData& data) const {
    require_bounds(data.lower, data.upper);
    require_finite("the cost", data.cost);
  }
};

/// Sorts the terms, adds up those with the same key, and drops those that come to 0.
template <class AnyTerm>
void collect(std::vector<AnyTerm>& terms, const auto& key_of) {
  if (!std::ranges::is_sorted(terms, {}, key_of)) std::ranges::stable_sort(terms, {}, key_of);
  std::size_t kept = 0;
  for (const AnyTerm& term : terms) {
    if (kept > 0 && key_of(terms[kept - 1]) == key_of(term)) {
      terms[kept - 1].coefficient += term.coefficient;
    } else {
      terms[kept++] = term;
    }
  }
  terms.resize(kept);
  std::erase_if(terms, [](const AnyTerm& term) { return term.coefficient == 0; });
}

}  // namespace

Program::Program(const ProgramArrays& arrays) : sense_(arrays.sense) {
  const auto require_length = [](const char* name, std::size_t length, const char* other, std::size_t needed) {
    if (length == needed) return;
    throw InvalidInput(fmt::format("the array '{}' has {} entries, but '{}' has {}", name, length, other, needed));
  };
  if (!arrays.lower.empty()) require_length("lower", arrays.lower.size(), "cost", arrays.cost.size());
  if (!arrays.upper.empty()) require_length("upper", arrays.upper.size(), "cost", arrays.cost.size());
  require_length("row_upper", arrays.row_upper.size(), "row_lower", arrays.row_lower.size());
  require_length("row", arrays.row.size(), "coefficient", arrays.coefficient.size());
  require_length("column", arrays.column.size(), "coefficient", arrays.coefficient.size());

  for (std::size_t j = 0; j < arrays.cost.size(); ++j) {
    add_variable({.lower = arrays.lower.empty() ? 0 : arrays.lower[j],
                  .upper = arrays.upper.empty() ? infinity : arrays.upper[j],
                  .cost = arrays.cost[j]});
  }
  std::vector<std::vector<Term>> terms(arrays.row_lower.size());
  for (std::size_t k = 0; k < arrays.coefficient.size(); ++k) {
    const auto [row, column] =
        std::pair(static_cast<std::size_t>(arrays.row[k]), static_cast<std::size_t>(arrays.column[k]));
    if (row >= terms.size() || column >= column_count()) {
      throw InvalidInput(
          fmt::format("coefficient {}: there is no row {}, or no column {}", k, arrays.row[k], arrays.column[k]));
    }
    terms[row].push_back({Column(column), arrays.coefficient[k]});
  }
  for (std::size_t i = 0; i < terms.size(); ++i) {
    add_constraint({std::move(terms[i]), arrays.row_lower[i], arrays.row_upper[i]});
  }
}

Variable Program::add_variable(VariableData data, std::span<const RowEntry> entries) {
  if (column_count() == max_columns) throw InvalidInput(fmt::format("a program has at most {} columns", max_columns));
  const Column column(column_count());
  const Culprit culprit{"column", column.index(), data.name};
  culprit.require_valid(data);
  std::vector<RowEntry> collected(entries.begin(), entries.end());
  collect(collected, [](const RowEntry& entry) { return entry.row; });
  for (const auto [row, coefficient] : collected) {
    require(row);
    culprit.require_finite("a coefficient", coefficient);
  }
  variables_.push_back(std::move(data));
  for (const auto [row, coefficient] : collected) constraints_[row.index()].terms.push_back({column, coefficient});
  return Variable(column);
}

Row Program::add_constraint(Constraint constraint, std::string name) {
  if (row_count() == max_rows) throw InvalidInput(fmt::format("a program has at most {} rows", max_rows));
  const Culprit culprit{"row", row_count(), name};
  culprit.require_bounds(constraint.lower, constraint.upper);
  collect(constraint.terms, [](const Term& term) { return term.column; });
  for (const auto [column, coefficient] : constraint.terms) {
    require(column);
    culprit.require_finite("a coefficient", coefficient);
  }
  constraints_.push_back(std::move(constraint));
  row_names_.push_back(std::move(name));
  return Row(row_count() - 1);
}

void Program::set_objective(Sense sense, const QuadraticExpression& objective) {
  std::vector<double> cost(column_count());
  for (const auto [column, coefficient] : objective.linear.terms) {
    require(column);
    Culprit{"column", column.index(), name(column)}.require_finite("the cost", cost[column.index()] += coefficient);
  }
  const double old_constant = constant_;
  set_constant(objective.linear.constant);
  try {
    set_quadratic_terms(objective.terms);
  } catch (const InvalidInput&) {
    constant_ = old_constant;
    throw;
  }
  sense_ = sense;
  for (std::size_t j = 0; j < cost.size(); ++j) variables_[j].cost = cost[j];
}

void Program::set_constant(double constant) {
  if (!std::isfinite(constant)) throw InvalidInput(fmt::format("the objective's constant cannot be {}", constant));
  constant_ = constant;
}

void Program::set_quadratic_terms(std::vector<QuadraticTerm> terms) {
  for (QuadraticTerm& term : terms) {
    if (term.second < term.first) std::swap(term.first, term.second);
  }
  collect(terms, [](const QuadraticTerm& term) { return std::pair(term.first, term.second); });
  for (const auto [first, second, coefficient] : terms) {
    require(second);
    Culprit{"column", first.index(), name(first)}.require_finite("a quadratic coefficient", coefficient);
  }
  quadratic_terms_ = std::move(terms);
}

void Program::set_variable(Column column, VariableData data) {
  require(column);
  Culprit{"column", column.index(), data.name}.require_valid(data);
  variables_[column.index()] = std::move(data);
}

void Program::set_cost(Column column, double cost) {
  require(column);
  Culprit{"column", column.index(), name(column)}.require_finite("the cost", cost);
  variables_[column.index()].cost = cost;
}

void Program::set_bounds(Column column, double lower, double upper) {
  require(column);
  Culprit{"column", column.index(), name(column)}.require_bounds(lower, upper);
  variables_[column.index()].lower = lower;
  variables_[column.index()].upper = upper;
}

void Program::set_bounds(Row row, double lower, double upper) {
  require(row);
  Culprit{"row", row.index(), name(row)}.require_bounds(lower, upper);
  constraints_[row.index()].lower = lower;
  constraints_[row.index()].upper = upper;
}

void Program::set_coefficient(Row row, Column column, double coefficient) {
  require(row);
  require(column);
  Culprit{"row", row.index(), name(row)}.require_finite("a coefficient", coefficient);
  std::vector<Term>& terms = constraints_[row.index()].terms;
  auto place = std::ranges::lower_bound(terms, column, {}, &Term::column);
  if (place != terms.end() && place->column == column) place = terms.erase(place);
  if (coefficient != 0) terms.insert(place, {column, coefficient});
}

std::size_t Program::nonzero_count() const {
  std::size_t count = 0;
  for (const Constraint& row : constraints_) count += row.terms.size();
  return count;
}

std::string Program::label(Row row) const {
  return name(row).empty() ? fmt::format("r{}", row.index() + 1) : name(row);
}

std::string Program::label(Column column) const {
  return name(column).empty() ? fmt::format("x{}", column.index() + 1) : name(column);
}

bool Program::has_integers() const { return std::ranges::any_of(variables_, &VariableData::integer); }

void Program::require(Row row) const {
  if (row.index() >= row_count()) throw InvalidInput(fmt::format("there is no row {}", row.index()));
}

void Program::require(Column column) const {
  if (column.index() >= column_count()) throw InvalidInput(fmt::format("there is no column {}", column.index()));
}

}  // namespace netopt
