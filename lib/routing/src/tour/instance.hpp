// The undirected graph that the methods for tours work on.
//
// In a symmetric problem its nodes are the cities. In an asymmetric one each city is two nodes, its entrance and its
// exit, with a fixed edge between them, and all other edges join an exit to an entrance (Jonker and Volgenant, 1983).
#pragma once

#include <array>
#include <span>
#include <vector>

#include <netopt/routing/tour_problem.hpp>

#include "support/context.hpp"
#include "support/integers.hpp"

namespace netopt::tour {

using Length = std::int64_t;
/// The length of an edge that must not be taken.
inline constexpr Length never = largest<Length>;
/// Every node once.
using Tour = std::vector<Id>;

struct Edge {
  Id u;
  Id v;

  friend auto operator<=>(Edge, Edge) = default;
};

class Instance {
 public:
  /// The problem has three cities or more, and outlives the instance.
  explicit Instance(const TourProblem& problem);

  [[nodiscard]] const TourProblem& problem() const { return problem_; }
  [[nodiscard]] Id size() const { return count_of(fixed_); }
  [[nodiscard]] Id city_count() const { return size() >> split_; }
  [[nodiscard]] bool is_split() const { return split_ == 1; }
  [[nodiscard]] Id entrance(Id city) const { return city << split_; }
  [[nodiscard]] Id exit(Id city) const { return entrance(city) + split_; }

  [[nodiscard]] bool has_edge(Id u, Id v) const { return is_split() ? (u ^ v) % 2 == 1 : u != v; }
  [[nodiscard]] bool is_fixed(Id u, Id v) const { return fixed_[u][0] == v || fixed_[u][1] == v; }
  /// Whether a tour has the choice of this edge.
  [[nodiscard]] bool is_open(Id u, Id v) const {
    return has_edge(u, v) && fixed_[u][0] != v && fixed_[u][1] == no_id && fixed_[v][1] == no_id;
  }
  [[nodiscard]] std::span<const Edge> fixed_edges() const { return fixed_edges_; }
  [[nodiscard]] Length cost(Id u, Id v) const {
    return table_.empty() ? look_up(u, v) : table_[std::size_t{u} * size() + v];
  }

  [[nodiscard]] Length length(const Tour& tour) const;
  /// Starts at the first city.
  [[nodiscard]] std::vector<City> order(Tour tour) const;

 private:
  [[nodiscard]] Length look_up(Id u, Id v) const;
  void fix(Id u, Id v);

  const TourProblem& problem_;
  Id split_;
  std::vector<std::array<Id, 2>> fixed_;
  std::vector<Edge> fixed_edges_;
  std::vector<Length> table_;
};

/// The shortest tour so far, and the greatest bound.
class Incumbent {
 public:
  Incumbent(const Instance& instance, Context& context);

  /// The tour has all the fixed edges.
  void offer(const Tour& tour);
  /// No tour that is shorter than this one is shorter than the bound.
  void raise_bound(Length bound);

  [[nodiscard]] const Tour& tour() const { return tour_; }
  [[nodiscard]] Length length() const { return length_; }
  [[nodiscard]] Length bound() const { return std::min(bound_, length_); }
  [[nodiscard]] bool is_optimal() const { return bound_ >= length_; }

 private:
  void announce();

  const Instance& instance_;
  Context& context_;
  Tour tour_;
  Length length_ = largest<Length>;
  Length bound_;
};

/// Asks the context whether to stop, but only after some work.
class StopPoller {
 public:
  explicit StopPoller(Context& context) : context_(context) {}

  bool must_stop(std::int64_t work) {
    work_ += work;
    if (work_ < work_between_checks) return false;
    if (context_.must_stop()) return true;
    work_ = 0;
    return false;
  }

 private:
  static constexpr std::int64_t work_between_checks = 100'000;  ///< In looks at an edge: under a millisecond.

  Context& context_;
  std::int64_t work_ = 0;
};

std::vector<Edge> edges_of(const Tour& tour);

}  // namespace netopt::tour
