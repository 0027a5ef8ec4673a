// What a model asks of a plan, and where a plan's proof speaks of each site and lane (docs/plans.md).
//
// A plan decides amounts: what each lane carries each way, and at each site what passes through, what is left over and
// what is short. A proof has a flow for each amount, and a potential, or price, for each place. A site is one place, or
// two if it has a capacity, since goods may then be worth more when they depart than when they arrive.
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
  enum class Kind : std::uint8_t { way, throughput, left_over, shortfall, short_by };

  Kind kind;
  Id owner;  ///< The way or the site.
  Id from;   ///< The places whose prices it is traded at.
  Id to;
};

/// Fixed costs and minimum lots play no part here. The model must be valid, and outlive its rules.
class Rules {
 public:
  Rules(const NetworkModel& checked, Balance chosen);

  /// Calls `visit(amount, terms)` in the order of a proof's flows.
  void for_each_amount(const auto& visit) const {
    using enum Amount::Kind;
    for (Id w = 0; w < ways.size(); ++w) visit(Amount{way, w, ways[w].from, sites[ways[w].to].arrival}, ways[w].terms);
    for (Id s = 0; s < sites.size(); ++s) {
      if (sites[s].capacity) visit(Amount{throughput, s, sites[s].arrival, s}, Terms{.capacity = sites[s].capacity});
    }
    if (balance == Balance::exact) return;
    for (Id s = 0; s < sites.size(); ++s) {
      if (sites[s].supply > 0)
        visit(Amount{left_over, s, sites[s].arrival, surplus_place}, Terms{.capacity = sites[s].supply});
    }
    if (balance != Balance::ship_most) return;
    visit(Amount{shortfall, 0, surplus_place, shortage_place}, Terms{.capacity = allowed_shortfall});
    for (Id s = 0; s < sites.size(); ++s) {
      if (sites[s].demand > 0) visit(Amount{short_by, s, shortage_place, s}, Terms{.capacity = sites[s].demand});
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
  /// By place, and negative for a demand.
  std::vector<Decimal> net_supply;
  /// The places for all that is left over and all that is short, as far as the balance has them.
  Id surplus_place = no_id;
  Id shortage_place = no_id;
  std::optional<Decimal> allowed_shortfall = unlimited;
  bool has_exact_data = true;
  bool is_quadratic = false;

 private:
  [[nodiscard]] Decimal as_posed(const Decimal& number);
  [[nodiscard]] std::optional<Decimal> capacity_as_posed(const std::optional<Decimal>& capacity);
  void add_sites();
  void add_ways();

  bool is_in_integers_ = true;
};

/// The flows of a proof, by way and by site.
template <class Value>
struct Shipments {
  struct AtSite {
    Value throughput{};  ///< Given only for a site with a capacity.
    Value left_over{};
    Value short_by{};
  };

  /// Throws `InvalidInput` unless there is a flow for each amount.
  Shipments(const Rules& rules, const Values<Arc>& flow);

  std::vector<Value> in_order;  ///< As `for_each_amount` visits them, so the ways come first.
  std::vector<AtSite> sites;
  Value shortfall{};
};

}  // namespace netopt::plan_check
