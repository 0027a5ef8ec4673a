// The data lines of an MPS file, split into the format's six fields.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

namespace netopt {

struct Card {
  struct Entry {
    std::string_view name{};
    std::string_view number{};
  };

  std::string_view code{};
  std::string_view name{};
  Entry first{};
  Entry second{};
};

/// The first words of a line: more than any card has. Those that it lacks are empty.
struct Words {
  explicit Words(std::string_view text);
  std::string_view operator[](std::size_t position) const { return position < count ? words.at(position) : ""; }

  std::array<std::string_view, 7> words;
  std::size_t count = 0;
};

/// The fields by their columns, unless something stands between them.
std::optional<Card> fixed_card(std::string_view text);

/// The range of a row is added in more than double precision, so that any two bounds can be written as one and a range.
inline double other_bound(double bound, long double range) { return static_cast<double>(bound + range); }

}  // namespace netopt
