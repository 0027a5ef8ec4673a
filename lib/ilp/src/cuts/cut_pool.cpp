#include "cuts/cut_pool.hpp"

#include <algorithm>
#include <cmath>

namespace netopt::ilp {
namespace {

/// The least distance of the point from a cut that is worth having.
constexpr double least_depth = 1e-5;
constexpr double most_parallel = 0.9;
constexpr int oldest = 15;

}  // namespace

CutPool::Member CutPool::member_for(Cut cut) {
  double squares = 0;
  for (const Entry& term : cut.terms) squares += term.value * term.value;
  return {.cut = std::move(cut), .norm = std::sqrt(squares)};
}

bool CutPool::add(Cut cut, std::span<const double> x) {
  if (cut.terms.size() > 300 + x.size() / 5) return false;
  Member member = member_for(std::move(cut));
  if (member.cut.activity(x) - member.cut.bound < least_depth * member.norm) return false;
  members_.push_back(std::move(member));
  return true;
}

void CutPool::take_back(std::vector<Cut> cuts) {
  for (Cut& cut : cuts) members_.push_back(member_for(std::move(cut)));
}

std::vector<Cut> CutPool::select(std::span<const double> x, std::size_t most) {
  for (Member& member : members_) {
    const double depth = (member.cut.activity(x) - member.cut.bound) / member.norm;
    // Sparse cuts keep the simplex fast, and lead to better cuts in the next round.
    member.score = depth < least_depth ? 0 : depth / std::pow(static_cast<double>(member.cut.terms.size()), 0.25);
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
    if (cosine > 1 - 1e-9) member.age = oldest;
    if (cosine > most_parallel) continue;
    for (const auto [j, a] : member.cut.terms) directions[j].push_back({count_of(chosen), a / member.norm});
    chosen.push_back(std::move(member.cut));
    member.age = oldest;
  }
  std::erase_if(members_, [](const Member& member) { return member.age >= oldest; });
  members_.resize(std::min(members_.size(), 20 * most));
  return chosen;
}

}  // namespace netopt::ilp
