// The first interior-point methods: Karmarkar's, and plain path following. docs/classical-interior.md describes them.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <netopt/core/control.hpp>
#include <netopt/core/observer.hpp>
#include <netopt/core/status.hpp>

namespace netopt::classic {

/// How far Karmarkar's method moves from the centre of a simplex with n corners.
enum class ProjectiveStep : std::uint8_t {
  line_search,  ///< To the least potential.
  fixed,        ///< By 1 / n.
  proved,       ///< By 1 / 2n, for which the potential is known to fall by a constant.
};

struct KarmarkarStep {
  /// In the program's columns.
  std::vector<double> point{};
  /// One for each inequality.
  std::vector<double> duals{};
  /// The variable that stands for 1, and the one that is minimized. Both tend to 0 if there is no optimum.
  double w = 0;
  double z = 0;
  double potential = 0;
};

struct PathOptions {
  double first_tau = 64;
  /// Below this the method tries to finish by least squares, again after each halving.
  double final_tau = 1e-3;
  /// Tau is halved when no product y_i t_i is further from it than `closeness`, or than `theta` times their sum.
  double closeness = 0;
  double theta = 0.01;
  /// Stop short of the boundary. Full steps may cross it, and then may not come back.
  bool damped = true;
};

/// The point after a Newton step towards the products `tau`.
struct PathStep {
  double tau = 0;
  /// For a program: its columns, and then the multipliers.
  std::vector<double> y{};
  std::vector<double> t{};
  /// The greatest distance of a product from tau.
  double deviation = 0;
  double length = 0;
};

/// A linear complementarity problem (LCP): find y >= 0 with t = M y + q >= 0 and y't = 0. It is monotone if y'M y is
/// never negative.
struct ComplementarityProblem {
  /// M, by rows.
  std::vector<std::vector<double>> matrix{};
  std::vector<double> q{};
  /// Where true, y may have any sign and t must be 0. Empty means nowhere.
  std::vector<bool> free{};
};

struct ComplementarityResult {
  /// `optimal` for a solution, whose residual is below 1e-12 of its terms. Otherwise `limit` or `failed`.
  Status status = Status::failed;
  std::vector<double> y{};
  std::vector<double> t{};
  std::int64_t iterations = 0;
  std::string message{};
};

/// Throws `InvalidInput` unless the problem is monotone, and has at most 400 unknowns.
ComplementarityResult follow_path(const ComplementarityProblem& problem, const PathOptions& options = {},
                                  const Limits& limits = {}, const Observer<PathStep>& observer = {});

}  // namespace netopt::classic

template <>
struct netopt::Names<netopt::classic::ProjectiveStep> {
  static constexpr std::array values{"line-search", "fixed", "proved"};
};
