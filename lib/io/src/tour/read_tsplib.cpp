#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <netopt/core/error.hpp>
#include <netopt/io/tour_files.hpp>

#include "support/integers.hpp"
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

/// Exact wherever the whole numbers fit.
TourProblem problem_of(std::size_t size, const std::vector<std::optional<Decimal>>& matrix) {
  int exponent = 0;
  for (const auto& weight : matrix) exponent = std::min(exponent, weight.value_or(0).exponent());
  const Int128 greatest = (Int128{1} << 56) / size;
  std::vector<std::int64_t> distances;
  for (const auto& weight : matrix) {
    const auto units = weight ? weight->in_units(exponent) : std::nullopt;
    if (!units || magnitude(*units) > greatest) return TourProblem::from_lengths(size, matrix);
    distances.push_back(static_cast<std::int64_t>(*units));
  }
  return {size, std::move(distances), exponent};
}

/// TSPLIB's functions round to whole numbers, which suits only cities that lie many units apart.
bool is_erased_by_rounding(const Tsplib& read) {
  constexpr double least_spacing = 3;  // Rounding then changes a leg between neighbours by up to a sixth.
  if (read.weight_type == WeightType::matrix || read.weight_type == WeightType::geo) return false;
  const auto is_whole = [](const Coordinates& at) {
    return at.x == std::trunc(at.x) && at.y == std::trunc(at.y) && at.z == std::trunc(at.z);
  };
  if (std::ranges::all_of(read.coordinates, is_whole)) return false;
  const auto extent = [&](double Coordinates::* axis) {
    const auto [least, most] = std::ranges::minmax(read.coordinates, {}, axis);
    return most.*axis - least.*axis;
  };
  const double widest = std::max({extent(&Coordinates::x), extent(&Coordinates::y), extent(&Coordinates::z)});
  return widest > 0 && widest < least_spacing * std::sqrt(read.dimension);
}

TourProblem problem_of(Tsplib read) {
  const auto metric = metric_of(read.weight_type);
  TourProblem problem =
      metric ? TourProblem(std::move(read.coordinates), *metric) : problem_of(read.dimension, read.matrix);
  for (const auto& [from, to] : read.fixed_edges) problem.fix_edge(from, to);
  return problem;
}

}  // namespace

TourFile read_tsplib(const Input& input) {
  Tsplib read = parse_tsplib(input.name(), read_text(input));
  if (read.type == TsplibType::tour) throw ReadError(input.name(), 0, "this is a tour, and not its problem");
  TourFile file{.name = read.name, .warnings = read.warnings};
  if (is_erased_by_rounding(read)) {
    file.warnings.push_back(fmt::format(
        "{}: {} rounds each distance to a whole number, which erases much of them for cities as close as these: "
        "multiply the coordinates by 1000 or more, or give them in a table with --problem tour",
        input.name(), name_of(read.weight_type)));
  }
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
