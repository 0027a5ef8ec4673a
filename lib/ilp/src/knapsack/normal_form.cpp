#include "knapsack/normal_form.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include <netopt/core/error.hpp>

#include "support/random.hpp"

namespace netopt::knapsack {
namespace {

constexpr std::int64_t most = largest<std::int64_t>;

/// The exponent of the last decimal place that is in use.
int finest_exponent(const KnapsackProblem& problem, Decimal KnapsackItem::* field) {
  int finest = largest<int>;
  for (const KnapsackItem& item : problem.items) {
    if ((item.*field).significand() != 0) finest = std::min(finest, (item.*field).reduced().exponent());
  }
  return finest == largest<int> ? 0 : finest;
}

std::int64_t in_units(const Decimal& number, int exponent, std::string_view what, Id item) {
  const auto units = number.in_units(exponent);
  if (units && magnitude(*units) <= most) return static_cast<std::int64_t>(*units);
  throw TooManyDigits(
      fmt::format("the {} {} of item {} needs more than 64 bits in units of {}, the last place of the {}s", what,
                  number.to_string(), item + 1, Decimal(1, exponent).to_string(), what));
}

/// Rounded down, and cut off where it is beyond any sum of weights.
Int128 capacity_in_units(const Decimal& capacity, int exponent) {
  constexpr Int128 vast = Int128{1} << 126;
  const Int128 significand = capacity.significand();
  if (capacity.exponent() >= exponent)
    return std::clamp(capacity.in_units(exponent).value_or(significand < 0 ? -vast : vast), -vast, vast);
  if (exponent - capacity.exponent() > max_power_of_ten) return significand < 0 ? -1 : 0;
  const Int128 unit = power_of_ten(exponent - capacity.exponent());
  return (significand / unit) - (significand % unit < 0 ? 1 : 0);
}

void require_sound_copies(const KnapsackItem& item, Id i) {
  if (item.copies.value_or(0) < 0) throw InvalidInput(fmt::format("item {} has a negative number of copies", i + 1));
  if (!item.copies && item.weight < 0)
    throw InvalidInput(fmt::format("item {} has a negative weight, so its copies need a limit", i + 1));
}

}  // namespace

NormalForm::NormalForm(const KnapsackProblem& problem) : packed_at_start_(problem.items.size()) {
  const int profit_exponent = finest_exponent(problem, &KnapsackItem::profit);
  const int weight_exponent = finest_exponent(problem, &KnapsackItem::weight);
  profit_unit_ = Decimal(1, profit_exponent);
  Decimal capacity = problem.capacity;
  bool has_unlimited = false;
  for (Id i = 0; i < count_of(problem.items); ++i) {
    const KnapsackItem& item = problem.items[i];
    require_sound_copies(item, i);
    const std::int64_t profit = in_units(item.profit, profit_exponent, "profit", i);
    const std::int64_t weight = in_units(item.weight, weight_exponent, "weight", i);
    const std::int64_t copies = item.copies.value_or(most);
    if (weight == 0 && profit > 0 && !item.copies) {
      endless_ = i;
    } else if (weight < 0 || (weight == 0 && profit > 0)) {
      packed_at_start_[i] = copies;
      capacity = capacity - (item.weight * copies);
      profit_at_start_ = profit_at_start_ + (item.profit * copies);
    }
    if (Int128{profit} * weight <= 0) continue;
    members_.push_back({{{magnitude(profit), magnitude(weight)}, copies}, i, weight < 0});
    has_unlimited = has_unlimited || !item.copies;
  }
  feasible_ = capacity >= 0;
  if (!feasible_ || endless_) return;

  // A capacity beyond 64 bits is fine if all fits, or if the weights have a large divisor.
  Int128 room = capacity_in_units(capacity, weight_exponent);
  Int128 unused = room;
  for (const Member& member : members_) unused = std::max(Int128{-1}, unused - (Int128{member.copies} * member.weight));
  if (unused >= 0 && !has_unlimited) {
    for (const Member& member : std::exchange(members_, {})) {
      packed_at_start_[member.origin] = member.inverted ? 0 : member.copies;
      profit_at_start_ = profit_at_start_ + (profit_unit_ * member.profit * member.copies);
    }
    room = 0;
  }
  shrink(room);
  merge_equal_members();
}

/// Drops what cannot fit, and divides by the common divisors, which rounds the capacity and every bound down.
void NormalForm::shrink(Int128 capacity) {
  std::erase_if(members_, [&](const Member& member) { return member.copies == 0 || member.weight > capacity; });
  if (members_.empty()) return;
  Efficiency divisor{.profit = 0, .weight = 0};
  for (const Member& member : members_)
    divisor = {std::gcd(divisor.profit, member.profit), std::gcd(divisor.weight, member.weight)};
  if (capacity / divisor.weight > most)
    throw TooManyDigits("the capacity needs more than 64 bits in units of the last place of the weights");
  instance_.capacity = static_cast<std::int64_t>(capacity / divisor.weight);
  profit_unit_ = profit_unit_ * divisor.profit;
  for (Member& member : members_) {
    member.profit /= divisor.profit;
    member.weight /= divisor.weight;
  }
}

void NormalForm::merge_equal_members() {
  // Equal efficiencies get a scrambled order, so that any few neighbours have weights of all sizes to fill a gap with.
  const auto scrambled = [](const Member& member) { return Random(static_cast<std::uint64_t>(member.weight)).bits(); };
  std::ranges::stable_sort(members_, [&](const Member& left, const Member& right) {
    return left > right || (!(right > left) && scrambled(left) < scrambled(right));
  });
  std::vector<Item>& items = instance_.items;
  for (Member& member : members_) {
    if (items.empty() || items.back().profit != member.profit || items.back().weight != member.weight)
      items.push_back({{member.profit, member.weight}, 0});
    items.back().copies += std::min(member.copies, (instance_.capacity / member.weight) - items.back().copies);
    member.merged_into = count_of(items) - 1;
  }
}

Decimal NormalForm::restore(Int128 profit) const { return profit_at_start_ + (profit_unit_ * profit); }

std::vector<std::int64_t> NormalForm::restore(std::vector<std::int64_t> copies) const {
  std::vector<std::int64_t> packed = packed_at_start_;
  for (const Member& member : members_) {
    const std::int64_t share = std::min(member.copies, copies[member.merged_into]);
    copies[member.merged_into] -= share;
    packed[member.origin] += member.inverted ? -share : share;
  }
  return packed;
}

}  // namespace netopt::knapsack
