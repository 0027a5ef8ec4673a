#include <fmt/format.h>

#include <algorithm>

#include "tables/table.hpp"
#include "tables/written_number.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

/// A header that the user chose for one role claims no other.
Claim claim_of(std::string_view cell, Role role, std::span<const ColumnChoice> choices) {
  bool taken = false;
  for (const ColumnChoice& choice : choices) {
    if (!choice.names(cell)) continue;
    if (choice.role == role) return Claim::chosen;
    taken = true;
  }
  return taken || cell.empty() || is_switched_off(role, choices) ? Claim::none : Header(cell).claim(role);
}

[[noreturn]] void fail_for_rivals(const Table& table, Role role, std::size_t first, std::size_t second) {
  const bool same = table.header[first] == table.header[second];
  table.sheet.fail(table.header.line,
                   fmt::format("the columns {} and {} could both be '{}': {}", in_quotes(table.header[first]),
                               in_quotes(table.header[second]), name_of(role),
                               same ? "rename one" : fmt::format("choose with --column {}=HEADER", name_of(role))));
}

std::optional<std::size_t> firmest_claim(const Table& table, Role role, std::span<const ColumnChoice> choices) {
  std::vector<Claim> claims;
  for (const std::string_view cell : table.header.cells) claims.push_back(claim_of(cell, role, choices));
  const auto best = std::ranges::max_element(claims);
  if (*best == Claim::none) return std::nullopt;
  const auto column = [&](auto claim) { return static_cast<std::size_t>(claim - claims.begin()); };
  if (const auto rival = std::find(best + 1, claims.end(), *best); rival != claims.end())
    fail_for_rivals(table, role, column(best), column(rival));
  return column(best);
}

}  // namespace

std::optional<std::size_t> find_header(const Sheet& sheet, std::span<const Role> roles, std::span<const Role> keys,
                                       std::span<const ColumnChoice> choices) {
  std::optional<std::size_t> best;
  std::ptrdiff_t most_roles = 0;
  for (std::size_t i = 0; i < std::min(sheet.rows().size(), opening_rows); ++i) {
    const auto cells = sheet.rows()[i].cells;
    const auto is_claimed = [&](Role role) {
      return std::ranges::any_of(cells, [&](auto cell) { return claim_of(cell, role, choices) != Claim::none; });
    };
    // A row such as "source,sink,5" is data. Only a header that says more than that may have a number in it.
    const bool numbers = std::ranges::any_of(cells, [](auto cell) { return parse_written_number(cell).is_number(); });
    if (!std::ranges::all_of(keys, is_claimed)) continue;
    const std::ptrdiff_t claimed = std::ranges::count_if(roles, is_claimed);
    if (claimed <= most_roles || (numbers && claimed <= std::ssize(keys))) continue;
    best = i;
    most_roles = claimed;
  }
  return best;
}

Columns::Columns(const Table& table, std::span<const Role> roles, std::span<const ColumnChoice> choices) {
  columns_.fill(absent);
  for (const Role role : roles) assign(role, firmest_claim(table, role, choices).value_or(absent));
  if (std::ranges::count(roles, Role::two_way) > 0) settle_directions(table, choices);
  settle_pairs(table, choices);
  for (std::size_t column = 0; column < table.header.cells.size(); ++column) {
    const auto uses = std::ranges::count(columns_, column);
    if (uses > 1)
      table.sheet.fail(table.header.line, fmt::format("the column {} has two roles", in_quotes(table.header[column])));
    const auto is_filled = [&](const SheetRow& row) { return !row[column].empty(); };
    if (uses == 0 && (is_filled(table.header) || std::ranges::any_of(table.rows, is_filled))) extra_.push_back(column);
  }
  warn_of_near_misses(table, roles, choices);
}

void Columns::settle_directions(const Table& table, std::span<const ColumnChoice> choices) {
  if (has(Role::reverse_cost) || has(Role::reverse_capacity)) {
    for (const Role role : {Role::two_way, Role::one_way}) {
      if (!is_chosen(role, choices)) assign(role, absent);
    }
    return;
  }
  if (has(Role::two_way) || has(Role::one_way) || is_switched_off(Role::two_way, choices)) return;
  // Gephi's "Type" is known by its cells, since most columns of that name hold something else.
  for (std::size_t column = 0; column < table.header.cells.size(); ++column) {
    const auto tells = [&](const SheetRow& row) { return is_among(lower_case(row[column]), "directed undirected"); };
    const auto fits = [&](const SheetRow& row) { return row[column].empty() || tells(row); };
    const bool may_tell = lower_case(table.header[column]) == "type" || std::ranges::all_of(table.rows, fits);
    if (may_tell && std::ranges::count(columns_, column) == 0 && std::ranges::any_of(table.rows, tells))
      assign(Role::two_way, column);
  }
}

void Columns::settle_pairs(const Table& table, std::span<const ColumnChoice> choices) {
  if (has(Role::two_way) && has(Role::one_way)) {
    const auto claim = [&](Role role) { return claim_of(table.header[(*this)[role]], role, choices); };
    const bool one_way_wins = claim(Role::one_way) > claim(Role::two_way);
    if (!one_way_wins && claim(Role::two_way) < Claim::name)
      fail_for_rivals(table, Role::two_way, (*this)[Role::two_way], (*this)[Role::one_way]);
    assign(one_way_wins ? Role::two_way : Role::one_way, absent);
  }
  if (has(Role::x) != has(Role::y)) {
    table.sheet.warn(table.header.line,
                     fmt::format("positions are left out, since no column is '{0}': name it with --column {0}=HEADER",
                                 has(Role::x) ? "y" : "x"));
    assign(Role::x, absent);
    assign(Role::y, absent);
  }
}

void Columns::warn_of_near_misses(const Table& table, std::span<const Role> roles,
                                  std::span<const ColumnChoice> choices) const {
  for (const std::size_t column : extra_) {
    const Header header(table.header[column]);
    const auto role = std::ranges::find_if(roles, [&](Role candidate) {
      return !has(candidate) && !is_switched_off(candidate, choices) && header.resembles(candidate);
    });
    if (role == roles.end()) continue;
    table.sheet.warn(table.header.line,
                     fmt::format("the column {0} plays no part: if it is '{1}', say so with --column {1}={0}",
                                 in_quotes(table.header[column]), name_of(*role)));
  }
}

TableReading Columns::reading(const Table& table, std::string content) const {
  TableReading reading{.file = table.sheet.file(), .content = std::move(content)};
  for (std::size_t column = 0; column < table.header.cells.size(); ++column) {
    const auto* role = std::ranges::find(columns_, column);
    if (role == columns_.end() && !std::ranges::binary_search(extra_, column)) continue;
    ColumnUse& use = reading.columns.emplace_back();
    use.header = table.header[column].empty() ? std::to_string(column + 1) : std::string(table.header[column]);
    if (role != columns_.end()) use.role = name_of(static_cast<Role>(role - columns_.begin()));
  }
  return reading;
}

std::vector<std::string> Columns::extra(const SheetRow& row) const {
  std::vector<std::string> cells;
  cells.reserve(extra_.size());
  for (const std::size_t column : extra_) cells.emplace_back(row[column]);
  return cells;
}

}  // namespace netopt
