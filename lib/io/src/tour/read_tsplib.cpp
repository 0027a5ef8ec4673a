#include <cmath>

#include <netopt/core/error.hpp>
#include <netopt/io/tour_files.hpp>

#include "tour/tsplib.hpp"

namespace netopt {
namespace {

std::optional<Metric> metric_of(WeightType type) {
  switch (type) {
    case WeightType::euc_2d:
    case WeightType::euc_3d: return Metric::euclidean;
    case WeightType::max_2d:
    case WeightType::max_3d: return Metric::maximum;
    case WeightType::man_2d:
    case WeightType::man_3d: return Metric::manhattan;
    case WeightType::ceil_2d: return Metric::ceiling;
    case WeightType::geo: return Metric::geographic;
    case WeightType::att: return Metric::pseudo_euclidean;
    case WeightType::matrix: break;
  }
  return std::nullopt;
}

std::optional<Position> position_of(const Tsplib& read, std::size_t city) {
  if (!read.display.empty()) return Position{.x = read.display[city].x, .y = read.display[city].y};
  if (read.coordinates.empty()) return std::nullopt;
  const Coordinates& point = read.coordinates[city];
  if (read.weight_type != WeightType::geo) return Position{.x = point.x, .y = point.y};
  // The latitude comes first, and the decimals are minutes.
  const auto degrees = [](double written) {
    return std::trunc(written) + ((written - std::trunc(written)) * 100 / 60);
  };
  return Position{.x = degrees(point.y), .y = degrees(point.x)};
}

TourProblem problem_of(Tsplib read) {
  const auto metric = metric_of(read.weight_type);
  TourProblem problem = metric ? TourProblem(std::move(read.coordinates), *metric)
                               : TourProblem(read.dimension, std::move(read.matrix), read.exponent);
  for (const auto& [from, to] : read.fixed_edges) problem.fix_edge(from, to);
  return problem;
}

}  // namespace

TourFile read_tsplib(const Input& input) {
  Tsplib read = parse_tsplib(input.name(), read_text(input));
  if (read.type == TsplibType::tour) throw ReadError(input.name(), 0, "this is a tour, and not its problem");
  TourFile file{.name = read.name, .warnings = read.warnings};
  for (std::size_t city = 0; city < read.dimension; ++city)
    file.stops.push_back(file.map.add_site({.name = std::to_string(city + 1), .position = position_of(read, city)}));
  try {
    file.problem = problem_of(std::move(read));
  } catch (const InvalidInput& error) {
    throw ReadError(input.name(), 0, error.what());
  }
  return file;
}

}  // namespace netopt
