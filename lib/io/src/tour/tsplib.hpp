// The files of Reinelt's TSPLIB, as they are written. Cities count from 1 there, and from 0 here.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <netopt/core/names.hpp>
#include <netopt/routing/tour_problem.hpp>

namespace netopt {

enum class TsplibType : std::uint8_t { tsp, atsp, tour };

template <>
struct Names<TsplibType> {
  static constexpr std::array values{"TSP", "ATSP", "TOUR"};
};

enum class WeightType : std::uint8_t { matrix, euc_2d, euc_3d, max_2d, max_3d, man_2d, man_3d, ceil_2d, geo, att };

template <>
struct Names<WeightType> {
  static constexpr std::array values{"EXPLICIT", "EUC_2D", "EUC_3D",  "MAX_2D", "MAX_3D",
                                     "MAN_2D",   "MAN_3D", "CEIL_2D", "GEO",    "ATT"};
};

struct Tsplib {
  std::string name{};
  TsplibType type = TsplibType::tsp;
  std::size_t dimension = 0;
  WeightType weight_type = WeightType::matrix;
  /// Row by row, with 0 on the diagonal, and empty for a forbidden leg.
  std::vector<std::optional<Decimal>> matrix{};
  std::vector<Coordinates> coordinates{};
  std::vector<Coordinates> display{};
  std::vector<std::pair<City, City>> fixed_edges{};
  std::vector<City> tour{};
  /// Each as "file:line: what".
  std::vector<std::string> warnings{};
};

bool starts_tsplib(std::string_view text);

/// Throws `ReadError`, also if a section that the type needs is missing.
Tsplib parse_tsplib(const std::string& file, std::string_view text);

}  // namespace netopt
