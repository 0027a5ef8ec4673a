// The fast path of the DIMACS reader. Nearly all of a large file is arc lines of short integers.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace netopt {

struct ScannedLine {
  std::string_view text;
  /// Whether it is `a` and five integers of at most 15 digits, and perhaps a quadratic cost.
  /// Any other line is left to the careful reader.
  bool plain = false;
  std::array<std::int64_t, 5> numbers{};
  double quadratic = 0;
};

/// Replaces `lines` with those of `text`, which ends in '\n' and is followed by 8 bytes that may be read.
void scan_lines(std::string_view text, std::vector<ScannedLine>& lines);

}  // namespace netopt
