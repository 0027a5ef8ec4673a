#include "random_problems.hpp"
#include "selection/select.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

TEST_CASE("trees, matchings and cuts notice a cancellation while they work") {
  const IntegerProblem grid = random_grid(1, 100, 100);
  std::vector<Int128> weights(grid.arc_count());
  for (const Arc arc : grid.arcs()) weights[arc.index()] = grid.cost(arc);
  const WeightedNetwork input{grid.network(), weights, 0};
  const std::atomic<bool> cancel = true;
  const auto is_stopped = [&](const auto& method, auto... more) {
    const auto ends_within = [&](const Limits& limits) {
      Context context(limits);
      return unless_stopped([&] { return method(input, more..., context); }).has_value();
    };
    return !ends_within({.cancel = &cancel}) && ends_within({.iterations = 0});
  };
  CHECK(is_stopped(minimum_spanning_forest, SelectionMethod::kruskal));
  CHECK(is_stopped(minimum_spanning_forest, SelectionMethod::prim));
  CHECK(is_stopped(minimum_arborescence, Node(0)));
  CHECK(is_stopped(maximum_weight_matching));
  CHECK(is_stopped(global_minimum_cut));
}

}  // namespace
}  // namespace netopt
