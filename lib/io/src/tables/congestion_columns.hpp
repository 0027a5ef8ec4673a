// The columns that give lanes a congestion curve, in a table of lanes or of scenarios.
#pragma once

#include <array>
#include <span>
#include <vector>

#include <netopt/planning/network_model.hpp>

#include "tables/numbers.hpp"
#include "tables/table.hpp"

namespace netopt {

inline constexpr std::array curve_parameters{Role::congestion_factor, Role::congestion_power};

struct CurveContext {
  bool has_curves = false;  ///< Whether the lanes may have practical capacities that the table does not give.
  bool needs_cost = false;  ///< Whether the table is refused unless some column is the cost.
};

/// Headers such as "alpha" and "power" mean a curve only beside a practical capacity. There a free-flow time is the
/// cost, in preference to a length or a distance.
std::vector<ColumnChoice> with_congestion_settled(const Table& table, std::vector<ColumnChoice> choices,
                                                  CurveContext context);

/// Warns of columns of numbers that look like parts of a curve, and have no role.
void warn_of_idle_curve_columns(const Table& table, const Columns& columns, std::span<const ColumnChoice> choices);

/// A number that suits the part of a curve that has this `role`.
double read_curve_number(const Table& table, const Numbers& numbers, const SheetRow& row, std::size_t column,
                         Role role);

/// The field of a curve for each of the `congestion_roles`.
double Congestion::* curve_part(Role role);

}  // namespace netopt
