// What the searches for a design share: the flows for a choice, and the best design so far. A design counts only once
// its flows have been solved for with the closed facilities at 0, so that no big M has a part in it.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <netopt/planning/commodities.hpp>

#include "design/choice.hpp"
#include "plan/shared_limits.hpp"

namespace netopt {

/// The best flows in a network that has nothing to open.
struct Routing {
  Status status = Status::infeasible;
  std::string message{};
  std::int64_t iterations = 0;
  std::vector<PlanSolution> parts{};  ///< By commodity, if there are flows.
  bool has_exact_amounts = true;
};

/// Solves a network, whose sites have no supplies, for the commodities of the model.
using Router = std::function<Routing(NetworkModel network, const Limits& limits)>;

/// To deliver more comes first, and to cost less second.
struct Score {
  Decimal delivered{};  ///< Counted only under `ship_most`.
  double doubt = 0;     ///< How far rounding may have changed that.
  Decimal cost{};

  [[nodiscard]] bool delivers_more_than(const Score& other) const;
  [[nodiscard]] bool beats(const Score& other) const;
};

struct Design {
  Choice choice;
  Score score;
  Routing routing;
};

class SearchState {
 public:
  /// `relaxed` is optimal for the model with nothing decided.
  SearchState(const CommodityModel& searched, Balance chosen, Routing relaxed, Router router, SharedLimits& shared);

  [[nodiscard]] Choice nothing_decided() const;

  /// Solves for the flows of a choice, and keeps the design that they make if it is the best so far.
  Routing try_choice(const Choice& choice, const Limits& allowed);
  /// With the fixed costs of what is open. No design that agrees with the choice beats this.
  [[nodiscard]] Score score_of(const Choice& choice, const Routing& routing) const;
  [[nodiscard]] Score relaxed_score() const { return score_of(nothing_decided(), relaxation); }
  /// An undecided lane that carries a part of its lot.
  [[nodiscard]] std::optional<std::size_t> broken_lot(const Choice& choice, const std::vector<Decimal>& loads) const;

  const CommodityModel& model;
  Balance balance;
  std::vector<Facility> facilities;
  Routing relaxation;
  SharedLimits& limits;
  std::optional<Design> best;

 private:
  /// Takes the design that opens just what these flows use, if it keeps its lots and is the best so far.
  void offer(const Choice& choice, const Routing& routing);

  Router router_;
};

}  // namespace netopt
