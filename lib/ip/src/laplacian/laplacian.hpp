#pragma once

#include <span>

#include "iteration/program.hpp"
#include "support/thread_team.hpp"
#include "trees/forest.hpp"

namespace netopt {

/// The matrix A diag(theta) A' of a network. Parallel and opposite arcs are one edge of it.
class Laplacian {
 public:
  explicit Laplacian(const EdgeEnds& arcs);

  /// No weight is negative. One of 0 takes its arc out.
  void set_weights(std::span<const double> by_arc);
  void multiply(std::span<const double> y, std::span<double> product, ThreadTeam& team);

  [[nodiscard]] Id node_count() const { return count_of(diagonal_); }
  [[nodiscard]] Id edge_count() const { return count_of(weight_); }
  [[nodiscard]] EdgeEnds ends() const { return {.node_count = node_count(), .tail = tail_, .head = head_}; }
  [[nodiscard]] std::span<const double> weights() const { return weight_; }
  [[nodiscard]] std::span<const double> diagonal() const { return diagonal_; }

 private:
  void multiply_by_edges(Id begin, Id end, std::span<const double> y, std::span<double> product) const;

  Buffer<Id> edge_of_arc_;
  Buffer<Id> tail_;
  Buffer<Id> head_;
  Vector weight_;
  Vector diagonal_;
  Vector other_half_;
};

}  // namespace netopt
