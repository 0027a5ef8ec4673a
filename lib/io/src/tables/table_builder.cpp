#include "tables/table_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace netopt {

std::size_t TableBuilder::column(std::string_view header) {
  if (const auto known = column_of_.find(header); known != column_of_.end()) return known->second;
  headers_.push_back(keep(std::string(header)));
  defaults_.emplace_back();
  return column_of_[headers_.back()] = headers_.size() - 1;
}

std::size_t TableBuilder::attribute_column(std::string_view name, std::size_t reserved) {
  const auto is_alike = [&](std::string_view header) {
    return ColumnChoice{.header = std::string(header)}.names(name);
  };
  if (const auto known = column_of_.find(name); known != column_of_.end() && known->second >= reserved)
    return known->second;
  return std::ranges::any_of(std::span(headers_).first(reserved), is_alike)
             ? column(fmt::format("{} {}", name, roleless_mark))
             : column(name);
}

std::size_t TableBuilder::add_row(std::size_t line) {
  lines_.push_back(line);
  return lines_.size() - 1;
}

Table TableBuilder::build(const Sheet& sheet, std::size_t header_line) {
  // A small file whose rows each have attributes of their own must not fill the memory.
  constexpr std::size_t always_allowed = std::size_t{1} << 22;
  constexpr std::size_t cells_per_entry = 64;
  const std::size_t width = headers_.size();
  if (width * lines_.size() > always_allowed + (cells_per_entry * entries_.size()))
    sheet.fail(header_line, fmt::format("there are too many different attributes: {}", width));

  cells_.reserve(width * lines_.size());
  for (std::size_t row = 0; row < lines_.size(); ++row) cells_.insert(cells_.end(), defaults_.begin(), defaults_.end());
  for (const auto& [row, column, cell] : std::exchange(entries_, {})) cells_[(row * width) + column] = cell;
  std::vector<SheetRow> rows;
  rows.reserve(lines_.size());
  for (const std::size_t line : lines_) rows.push_back({line, std::span(cells_).subspan(rows.size() * width, width)});
  return {sheet, {header_line, headers_}, std::move(rows)};
}

}  // namespace netopt
