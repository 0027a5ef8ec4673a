// A large cost matrix keeps its lanes as cells of eight bytes, where a `Lane` has hundreds.
#pragma once

#include <cmath>
#include <cstddef>
#include <iosfwd>
#include <optional>
#include <vector>

#include <netopt/graph/matrix_view.hpp>
#include <netopt/io/plan.hpp>
#include <netopt/io/tables.hpp>

#include "support/buffer.hpp"

namespace netopt {

/// The lanes of a model, row by row: one for each cell that is not NaN, with no other number than its cost.
struct LaneMatrix {
  Buffer<double> storage{};
  MatrixView<double> costs{};  ///< A part of `storage`, so a `LaneMatrix` is moved and never copied.
  std::vector<Node> rows{};
  std::vector<Node> columns{};
  /// Whether some cost was written with more digits than a double is sure to keep.
  bool has_long_numbers = false;

  [[nodiscard]] std::size_t lane_count() const {
    std::size_t count = 0;
    for_each_lane([&](Node /*from*/, Node /*to*/, double /*cost*/) { ++count; });
    return count;
  }

  /// Calls `visit(from, to, cost)`.
  void for_each_lane(const auto& visit) const {
    for (const MatrixRow row : costs.rows()) {
      for (const MatrixColumn column : costs.columns()) {
        if (!std::isnan(costs(row, column))) visit(rows[row.index()], columns[column.index()], costs(row, column));
      }
    }
  }

  /// Calls `visit(from, to, cost, arc)`, where `arc` is the lane's place among `some`, if it is there. Those must be in
  /// the matrix's order.
  void for_each_lane(const std::vector<Lane>& some, const auto& visit) const {
    std::size_t next = 0;
    for_each_lane([&](Node from, Node to, double cost) {
      const bool is_there = next < some.size() && some[next].from == from && some[next].to == to;
      visit(from, to, cost, is_there ? std::optional(Arc(next++)) : std::nullopt);
    });
  }

  [[nodiscard]] std::vector<Lane> lanes() const {
    std::vector<Lane> all;
    all.reserve(lane_count());
    for_each_lane([&](Node from, Node to, double cost) { all.push_back({.from = from, .to = to, .cost = cost}); });
    return all;
  }
};

/// As `read_tables`, for a flow or an assignment. But if the arcs are a large matrix of plain numbers between two sets
/// of sites, the model gets no lanes, and `matrix` has them.
TableFile read_tables(const Input& arcs, const std::optional<Input>& nodes, const TableOptions& options,
                      std::optional<LaneMatrix>& matrix);

// These write what their namesakes write of the whole model. `model` and `plan` have only the lanes that are in use.

void write_json(std::ostream& out, const LaneMatrix& matrix, const NetworkModel& model, const Plan& plan,
                const JsonOptions& options);
void write_arcs_table(std::ostream& out, const LaneMatrix& matrix, const NetworkModel& model, const PlanSolution& plan);
void write_dimacs_solution(std::ostream& out, const LaneMatrix& matrix, const NetworkModel& model,
                           const PlanSolution& plan);

}  // namespace netopt
