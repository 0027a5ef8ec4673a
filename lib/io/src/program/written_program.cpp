#include "program/written_program.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>
#include <unordered_map>

#include <netopt/core/error.hpp>

#include "program/draft.hpp"
#include "text/line.hpp"

namespace netopt {
namespace {

/// Hands out names that all differ.
class Namer {
 public:
  explicit Namer(Respell respell) : respell_(respell) {}

  /// Names that need no change are served first, so that they keep their meaning.
  template <class Key>
  std::vector<std::string> name_all(const Program& program, IndexRange<Key> keys) {
    std::vector<std::string> names;
    for (const Key key : keys) {
      const std::string& name = program.name(key);
      names.push_back(!name.empty() && fitted(name) == name && uses_.emplace(name, 1).second ? name : "");
    }
    for (const Key key : keys) {
      if (names[key.index()].empty()) names[key.index()] = fresh(fitted(program.label(key)));
    }
    return names;
  }

  std::string fresh(const std::string& wish) {
    std::string name = wish;
    while (!uses_.emplace(name, 1).second) name = wish + '_' + std::to_string(++uses_[wish]);
    return name;
  }

 private:
  [[nodiscard]] std::string fitted(const std::string& name) const {
    constexpr std::size_t longest = 85;  // Clp takes 100 bytes, and suffixes may follow.
    std::string fit = respell_(name);
    const auto continues_character = [](char c) { return (static_cast<unsigned char>(c) & 0xc0U) == 0x80; };
    std::size_t length = std::min(fit.size(), longest);
    while (length > longest - 3 && continues_character(fit[length])) --length;
    fit.resize(length);
    if (fit == constant_column || fit == placeholder_row || fit.ends_with(upper_suffix)) fit[fit.rfind('~')] = '_';
    return fit;
  }

  Respell respell_;
  std::unordered_map<std::string, std::size_t> uses_;
};

bool is_too_great(double number) { return std::isfinite(number) && std::abs(number) >= file_infinity; }

/// Without those that only some readers would take for none.
std::pair<double, double> written_bounds(const auto& bounded, const Program& program, auto key) {
  if (bounded.lower >= file_infinity || bounded.upper <= -file_infinity) {
    throw InvalidInput(fmt::format("{} must reach {}, but in MPS and LP files 1e20 and more is infinite. Rescale it",
                                   shown(program.label(key)), bounded.lower > 0 ? bounded.lower : bounded.upper));
  }
  return {is_too_great(bounded.lower) ? -infinity : bounded.lower,
          is_too_great(bounded.upper) ? infinity : bounded.upper};
}

/// Readers add the range to either bound in doubles, in which a great range swallows the digits of a small bound.
bool survives_as_range(double lower, double upper) {
  constexpr double harmless_error = 1e-13;
  const double range = upper - lower;
  return range > 0 && range < file_infinity && std::abs(upper - range - lower) <= harmless_error * std::abs(lower) &&
         std::abs(lower + range - upper) <= harmless_error * std::abs(upper);
}

}  // namespace

std::vector<std::string> writing_warnings(const Program& program) {
  std::vector<std::string> warnings;
  const auto warn_of_first = [&](auto keys, const auto& is_affected, std::string_view what) {
    for (const auto key : keys) {
      if (!is_affected(key)) continue;
      warnings.push_back(fmt::format("{} {}", shown(program.label(key)), what));
      return;
    }
  };
  const auto loses_bound = [](const auto& bounded) {
    return is_too_great(bounded.lower) || is_too_great(bounded.upper);
  };
  const auto has_fractional_bound = [&](Column column) {
    const VariableData& data = program.variable(column);
    return data.integer && (data.lower != std::floor(data.lower) || data.upper != std::floor(data.upper));
  };
  constexpr std::string_view lost = "has a bound of 1e20 or more, which in MPS and LP files is none";
  warn_of_first(program.columns(), [&](Column column) { return loses_bound(program.variable(column)); }, lost);
  warn_of_first(program.rows(), [&](Row row) { return loses_bound(program.constraint(row)); }, lost);
  warn_of_first(
      program.columns(), [&](Column column) { return is_too_great(program.variable(column).cost); },
      "has a cost of 1e20 or more, which other solvers take for infinite or refuse");
  warn_of_first(program.columns(), has_fractional_bound, "is an integer with a fractional bound, which GLPK refuses");
  return warnings;
}

WrittenProgram::WrittenProgram(const Program& program, Respell respell, bool has_ranges) : name(program.name()) {
  std::ranges::replace_if(name, [](unsigned char c) { return c < ' '; }, ' ');

  std::vector<std::string> names = Namer(respell).name_all(program, program.columns());
  for (const Column column : program.columns()) {
    VariableData& written = columns.emplace_back(program.variable(column));
    written.name = std::move(names[column.index()]);
    std::tie(written.lower, written.upper) = written_bounds(written, program, column);
  }
  if (program.constant() != 0 || columns.empty()) {
    columns.push_back({.name = std::string(constant_column), .lower = 1, .upper = 1, .cost = program.constant()});
  }

  Namer row_namer(respell);
  names = row_namer.name_all(program, program.rows());
  objective_name = row_namer.fresh("obj");
  for (const Row row : program.rows()) {
    const std::vector<Term>& terms = program.constraint(row).terms;
    const auto [lower, upper] = written_bounds(program.constraint(row), program, row);
    const std::string& row_name = names[row.index()];
    const bool is_range = lower != upper && lower != -infinity && upper != infinity;
    const bool fits_one_line = has_ranges && survives_as_range(lower, upper);
    if (is_range && !fits_one_line) {
      rows.push_back({row_name, &terms, lower, infinity});
      rows.push_back({row_name + std::string(upper_suffix), &terms, -infinity, upper});
    } else {
      rows.push_back({row_name, &terms, lower, upper});
    }
  }
}

}  // namespace netopt
