#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include <netopt/core/error.hpp>
#include <netopt/routing/solve_tour.hpp>
#include <netopt/solve/network.hpp>

namespace netopt {

template <ProblemNumber Number>
std::optional<TourProblem> tour_of_stops(const FlowProblem<Number>& roads, std::span<const Node> stops) {
  if (stops.empty()) return TourProblem();
  const DistanceTable table = PathFinder(roads).table(stops, stops);
  if (table.status == Status::unbounded) throw InvalidInput("a stop reaches a cycle of negative length");
  if (table.status != Status::optimal) throw Error("the shortest paths between the stops were not found");

  std::vector<Decimal> lengths;
  int exponent = 0;
  for (const auto& row : table.distance) {
    for (const auto& length : row) {
      if (!length) return std::nullopt;
      exponent = std::min(exponent, lengths.emplace_back(length->reduced()).exponent());
    }
  }
  // Lengths with more digits than a tour can add up, such as square roots, lose their last ones.
  const auto [least, greatest] = std::ranges::minmax(lengths);
  const double longest_tour = std::max(greatest, -least).to_double() * static_cast<double>(stops.size());
  const int exact_exponent = exponent;
  while (exponent < 0 && longest_tour > Decimal(Int128{1} << 55, exponent).to_double()) ++exponent;

  std::vector<std::int64_t> distances;
  for (const Decimal& length : lengths) {
    const Decimal units = length * Decimal(1, -exponent);
    const auto whole =
        exponent == exact_exponent ? units.to_integer() : Decimal(std::round(units.to_double())).to_integer();
    if (!whole)
      throw InvalidInput(fmt::format("the distance {} has too many digits to add up exactly", length.to_string()));
    distances.push_back(*whole);
  }
  return TourProblem(stops.size(), std::move(distances), exponent);
}

template <ProblemNumber Number>
std::vector<Arc> arcs_of_tour(const FlowProblem<Number>& roads, std::span<const Node> stops,
                              std::span<const City> order) {
  const auto stop = [&](std::size_t at) {
    const std::size_t city = order[at % order.size()].index();
    if (city >= stops.size()) throw InvalidInput(fmt::format("there is no stop {} among {}", city + 1, stops.size()));
    return stops[city];
  };
  PathFinder finder(roads);
  std::vector<Arc> arcs;
  for (std::size_t at = 0; at < order.size(); ++at) {
    const SinglePathResult leg = finder.between(stop(at), stop(at + 1));
    if (leg.status != Status::optimal) {
      throw InvalidInput(fmt::format("there is no shortest path from node {} to node {}", stop(at).index() + 1,
                                     stop(at + 1).index() + 1));
    }
    arcs.insert(arcs.end(), leg.path.begin(), leg.path.end());
  }
  return arcs;
}

template std::optional<TourProblem> tour_of_stops(const FlowProblem<std::int64_t>&, std::span<const Node>);
template std::optional<TourProblem> tour_of_stops(const FlowProblem<double>&, std::span<const Node>);
template std::vector<Arc> arcs_of_tour(const FlowProblem<std::int64_t>&, std::span<const Node>, std::span<const City>);
template std::vector<Arc> arcs_of_tour(const FlowProblem<double>&, std::span<const Node>, std::span<const City>);

}  // namespace netopt
