// The dual of a linear program. Each finite bound has a multiplier, with the bound as its cost. For each column the
// multipliers add up to its cost.
#include <netopt/lp/analysis.hpp>

#include "analysis/linear.hpp"

namespace netopt {
namespace {

class DualBuilder {
 public:
  explicit DualBuilder(const Program& primal) : primal_(primal), minimizes_(primal.sense() == Sense::minimize) {}

  Program build() && {
    dual_.set_name(primal_.name().empty() ? "" : primal_.name() + "_dual");
    dual_.set_sense(minimizes_ ? Sense::maximize : Sense::minimize);
    dual_.set_constant(primal_.constant());
    for (const Column column : primal_.columns()) add_row_for(column);
    for (const Row row : primal_.rows()) dual_.add_variable(first_multiplier(row), entries_of(row));
    for (const Row row : primal_.rows()) {
      const Constraint& constraint = primal_.constraint(row);
      if (!is_ranged(constraint)) continue;
      dual_.add_variable(multiplier(primal_.label(row) + "_upper", BoundSide::upper, constraint.upper),
                         entries_of(row));
    }
    for (const Column column : primal_.columns()) add_multipliers_for(column);
    return std::move(dual_);
  }

 private:
  static bool is_ranged(const Constraint& row) {
    return row.lower > -infinity && row.upper < infinity && row.lower != row.upper;
  }

  [[nodiscard]] VariableData multiplier(std::string name, BoundSide side, double bound) const {
    const bool positive = minimizes_ == (side == BoundSide::lower);
    return {
        .name = std::move(name), .lower = positive ? 0 : -infinity, .upper = positive ? infinity : 0, .cost = bound};
  }

  [[nodiscard]] VariableData first_multiplier(Row row) const {
    const Constraint& constraint = primal_.constraint(row);
    std::string name = primal_.label(row);
    if (is_ranged(constraint)) name += "_lower";
    if (constraint.lower == constraint.upper) return {.name = name, .lower = -infinity, .cost = constraint.lower};
    if (constraint.lower > -infinity) return multiplier(name, BoundSide::lower, constraint.lower);
    if (constraint.upper < infinity) return multiplier(name, BoundSide::upper, constraint.upper);
    return {.name = name, .upper = 0};
  }

  [[nodiscard]] std::vector<RowEntry> entries_of(Row row) const {
    std::vector<RowEntry> entries;
    for (const auto [column, coefficient] : primal_.constraint(row).terms) {
      entries.push_back({Row(column.index()), coefficient});
    }
    return entries;
  }

  /// The multiplier of a bound of 0 costs nothing, and so is the slack of an inequality.
  void add_row_for(Column column) {
    const VariableData& variable = primal_.variable(column);
    Constraint row{.lower = variable.cost, .upper = variable.cost};
    if ((minimizes_ ? variable.lower : variable.upper) == 0) row.lower = -infinity;
    if ((minimizes_ ? variable.upper : variable.lower) == 0) row.upper = infinity;
    dual_.add_constraint(std::move(row), primal_.label(column));
  }

  void add_multipliers_for(Column column) {
    const VariableData& variable = primal_.variable(column);
    const std::array entry{RowEntry{Row(column.index()), 1}};
    const std::string name = primal_.label(column);
    if (variable.lower == variable.upper && variable.lower != 0) {
      dual_.add_variable({.name = name + "_fixed", .lower = -infinity, .cost = variable.lower}, entry);
      return;
    }
    if (variable.lower != 0 && variable.lower > -infinity) {
      dual_.add_variable(multiplier(name + "_lower", BoundSide::lower, variable.lower), entry);
    }
    if (variable.upper != 0 && variable.upper < infinity) {
      dual_.add_variable(multiplier(name + "_upper", BoundSide::upper, variable.upper), entry);
    }
  }

  const Program& primal_;
  bool minimizes_;
  Program dual_;
};

}  // namespace

Program dual_of(const Program& program) {
  lp::require_linear(program, "the dual");
  return DualBuilder(program).build();
}

}  // namespace netopt
