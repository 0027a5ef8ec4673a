// A network as a modeller has it: sites with names, and the lanes between them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <netopt/core/decimal.hpp>
#include <netopt/graph/flow_problem.hpp>

namespace netopt {

struct Position {
  double x = 0;  ///< Or the longitude.
  double y = 0;  ///< Or the latitude.

  friend bool operator==(const Position&, const Position&) = default;
};

struct Site {
  std::string name{};
  Decimal supply{};  ///< Positive at a source, negative where there is demand.
  /// The most that may pass through: all that arrives, and the site's own supply.
  std::optional<Decimal> capacity = unlimited;
  std::optional<Position> position{};
  std::vector<std::string> extra{};  ///< Cells for the model's `extra_site_columns`. Missing ones are empty.
  Decimal fixed_cost{};              ///< Paid once if anything passes through. Not negative.

  friend bool operator==(const Site&, const Site&) = default;
};

/// The congestion curve of the Bureau of Public Roads: each unit on a lane costs the lane's free-flow cost times
/// `1 + factor * (flow / practical_capacity)^power`. docs/congestion.md describes it.
struct Congestion {
  double practical_capacity = 0;  ///< Above 0. It is no limit: the lane may carry more.
  double factor = 0.15;           ///< Neither is negative.
  double power = 4;

  /// The volume-to-capacity ratio of a flow in either direction.
  [[nodiscard]] double saturation(double flow) const;
  /// What congestion adds to the cost of each unit, as a share of the free-flow cost.
  [[nodiscard]] double relative_delay(double flow) const;

  friend bool operator==(const Congestion&, const Congestion&) = default;
};

struct Lane {
  Node from{};
  Node to{};
  Decimal cost{};
  std::optional<Decimal> capacity = unlimited;
  Decimal lower{};
  double quadratic = 0;
  /// Goods may go either way, at the same cost and up to the same capacity. Then the cost must not be negative, and
  /// `lower` must be 0.
  bool two_way = false;
  std::vector<std::string> extra{};  ///< Cells for the model's `extra_lane_columns`. Missing ones are empty.
  Decimal fixed_cost{};              ///< Paid once if the lane carries anything. Not negative.
  Decimal min_lot{};                 ///< The lane carries either nothing or at least this much.
  /// With a curve, `cost` is the free-flow cost. Neither it nor `lower` may then be negative.
  std::optional<Congestion> congestion{};

  /// What each unit of that flow costs, with congestion and without the quadratic term.
  [[nodiscard]] Decimal congested_cost(const Decimal& flow) const;

  friend bool operator==(const Lane&, const Lane&) = default;
};

/// `Node(i)` is the i-th site, and `Arc(i)` the i-th lane. Text is UTF-8.
struct NetworkModel {
  std::vector<Site> sites{};
  std::vector<Lane> lanes{};
  /// Headers of columns that play no part in the problem, and are carried to the output.
  std::vector<std::string> extra_site_columns{};
  std::vector<std::string> extra_lane_columns{};

  Node add_site(Site site) {
    sites.push_back(std::move(site));
    return Node(sites.size() - 1);
  }
  Arc add_lane(Lane lane) {
    lanes.push_back(std::move(lane));
    return Arc(lanes.size() - 1);
  }

  [[nodiscard]] const Site& site(Node node) const { return sites.at(node.index()); }
  [[nodiscard]] const Lane& lane(Arc arc) const { return lanes.at(arc.index()); }
  [[nodiscard]] IndexRange<Node> nodes() const { return IndexRange<Node>(sites.size()); }
  [[nodiscard]] IndexRange<Arc> arcs() const { return IndexRange<Arc>(lanes.size()); }

  /// Whether there are sites or lanes to open: some have a fixed cost or a minimum lot.
  [[nodiscard]] bool is_design() const;
  /// Whether some lane has a congestion curve.
  [[nodiscard]] bool is_congested() const;

  friend bool operator==(const NetworkModel&, const NetworkModel&) = default;
};

/// Throws `InvalidInput`, naming the site or lane, for data that makes no sense, and for what a design cannot have.
void validate(const NetworkModel& model);

/// The problem's nodes become sites named "1", "2" and so on.
template <ProblemNumber Number>
NetworkModel to_model(const FlowProblem<Number>& problem);

/// The model as a plain problem, in integers if all its numbers are whole. Site i is node i and lane i is arc i. After
/// them come a node and an arc for each site with a capacity, and an arc for the way back of each two-way lane.
/// Throws `InvalidInput`, naming the site or lane, for data that makes no sense, for a design and for congestion.
AnyFlowProblem to_problem(const NetworkModel& model);

}  // namespace netopt
