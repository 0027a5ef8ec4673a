#include "tour/cut_pool.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "tour/separation.hpp"

namespace netopt::tour {
namespace {

/// A round adds so many cuts and one for every few nodes, up to a limit. More would slow the next solve down.
constexpr Id base_cuts_per_round = 30;
constexpr Id nodes_per_added_cut = 8;
constexpr Id max_cuts_per_round = 400;
/// Combs are dear to find, and are sought only once subtours and the pool yield no more than this.
constexpr std::size_t many_subtours = 5;
constexpr std::size_t enough_cuts = 20;
/// Without shrinking the blossoms are exact. More shrinking finds combs with larger teeth.
constexpr std::array shrink_chances = {0.0, 0.2, 0.4, 0.6};
/// A border that is crossed within this of 2 or 4 times leaves the point in one of the children.
constexpr double branching_tolerance = 1e-5;
/// Varies the candidates among those that are about equally fractional.
constexpr double branching_noise = 0.2;
/// How many sets and edges strong branching tries. Sets tend to split the tours more evenly.
constexpr std::size_t set_candidates = 20;
constexpr std::size_t edge_candidates = 10;

/// The few of least rank, each once.
std::vector<Cut> best_of(std::vector<std::pair<double, Cut>> ranked, std::size_t count, Id node_count) {
  std::ranges::stable_sort(ranked, {}, &std::pair<double, Cut>::first);
  std::vector<Cut> best;
  for (auto& [rank, cut] : ranked) {
    if (best.size() == count) break;
    cut.normalize(node_count);
    if (std::ranges::count(best, cut) == 0) best.push_back(std::move(cut));
  }
  return best;
}

}  // namespace

const Cut& CutPool::keep(Cut cut) {
  cut.normalize(node_count_);
  const auto [kept, is_new] = cuts_.insert(std::move(cut));
  if (is_new) recent_.emplace_back(&*kept, 0);
  return *kept;
}

Id CutPool::add_most_violated(std::vector<Cut> cuts, const SupportGraph& support, Relaxation& relaxation) {
  std::vector<std::pair<double, Cut>> ranked;
  for (Cut& cut : cuts) {
    if (poller_.must_stop(node_count_)) return 0;
    const double violation = support.violation(cut);
    if (violation > min_violation) ranked.emplace_back(-violation / std::sqrt(cut.sets.size()), std::move(cut));
  }
  Id added = 0;
  for (Cut& cut : best_of(std::move(ranked),
                          std::min<Id>(base_cuts_per_round + node_count_ / nodes_per_added_cut, max_cuts_per_round),
                          node_count_)) {
    if (relaxation.add_cut(keep(std::move(cut)))) ++added;
  }
  return added;
}

std::vector<Cut> CutPool::violated_again(const SupportGraph& support) {
  constexpr std::size_t max_recent = 2000;  // Each is evaluated in every round.
  if (recent_.size() > max_recent) {
    std::ranges::stable_sort(recent_, {}, &std::pair<const Cut*, int>::second);
    recent_.resize(max_recent * 3 / 4);
  }
  std::vector<Cut> violated;
  for (auto& [cut, idle] : recent_) {
    if (poller_.must_stop(node_count_)) break;
    const double violation = support.violation(*cut);
    idle = violation > -min_violation ? idle / 2 : idle + 1;
    if (violation > min_violation) violated.push_back(*cut);
  }
  return violated;
}

Id CutPool::separate(const SupportGraph& support, Relaxation& relaxation) {
  std::vector<Cut> found = violated_subtours(support, poller_);
  const bool has_many_subtours = found.size() > many_subtours;
  const auto append = [&](std::vector<Cut> more) { std::ranges::move(more, std::back_inserter(found)); };
  append(violated_again(support));
  if (wants_combs_ && !has_many_subtours && found.size() < enough_cuts) {
    for (const double chance : shrink_chances) append(violated_combs(support, chance, random_, poller_));
    for (const Cut* cut : relaxation.binding_cuts()) {
      if (cut->sets.size() == 1 || poller_.must_stop(10 * std::int64_t{node_count_})) continue;
      if (auto comb = tightened(*cut, support)) found.push_back(std::move(*comb));
    }
  }
  return add_most_violated(std::move(found), support, relaxation);
}

std::vector<const Cut*> CutPool::branching_candidates(const SupportGraph& support, const Relaxation& relaxation) {
  std::vector<std::pair<double, Cut>> edges;
  std::vector<std::pair<double, Cut>> sets;
  const auto consider = [&](const NodeSet& set, auto& ranked) {
    const double distance = std::abs(support.crossings(set) - 3);
    if (distance < 1 - branching_tolerance)
      ranked.emplace_back(distance + branching_noise * random_.fraction(), Cut{{set}});
  };
  for (const auto [u, v, x] : support.edges()) consider({std::min(u, v), std::max(u, v)}, edges);
  for (const auto& [cut, idle] : recent_) {
    if (cut->sets.size() == 1 && cut->sets[0].size() > 2) consider(cut->sets[0], sets);
  }
  for (const Cut* cut : relaxation.binding_cuts()) {
    for (const NodeSet& set : cut->sets) consider(set, sets);
  }
  std::vector<const Cut*> candidates;
  for (auto* ranked : {&sets, &edges}) {
    for (Cut& cut : best_of(std::move(*ranked), ranked == &sets ? set_candidates : edge_candidates, node_count_))
      candidates.push_back(&keep(std::move(cut)));
  }
  return candidates;
}

}  // namespace netopt::tour
