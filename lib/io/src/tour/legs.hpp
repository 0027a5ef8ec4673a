#pragma once

#include <vector>

#include <netopt/io/tour_files.hpp>

namespace netopt {

/// Reaching a city, after a leg from the one before. Lengths are true ones.
struct Arrival {
  City city;
  Decimal leg;
  Decimal so_far;
};

/// From the start to the return there, or to the end of an open route. Empty if the tour is.
inline std::vector<Arrival> arrivals(const TourFile& file, const std::vector<City>& tour) {
  if (tour.empty()) return {};
  std::vector<Arrival> all{{.city = tour.front(), .leg = 0, .so_far = 0}};
  for (std::size_t i = 1; i < tour.size() + (file.problem.is_open() ? 0 : 1); ++i) {
    const City city = tour[i % tour.size()];
    const Decimal leg =
        tour.size() == 1
            ? 0
            : file.true_length(Decimal(file.problem.distance(all.back().city, city), file.problem.exponent()));
    all.push_back({.city = city, .leg = leg, .so_far = all.back().so_far + leg});
  }
  return all;
}

}  // namespace netopt
