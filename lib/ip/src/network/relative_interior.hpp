// Facial reduction for flows: fixing the arcs that are implied to be at a bound leaves a problem with a strictly
// feasible point. It takes O(n + m) time for n nodes and m arcs, besides a sort of the fixed arcs.
#pragma once

#include <span>
#include <vector>

#include "iteration/program.hpp"
#include "network/quadratic_flow.hpp"
#include "trees/forest.hpp"

namespace netopt {

/// A flow problem without the arcs that are empty in every feasible flow, or full in every one.
///
/// What remains has a flow strictly between all bounds. Without one there is no central path, and the potentials
/// would run away. The arcs left out are those between the strongly connected components of any feasible flow's
/// residual graph.
class RelativeInterior {
 public:
  template <class Int>
  RelativeInterior(const NormalNetwork<Int>& network, const Buffer<Int>& feasible_flow, RealCosts costs);

  [[nodiscard]] const SeparableProgram& program() const { return program_; }
  [[nodiscard]] EdgeEnds arcs() const { return {.node_count = program_.rows(), .tail = tail_, .head = head_}; }
  /// Only x and y, and empty if there is no guess.
  [[nodiscard]] const Point& guess() const { return guess_; }
  [[nodiscard]] double least_gap_of_guess() const { return least_gap_of_guess_; }
  void drop_guess() { guess_ = {}; }
  [[nodiscard]] bool is_local() const { return is_local_; }
  [[nodiscard]] bool is_in_feasible_flow(Id arc) const { return in_feasible_flow_[arc] != 0; }

  /// The solution of the whole network.
  [[nodiscard]] RealSolution expand(const Point& point) const;

 private:
  /// An arc that was left out, as the one edge that it has in the residual graph.
  struct Fixed {
    Id arc;
    bool full;
    Id from;
    Id to;
    double cost;
  };

  bool is_local_;
  std::vector<Id> component_;
  std::vector<Fixed> fixed_;
  Buffer<Id> origin_;
  Buffer<Id> tail_;
  Buffer<Id> head_;
  Buffer<std::uint8_t> in_feasible_flow_;
  SeparableProgram program_;
  Point guess_;
  double least_gap_of_guess_;
};

}  // namespace netopt
