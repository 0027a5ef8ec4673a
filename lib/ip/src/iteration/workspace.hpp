#pragma once

#include <span>

#include "iteration/program.hpp"
#include "support/context.hpp"

namespace netopt {

/// The sizes that flows and prices are likely to have, judging by the data alone.
struct Scales {
  double flow = 1;
  double price = 1;
  double total_flow = 1;  ///< A generous bound.
};

/// How near x and y are to an optimum. z and w play no part, so this serves every direction.
struct Measures {
  double objective = 0;
  /// The Lagrangian duality gap: the sum of what each variable could save by itself at the prices y.
  double gap = 0;
  double bound = 0;
  double imbalance = 0;  ///< The largest entry of b - A x.
  double flow_scale = 0;
  double price_scale = 0;

  double relative_gap = 0;
  double primal_residual = 0;
  /// The most negative reduced cost of a linear variable with no upper bound in reach, relative to the prices.
  double dual_residual = 0;
};

/// The arrays of a loop over the columns. A loop takes a local copy, which lets the compiler keep them in registers.
template <class Real>
struct PointArrays {
  Real* x;
  Real* s;
  Real* z;
  Real* w;
};

template <class AnyPoint>
auto arrays_of(AnyPoint& point) {
  return PointArrays<std::remove_pointer_t<decltype(point.x.data())>>{point.x.data(), point.s.data(), point.z.data(),
                                                                      point.w.data()};
}

struct SharedArrays {
  const double* c;
  const double* q;
  const double* u;
  double* reduced;
  double* theta;
  double* by_column;
};

/// What the parts of the method share.
class Workspace {
 public:
  Workspace(const SeparableProgram& program, Constraints& constraints, const InteriorPointOptions& options,
            Context& context);

  /// Also sets `reduced`.
  Measures measure(const Point& point);

  /// The core of every direction. With `theta` as last given to the constraints, solves
  /// K y = b - A * `by_column`, and then sets `by_column` to A'y.
  void solve_normal_equations(std::span<double> y, const Accuracy& accuracy);

  SharedArrays arrays() {
    return {program.c.data(), program.q.data(), program.u.data(), reduced.data(), theta.data(), by_column.data()};
  }

  const SeparableProgram& program;
  Constraints& constraints;
  const InteriorPointOptions& options;
  Context& context;
  Scales scales;
  /// The number of products x z and s w.
  double pairs = 0;

  Vector reduced;  ///< c + q x - A'y.
  Vector theta;
  Vector by_column;
  Vector by_row;
};

}  // namespace netopt
