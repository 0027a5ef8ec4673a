// Solving travelling salesman problems.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include <netopt/check/flow.hpp>
#include <netopt/check/tour.hpp>
#include <netopt/core/control.hpp>
#include <netopt/graph/flow_problem.hpp>
#include <netopt/routing/tour_problem.hpp>

namespace netopt {

struct TourOptions {
  TourMethod method = TourMethod::automatic;
  Limits limits{};
  ProgressCallback progress{};
  /// Where `nearest_neighbour` sets out.
  City start{};
  /// Whether branch and cut looks for blossoms and combs as well as for subtours.
  bool comb_cuts = true;
  /// Whether branch and cut looks for tours by local search.
  bool heuristics = true;
};

/// Without forbidden legs, this always gives a tour and a bound. The status is `optimal` if they meet, and `limit`
/// otherwise. It is `infeasible` if the search shows that every tour has a forbidden leg.
TourResult solve(const TourProblem& problem, const TourOptions& options = {});

/// The cheapest way to give each city a successor of its own.
Decimal assignment_bound(const TourProblem& problem);
/// The cheapest spanning tree of the other cities, and the two cheapest edges at the root.
Decimal one_tree_bound(const TourProblem& problem, City root = {});
/// The best 1-tree bound that subgradient steps on prices for the cities reach within the limits, rounded up.
Decimal held_karp_bound(const TourProblem& problem, const Limits& limits = {});

/// The problem whose city i is `stops[i]`, with the lengths of shortest paths for distances. Empty if some stop cannot
/// be reached from another, for then there is no tour. Throws `InvalidInput` if a stop reaches a negative cycle.
/// Decimal lengths are rounded only if a tour would have more than 16 digits.
template <ProblemNumber Number>
std::optional<TourProblem> tour_of_stops(const FlowProblem<Number>& roads, std::span<const Node> stops);

/// The same, with a forbidden leg wherever no road leads. An open route may do without those.
template <ProblemNumber Number>
TourProblem legs_between_stops(const FlowProblem<Number>& roads, std::span<const Node> stops);

/// The arcs to drive along, to visit the stops in that order and come back.
template <ProblemNumber Number>
std::vector<Arc> arcs_of_tour(const FlowProblem<Number>& roads, std::span<const Node> stops,
                              std::span<const City> order);

/// The same without the way back.
template <ProblemNumber Number>
std::vector<Arc> arcs_of_route(const FlowProblem<Number>& roads, std::span<const Node> stops,
                               std::span<const City> order);

}  // namespace netopt
