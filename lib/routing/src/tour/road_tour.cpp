#include <fmt/format.h>

#include <netopt/core/error.hpp>
#include <netopt/routing/solve_tour.hpp>
#include <netopt/solve/network.hpp>

namespace netopt {

template <ProblemNumber Number>
TourProblem legs_between_stops(const FlowProblem<Number>& roads, std::span<const Node> stops) {
  if (stops.empty()) return {};
  const DistanceTable table = PathFinder(roads).table(stops, stops);
  if (table.status == Status::unbounded) throw InvalidInput("a stop reaches a cycle of negative length");
  if (table.status != Status::optimal) throw Error("the shortest paths between the stops were not found");

  std::vector<std::optional<Decimal>> lengths;
  for (const auto& row : table.distance) lengths.insert(lengths.end(), row.begin(), row.end());
  return TourProblem::from_lengths(stops.size(), lengths);
}

template <ProblemNumber Number>
std::optional<TourProblem> tour_of_stops(const FlowProblem<Number>& roads, std::span<const Node> stops) {
  TourProblem problem = legs_between_stops(roads, stops);
  return problem.has_forbidden_legs() ? std::nullopt : std::optional(std::move(problem));
}

template <ProblemNumber Number>
std::vector<Arc> arcs_of_route(const FlowProblem<Number>& roads, std::span<const Node> stops,
                               std::span<const City> order) {
  const auto stop = [&](std::size_t at) {
    const std::size_t city = order[at].index();
    if (city >= stops.size()) throw InvalidInput(fmt::format("there is no stop {} among {}", city + 1, stops.size()));
    return stops[city];
  };
  PathFinder finder(roads);
  std::vector<Arc> arcs;
  for (std::size_t at = 0; at + 1 < order.size(); ++at) {
    const SinglePathResult leg = finder.between(stop(at), stop(at + 1));
    if (leg.status != Status::optimal) {
      throw InvalidInput(fmt::format("there is no shortest path from node {} to node {}", stop(at).index() + 1,
                                     stop(at + 1).index() + 1));
    }
    arcs.insert(arcs.end(), leg.path.begin(), leg.path.end());
  }
  return arcs;
}

template <ProblemNumber Number>
std::vector<Arc> arcs_of_tour(const FlowProblem<Number>& roads, std::span<const Node> stops,
                              std::span<const City> order) {
  std::vector<City> there_and_back(order.begin(), order.end());
  if (!order.empty()) there_and_back.push_back(order.front());
  return arcs_of_route(roads, stops, there_and_back);
}

#define NETOPT_INSTANTIATE(Number)                                                                                   \
  template TourProblem legs_between_stops(const FlowProblem<Number>&, std::span<const Node>);                        \
  template std::optional<TourProblem> tour_of_stops(const FlowProblem<Number>&, std::span<const Node>);              \
  template std::vector<Arc> arcs_of_route(const FlowProblem<Number>&, std::span<const Node>, std::span<const City>); \
  template std::vector<Arc> arcs_of_tour(const FlowProblem<Number>&, std::span<const Node>, std::span<const City>);
NETOPT_INSTANTIATE(std::int64_t)
NETOPT_INSTANTIATE(double)
#undef NETOPT_INSTANTIATE

}  // namespace netopt
