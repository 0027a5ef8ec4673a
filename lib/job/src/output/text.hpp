// Counts, lists and numbers as summaries and messages have them.
#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <concepts>
#include <functional>
#include <string>
#include <string_view>

namespace netopt::job {

/// "1 arc" or "2 arcs".
std::string counted(std::integral auto count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

/// The first few, with commas between.
std::string listed(const auto& items, const auto& text_of, std::size_t most = 12) {
  std::string text;
  for (std::size_t i = 0; i < std::min(most, items.size()); ++i)
    text.append(i == 0 ? "" : ", ").append(text_of(items[i]));
  return items.size() > most ? text + " and " + std::to_string(items.size() - most) + " more" : text;
}

/// Without the last digits, which are rounding noise.
inline std::string readable(double number) { return fmt::format("{:.12g}", number + 0.0); }

}  // namespace netopt::job
