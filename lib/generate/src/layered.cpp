// Networks in layers, for maximum flows and shortest paths. They follow the descriptions of classic families, such as
// the RMF networks of Goldfarb and Grigoriadis (1988), but draw their own random numbers.
#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>

#include "generators.hpp"
#include "support/random.hpp"

namespace netopt {
namespace {

class Builder {
 public:
  Builder(std::int64_t nodes, std::int64_t arcs_per_node, std::int64_t seed)
      : random_(static_cast<std::uint64_t>(seed)) {
    problem_.add_nodes(static_cast<std::size_t>(nodes));
    problem_.reserve_arcs(static_cast<std::size_t>(std::min(nodes * arcs_per_node, most_arcs)));
  }

  std::int64_t below(std::int64_t count) { return random_.below(static_cast<Id>(count)); }
  void join(std::int64_t tail, std::int64_t head, const ArcData<std::int64_t>& data) {
    problem_.add_arc(Node(tail), Node(head), data);
  }

  /// Joins each node of a grid to its neighbours, both ways.
  void add_grid(std::int64_t first, std::int64_t rows, std::int64_t columns, const auto& draw_arc) {
    for (std::int64_t i = 0; i < rows * columns; ++i) {
      if (i >= columns) join(first + i, first + i - columns, draw_arc());
      if (i % columns > 0) join(first + i, first + i - 1, draw_arc());
      if (i % columns + 1 < columns) join(first + i, first + i + 1, draw_arc());
      if (i + columns < rows * columns) join(first + i, first + i + columns, draw_arc());
    }
  }

  /// For a maximum flow, the first node is the source and the last the sink.
  GeneratedInstance finish(ProblemKind kind) {
    if (kind != ProblemKind::max_flow) return {.problem = std::move(problem_), .kind = kind};
    const Node sink(problem_.node_count() - 1);
    problem_.set_supply(Node(0), 1);
    problem_.set_supply(sink, -1);
    return {.problem = std::move(problem_), .kind = kind, .terminals = {Node(0), sink}};
  }

 private:
  Random random_;
  FlowProblem<std::int64_t> problem_;
};

constexpr std::int64_t most_nodes = most_arcs / 5;

}  // namespace

GeneratedInstance generate_instance(const FramesParameters& parameters) {
  const auto& [side, frames, min_capacity, max_capacity, seed] = parameters;
  const Requirements require("frames");
  require.in_range("the side", side, 1, 10'000);
  const std::int64_t size = side * side;
  require.in_range("the number of frames", frames, 2, most_nodes / size);
  require.in_range("the least capacity", min_capacity, 0);
  require.in_range("the greatest capacity", max_capacity, min_capacity);

  Builder builder(size * frames, 5, seed);
  std::vector<std::int64_t> partner(static_cast<std::size_t>(size));
  std::iota(partner.begin(), partner.end(), size);
  for (std::int64_t first = 0; first < size * frames; first += size) {
    builder.add_grid(first, side, side,
                     [&] { return ArcData<std::int64_t>{.capacity = parameters.max_capacity * size}; });
    for (std::int64_t i = 0; i < size && first + size < size * frames; ++i) {
      std::iter_swap(partner.begin() + i, partner.begin() + i + builder.below(size - i));
      builder.join(first + i, first + partner[static_cast<std::size_t>(i)],
                   {.capacity = min_capacity + builder.below(max_capacity - min_capacity + 1)});
    }
  }
  return builder.finish(ProblemKind::max_flow);
}

GeneratedInstance generate_instance(const LevelsParameters& parameters) {
  const auto& [width, levels, max_capacity, seed] = parameters;
  const Requirements require("levels");
  require.in_range("the width", width, 1, most_nodes);
  require.in_range("the number of levels", levels, 1, most_nodes / width);
  require.in_range("the greatest capacity", max_capacity, 1);

  constexpr std::int64_t degree = 3;
  const std::int64_t sink = width * levels + 1;
  Builder builder(sink + 1, degree, seed);
  for (std::int64_t node = 1; node <= width; ++node) builder.join(0, node, {.capacity = degree * max_capacity});
  for (std::int64_t node = 1; node < sink - width; ++node) {
    const std::int64_t next_level = 1 + ((node - 1) / width + 1) * width;
    for (std::int64_t i = 0; i < degree; ++i) {
      const std::int64_t head = next_level + builder.below(width);
      builder.join(node, head, {.capacity = 1 + builder.below(max_capacity)});
    }
  }
  for (std::int64_t node = sink - width; node < sink; ++node)
    builder.join(node, sink, {.capacity = degree * max_capacity});
  return builder.finish(ProblemKind::max_flow);
}

GeneratedInstance generate_instance(const GridParameters& parameters) {
  const Requirements require("grid");
  require.in_range("the number of rows", parameters.rows, 1, most_nodes);
  require.in_range("the number of columns", parameters.columns, 1, most_nodes / parameters.rows);
  require.in_range("the greatest length", parameters.max_length, 1);
  Builder builder(parameters.rows * parameters.columns, 4, parameters.seed);
  builder.add_grid(0, parameters.rows, parameters.columns,
                   [&] { return ArcData<std::int64_t>{.cost = 1 + builder.below(parameters.max_length)}; });
  return builder.finish(ProblemKind::shortest_paths);
}

}  // namespace netopt
