#include "support/user_function.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace netopt {

std::string complaint(std::string_view function, std::string_view fault, std::span<const double> point) {
  constexpr std::size_t most_shown = 6;
  std::string place;
  for (std::size_t i = 0; i < std::min(point.size(), most_shown); ++i)
    place += fmt::format("{}{}", i == 0 ? "" : ", ", point[i]);
  return fmt::format("{} {} at ({}{})", function, fault, place, point.size() > most_shown ? ", ..." : "");
}

void require_finite(std::string_view function, std::span<const double> returned, std::size_t count,
                    std::span<const double> point) {
  if (returned.size() != count)
    throw InvalidInput(
        complaint(function, fmt::format("returned {} numbers in place of {}", returned.size(), count), point));
  for (const double number : returned) {
    if (!std::isfinite(number))
      throw InvalidInput(complaint(function, std::isnan(number) ? "returned NaN" : "returned infinity", point));
  }
}

}  // namespace netopt
