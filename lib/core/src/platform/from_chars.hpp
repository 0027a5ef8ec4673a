#pragma once

#include <charconv>
#include <cmath>
#include <locale>
#include <sstream>
#include <string>

namespace netopt {

/// `std::from_chars` for every floating-point type. libc++ has none for `long double`.
template <class Real>
std::from_chars_result real_from_chars(const char* begin, const char* end, Real& value) {
  if constexpr (requires { std::from_chars(begin, end, value); }) {
    return std::from_chars(begin, end, value);
  } else {
    double nearest = 0;
    const std::from_chars_result parsed = std::from_chars(begin, end, nearest);
    if (parsed.ec == std::errc::invalid_argument) return parsed;
    if (!std::isfinite(nearest)) {
      value = nearest;
      return parsed;
    }
    std::istringstream digits(std::string(begin, parsed.ptr));
    digits.imbue(std::locale::classic());
    return {parsed.ptr, digits >> value ? std::errc() : std::errc::result_out_of_range};
  }
}

}  // namespace netopt
