// The postsolve stack: each reduction pushes what it needs to undo itself, and postsolve undoes them in reverse.
#pragma once

#include <functional>
#include <optional>
#include <ranges>
#include <vector>

#include <netopt/lp/program_result.hpp>

#include "presolve/interval.hpp"
#include "program/sparse_matrix.hpp"

namespace netopt::lp::presolve {

inline BasisStatus status_at(Side side) { return side == Side::lower ? BasisStatus::at_lower : BasisStatus::at_upper; }

inline BasisStatus nonbasic_status(Interval bounds) {
  return bounds.is_free() ? BasisStatus::free : status_at(bounds.nearer_side());
}

/// A solution on its way back, in the indices of the whole problem. Undoing a step turns a solution of the problem
/// after that step into one of the problem before it. A row that is not yet back is basic and has a dual of 0.
struct PostsolveSolution {
  std::vector<double> x;
  std::vector<double> y;
  /// The reduced costs.
  std::vector<double> z;
  std::vector<BasisStatus> columns;
  std::vector<BasisStatus> rows;
  /// If not, the statuses are written but never relied on.
  bool has_basis;

  /// The bound that a row's or column's multiplier belongs to, if any.
  [[nodiscard]] std::optional<Side> binding_side(BasisStatus status, double multiplier, Interval bounds) const {
    if (has_basis && (status == BasisStatus::basic || status == BasisStatus::free)) return std::nullopt;
    if (has_basis && !bounds.is_point()) return status == BasisStatus::at_lower ? Side::lower : Side::upper;
    if (!has_basis && multiplier == 0) return std::nullopt;
    return multiplier < 0 ? Side::upper : Side::lower;
  }
};

/// The steps of a presolve. A step has `undo(PostsolveSolution&, const SparseMatrix& kept)`.
class PostsolveStack {
 public:
  /// Copies a row or column, but for the entry at `except`. Returns its place in `kept`.
  Id keep(const auto& line, Id except = no_id) {
    for (const auto [index, value] : line) {
      if (index != except) kept_.add(index, value);
    }
    kept_.end_line();
    return kept_.size() - 1;
  }

  void push(auto step) {
    steps_.emplace_back(
        [step = std::move(step)](PostsolveSolution& solution, const SparseMatrix& kept) { step.undo(solution, kept); });
  }

  void undo(PostsolveSolution& solution) const {
    for (const auto& step : std::views::reverse(steps_)) step(solution, kept_);
  }

 private:
  SparseMatrix kept_;
  std::vector<std::function<void(PostsolveSolution&, const SparseMatrix&)>> steps_;
};

}  // namespace netopt::lp::presolve
