// The ellipsoid method. For a checked optimum of a program, use `solve` with `ProgramMethod::ellipsoid`.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include <netopt/classic/simplex.hpp>
#include <netopt/core/observer.hpp>

namespace netopt::classic {

/// a'x <= b.
struct Halfspace {
  std::vector<double> a{};
  double b = 0;
};

/// Returns a halfspace that holds the set and not the point, or nothing for a point of the set.
using SeparationOracle = std::function<std::optional<Halfspace>(std::span<const double>)>;

/// The points that meet all rows, and that the oracle accepts if there is one.
struct ConvexSet {
  std::size_t dimension = 0;
  std::vector<Halfspace> rows{};
  SeparationOracle oracle{};
};

enum class EllipsoidCut : std::uint8_t {
  central,    ///< Through the centre.
  deep,       ///< Along the violated row.
  surrogate,  ///< Along a combination of up to three rows that cuts deeper.
  parallel,   ///< Along the row, and along its opposite if there is one.
};

/// Which of the violated rows to cut on.
enum class RowChoice : std::uint8_t { deepest, first, random, major_axis };

/// How an objective is maximized. The last two are for programs only, and the very last for those with no objective.
enum class EllipsoidStrategy : std::uint8_t { sliding_objective, bisection, primal_dual, khachiyan };

struct EllipsoidOptions {
  EllipsoidCut cut = EllipsoidCut::deep;
  RowChoice row_choice = RowChoice::deepest;
  EllipsoidStrategy strategy = EllipsoidStrategy::sliding_objective;
  /// Keep J with B = J J' in place of B, which survives thin ellipsoids far better.
  bool factored = true;
  /// Of the first ball, around 0. By default a million, or for a program what its data suggests.
  std::optional<double> radius{};
  /// How far the objective may stay below its bound, and how thin a set may be and still be found. Not for programs.
  double tolerance = 1e-9;
  /// By how much a row may be violated. A set with no volume needs some. Not for programs.
  double loosening = 0;
  std::uint64_t seed = 1;
};

/// The ellipsoid {x : (x - centre)' inverse(B) (x - centre) <= 1} after a cut, or before the first.
struct EllipsoidStep {
  std::vector<double> centre{};
  /// B by rows, in up to 10 dimensions.
  std::vector<std::vector<double>> shape{};
  /// Empty for a cut on the objective or from the oracle.
  std::optional<Inequality> row{};
  /// How far beyond the old centre the cut lay, as a share of the way to the rim.
  double depth = 0;
};

enum class EllipsoidEnd : std::uint8_t {
  found,      ///< A point of the set, and within the tolerance the best in the first ball.
  empty,      ///< The first ball holds no point of the set, or no ball as wide as the tolerance.
  breakdown,  ///< Rounding errors have ruined the ellipsoid.
  limit,
};

struct EllipsoidResult {
  EllipsoidEnd end = EllipsoidEnd::limit;
  /// The best point of the set that was met, if any was.
  std::vector<double> point{};
  /// No point of the set within the first ball has a greater objective.
  std::optional<double> bound{};
  std::int64_t cuts = 0;
};

/// Maximizes the objective over the set, or with an empty objective seeks any point.
EllipsoidResult ellipsoid(const ConvexSet& set, std::span<const double> objective = {},
                          const EllipsoidOptions& options = {}, const Limits& limits = {},
                          const Observer<EllipsoidStep>& observer = {});

struct KhachiyanResult {
  /// `found`, `empty` or `limit`.
  EllipsoidEnd end = EllipsoidEnd::limit;
  /// It violates no row by more than 2^-L, which shows that some point violates none.
  Fractions point{};
  /// L, the length of the data in bits.
  std::int64_t length = 0;
  std::int64_t cuts = 0;
  /// After so many cuts the answer is `empty`.
  std::int64_t most_cuts = 0;
};

/// Decides in polynomial time whether the program has a feasible point, in fixed point with 38 n L binary places.
/// Throws `InvalidInput` if n L is beyond 1,000.
KhachiyanResult khachiyan(const Program& program, const Limits& limits = {},
                          const Observer<EllipsoidStep>& observer = {});

}  // namespace netopt::classic

template <>
struct netopt::Names<netopt::classic::EllipsoidCut> {
  static constexpr std::array values{"central", "deep", "surrogate", "parallel"};
};

template <>
struct netopt::Names<netopt::classic::RowChoice> {
  static constexpr std::array values{"deepest", "first", "random", "major-axis"};
};

template <>
struct netopt::Names<netopt::classic::EllipsoidStrategy> {
  static constexpr std::array values{"sliding-objective", "bisection", "primal-dual", "khachiyan"};
};

template <>
struct netopt::Names<netopt::classic::EllipsoidEnd> {
  static constexpr std::array values{"found", "empty", "breakdown", "limit"};
};
