// The infeasible primal-dual interior-point method, with Mehrotra's predictor-corrector step (1992), Gondzio's multiple
// centrality correctors (1996), and primal and dual regularization (Altman and Gondzio, 1999). An iteration takes one
// sparse factorization and up to four solves. This variant has no proved bound, and usually takes some tens of them.
//
// Each finite bound has a slack s and a dual z, both positive. With d = 1 for a lower bound and -1 for an upper one, an
// optimum has  A x = b,  d (x - bound) = s,  c + H x - A'y = the sum of d z,  and s z = 0.
//
// Our own: the second-order term is damped after a short predictor, and the primal regularization follows the size of
// each column's value.
#pragma once

#include "general/newton_system.hpp"

namespace netopt::lp {

class PathFollower {
 public:
  struct Point {
    Reals x, y, s, z;
  };

  /// The errors are relative.
  struct Measures {
    double objective = 0;
    double bound = 0;
    double primal_residual = 0;
    double dual_residual = 0;
    double gap = 0;
    double barrier = 0;
    double primal_step = 0;
    double dual_step = 0;
    /// y, or x, is running away.
    bool looks_infeasible = false;
    bool looks_unbounded = false;

    [[nodiscard]] double error() const { return std::max({primal_residual, dual_residual, gap}); }
  };

  PathFollower(const StandardForm& form, Context& context);

  /// Each returns false if a limit stops it.
  bool start();
  bool step();

  [[nodiscard]] const Point& point() const { return point_; }
  [[nodiscard]] const Measures& measures() const { return measures_; }

  /// Solution polishing: puts each column exactly at the bound that it is heading for, and solves for the others.
  [[nodiscard]] std::optional<Point> polished(const Point& near);

 private:
  struct Bound {
    Id column;
    double sign;
    double value;
  };
  struct Lengths {
    double primal;
    double dual;
  };

  void set_residuals(const Point& point);
  void measure();
  Point direction(const Reals& wanted_products, double share_of_residuals);
  [[nodiscard]] Lengths longest_steps(const Point& direction) const;
  [[nodiscard]] double product_after(Id k, const Point& direction, Lengths lengths) const {
    return (point_.s[k] + lengths.primal * direction.s[k]) * (point_.z[k] + lengths.dual * direction.z[k]);
  }
  void add_centrality_correctors(Point& direction, double target);

  const StandardForm& form_;
  Context& context_;
  NewtonSystem system_;
  std::vector<Bound> bounds_;
  Point point_;
  Measures measures_;
  Reals row_residual_, bound_residual_, dual_residual_;
};

}  // namespace netopt::lp
