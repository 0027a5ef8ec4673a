// What a column is for, and the headers that say so.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <netopt/core/names.hpp>

namespace netopt {

enum class Role : std::uint8_t {
  from,
  to,
  cost,
  capacity,
  lower,
  quadratic,
  two_way,
  one_way,
  fixed_cost,
  min_lot,
  reverse_cost,
  reverse_capacity,
  practical_capacity,
  congestion_factor,
  congestion_power,
  node,
  supply,
  demand,
  x,
  y,
  commodity,
  scenario
};

template <>
struct Names<Role> {
  static constexpr std::array values{"from",
                                     "to",
                                     "cost",
                                     "capacity",
                                     "lower",
                                     "quadratic",
                                     "two_way",
                                     "one_way",
                                     "fixed_cost",
                                     "min_lot",
                                     "reverse_cost",
                                     "reverse_capacity",
                                     "practical_capacity",
                                     "congestion_factor",
                                     "congestion_power",
                                     "node",
                                     "supply",
                                     "demand",
                                     "x",
                                     "y",
                                     "commodity",
                                     "scenario"};
};

/// The roles by which a table of lanes is known.
inline constexpr std::array lane_roles{Role::from,       Role::to,        Role::cost,         Role::capacity,
                                       Role::lower,      Role::quadratic, Role::two_way,      Role::one_way,
                                       Role::fixed_cost, Role::min_lot,   Role::reverse_cost, Role::reverse_capacity};
/// Their headers include such words as "b" and "power", so they tell nothing about what a table is.
inline constexpr std::array congestion_roles{Role::practical_capacity, Role::congestion_factor, Role::congestion_power};
inline constexpr auto all_lane_roles = [] {
  std::array<Role, lane_roles.size() + congestion_roles.size()> roles{};
  std::ranges::copy(congestion_roles, std::ranges::copy(lane_roles, roles.begin()).out);
  return roles;
}();
inline constexpr std::array site_roles{Role::node,       Role::supply, Role::demand, Role::capacity,
                                       Role::fixed_cost, Role::x,      Role::y};

/// How firmly a header claims a role. The firmest claim wins.
enum class Claim : std::uint8_t { none, synonym, name_with_unit, name, chosen };

/// A header that ends in this claims no role.
inline constexpr std::string_view roleless_mark = "(extra)";

/// A header, whatever its case, spacing and punctuation.
class Header {
 public:
  explicit Header(std::string_view text);

  [[nodiscard]] Claim claim(Role role) const;
  /// Whether it has the role's name in it, or nearly is that name.
  [[nodiscard]] bool resembles(Role role) const;
  /// Such as "free_flow_time" or "Free-flow cost (EUR)".
  [[nodiscard]] bool names_free_flow_cost() const;

 private:
  std::vector<std::string> words_;
  std::string whole_;         ///< "costperpalleteur" for "Cost per pallet (EUR)"
  std::string without_unit_;  ///< "costperpallet"
  std::string stem_;          ///< "cost"
  bool is_roleless_;
};

bool is_known_header(std::string_view text);
/// Such as "Total", "Sum:" or "Total (t)".
bool is_total(std::string_view label);

/// A `--column role=header`. With an empty header, no column has the role.
struct ColumnChoice {
  Role role{};
  std::string header{};

  [[nodiscard]] bool names(std::string_view cell) const;
};

bool is_switched_off(Role role, std::span<const ColumnChoice> choices);
/// Whether the role is given to a column, or to none.
bool is_chosen(Role role, std::span<const ColumnChoice> choices);
/// Adds the choice, unless the role has one.
void choose_by_default(std::vector<ColumnChoice>& choices, Role role, std::string header);

/// Throws `InvalidInput`.
std::vector<ColumnChoice> parse_choices(std::span<const std::string> columns);

}  // namespace netopt
