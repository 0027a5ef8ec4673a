#include "laplacian/laplacian.hpp"

#include <algorithm>

namespace netopt {

Laplacian::Laplacian(const EdgeEnds& arcs) : edge_of_arc_(arcs.tail.size()), diagonal_(arcs.node_count) {
  const auto low = [&](Id arc) { return std::min(arcs.tail[arc], arcs.head[arc]); };
  const auto high = [&](Id arc) { return std::max(arcs.tail[arc], arcs.head[arc]); };
  Buffer<Id> starts;
  Buffer<Id> by_low_end;
  sort_by_falling_rank(count_of(arcs.tail), arcs.node_count, low, starts, by_low_end);

  // First each arc points to the earliest with the same ends. Edges then keep the order of those.
  struct Seen {
    Id low;
    Id arc;
  };
  Buffer<Seen> seen(arcs.node_count, {.low = no_id, .arc = no_id});
  for (const Id arc : by_low_end) {
    Seen& at_high_end = seen[high(arc)];
    if (at_high_end.low != low(arc)) at_high_end = {.low = low(arc), .arc = arc};
    edge_of_arc_[arc] = at_high_end.arc;
  }
  tail_.reserve(arcs.tail.size());
  head_.reserve(arcs.tail.size());
  for (Id arc = 0; arc < arcs.tail.size(); ++arc) {
    if (edge_of_arc_[arc] != arc) {
      edge_of_arc_[arc] = edge_of_arc_[edge_of_arc_[arc]];
      continue;
    }
    edge_of_arc_[arc] = count_of(tail_);
    tail_.push_back(arcs.tail[arc]);
    head_.push_back(arcs.head[arc]);
  }
  weight_.resize(tail_.size());
}

void Laplacian::set_weights(std::span<const double> by_arc) {
  std::ranges::fill(weight_, 0);
  std::ranges::fill(diagonal_, 0);
  for (std::size_t arc = 0; arc < by_arc.size(); ++arc) {
    const Id edge = edge_of_arc_[arc];
    const double weight = by_arc[arc];
    weight_[edge] += weight;
    diagonal_[tail_[edge]] += weight;
    diagonal_[head_[edge]] += weight;
  }
}

/// By differences along the edges. The diagonal less the neighbours would cancel where weights are far apart.
void Laplacian::multiply_by_edges(Id begin, Id end, std::span<const double> y, std::span<double> product) const {
  std::ranges::fill(product, 0);
  for (std::size_t edge = begin; edge < end; ++edge) {
    const Id tail = tail_[edge];
    const Id head = head_[edge];
    const double current = weight_[edge] * (y[tail] - y[head]);
    product[tail] += current;
    product[head] -= current;
  }
}

/// The edges are halved by their number alone, so the product is the same for any number of threads.
void Laplacian::multiply(std::span<const double> y, std::span<double> product, ThreadTeam& team) {
  constexpr Id few_edges = 4 * ThreadTeam::chunk_size;
  if (edge_count() < few_edges + node_count()) {
    multiply_by_edges(0, edge_count(), y, product);
    return;
  }
  other_half_.resize(node_count());
  const Id middle = edge_count() / 2;
  team.run(2, [&](Id half) {
    half == 0 ? multiply_by_edges(0, middle, y, product) : multiply_by_edges(middle, edge_count(), y, other_half_);
  });
  for (Id node = 0; node < node_count(); ++node) product[node] += other_half_[node];
}

}  // namespace netopt
