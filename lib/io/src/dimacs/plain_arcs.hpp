// The fast path of the DIMACS reader. Nearly all of a large file is arc lines of plain numbers.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace netopt {

struct ScannedLine {
  std::string_view text;
  /// 3 or 5 if it is `a` and so many numbers, and after five perhaps a quadratic cost. The first two are whole, and
  /// none that is whole has more than 15 digits. Any other line has 0, and is left to the careful reader.
  std::uint8_t plain_numbers = 0;
  bool has_fractions = false;
  std::array<std::int64_t, 2> ends{};
  std::array<double, 3> terms{};
  double quadratic = 0;
};

/// Replaces `lines` with those of `text`, which ends in '\n' and is followed by 8 bytes that may be read.
void scan_lines(std::string_view text, std::vector<ScannedLine>& lines);

}  // namespace netopt
