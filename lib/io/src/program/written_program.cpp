#include "program/written_program.hpp"

#include <algorithm>
#include <unordered_map>

#include "program/draft.hpp"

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
    std::string fit = respell_(name).substr(0, longest);
    if (fit == constant_column || fit.ends_with(upper_suffix)) fit[fit.rfind('~')] = '_';
    return fit;
  }

  Respell respell_;
  std::unordered_map<std::string, std::size_t> uses_;
};

}  // namespace

WrittenProgram::WrittenProgram(const Program& program, Respell respell, bool has_ranges) : name(program.name()) {
  std::ranges::replace_if(name, [](unsigned char c) { return c < ' '; }, ' ');

  std::vector<std::string> names = Namer(respell).name_all(program, program.columns());
  for (const Column column : program.columns()) {
    columns.emplace_back(program.variable(column)).name = std::move(names[column.index()]);
  }
  if (program.constant() != 0 || columns.empty()) {
    columns.push_back({.name = std::string(constant_column), .lower = 1, .upper = 1, .cost = program.constant()});
  }

  Namer row_namer(respell);
  names = row_namer.name_all(program, program.rows());
  objective_name = row_namer.fresh("obj");
  for (const Row row : program.rows()) {
    const auto& [terms, lower, upper] = program.constraint(row);
    const std::string& row_name = names[row.index()];
    const bool is_range = lower != upper && lower != -infinity && upper != infinity;
    const bool fits_one_line = has_ranges && lower < upper && upper - lower < file_infinity;
    if (is_range && !fits_one_line) {
      rows.push_back({row_name, &terms, lower, infinity});
      rows.push_back({row_name + std::string(upper_suffix), &terms, -infinity, upper});
    } else {
      rows.push_back({row_name, &terms, lower, upper});
    }
  }
}

}  // namespace netopt
