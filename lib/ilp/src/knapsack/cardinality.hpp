// Cardinality bounds by Lagrangian relaxation (Martello and Toth, 1997). The multiplier is found by bisection, and each
// relaxation by median selection in expected linear time (Balas and Zemel, 1980).
//
// The relaxation packs a fraction of a copy more than the break solution. A packing has either no more copies than
// that, or at least one more. On strongly correlated instances, the relaxation of each case is far tighter.
#pragma once

#include <cstdint>
#include <optional>

#include "knapsack/moves.hpp"

namespace netopt::knapsack {

enum class Cardinality : std::uint8_t { no_more, more };

/// The Lagrangian bound of one case, with a price on each copy and an efficiency as the multiplier of the weight. It
/// counts from the start of the moves, and its values are multiplied by the weight of that efficiency.
class CardinalityBound {
 public:
  /// With the best prices, or any that bring the bound below `target`. Empty if the numbers are too large.
  static std::optional<CardinalityBound> find(const Moves& moves, Cardinality side, std::int64_t target,
                                              Context& context);

  [[nodiscard]] Int128 reduced_profit(const Move& move) const { return value(move.profit, -move.weight, move.copies); }
  /// The move is no longer open to the states that this bound is asked about.
  void close(const Move& move) { open_ -= std::max(Int128{0}, reduced_profit(move)); }

  /// Whether the open moves may lift a state to a profit of `target`.
  [[nodiscard]] bool allows(std::int64_t profit, std::int64_t slack, std::int64_t copies, std::int64_t target) const {
    return value(profit - target, slack, copies) + open_ >= 0;
  }
  /// The greatest profit from the start.
  [[nodiscard]] Int128 upper_bound(const Moves& moves) const {
    return (value(0, moves.start_slack, 0) + open_) / efficiency_.weight;
  }

 private:
  CardinalityBound(const Moves& moves, Cardinality side, std::int64_t price, Efficiency efficiency);

  /// The ceiling before it is rounded. Prices that round alike may still differ in how well they rank the moves.
  [[nodiscard]] long double height(const Moves& moves) const {
    return static_cast<long double>(value(0, moves.start_slack, 0) + open_) /
           static_cast<long double>(efficiency_.weight);
  }
  [[nodiscard]] Int128 value(std::int64_t profit, std::int64_t slack, std::int64_t copies) const {
    return (Int128{profit - (price_ * copies)} * efficiency_.weight) + (Int128{slack} * efficiency_.profit);
  }

  std::int64_t price_;
  Efficiency efficiency_;
  /// What the open moves can add, and the price of the copies that the case allows.
  Int128 open_;
};

}  // namespace netopt::knapsack
