// The reductions, by the file that has them and their undoing. Those that take an index look at that row or column,
// which must be present, and do nothing unless they apply.
#pragma once

#include "presolve/reducer.hpp"

namespace netopt::lp::presolve {

// rows.cpp

/// Empty, singleton, redundant and forcing rows. Takes constant time unless one of these applies.
void reduce_row(Reducer& problem, Id i);
/// Tightens the bounds of `column` to what a row allows that has no other column, or is an equation with `partner`.
/// The row and the partner must be removed next.
void move_bounds_to_column(Reducer& problem, Id i, Entry column, Entry partner = {no_id, 0});

// columns.cpp

/// Fixed, empty and forcing columns, and dual fixing. Takes constant time unless one of these applies.
void reduce_column(Reducer& problem, Id j);
/// Removes a column that is at that bound in some optimum. If there is no such bound, there is no optimum.
void fix_column(Reducer& problem, Id j, Side side);

// substitution.cpp

void substitute_doubleton(Reducer& problem, Id i);
/// Solves an equation for an implied free column, if that adds at most `max_fill` entries to the matrix.
void substitute_implied_free_column(Reducer& problem, Id j, int max_fill);
/// Whether the objective and the other rows of that column, which has coefficient `a`, stay accurate without it, and
/// whether it is whole by itself if it has to be.
bool can_solve_for(Reducer& problem, Id i, Id j, double a);

// slacks.cpp

/// Makes a column singleton a part of its row's bounds.
void absorb_slack(Reducer& problem, Id j);

// dominance.cpp

/// Fixes the columns whose reduced costs have the same sign for all duals within implied bounds.
void fix_dominated_columns(Reducer& problem);

// parallel.cpp

void merge_parallel_rows(Reducer& problem);
void merge_parallel_columns(Reducer& problem);

}  // namespace netopt::lp::presolve
