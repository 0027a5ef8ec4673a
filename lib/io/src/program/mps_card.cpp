#include "program/mps_card.hpp"

#include <algorithm>

#include "program/draft.hpp"
#include "text/characters.hpp"

namespace netopt {

Words::Words(std::string_view text) {
  const char* next = text.data();
  const char* const end = next + text.size();
  while (count < words.size()) {
    while (next != end && is_blank(*next)) ++next;
    if (next == end) return;
    const char* const start = next;
    while (next != end && !is_blank(*next)) ++next;
    words.at(count++) = {start, next};
  }
}

std::optional<Card> fixed_card(std::string_view text) {
  // Columns count from 1, as in the format's description.
  const auto field = [&](std::size_t first, std::size_t last) {
    return trimmed(text.substr(std::min(first - 1, text.size()), last - first + 1));
  };
  const auto cut_comment_at = [&](std::size_t column) {
    if (field(column, column) == "$") text = text.substr(0, column - 1);
  };
  cut_comment_at(40);
  const bool gaps_are_blank = field(1, 1).empty() && field(4, 4).empty() && field(13, 14).empty() &&
                              field(23, 24).empty() && field(37, 39).empty() && field(48, 49).empty() &&
                              field(62, 72).empty();
  if (!gaps_are_blank || contains_any(trimmed(text), "\t")) return std::nullopt;
  return Card{field(2, 3), field(5, 12), {field(15, 22), field(25, 36)}, {field(40, 47), field(50, 61)}};
}

}  // namespace netopt
