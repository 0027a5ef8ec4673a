#include "knapsack/cardinality.hpp"

#include <algorithm>
#include <span>

namespace netopt::knapsack {
namespace {

struct Relaxed {
  Efficiency critical;
  /// How many more than at the start.
  double copies = 0;
};

/// The linear relaxation when each copy costs `price`, by repeated selection of the median.
Relaxed relax(const Moves& moves, std::int64_t price) {
  Relaxed relaxed;
  std::int64_t slack = moves.start_slack;
  std::vector<Item> items;
  const auto offer = [&](const Move& move) {
    const std::int64_t profit = magnitude(move.profit) - (price * magnitude(move.copies));
    if (profit > 0) items.push_back({{profit, magnitude(move.weight)}, magnitude(move.copies)});
  };
  std::ranges::for_each(moves.additions, offer);
  for (const Move& move : moves.removals) {
    offer(move);
    slack -= move.weight;
    relaxed.copies += static_cast<double>(move.copies);
  }
  for (std::span<Item> open = items; !open.empty();) {
    const std::size_t half = open.size() / 2;
    std::nth_element(open.begin(), open.begin() + static_cast<std::ptrdiff_t>(half), open.end(), std::greater());
    std::int64_t weight = 0;
    std::int64_t copies = 0;
    for (const Item& item : open.first(half + 1)) {
      weight += item.weight;
      copies += item.copies;
    }
    if (weight <= slack) {
      slack -= weight;
      relaxed.copies += static_cast<double>(copies);
      open = open.subspan(half + 1);
    } else if (const Item& median = open[half]; weight - median.weight > slack) {
      open = open.first(half);
    } else {
      const double excess = static_cast<double>(weight - slack) / static_cast<double>(median.weight);
      relaxed.copies += static_cast<double>(copies) - (excess * static_cast<double>(median.copies));
      relaxed.critical = {median.profit, median.weight};
      break;
    }
  }
  return relaxed;
}

}  // namespace

CardinalityBound::CardinalityBound(const Moves& moves, Cardinality side, std::int64_t price, Efficiency efficiency)
    : price_(price), efficiency_(efficiency), open_(side == Cardinality::more ? Int128{price} * efficiency.weight : 0) {
  for (const auto* list : {&moves.additions, &moves.removals}) {
    for (const Move& move : *list) open_ += std::max(Int128{0}, reduced_profit(move));
  }
}

std::optional<CardinalityBound> CardinalityBound::find(const Moves& moves, Cardinality side, std::int64_t target,
                                                       Context& context) {
  Int128 weight = moves.start_slack;
  Int128 copies = 1;
  for (const auto* list : {&moves.additions, &moves.removals}) {
    for (const Move& move : *list) {
      weight += magnitude(move.weight);
      copies += magnitude(move.copies);
    }
  }
  if (weight >= largest_sum) return std::nullopt;

  // The bound is convex in the price, and the count of copies in the relaxation tells its slope.
  const bool more = side == Cardinality::more;
  std::optional<CardinalityBound> best;
  std::int64_t low = 0;
  auto high = static_cast<std::int64_t>(largest_sum / copies);
  while (low <= high && (!best || best->upper_bound(moves) >= target) && !context.must_stop()) {
    constexpr std::int64_t growth = 16;  // The best price is mostly small, so the search gallops up from 0.
    const std::int64_t size = low + std::min((high - low) / 2, std::min(low, largest_sum / growth) * growth);
    const std::int64_t price = more ? -size : size;
    const Relaxed relaxed = relax(moves, price);
    const CardinalityBound bound(moves, side, price, relaxed.critical);
    if (!best || bound.height(moves) < best->height(moves)) best = bound;
    if (more ? relaxed.copies < 1 : relaxed.copies > 0) {
      low = size + 1;
    } else {
      high = size - 1;
    }
  }
  return best;
}

}  // namespace netopt::knapsack
