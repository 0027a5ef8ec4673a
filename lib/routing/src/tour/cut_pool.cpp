#include "tour/cut_pool.hpp"

#include <algorithm>
#include <cmath>

#include "tour/separation.hpp"

namespace netopt::tour {
namespace {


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

Id CutPool::add_most_violated(std::vector<Cut> cuts, const Support& support, Relaxation& relaxation) {
  std::vector<std::pair<double, Cut>> ranked;
  for (Cut& cut : cuts) {
    if (watch_.must_stop(node_count_)) return 0;
    const double violation = support.violation(cut);
    if (violation > least_violation) ranked.emplace_back(-violation / std::sqrt(cut.sets.size()), std::move(cut));
  }
  Id added = 0;
  for (Cut& cut : best_of(std::move(ranked), std::min<Id>(30 + node_count_ / 8, 400), node_count_)) {
    if (relaxation.add_cut(keep(std::move(cut)))) ++added;
  }
  return added;
}

std::vector<Cut> CutPool::violated_again(const Support& support) {
  constexpr std::size_t most_recent = 2000;
  if (recent_.size() > most_recent) {
    std::ranges::stable_sort(recent_, {}, &std::pair<const Cut*, int>::second);
    recent_.resize(most_recent * 3 / 4);
  }
  std::vector<Cut> violated;
  for (auto& [cut, idle] : recent_) {
    if (watch_.must_stop(node_count_)) break;
    const double violation = support.violation(*cut);
    idle = violation > -least_violation ? idle / 2 : idle + 1;
    if (violation > least_violation) violated.push_back(*cut);
  }
  return violated;
}

Id CutPool::separate(const Support& support, Relaxation& relaxation) {
  std::vector<Cut> found = violated_subtours(support, watch_);
  const bool has_many_subtours = found.size() > 5;
  const auto append = [&](std::vector<Cut> more) { std::ranges::move(more, std::back_inserter(found)); };
  append(violated_again(support));
  if (wants_combs_ && !has_many_subtours && found.size() < 20) {
    for (const double chance : {0.0, 0.2, 0.4, 0.6}) append(violated_combs(support, chance, random_, watch_));
    for (const Cut* cut : relaxation.binding_cuts()) {
      if (cut->sets.size() == 1 || watch_.must_stop(10 * std::int64_t{node_count_})) continue;
      if (auto comb = tightened(*cut, support)) found.push_back(std::move(*comb));
    }
  }
  return add_most_violated(std::move(found), support, relaxation);
}

std::vector<const Cut*> CutPool::branching_candidates(const Support& support, const Relaxation& relaxation) {
  std::vector<std::pair<double, Cut>> edges;
  std::vector<std::pair<double, Cut>> sets;
  const auto consider = [&](const NodeSet& set, auto& ranked) {
    const double distance = std::abs(support.crossings(set) - 3);
    if (distance < 1 - 1e-5) ranked.emplace_back(distance + 0.2 * random_.fraction(), Cut{{set}});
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
    for (Cut& cut : best_of(std::move(*ranked), ranked == &sets ? 20 : 10, node_count_))
      candidates.push_back(&keep(std::move(cut)));
  }
  return candidates;
}

}  // namespace netopt::tour
