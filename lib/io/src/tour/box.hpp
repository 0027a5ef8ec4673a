#pragma once

#include <algorithm>
#include <limits>
#include <span>

#include <netopt/planning/network_model.hpp>

namespace netopt {

/// The bounding box of some points.
struct Box {
  Position least{.x = std::numeric_limits<double>::max(), .y = std::numeric_limits<double>::max()};
  Position most{.x = std::numeric_limits<double>::lowest(), .y = std::numeric_limits<double>::lowest()};

  explicit Box(std::span<const Position> points) {
    for (const auto [x, y] : points) {
      least = {.x = std::min(least.x, x), .y = std::min(least.y, y)};
      most = {.x = std::max(most.x, x), .y = std::max(most.y, y)};
    }
  }
  [[nodiscard]] double width() const { return most.x - least.x; }
  [[nodiscard]] double height() const { return most.y - least.y; }
  [[nodiscard]] double size() const { return std::max(width(), height()); }
};

}  // namespace netopt
