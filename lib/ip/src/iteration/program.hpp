// What the interior-point iteration works on:
//
//   minimize  constant + c'x + sum of q x x / 2    subject to  A x = b,  x + s = u,  x >= 0,  s >= 0
//
// At an optimum, A'y + z - w = c + q x with z, w >= 0, and x z = s w = 0. On the central path, x z = s w = mu.
// Products and quotients of vectors are taken entry by entry.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <stdexcept>

#include <netopt/ip/options.hpp>
#include <netopt/lp/expression.hpp>

#include "flow/data_scales.hpp"
#include "support/buffer.hpp"
#include "support/integers.hpp"

namespace netopt {

using Vector = Buffer<double>;

struct SeparableProgram {
  Vector b;
  Vector c;
  Vector q;
  Vector u;  ///< Positive. Where it is infinite, so is s, and w is 0.
  double constant = 0;
  DataScales scales{};
  /// About how many costs add up to a difference of y. The start is better too far from the optimum than too near.
  double path_length = 1;

  [[nodiscard]] Id rows() const { return count_of(b); }
  [[nodiscard]] Id columns() const { return count_of(c); }
};

struct Point {
  Vector x{}, s{}, y{}, z{}, w{};
};

/// Ends the iteration with `Status::failed` and this message.
class NumericalFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// When an iterative solver may stop: both must hold for the residual r of its system K.
struct Accuracy {
  double energy = infinity;           ///< r' K^-1 r, which compares with the duality gap.
  double residual = infinity;         ///< The largest entry of r.
  double share_of_energy = infinity;  ///< The first again, as a share of what the solve has removed of it.
};

/// All that the iteration knows of the matrix A.
class Constraints {
 public:
  Constraints() = default;
  Constraints(const Constraints&) = delete;
  Constraints& operator=(const Constraints&) = delete;
  virtual ~Constraints() = default;

  virtual void multiply(std::span<const double> x, std::span<double> product) const = 0;
  virtual void multiply_transposed(std::span<const double> y, std::span<double> product) const = 0;

  /// Prepares to solve with K = A diag(theta) A', which may be singular.
  virtual void set_weights(std::span<const double> theta) = 0;
  /// Solves K y = rhs. On entry, `y` is a guess.
  virtual void solve(std::span<const double> rhs, std::span<double> y, const Accuracy& accuracy) = 0;
  /// Of all y with the same A'y, chooses one that is small where theta is great, since digits matter most there.
  virtual void recentre(std::span<double> y) = 0;
  /// Enters the work done since the last call.
  virtual void report(IterationRecord& record) = 0;
};

}  // namespace netopt
