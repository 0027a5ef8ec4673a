// The answer to a `NetworkModel`, in its own terms.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include <netopt/graph/flow_result.hpp>
#include <netopt/graph/routes.hpp>
#include <netopt/graph/sensitivity.hpp>
#include <netopt/planning/network_model.hpp>

namespace netopt {

/// What must become of supplies and demands.
enum class Balance : std::uint8_t {
  exact,          ///< All supply is shipped, and all demand met.
  leave_surplus,  ///< All demand is met, and supply that is not needed stays at its source.
  ship_most,      ///< As much demand is met as can be, and that at least cost.
};

template <>
struct Names<Balance> {
  static constexpr std::array values{"exact", "leave-surplus", "ship-most"};
};

struct LanePlan {
  Decimal flow{};     ///< Negative if it runs from `to` to `from`.
  Decimal cost{};     ///< Of all that flow.
  bool full = false;  ///< It carries something, and can carry no more.
  /// These two are filled in if sensitivity was asked for: the shadow price of the capacity, and cost ranging.
  std::optional<Decimal> capacity_value{};
  std::optional<CostRange> cost_range{};
};

struct SitePlan {
  Decimal throughput{};  ///< All that arrives, and what the site sends of its own supply.
  Decimal left_over{};   ///< Supply that stays here.
  Decimal short_by{};    ///< Demand that is not met.
  bool full = false;     ///< Something passes through, and no more can.
  /// These two are filled in if sensitivity was asked for: the first where more can arrive, the second where the site
  /// has a capacity. They are the shadow prices of the site's demand and of its capacity.
  std::optional<Decimal> price{};
  std::optional<Decimal> capacity_value{};
};

enum class ObstacleKind : std::uint8_t {
  surplus,         ///< The total supply, `needed`, is more than the total demand, `possible`.
  shortage,        ///< The total demand, `needed`, is more than the total supply, `possible`.
  cannot_receive,  ///< The sites need more than can reach them.
  cannot_send,     ///< The sites must send more than can leave them.
};

template <>
struct Names<ObstacleKind> {
  static constexpr std::array values{"surplus", "shortage", "cannot-receive", "cannot-send"};
};

/// Why supplies and demands cannot all be honoured: `needed` is more than `possible`. This is a certificate of
/// infeasibility: a cut that violates Hoffman's condition.
struct Obstacle {
  ObstacleKind kind = ObstacleKind::shortage;
  /// A small set. Empty for `surplus` and `shortage`, which concern all sites.
  std::vector<Node> sites{};
  Decimal needed{};
  Decimal possible{};
  /// What other sets of sites, apart from this one, lack in all.
  Decimal missing_elsewhere{};
  /// The lanes and the sites whose capacities add up to `possible`.
  std::vector<Arc> limiting_lanes{};
  std::vector<Node> limiting_sites{};
  /// The lanes whose lower bounds are a part of `needed`.
  std::vector<Arc> forcing_lanes{};
  /// The mildest balance that has a plan, if any has.
  std::optional<Balance> remedy{};
};

struct PlanSolution {
  Status status = Status::failed;
  std::optional<Decimal> objective{};
  std::optional<Decimal> bound{};
  /// For a design: the part of the objective that pays for the sites and lanes in use.
  std::optional<Decimal> fixed_cost{};
  Balance balance = Balance::exact;
  /// In the model's order. Both are empty unless there is an objective.
  std::vector<LanePlan> lanes{};
  std::vector<SitePlan> sites{};
  /// Filled in if asked for.
  std::vector<FlowRoute> routes{};
  /// Why the model is infeasible, or why some sites go short.
  std::optional<Obstacle> obstacle{};
  /// If unbounded: unlimited lanes that form a cycle of negative cost.
  std::vector<Arc> cycle{};
  /// As in `Sensitivity`.
  bool sharp = true;
  /// The evidence, for the plain problem that the model stands for. Its first nodes and arcs are the sites and lanes.
  /// For a design, it is the problem that remains when the sites and lanes that are not in use are closed.
  FlowSolution proof{};
  /// Under `ship_most`, the evidence that no plan falls short by less (a minimum cut): sites whose demand exceeds all
  /// that they have or can receive by the whole shortfall. If it is empty, `check` looks for such sites itself.
  std::vector<Node> shortfall_cut{};
};

using Plan = NetworkResult<PlanSolution, FlowMethod>;

/// A flow in `to_problem(model)`, such as a maximum flow, in the model's terms.
PlanSolution to_plan(const NetworkModel& model, const FlowSolution& solution);

/// The part of the plan's objective that is due to congestion, beyond what its flows would cost on empty lanes.
double congestion_cost(const NetworkModel& model, const PlanSolution& plan);

/// The flow decomposition of the plan into paths and cycles.
std::vector<FlowRoute> split_into_routes(const NetworkModel& model, const PlanSolution& plan);

}  // namespace netopt
