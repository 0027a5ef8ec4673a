// What a model asks of a plan, and where a plan's proof speaks of each site and lane (docs/plans.md).
//
// A plan decides amounts: what each lane carries each way, and at each site what passes through, what it ships of its
// supply and what it receives of its demand. A proof has a potential, or price, for each place. A site is one place, or
// two if it has a capacity, since goods may then be worth more when they depart than when they arrive.
//
// Unless the balance is exact, a supply is only a limit on what is shipped. So it enters no sum and no tolerance.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <netopt/planning/network_model.hpp>
#include <netopt/planning/plan.hpp>

#include "support/integers.hpp"

namespace netopt::plan_check {

/// The bounds and costs of an amount.
struct Terms {
  Decimal cost{};
  std::optional<Decimal> capacity = unlimited;
  Decimal lower{};
  double quadratic = 0;
  /// The lane's own, if it adds to the cost.
  const Congestion* congestion = nullptr;
};

/// One direction of a lane.
struct Way {
  Id lane = 0;
  Id from = 0;
  Id to = 0;
  Terms terms{};
};

struct SiteRules {
  Decimal supply{};  ///< Neither is negative.
  Decimal demand{};
  std::optional<Decimal> capacity = unlimited;
  Id arrival = 0;  ///< The place where goods arrive. The one where they depart has the number of the site.
};

struct Amount {
  enum class Kind : std::uint8_t { way, throughput, shipped, delivered, received };

  Kind kind;
  Id owner;  ///< The way or the site.
  Id from;   ///< The places whose prices it is traded at.
  Id to;

  [[nodiscard]] bool is_transport() const { return kind == Kind::way || kind == Kind::throughput; }
};

/// Fixed costs and minimum lots play no part here. The model must be valid, and outlive its rules.
class Rules {
 public:
  Rules(const NetworkModel& checked, Balance chosen);

  /// Calls `visit(amount, terms)` in the order of a proof's flows. A proof leaves out the demands that must be met.
  void for_each_amount(const auto& visit) const {
    using enum Amount::Kind;
    for (Id w = 0; w < ways.size(); ++w) visit(Amount{way, w, ways[w].from, sites[ways[w].to].arrival}, ways[w].terms);
    for (Id s = 0; s < sites.size(); ++s) {
      if (sites[s].capacity) visit(Amount{throughput, s, sites[s].arrival, s}, Terms{.capacity = sites[s].capacity});
    }
    if (balance == Balance::exact) return;
    for (Id s = 0; s < sites.size(); ++s) {
      if (sites[s].supply > 0) visit(Amount{shipped, s, store, sites[s].arrival}, Terms{.capacity = sites[s].supply});
    }
    const bool may_go_short = balance == Balance::ship_most;
    if (may_go_short)
      visit(Amount{delivered, 0, outlet, store}, Terms{.capacity = delivery, .lower = delivery.value_or(0)});
    for (Id s = 0; s < sites.size(); ++s) {
      const Decimal& demand = sites[s].demand;
      if (demand > 0)
        visit(Amount{received, s, s, outlet}, Terms{.capacity = demand, .lower = may_go_short ? 0 : demand});
    }
  }

  /// Whether a solver has no reason to round this number, if it stands beside those of the model.
  [[nodiscard]] bool is_exact(const Decimal& number) const;
  /// Such as "the flow from Mill to Port".
  [[nodiscard]] std::string describe(const Amount& amount) const;

  const NetworkModel& model;
  Balance balance;
  std::vector<SiteRules> sites;
  /// Each lane in its own direction, and then the ways back.
  std::vector<Way> ways;
  /// By place, and negative for a demand. All are 0 unless the balance is exact.
  std::vector<Decimal> net_supply;
  /// The places from which all is shipped and at which all is received. They differ only under `ship_most`.
  Id store = no_id;
  Id outlet = no_id;
  /// Under `ship_most`, the total that the plans in question deliver.
  std::optional<Decimal> delivery;
  bool has_exact_data = true;
  /// Whether some supply, demand or bound is like 1/3, and so is rounded by a solver.
  bool has_computed_amounts = false;
  bool is_quadratic = false;
  bool is_congested = false;

 private:
  void note(const Decimal& number) { has_exact_data = has_exact_data && is_exact(number); }
  void note_amount(const Decimal& amount);
  void add_sites();
  void add_ways();

  bool is_in_integers_ = true;
};

}  // namespace netopt::plan_check
