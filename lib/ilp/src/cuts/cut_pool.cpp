#include "cuts/cut_pool.hpp"

#include <algorithm>
#include <cmath>

namespace netopt::ilp {
namespace {

/// Dense cuts slow the simplex down. A cut may have so many terms, and one more for every so many columns.
constexpr std::size_t base_cut_length = 300;
constexpr std::size_t columns_per_cut_term = 5;
/// The score is the efficacy over this power of the length. Sparse cuts lead to better cuts in the next round.
constexpr double density_exponent = 0.25;
/// A cut whose cosine with a chosen one is this near 1 is a copy of it, and is forgotten.
constexpr double duplicate_tolerance = 1e-9;
/// The pool keeps the cuts for so many rounds, which bounds the time of a selection.
constexpr std::size_t pooled_rounds = 20;
/// The least distance of the point from a cut that is worth having.
constexpr double min_efficacy = 1e-5;
/// A cut whose cosine with a chosen one is greater adds little to it, and makes the basis ill conditioned.
constexpr double max_parallelism = 0.9;
/// In rounds of selection. The point seldom comes back to a cut that it has left for so long.
constexpr int max_cut_age = 15;

}  // namespace

CutPool::Member CutPool::member_for(Cut cut) {
  double squares = 0;
  for (const Entry& term : cut.terms) squares += term.value * term.value;
  return {.cut = std::move(cut), .norm = std::sqrt(squares)};
}

bool CutPool::add(Cut cut, std::span<const double> x) {
  if (cut.terms.size() > base_cut_length + x.size() / columns_per_cut_term) return false;
  Member member = member_for(std::move(cut));
  if (member.cut.activity(x) - member.cut.bound < min_efficacy * member.norm) return false;
  members_.push_back(std::move(member));
  return true;
}

void CutPool::take_back(std::vector<Cut> cuts) {
  for (Cut& cut : cuts) members_.push_back(member_for(std::move(cut)));
}

std::vector<Cut> CutPool::select(std::span<const double> x, std::size_t most) {
  for (Member& member : members_) {
    const double efficacy = (member.cut.activity(x) - member.cut.bound) / member.norm;
    member.score = efficacy < min_efficacy
                       ? 0
                       : efficacy / std::pow(static_cast<double>(member.cut.terms.size()), density_exponent);
    ++member.age;
  }
  std::ranges::stable_sort(members_, std::greater(), &Member::score);

  std::vector<Cut> chosen;
  std::vector<std::vector<Entry>> directions(x.size());  // By column, the chosen cuts over their norms.
  std::vector<double> cosines;
  for (Member& member : members_) {
    if (chosen.size() == most || member.score == 0) break;
    cosines.assign(chosen.size(), 0);
    for (const auto [j, a] : member.cut.terms) {
      for (const auto [other, b] : directions[j]) cosines[other] += a * b;
    }
    const double cosine = cosines.empty() ? 0 : std::ranges::max(cosines) / member.norm;
    if (cosine > 1 - duplicate_tolerance) member.age = max_cut_age;
    if (cosine > max_parallelism) continue;
    for (const auto [j, a] : member.cut.terms) directions[j].push_back({count_of(chosen), a / member.norm});
    chosen.push_back(std::move(member.cut));
    member.age = max_cut_age;
  }
  std::erase_if(members_, [](const Member& member) { return member.age >= max_cut_age; });
  members_.resize(std::min(members_.size(), pooled_rounds * most));
  return chosen;
}

}  // namespace netopt::ilp
