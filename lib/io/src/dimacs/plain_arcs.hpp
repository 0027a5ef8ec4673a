// The fast path of the DIMACS reader. Nearly all of a large file is arc lines of short integers.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace netopt {

struct ScannedLine {
  std::string_view text;
  /// 3 or 5 if it is `a` and so many integers of at most 15 digits, and after five perhaps a quadratic cost.
  /// Any other line has 0, and is left to the careful reader.
  std::size_t plain_numbers = 0;
  std::array<std::int64_t, 5> numbers{};
  double quadratic = 0;
};

/// Replaces `lines` with those of `text`, which ends in '\n' and is followed by 8 bytes that may be read.
void scan_lines(std::string_view text, std::vector<ScannedLine>& lines);

}  // namespace netopt
