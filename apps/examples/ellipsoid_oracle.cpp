#include <array>
#include <cmath>
#include <iostream>

#include <netopt/classic/ellipsoid.hpp>

int main() {
  using netopt::classic::Halfspace;
  const auto unit_disc = [](std::span<const double> x) -> std::optional<Halfspace> {
    const double length = std::hypot(x[0], x[1]);
    if (length <= 1) return std::nullopt;
    return Halfspace{.a = {x[0], x[1]}, .b = length};
  };
  const auto best = netopt::classic::ellipsoid({.dimension = 2, .oracle = unit_disc}, std::array{3.0, 4.0});
  for (const double entry : best.point) std::cout << netopt::Fraction(entry).nearest(20) << '\n';
}
