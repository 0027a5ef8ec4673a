#pragma once

#include <optional>
#include <string_view>

#include <netopt/core/decimal.hpp>

namespace netopt {

/// What a cell means with a decimal point, and what with a decimal comma. `1,234` has two meanings, `1,5` one, and a
/// word none.
struct WrittenNumber {
  std::optional<Decimal> with_point{};
  std::optional<Decimal> with_comma{};
  std::string_view currency{};

  [[nodiscard]] bool is_number() const { return with_point || with_comma; }
};

/// Knows thousands separators, currencies, and the ways in which typesetters and accountants write a minus.
WrittenNumber parse_written_number(std::string_view cell);

/// A dash alone, perhaps with a currency: how accountants write nothing.
bool is_dash(std::string_view cell);

}  // namespace netopt
