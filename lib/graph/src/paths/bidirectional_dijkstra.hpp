// Dijkstra's method from both ends at once (Nicholson 1966), on the side with the smaller frontier (Pohl 1971), in O(m
// log n) time for the n nodes and m arcs that it visits. It also returns potentials that prove the path shortest.
#pragma once

#include <array>
#include <vector>

#include "flow/normal_network.hpp"
#include "support/context.hpp"

namespace netopt {

/// The fields mean what they do in `SinglePathSolution`.
template <class Int>
struct ShortestPath {
  Status status = Status::infeasible;
  Int length = 0;
  std::vector<Id> path{};
  std::vector<Id> searched{};
  std::vector<Int> potential{};
};

/// No cost may be negative. A query resets only what the last one touched.
template <class Int>
class BidirectionalDijkstra {
 public:
  explicit BidirectionalDijkstra(const NormalNetwork<Int>& network);

  ShortestPath<Int> find(Id source, Id target, Context& context);

 private:
  struct Side {
    Buffer<Int> distance;
    Buffer<Id> arc;  ///< The last on the way from this side's end.
    std::vector<Id> touched;
  };
  struct Meeting {
    Int length = largest<Int>;
    Id node = no_id;
  };

  void label(std::size_t side, Id node, Int distance, Id arc);
  void for_each_arc(std::size_t side, Id node, const auto& visit) const;
  [[nodiscard]] ShortestPath<Int> route_through(const Meeting& meeting, Int forward_radius) const;

  const NormalNetwork<Int>& network_;
  Buffer<Id> first_in_;
  Buffer<Id> in_arcs_;
  std::array<Side, 2> sides_;  ///< Forward and backward.
};

}  // namespace netopt
