// By the max-flow min-cut theorem, a delivery is greatest just if some cut lets no more pass. However the cut is found,
// what it lets pass is added up exactly, from the model alone.
#include <algorithm>
#include <optional>
#include <vector>

#include "flow/arithmetic.hpp"
#include "plan/plan_checks.hpp"
#include "plan/shipments.hpp"
#include "support/decimals.hpp"
#include "support/exact_sum.hpp"

namespace netopt::plan_check {
namespace {

enum class Links : std::uint8_t { transport, all_amounts };

/// What the amounts could still gain or lose.
class ResidualNetwork {
 public:
  /// Without a `flow` for them, the amounts are at their lower bounds.
  ResidualNetwork(const Rules& rules, Links which, const std::vector<Decimal>& flow = {})
      : site_count_(rules.sites.size()), links_at_(rules.net_supply.size()) {
    rules.for_each_amount([&](const Amount& amount, const Terms& terms) {
      if (which == Links::transport && !amount.is_transport()) return;
      for (const Id end : {amount.from, amount.to}) links_at_[end].push_back(count_of(links_));
      links_.push_back(
          {amount.from, amount.to, terms.lower, terms.capacity, flow.empty() ? terms.lower : flow[links_.size()]});
    });
  }

  /// The places that could send more to any of `targets`, nearest first. Room that is `negligible` does not count.
  std::vector<Id> senders_to(std::vector<Id> targets, double negligible) {
    std::vector<bool> is_reached(links_at_.size());
    for (const Id target : targets) is_reached[target] = true;
    link_onward_.assign(links_at_.size(), no_id);
    std::vector<Id> queue = std::move(targets);
    for (std::size_t i = 0; i < queue.size(); ++i) {
      for (const Id index : links_at_[queue[i]]) {
        const Id sender = links_[index].other_end(queue[i]);
        if (is_reached[sender] || !links_[index].has_room(sender, negligible)) continue;
        is_reached[sender] = true;
        link_onward_[sender] = index;
        queue.push_back(sender);
      }
    }
    return queue;
  }

  [[nodiscard]] std::vector<Node> sites_among(const std::vector<Id>& places) const {
    std::vector<Node> sites;
    for (const Id place : places) {
      if (place < site_count_) sites.emplace_back(place);
    }
    return sites;
  }

  /// From the lower bounds, ships the `excess` of the places along shortest augmenting paths until none is left
  /// (Edmonds and Karp, 1972). Returns the places that could still send more to one with a deficit.
  std::vector<Id> saturate(std::vector<Decimal> excess) {
    for (const Link& link : links_) {
      excess[link.from] = rounded_sum(excess[link.from], -link.lower);
      excess[link.to] = rounded_sum(excess[link.to], link.lower);
    }
    while (true) {
      std::vector<Id> in_deficit;
      for (Id place = 0; place < excess.size(); ++place) {
        if (excess[place] < 0) in_deficit.push_back(place);
      }
      std::vector<Id> senders = senders_to(std::move(in_deficit), 0);
      const auto has_excess = [&](Id place) { return excess[place] > 0; };
      if (std::ranges::none_of(senders, has_excess)) return senders;
      for (const Id sender : senders) {
        if (has_excess(sender)) augment(sender, excess);
      }
    }
  }

 private:
  /// Sends all it can of the excess at `start`, along the path that the last search found, to a place with a deficit.
  void augment(Id start, std::vector<Decimal>& excess) {
    Decimal amount = excess[start];
    Id end = start;
    for (; link_onward_[end] != no_id; end = links_[link_onward_[end]].other_end(end)) {
      amount = links_[link_onward_[end]].room(end, amount);
    }
    amount = std::min(amount, -excess[end]);
    for (Id place = start; place != end; place = links_[link_onward_[place]].other_end(place)) {
      Link& link = links_[link_onward_[place]];
      link.flow = link.flow + (place == link.from ? amount : -amount);
    }
    excess[start] = rounded_sum(excess[start], -amount);
    excess[end] = rounded_sum(excess[end], amount);
  }

  struct Link {
    Id from;
    Id to;
    Decimal lower;
    std::optional<Decimal> capacity;
    Decimal flow;

    [[nodiscard]] Id other_end(Id end) const { return end == from ? to : from; }

    [[nodiscard]] bool has_room(Id sender, double negligible) const {
      const auto is_below = [&](const Decimal& less, const Decimal& more) {
        return negligible == 0 ? less < more : less.to_double() + negligible < more.to_double();
      };
      return sender == from ? !capacity || is_below(flow, *capacity) : is_below(lower, flow);
    }

    [[nodiscard]] Decimal room(Id sender, const Decimal& wanted) const {
      if (sender != from) return std::min(wanted, flow - lower);
      return capacity && *capacity < rounded_sum(flow, wanted) ? *capacity - flow : wanted;
    }
  };

  std::size_t site_count_;
  std::vector<Link> links_;
  std::vector<std::vector<Id>> links_at_;
  std::vector<Id> link_onward_;  ///< Towards the targets of the last search.
};

}  // namespace

Decimal delivery_limit_of(const Rules& rules, const std::vector<Node>& cut) {
  const auto inside = marks_of(cut, rules.sites.size());
  ExactSum limit;
  // What could reach each site, counting from the other sites of the cut only what they must send anyway.
  std::vector<ExactSum> offered(inside.size());
  std::vector<bool> is_offered_any_amount(inside.size());
  for (const auto& [lane, from, to, terms] : rules.ways) {
    if (inside[from] != 0) limit.add_product(terms.lower, -1);
    if (inside[from] == 0 && !terms.capacity) is_offered_any_amount[to] = true;
    if (inside[to] != 0) offered[to].add_product(inside[from] != 0 ? terms.lower : terms.capacity.value_or(0), 1);
  }
  for (Id s = 0; s < inside.size(); ++s) {
    const SiteRules& site = rules.sites[s];
    offered[s].add_product(site.supply, 1);
    if (inside[s] == 0) {
      limit.add_product(site.demand, 1);
    } else if (site.capacity && (is_offered_any_amount[s] || *site.capacity < offered[s].total().value)) {
      limit.add_product(*site.capacity, 1);
    } else if (is_offered_any_amount[s]) {
      return total_demand(rules);
    } else {
      limit.add(offered[s]);
    }
  }
  return std::min(limit.total().value, total_demand(rules));
}

Decimal delivery_limit_at(const Rules& rules, const Values<Arc>& flow, double tolerance) {
  const Shipments<double> shipments(rules, flow, tolerance);
  std::vector<Decimal> transported;
  std::vector<double> short_by(rules.sites.size());
  Id next = 0;
  rules.for_each_amount([&](const Amount& amount, const Terms& /*terms*/) {
    const Decimal value = flow.exact(Arc(next++));
    if (amount.is_transport()) transported.push_back(value);
    if (amount.kind == Amount::Kind::received) short_by[amount.owner] = value.to_double();
  });
  Decimal limit = total_demand(rules);
  if (std::ranges::none_of(short_by, [](double amount) { return amount > 0; })) return limit;

  ResidualNetwork residual(rules, Links::transport, transported);
  // Floating-point flows stop a little short of their bounds, by how much is not known. Every cut is valid, so it does
  // no harm to try several guesses, up to the tolerance of the whole delivery.
  for (const double share : {0.0, 1e-8, 1e-6, 1e-4, 1e-2, 1.0}) {
    const double negligible = share * tolerance * std::max(shipments.delivered, 1.0);
    std::vector<Id> short_sites;
    for (Id s = 0; s < short_by.size(); ++s) {
      if (short_by[s] > negligible) short_sites.push_back(s);
    }
    const auto cut = residual.sites_among(residual.senders_to(std::move(short_sites), negligible));
    limit = std::min(limit, delivery_limit_of(rules, cut));
  }
  return limit;
}

Decimal greatest_delivery(const Rules& rules) {
  std::vector<Decimal> excess(rules.net_supply.size());
  for (Id s = 0; s < rules.sites.size(); ++s) {
    const SiteRules& site = rules.sites[s];
    excess[site.supply > 0 ? site.arrival : s] = site.supply - site.demand;
  }
  ResidualNetwork residual(rules, Links::transport);
  return delivery_limit_of(rules, residual.sites_among(residual.saturate(std::move(excess))));
}

std::vector<Node> violated_cut(const Rules& rules) {
  std::vector<Node> places;
  for (const Id place : ResidualNetwork(rules, Links::all_amounts).saturate(rules.net_supply))
    places.emplace_back(place);
  return places;
}

}  // namespace netopt::plan_check
