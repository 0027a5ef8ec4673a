#pragma once

#include <cstdint>
#include <vector>

#include "presolve/interval.hpp"
#include "presolve/linked_matrix.hpp"
#include "presolve/postsolve_stack.hpp"
#include "presolve/reduction_counts.hpp"
#include "program/problem.hpp"

namespace netopt::lp::presolve {

/// Indices that wait to be looked at, each at most once.
class WorkList {
 public:
  /// All of them wait at first.
  explicit WorkList(Id size) : is_waiting_(size) {
    for (Id index = 0; index < size; ++index) add(index);
  }

  void add(Id index) {
    if (is_waiting_[index]) return;
    is_waiting_[index] = true;
    waiting_.push_back(index);
  }
  [[nodiscard]] bool empty() const { return waiting_.empty(); }
  std::vector<Id> take() {
    for (const Id index : waiting_) is_waiting_[index] = false;
    return std::exchange(waiting_, {});
  }

 private:
  std::vector<Id> waiting_;
  std::vector<bool> is_waiting_;
};

/// A linear problem that is being reduced. Rows and columns keep their indices. Every change brings the activities and
/// locks up to date and puts what it touches on the work lists; the reduction itself pushes its postsolve step.
class Reducer {
 public:
  explicit Reducer(const Problem& problem);

  [[nodiscard]] Id row_count() const { return count_of(rows_); }
  [[nodiscard]] Id column_count() const { return count_of(columns_); }
  [[nodiscard]] bool has_row(Id i) const { return rows_[i].is_present; }
  [[nodiscard]] bool has_column(Id j) const { return columns_[j].is_present; }
  [[nodiscard]] auto row(Id i) const { return matrix_.row(i); }
  [[nodiscard]] auto column(Id j) const { return matrix_.column(j); }
  [[nodiscard]] bool has_entry(Id i, Id j) const { return matrix_.find(i, j) != no_id; }
  [[nodiscard]] Interval row_bounds(Id i) const { return rows_[i].bounds; }
  [[nodiscard]] Interval bounds(Id j) const { return columns_[j].bounds; }
  [[nodiscard]] double cost(Id j) const { return columns_[j].cost; }
  [[nodiscard]] bool is_integer(Id j) const { return columns_[j].is_integer; }

  /// What the row can come to within the bounds of its columns.
  [[nodiscard]] Interval activity(Id i) const { return rows_[i].activity.total(); }
  /// The down-locks or up-locks: the number of rows that may stop the column on its way to that side.
  [[nodiscard]] int locks(Id j, Side side) const { return columns_[j].locks[static_cast<std::size_t>(side)]; }
  /// Whether one of the column's rows keeps it within its bound on that side, or it has no such bound.
  [[nodiscard]] bool is_implied(Id j, Side side) const;
  /// Whether no feasible point has the column at a bound on that side. Its reduced cost then has a known sign.
  [[nodiscard]] bool is_strictly_implied(Id j, Side side) const;

  /// Rounds those of an integer column. Bounds that clearly cross mean that there is no optimum.
  void set_bounds(Id j, Interval bounds);
  void set_row_bounds(Id i, Interval bounds);
  void add_to_entry(Id i, Id j, double amount);
  /// Subtracts a multiple of an equation from the objective, so that the column with coefficient `a` in it costs 0.
  void price_out(Id j, Id equation, double a);
  void remove_row(Id i);
  /// The rows' bounds and the constant take over the column's terms at that value.
  void remove_column(Id j, double value = 0);

  /// Books work whose total the size of the problem does not bound. False once the budget is spent.
  bool can_afford(std::int64_t work) { return (budget_ -= work) >= 0; }

  /// What is left, of the given rows and columns, which are all that are present.
  [[nodiscard]] Problem extract(std::span<const Id> rows, std::span<const Id> columns) const;

  WorkList changed_rows;
  WorkList changed_columns;
  PostsolveStack postsolve_stack;
  ReductionCounts reductions;
  bool has_no_optimum = false;

 private:
  struct RowState {
    Interval bounds{};
    IntervalSum activity{};
    bool is_present = true;
  };
  struct ColumnState {
    Interval bounds{};
    double cost = 0;
    std::array<int, 2> locks{};
    bool is_integer = false;
    bool is_present = true;
  };

  [[nodiscard]] bool is_bound_redundant(Id j, Side side, const auto& suffices) const;
  Interval settled(Interval bounds, Interval before, bool is_integer);
  void count_locks(Id j, double a, Interval row_bounds, int times);
  void enter(Id i, Id j, double a);
  void leave(Id i, Id j, double a);

  LinkedMatrix matrix_;
  std::vector<RowState> rows_;
  std::vector<ColumnState> columns_;
  double constant_;
  std::int64_t budget_;
};

}  // namespace netopt::lp::presolve
