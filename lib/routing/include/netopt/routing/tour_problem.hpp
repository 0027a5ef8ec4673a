// The travelling salesman problem and its answer. docs/tours.md describes them.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include <netopt/core/decimal.hpp>
#include <netopt/core/index.hpp>
#include <netopt/core/result.hpp>
#include <netopt/core/status.hpp>

namespace netopt {

using City = Index<struct CityTag>;

struct Coordinates {
  double x = 0;
  double y = 0;
  double z = 0;
};

/// TSPLIB's distance functions, each of which rounds to a whole number. In a plane, leave z at 0.
enum class Metric : std::uint8_t {
  euclidean,         ///< EUC_2D and EUC_3D.
  maximum,           ///< MAX_2D and MAX_3D.
  manhattan,         ///< MAN_2D and MAN_3D.
  ceiling,           ///< CEIL_2D: Euclidean, rounded up.
  geographic,        ///< GEO: kilometres, where x is the latitude and y the longitude, both as degrees.minutes.
  pseudo_euclidean,  ///< ATT.
};

template <>
struct Names<Metric> {
  static constexpr std::array values{"euclidean", "maximum", "manhattan", "ceiling", "geographic", "pseudo-euclidean"};
};

struct FixedEdge {
  City from{};
  City to{};
};

/// Visit every city once and come back, by the shortest way. A problem is valid at all times: a call with bad data
/// throws `InvalidInput` and changes nothing. No distance, times the number of cities, may exceed 2^56 in magnitude.
class TourProblem {
 public:
  /// No cities.
  TourProblem() = default;
  /// From a full matrix, row by row, in units of `10^exponent`. The diagonal is ignored.
  TourProblem(std::size_t city_count, std::vector<std::int64_t> distances, int exponent = 0);
  /// Distances are computed as they are needed.
  TourProblem(std::vector<Coordinates> positions, Metric metric);

  /// Where to draw the cities of a problem that has a matrix.
  void set_positions(std::vector<Coordinates> positions);
  /// Every tour must take this step: in either direction if the problem is symmetric. Throws if no tour could.
  void fix_edge(City from, City to);

  [[nodiscard]] std::size_t city_count() const { return city_count_; }
  [[nodiscard]] IndexRange<City> cities() const { return IndexRange<City>(city_count_); }
  [[nodiscard]] bool is_symmetric() const { return is_symmetric_; }
  /// In units of `10^exponent()`.
  [[nodiscard]] std::int64_t distance(City from, City to) const {
    return metric_ ? measure(from, to) : matrix_[from.index() * city_count_ + to.index()];
  }
  [[nodiscard]] int exponent() const { return exponent_; }
  /// No distance is greater in magnitude.
  [[nodiscard]] std::int64_t distance_limit() const { return distance_limit_; }
  /// Empty for a matrix.
  [[nodiscard]] std::optional<Metric> metric() const { return metric_; }
  /// One for each city, or none.
  [[nodiscard]] std::span<const Coordinates> positions() const { return positions_; }
  [[nodiscard]] std::span<const FixedEdge> fixed_edges() const { return fixed_edges_; }

 private:
  [[nodiscard]] std::int64_t measure(City from, City to) const;

  /// The path of fixed edges that ends at a city.
  struct FixedPath {
    City other_end{};
    std::vector<FixedEdge> edges_here{};
  };

  std::size_t city_count_ = 0;
  std::vector<std::int64_t> matrix_;
  std::vector<Coordinates> positions_;
  std::optional<Metric> metric_;
  std::vector<FixedEdge> fixed_edges_;
  std::vector<FixedPath> fixed_paths_;
  std::int64_t distance_limit_ = 0;
  int exponent_ = 0;
  bool is_symmetric_ = true;
};

enum class TourMethod : std::uint8_t {
  automatic,
  nearest_neighbour,
  patching,
  local_search,
  assignment,  ///< Branch and bound on the assignment bound.
  one_tree,    ///< Branch and bound on the bound of Held and Karp.
  branch_and_cut,
};

template <>
struct Names<TourMethod> {
  static constexpr std::array values{"auto",       "nearest-neighbour", "patching",      "local-search",
                                     "assignment", "one-tree",          "branch-and-cut"};
};

/// All is filled in if the status is `optimal` or `limit`, and nothing otherwise.
struct TourSolution {
  Status status = Status::failed;
  std::optional<Decimal> objective{};
  /// No tour is shorter.
  std::optional<Decimal> bound{};
  /// Each city once. A solve starts it at the first city.
  std::vector<City> order{};
};

/// `verified` means that the order is a tour of that length. The bound rests on the search.
using TourResult = Result<TourSolution, TourMethod>;

}  // namespace netopt
