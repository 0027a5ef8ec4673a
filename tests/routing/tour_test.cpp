#include <netopt/routing/solve_tour.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

#include <doctest/doctest.h>

#include <netopt/core/error.hpp>

#include "support/random.hpp"
#include "tour/separation.hpp"

namespace netopt {
namespace {

using enum TourMethod;
constexpr std::array all_methods{automatic,  nearest_neighbour, patching,      local_search,
                                 assignment, one_tree,          branch_and_cut};

bool has_fixed_edges(const TourProblem& problem, const std::vector<City>& order) {
  return std::ranges::all_of(problem.fixed_edges(), [&](FixedEdge edge) {
    const auto at = static_cast<std::size_t>(std::ranges::find(order, edge.from) - order.begin());
    return order[(at + 1) % order.size()] == edge.to ||
           (problem.is_symmetric() && order[(at + order.size() - 1) % order.size()] == edge.to);
  });
}

Decimal by_enumeration(const TourProblem& problem) {
  std::vector<City> order(problem.cities().begin(), problem.cities().end());
  std::int64_t least = largest<std::int64_t>;
  for (bool more = true; more; more = std::next_permutation(order.begin() + 1, order.end())) {
    std::int64_t length = 0;
    for (City last = order.back(); const City city : order) length += problem.distance(std::exchange(last, city), city);
    if (length < least && has_fixed_edges(problem, order)) least = length;
  }
  return least;
}

Decimal by_dynamic_programming(const TourProblem& problem) {
  const std::size_t n = problem.city_count();
  const std::size_t everyone = (std::size_t{1} << n) - 1;
  constexpr std::int64_t none = largest<std::int64_t> / 2;
  std::vector<std::int64_t> shortest((everyone + 1) * n, none);
  shortest[n] = 0;
  for (std::size_t set = 1; set < everyone; set += 2) {
    for (std::size_t last = 0; last < n; ++last) {
      for (std::size_t next = 1; next < n && shortest[set * n + last] != none; ++next) {
        if ((set >> next) % 2 == 1) continue;
        std::int64_t& entry = shortest[(set | std::size_t{1} << next) * n + next];
        entry = std::min(entry, shortest[set * n + last] + problem.distance(City(last), City(next)));
      }
    }
  }
  std::int64_t least = none;
  for (std::size_t last = 1; last < n; ++last) {
    least = std::min(least, shortest[everyone * n + last] + problem.distance(City(last), City(0)));
  }
  return least;
}

/// Symmetric or not, with ties, negative distances, or huge ones that differ in their last digits.
TourProblem random_matrix(std::size_t n, Random& random) {
  const bool is_symmetric = random.below(2) == 0;
  const Id spread = std::array<Id, 3>{3, 40, 100'000}[random.below(3)];
  const std::int64_t shift = random.below(3) == 0 ? spread : 0;
  const std::int64_t huge = random.below(4) == 0 ? (std::int64_t{1} << 54) / static_cast<std::int64_t>(n) : 0;
  std::vector<std::int64_t> distances(n * n);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      distances[i * n + j] = random.below(spread) - shift;
      distances[i * n + j] += huge * random.below(3);
      if (is_symmetric && j < i) distances[i * n + j] = distances[j * n + i];
    }
  }
  return {n, distances};
}

TourProblem random_points(std::size_t n, Random& random) {
  std::vector<Coordinates> positions(n);
  for (Coordinates& position : positions) position = {80 * random.fraction(), 80 * random.fraction()};
  return {positions, static_cast<Metric>(random.below(6))};
}

void check_brackets(const TourResult& result, const Decimal& optimum) {
  REQUIRE(result.verified);
  CHECK(result.bound.value_or(optimum + 1) <= optimum);
  CHECK(result.objective >= optimum);
}

void check_all_methods(const TourProblem& problem, const Decimal& optimum) {
  for (const TourMethod method : all_methods) {
    CAPTURE(name_of(method));
    const TourResult result = solve(problem, {.method = method});
    check_brackets(result, optimum);
    if (method == automatic || method >= assignment) CHECK(result.status == Status::optimal);
  }
  for (const bool combs : {false, true}) {
    const TourResult result = solve(problem, {.comb_cuts = combs, .heuristics = false});
    CHECK(result.status == Status::optimal);
    CHECK(result.objective == optimum);
  }
  for (const Decimal& bound : {assignment_bound(problem), one_tree_bound(problem), held_karp_bound(problem)}) {
    CHECK(bound <= optimum);
  }
}

tour::Tour shuffled(Id size, Random& random) {
  tour::Tour nodes(size);
  std::iota(nodes.begin(), nodes.end(), 0);
  for (Id at = 1; at < size; ++at) std::swap(nodes[at], nodes[random.below(at + 1)]);
  return nodes;
}

/// The least length of all orders with those ends, or infinity.
double shortest_order(const std::vector<double>& lengths, const TourProblem& shape) {
  std::vector<City> order(shape.cities().begin(), shape.cities().end());
  double least = HUGE_VAL;
  for (bool more = true; more; more = std::ranges::next_permutation(order).found) {
    if (shape.is_open() && (shape.first_city().value_or(order.front()) != order.front() ||
                            shape.last_city().value_or(order.back()) != order.back())) {
      continue;
    }
    double length = 0;
    for (std::size_t at = shape.is_open() ? 1 : 0; at < order.size(); ++at)
      length += lengths[order[(at + order.size() - 1) % order.size()].index() * order.size() + order[at].index()];
    least = std::min(least, length);
  }
  return least;
}

void set_random_ends(TourProblem& problem, Random& random) {
  const auto any_end = [&] {
    return random.below(2) == 0 ? std::nullopt : std::optional(City(random.below(count_of(problem.cities()))));
  };
  const auto first = any_end();
  problem.set_ends(first, any_end());
}

}  // namespace

TEST_CASE("tours agree with enumeration, with and without fixed edges") {
  Random random(1);
  for (Id round = 0; round < 400; ++round) {
    CAPTURE(round);
    const Id n = 1 + round % 8;
    TourProblem problem = round % 5 == 0 ? random_points(n, random) : random_matrix(n, random);
    for (const auto [u, v] : tour::edges_of(shuffled(n, random))) {
      if (n > 1 && round % 3 == 0 && random.below(2) == 0) problem.fix_edge(City(u), City(v));
    }
    check_all_methods(problem, by_enumeration(problem));
  }
}

TEST_CASE("tours agree with dynamic programming") {
  Random random(2);
  for (Id round = 0; round < 100; ++round) {
    CAPTURE(round);
    const Id n = 10 + round % 4;
    const TourProblem problem = round % 3 == 0 ? random_points(n, random) : random_matrix(n, random);
    check_all_methods(problem, by_dynamic_programming(problem));
  }
}

TEST_CASE("branch and cut agrees with the 1-tree search on larger tours, and stops bracket the optimum") {
  Random random(3);
  for (Id round = 0; round < 12; ++round) {
    CAPTURE(round);
    const TourProblem problem = random_points(45, random);
    const TourResult reference = solve(problem, {.method = one_tree});
    REQUIRE(reference.status == Status::optimal);
    for (const bool combs : {false, true}) {
      CHECK(solve(problem, {.comb_cuts = combs, .heuristics = false}).bound == reference.objective);
    }
    for (const TourMethod method : all_methods) {
      for (const std::int64_t iterations : {0, 7, 90, 200}) {
        const TourOptions options{.method = method, .limits = {.iterations = iterations}, .heuristics = round % 2 == 0};
        check_brackets(solve(problem, options), reference.objective.value_or(0));
      }
    }
  }
}

TEST_CASE("a large problem that is cancelled still has a tour") {
  Random random(4);
  const std::atomic<bool> cancel = true;
  const TourProblem problem = random_points(20'000, random);
  for (const TourMethod method : all_methods) {
    const TourResult result = solve(problem, {.method = method, .limits = {.cancel = &cancel}});
    CHECK(result.status == Status::limit);
    CHECK(result.verified);
  }
}

TEST_CASE("the blossom of two triangles is found, and holds for every tour") {
  const tour::SupportGraph point(
      6, {{0, 1, .5}, {1, 2, .5}, {0, 2, .5}, {3, 4, .5}, {4, 5, .5}, {3, 5, .5}, {0, 3, 1}, {1, 4, 1}, {2, 5, 1}});
  Context context;
  tour::StopPoller poller(context);
  Random random(5);
  CHECK(violated_subtours(point, poller).empty());
  const auto combs = violated_combs(point, 0, random, poller);
  REQUIRE_FALSE(combs.empty());
  CHECK(point.violation(combs.front()) == 1);
  tour::Tour nodes{0, 1, 2, 3, 4, 5};
  while (std::ranges::next_permutation(nodes).found) {
    std::vector<tour::WeightedEdge> edges;
    for (const auto [u, v] : tour::edges_of(nodes)) edges.push_back({u, v, 1});
    CHECK(tour::SupportGraph(6, edges).violation(combs.front()) <= 0);
  }
}

TEST_CASE("the textbook's bounds and first tours") {
  const TourProblem directed(
      5, {0, 33, 13, 25, 33, 33, 0, 46, 58, 76, 39, 33, 0, 12, 30, 35, 29, 12, 0, 23, 60, 54, 30, 23, 0});
  CHECK(assignment_bound(directed) == 125);
  CHECK(solve(directed, {.method = patching}).objective == 128);
  CHECK(solve(directed).order == std::vector{City(0), City(2), City(4), City(3), City(1)});

  const TourProblem plain(
      5, {0, 21, 22, 30, 25, 21, 0, 24, 20, 32, 22, 24, 0, 17, 18, 30, 20, 17, 0, 19, 25, 32, 18, 19, 0});
  CHECK(one_tree_bound(plain, City(4)) == 95);
  CHECK(held_karp_bound(plain) == 100);
  const TourResult nearest = solve(plain, {.method = nearest_neighbour, .start = City(1)});
  CHECK(nearest.objective == 101);
  CHECK(nearest.status == Status::limit);
}

TEST_CASE("each metric rounds in its own way") {
  const auto distance = [](Metric metric, Coordinates to) {
    return TourProblem({{}, to}, metric).distance(City(0), City(1));
  };
  CHECK(distance(Metric::euclidean, {1, 1}) == 1);
  CHECK(distance(Metric::euclidean, {1, 1, 1}) == 2);
  CHECK(distance(Metric::ceiling, {1, 1}) == 2);
  CHECK(distance(Metric::maximum, {1, -2.5}) == 3);
  CHECK(distance(Metric::manhattan, {1.3, -2.3}) == 4);
  CHECK(distance(Metric::pseudo_euclidean, {10, 0}) == 4);
  CHECK(distance(Metric::geographic, {0, -0.54}) == 101);  // 0.9 degrees of 111.32 km.
}

TEST_CASE("bad tour problems and bad tours are refused") {
  CHECK_THROWS_AS(TourProblem(2, {0, 1, 1}), InvalidInput);
  CHECK_THROWS_AS(TourProblem(2, {0, 1, largest<std::int64_t>, 0}), InvalidInput);
  CHECK_THROWS_AS(TourProblem({{}, {NAN, 0}}, Metric::euclidean), InvalidInput);
  TourProblem square({{0, 0}, {0, 10}, {10, 10}, {10, 0}}, Metric::euclidean);
  CHECK_THROWS_AS(solve(square, {.start = City(4)}), InvalidInput);

  const std::vector around{City(0), City(1), City(2), City(3)};
  CHECK(check(square, {Status::optimal, 40, 40, around}).proved);
  CHECK_FALSE(check(square, {Status::optimal, 40, 39, around}).proved);
  CHECK_FALSE(check(square, {Status::limit, 40, 41, around}).proved);
  CHECK_FALSE(check(square, {Status::limit, 39, 39, around}).proved);
  CHECK_FALSE(check(square, {Status::limit, 40, 40, {City(0), City(1), City(0), City(1)}}).proved);
  square.fix_edge(City(0), City(2));
  CHECK_FALSE(check(square, {Status::optimal, 40, 40, around}).proved);
  square.fix_edge(City(0), City(1));
  CHECK_THROWS_AS(square.fix_edge(City(0), City(3)), InvalidInput);
  CHECK_THROWS_AS(square.fix_edge(City(1), City(2)), InvalidInput);
}

TEST_CASE("lengths in full precision, forbidden legs and open ends agree with enumeration") {
  Random random(5);
  int infeasible = 0;
  for (int round = 0; round < 400; ++round) {
    CAPTURE(round);
    const std::size_t n = 2 + random.below(6);
    const double forbidden = round % 2 == 0 ? HUGE_VAL : 1e30;
    std::vector<double> lengths(n * n);
    for (std::size_t cell = 0; cell < n * n; ++cell) {
      lengths[cell] = random.below(3) == 0 ? forbidden : random.fraction() - 0.1;
      if (round % 3 == 0 && cell % n < cell / n) lengths[cell] = lengths[cell % n * n + cell / n];
    }
    TourProblem problem = TourProblem::from_lengths(n, lengths);
    set_random_ends(problem, random);
    const double least = shortest_order(lengths, problem);
    const TourResult result = solve(problem);
    if (std::isinf(least)) {
      CHECK(result.status == Status::infeasible);
      ++infeasible;
    } else if (result.status == Status::failed && (least > 1e29 || (problem.is_open() && forbidden == 1e30))) {
      CHECK(result.message.starts_with("precision ran out"));
    } else {
      CHECK(result.status == Status::optimal);
      CHECK(result.objective.value_or(0).to_double() == doctest::Approx(least).epsilon(1e-12));
    }
  }
  CHECK(infeasible > 10);
}

TEST_CASE("an open route among points is that of their matrix") {
  Random random(6);
  for (int round = 0; round < 12; ++round) {
    CAPTURE(round);
    TourProblem points = random_points(25, random);
    set_random_ends(points, random);
    std::vector<std::int64_t> distances;
    for (const City from : points.cities()) {
      for (const City to : points.cities()) distances.push_back(points.distance(from, to));
    }
    TourProblem matrix(points.city_count(), distances);
    matrix.set_ends(points.first_city(), points.last_city());
    const TourResult result = solve(points);
    CHECK(result.status == Status::optimal);
    CHECK(result.objective == solve(matrix).objective);
    CHECK(result.order.front() == points.first_city().value_or(result.order.front()));
  }
}

TEST_CASE("a tour of stops follows the roads") {
  FlowProblem<double> roads;
  roads.add_nodes(5);
  std::vector<Arc> ring;
  ring.reserve(4);
  for (Id i = 0; i < 4; ++i) ring.push_back(roads.add_arc(Node(i), Node((i + 1) % 4), {.cost = 0.1}));
  const Arc dead_end = roads.add_arc(Node(0), Node(4), {.cost = 1});
  const std::vector stops{Node(0), Node(3), Node(1)};
  const TourResult result = solve(tour_of_stops(roads, stops).value_or(TourProblem()));
  CHECK(result.objective == Decimal(0.4));
  CHECK(arcs_of_tour(roads, stops, result.order) == ring);

  const std::vector far_stops{Node(0), roads.head(dead_end)};
  CHECK_FALSE(tour_of_stops(roads, far_stops));
  roads.add_arc(Node(4), Node(0), {.cost = 1000 * std::sqrt(0.00007)});
  roads.set_arc(dead_end, {.cost = 1000});
  const TourResult rounded = solve(tour_of_stops(roads, far_stops).value_or(TourProblem()));
  CHECK(rounded.objective.value_or(0).to_double() == doctest::Approx(1008.3666002653).epsilon(1e-12));
}

}  // namespace netopt
