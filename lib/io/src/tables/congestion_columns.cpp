#include "tables/congestion_columns.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "tables/spelling.hpp"
#include "tables/written_number.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

bool has_another_role(std::string_view header, std::span<const ColumnChoice> choices) {
  return std::ranges::any_of(choices, [&](const ColumnChoice& choice) { return choice.names(header); });
}

/// Of the headers that no choice names.
Claim best_claim(const Table& table, Role role, std::span<const ColumnChoice> choices) {
  Claim best = Claim::none;
  for (const std::string_view header : table.header.cells) {
    if (!has_another_role(header, choices)) best = std::max(best, Header(header).claim(role));
  }
  return best;
}

bool is_given(const Table& table, Role role, std::span<const ColumnChoice> choices) {
  return std::ranges::any_of(choices, [&](const ColumnChoice& choice) {
    return choice.role == role &&
           std::ranges::any_of(table.header.cells, [&](auto cell) { return choice.names(cell); });
  });
}

/// The formula is written with b and a power, but also with a and b, where b is the power.
void refuse_ambiguous_b(const Table& table, std::span<const ColumnChoice> choices) {
  const auto has = [&](std::string_view name) {
    return std::ranges::any_of(table.header.cells,
                               [&](auto cell) { return folded(cell) == name && !has_another_role(cell, choices); });
  };
  if (!has("a") || !has("b") || is_chosen(Role::congestion_factor, choices) ||
      is_chosen(Role::congestion_power, choices) || best_claim(table, Role::congestion_power, choices) != Claim::none)
    return;
  table.sheet.fail(table.header.line,
                   "beside 'a', the column 'b' may be the factor or the power of the congestion curve: choose with "
                   "--column congestion_factor=HEADER --column congestion_power=HEADER");
}

void choose_free_flow_cost(const Table& table, std::vector<ColumnChoice>& choices) {
  if (is_chosen(Role::cost, choices)) return;
  for (const std::string_view header : table.header.cells) {
    if (Header(header).names_free_flow_cost() && !has_another_role(header, choices))
      choices.push_back({Role::cost, std::string(header)});
  }
}

}  // namespace

std::vector<ColumnChoice> with_congestion_settled(const Table& table, std::vector<ColumnChoice> choices,
                                                  CurveContext context) {
  const bool is_capacity_chosen = is_given(table, Role::practical_capacity, choices);
  const bool is_about_curves =
      context.has_curves || is_capacity_chosen || best_claim(table, Role::practical_capacity, choices) != Claim::none;
  const Claim cost = best_claim(table, Role::cost, choices);
  if (is_about_curves ? cost <= Claim::synonym : cost == Claim::none && context.needs_cost)
    choose_free_flow_cost(table, choices);

  if (is_capacity_chosen || (is_about_curves && !is_switched_off(Role::practical_capacity, choices))) {
    refuse_ambiguous_b(table, choices);
    return choices;
  }
  for (const Role role : curve_parameters) {
    if (is_given(table, role, choices) && !is_about_curves)
      fail_for_lack_of(Role::practical_capacity, table.sheet, table.header);
    std::erase_if(choices, [&](const ColumnChoice& choice) { return choice.role == role; });
    choices.push_back({role, ""});
  }
  return choices;
}

void warn_of_idle_curve_columns(const Table& table, const Columns& columns, std::span<const ColumnChoice> choices) {
  if (is_switched_off(Role::practical_capacity, choices)) return;
  for (const std::size_t column : columns.extra_columns()) {
    const Header header(table.header[column]);
    const auto is_parameter = [&](Role role) { return header.claim(role) != Claim::none && !is_chosen(role, choices); };
    std::string advice;
    if (!columns.has(Role::practical_capacity) && std::ranges::any_of(curve_parameters, is_parameter)) {
      advice =
          "if it belongs to a congestion curve, name the practical capacity with --column practical_capacity=HEADER";
    } else if (columns.has(Role::practical_capacity) && header.names_free_flow_cost() &&
               !is_chosen(Role::cost, choices)) {
      advice =
          fmt::format("if it is the free-flow cost, say so with --column cost={}", in_quotes(table.header[column]));
    }
    const auto has_number = [&](const SheetRow& row) { return parse_written_number(row[column]).is_number(); };
    if (advice.empty() || std::ranges::none_of(table.rows, has_number)) continue;
    table.sheet.warn(table.header.line,
                     fmt::format("the column {} plays no part: {}", in_quotes(table.header[column]), advice));
  }
}

double read_curve_number(const Table& table, const Numbers& numbers, const SheetRow& row, std::size_t column,
                         Role role) {
  const double number = numbers.read(row, column).to_double();
  const auto refuse = [&](std::string_view cause) {
    table.sheet.fail(row.line, fmt::format("{} {}", table.cell_name(row, column), cause));
  };
  if (!std::isfinite(number)) refuse("is too great");
  if (role == Role::practical_capacity && number <= 0)
    refuse(
        "must be above 0: a lane without congestion has no practical capacity, and a closed lane has a capacity of 0");
  if (number < 0) refuse("is negative, so the cost would fall as the lane fills");
  return number;
}

double Congestion::* curve_part(Role role) {
  if (role == Role::practical_capacity) return &Congestion::practical_capacity;
  return role == Role::congestion_factor ? &Congestion::factor : &Congestion::power;
}

}  // namespace netopt
