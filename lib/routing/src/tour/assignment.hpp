// The assignment relaxation of a tour, solved by shortest augmenting paths (the Hungarian method) in O(n^3), and again
// in O(n^2) after a branching. On it rest Karp's patching heuristic (1979), and a branch and bound that breaks the
// subtour with the fewest free arcs, in the manner of Carpaneto and Toth (1980) but with two children.
#pragma once

#include <optional>

#include "tour/construction.hpp"

namespace netopt::tour {

/// The cheapest way to give each city a successor of its own. It heeds the fixed edges of an asymmetric problem only.
class Assignment {
 public:
  Assignment(const Instance& instance, Context& context);

  /// Mends the last solution by shortest augmenting paths. Empty after a stop, and `largest` if there is none.
  std::optional<Length> bound();

  // These need a solution.
  /// Patching: joins two cycles by the cheapest exchange of successors, until one is left.
  Tour patch();
  /// The edges of least reduced cost in an asymmetric problem. Empty after a stop.
  std::optional<Neighbours> nearest_by_reduced_cost();
  /// Depth first, until `best` is optimal or the context stops it.
  void branch_and_bound(Incumbent& best);

 private:
  struct State {
    std::vector<Id> successor, predecessor;
    std::vector<Length> leaving_price, entering_price;
  };

  [[nodiscard]] Length cost(Id from, Id to) const { return instance_.problem().distance(City(from), City(to)); }
  [[nodiscard]] Length reduced_cost(Id from, Id to) const {
    return cost(from, to) - state_.leaving_price[from] - state_.entering_price[to];
  }
  bool augment(Id source);
  void relax(Id from, Length reached, std::span<const Id> unreached);
  [[nodiscard]] Tour tour_along(std::span<const Id> successor) const;
  [[nodiscard]] std::optional<Id> branching_city() const;

  const Instance& instance_;
  Context& context_;
  StopPoller poller_;
  Id size_;
  State state_;
  std::vector<Id> forced_;
  std::vector<std::vector<Id>> barred_;

  std::vector<Length> distance_;
  std::vector<Id> reached_from_;
  std::vector<bool> is_barred_;
};

}  // namespace netopt::tour
