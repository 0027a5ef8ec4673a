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

  /// From a full matrix of any lengths, row by row, in which an empty entry forbids a leg. Lengths with more digits
  /// than a tour can add up lose their last ones. Huge ones that would take digits from all others are set aside
  /// instead.
  static TourProblem from_lengths(std::size_t city_count, std::span<const std::optional<Decimal>> lengths);
  /// The same, with infinity or NaN to forbid a leg.
  static TourProblem from_lengths(std::size_t city_count, std::span<const double> lengths);

  /// Where to draw the cities of a problem that has a matrix.
  void set_positions(std::vector<Coordinates> positions);
  /// Every tour must take this step: in either direction if the problem is symmetric. Throws if no tour could.
  void fix_edge(City from, City to);
  /// Asks for an open route, which does not come back. An end that is not given may be any city. If both are the same
  /// city, the route is the tour that starts there.
  void set_ends(std::optional<City> first, std::optional<City> last);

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

  /// Whether the leg is forbidden or set aside. Its `distance` is then a penalty that outweighs all other legs.
  [[nodiscard]] bool is_forbidden(City from, City to) const { return penalty_ && distance(from, to) == *penalty_; }
  [[nodiscard]] bool has_forbidden_legs() const { return penalty_.has_value(); }
  /// The shortest leg that is set aside for its huge length, if there is one.
  [[nodiscard]] std::optional<FixedEdge> huge_leg() const { return huge_leg_; }
  /// The most by which `from_lengths` has changed a length.
  [[nodiscard]] double rounding() const { return rounding_; }

  [[nodiscard]] std::optional<City> first_city() const { return first_city_; }
  [[nodiscard]] std::optional<City> last_city() const { return last_city_; }
  [[nodiscard]] bool is_open() const { return first_city_ != last_city_; }
  /// For an open route, the problem whose tours are its routes. It has one more city, the last, which joins the ends
  /// and is no distance from any other.
  [[nodiscard]] TourProblem closed() const;
  /// That city, in a problem that `closed` has made.
  [[nodiscard]] std::optional<City> joint() const { return joint_; }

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
  std::optional<std::int64_t> penalty_;
  std::optional<FixedEdge> huge_leg_;
  double rounding_ = 0;
  std::optional<City> first_city_;
  std::optional<City> last_city_;
  std::optional<City> joint_;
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

/// All is filled in if the status is `optimal` or `limit`, and nothing otherwise. With forbidden legs, a stopped solve
/// may have only a bound.
struct TourSolution {
  Status status = Status::failed;
  std::optional<Decimal> objective{};
  /// No tour is shorter.
  std::optional<Decimal> bound{};
  /// Each city once. A solve starts it at the problem's first end, or else at city 0.
  std::vector<City> order{};
};

/// `verified` means that the order is a tour of that length. The bound rests on the search.
using TourResult = Result<TourSolution, TourMethod>;

}  // namespace netopt
