// The lattice reformulation of Aardal, Hurkens and Lenstra (2000). The whole solutions of A x = b are x0 + K w for all
// whole w, where K is a reduced basis of the kernel. Branching on x takes as many nodes as the coefficients are large,
// and may never end without bounds. Branching on w takes few.
//
// It serves a small system of equations in general integers. Its time is polynomial in their number and their digits.
#pragma once

#include <optional>
#include <vector>

#include "program/problem.hpp"

namespace netopt::ilp {

class LatticeReformulation {
 public:
  /// Empty if the problem has no such system.
  static std::optional<LatticeReformulation> of(const lp::Problem& problem);

  /// Whether the equations have any whole solution. If not, there is no `problem`.
  [[nodiscard]] bool has_points() const { return has_points_; }
  /// It has the columns w after the others, and x = x0 + K w in place of the equations.
  [[nodiscard]] const lp::Problem& problem() const { return problem_; }
  [[nodiscard]] std::vector<double> restore(std::vector<double> point) const;

 private:
  void build(const lp::Problem& original, const std::vector<bool>& is_replaced);

  bool has_points_ = false;
  std::vector<Id> columns_;
  std::vector<double> origin_;
  std::vector<std::vector<double>> kernel_;
  lp::Problem problem_;
};

}  // namespace netopt::ilp
