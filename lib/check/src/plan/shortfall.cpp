// By the max-flow min-cut theorem, a shortfall is least just if some sites demand that much more than they can get.
// However those sites are found, what they lack is added up exactly, from the model alone.
#include <algorithm>
#include <optional>
#include <vector>

#include "flow/arithmetic.hpp"
#include "plan/plan_checks.hpp"
#include "support/exact_sum.hpp"

namespace netopt::plan_check {
namespace {

/// What the ways and the throughputs could still gain or lose.
class ResidualNetwork {
 public:
  /// Without a `flow` for them, the amounts are at their lower bounds.
  ResidualNetwork(const Rules& rules, const std::vector<Decimal>& flow)
      : site_count_(rules.sites.size()), links_at_(rules.net_supply.size()) {
    rules.for_each_amount([&](const Amount& amount, const Terms& terms) {
      if (amount.kind != Amount::Kind::way && amount.kind != Amount::Kind::throughput) return;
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
    excess[start] = excess[start] - amount;
    excess[end] = excess[end] + amount;
  }

 private:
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
      return capacity && *capacity < flow + wanted ? *capacity - flow : wanted;
    }
  };

  std::size_t site_count_;
  std::vector<Link> links_;
  std::vector<std::vector<Id>> links_at_;
  std::vector<Id> link_onward_;  ///< Towards the targets of the last search.
};

}  // namespace

Decimal shortfall_forced_by(const Rules& rules, const std::vector<Node>& cut) {
  const auto inside = marks_of(cut, rules.sites.size());
  ExactSum lacking;
  // What could reach each site, counting from the other sites of the cut only what they must send anyway.
  std::vector<ExactSum> offered(inside.size());
  std::vector<bool> is_offered_any_amount(inside.size());
  for (const auto& [lane, from, to, terms] : rules.ways) {
    if (inside[from] != 0) lacking.add_product(terms.lower, 1);
    if (inside[from] == 0 && !terms.capacity) is_offered_any_amount[to] = true;
    if (inside[to] != 0) offered[to].add_product(inside[from] != 0 ? terms.lower : terms.capacity.value_or(0), 1);
  }
  for (Id s = 0; s < inside.size(); ++s) {
    if (inside[s] == 0) continue;
    const SiteRules& site = rules.sites[s];
    if (is_offered_any_amount[s] && !site.capacity) return 0;
    offered[s].add_product(site.supply, 1);
    const Decimal most = offered[s].total().value;
    const Decimal limit = site.capacity.value_or(most);
    lacking.add_product(site.demand, 1);
    lacking.add_product(is_offered_any_amount[s] ? limit : std::min(most, limit), -1);
  }
  return std::max(lacking.total().value, Decimal());
}

Decimal shortfall_forced_at(const Rules& rules, const Values<Arc>& flow, double tolerance) {
  const Shipments<Decimal> shipments(rules, flow);
  if (shipments.shortfall == 0) return 0;
  ResidualNetwork residual(rules, shipments.in_order);
  Decimal forced;
  // Floating-point flows stop a little short of their bounds, by how much is not known. Every cut is valid, so it does
  // no harm to try several guesses, up to the tolerance itself.
  const double greatest_slack = tolerance * scales_of(rules).amount;
  for (const double share : {0.0, 1e-6, 1e-4, 1e-2, 1.0}) {
    const double negligible = share * greatest_slack;
    std::vector<Id> short_sites;
    for (Id s = 0; s < shipments.sites.size(); ++s) {
      if (shipments.sites[s].short_by.to_double() > negligible) short_sites.push_back(s);
    }
    const auto cut = residual.sites_among(residual.senders_to(std::move(short_sites), negligible));
    forced = std::max(forced, shortfall_forced_by(rules, cut));
    if (flow.is_exact() && forced == shipments.shortfall) break;
  }
  return forced;
}

/// No cut shows that a shortfall can be reached, so this ships goods along shortest augmenting paths until none is left
/// (Edmonds and Karp, 1972).
Decimal least_shortfall(const Rules& rules) {
  std::vector<Decimal> excess = rules.net_supply;
  excess[rules.surplus_place] = 0;
  for (const auto& [lane, from, to, terms] : rules.ways) {
    excess[from] = excess[from] - terms.lower;
    excess[rules.sites[to].arrival] = excess[rules.sites[to].arrival] + terms.lower;
  }
  ResidualNetwork residual(rules, {});
  while (true) {
    std::vector<Id> in_deficit;
    for (Id place = 0; place < excess.size(); ++place) {
      if (excess[place] < 0) in_deficit.push_back(place);
    }
    const std::vector<Id> senders = residual.senders_to(std::move(in_deficit), 0);
    const auto has_excess = [&](Id place) { return excess[place] > 0; };
    if (std::ranges::none_of(senders, has_excess)) return shortfall_forced_by(rules, residual.sites_among(senders));
    for (const Id sender : senders) {
      if (has_excess(sender)) residual.augment(sender, excess);
    }
  }
}

}  // namespace netopt::plan_check
