#pragma once

#include <optional>
#include <vector>

#include <netopt/core/error.hpp>
#include <netopt/ilp/knapsack.hpp>

#include "knapsack/knapsack.hpp"

namespace netopt::knapsack {

/// The numbers do not fit in 64 bits.
class TooManyDigits : public InvalidInput {
 public:
  using InvalidInput::InvalidInput;
};

/// Turns a problem into an `Instance`, and a packing of that back. Decimals, signs, equal items and common divisors are
/// dealt with here, for all methods.
class NormalForm {
 public:
  /// Throws `InvalidInput`.
  explicit NormalForm(const KnapsackProblem& problem);

  /// If false, or if an item is endless, the instance is empty.
  [[nodiscard]] bool is_feasible() const { return feasible_; }
  /// One that weighs nothing, brings a profit, and has no limit on its copies.
  [[nodiscard]] std::optional<Id> endless_item() const { return endless_; }
  [[nodiscard]] const Instance& instance() const { return instance_; }

  [[nodiscard]] Decimal restore(Int128 profit) const;
  [[nodiscard]] std::vector<std::int64_t> restore(std::vector<std::int64_t> copies) const;

 private:
  /// An item of the problem that is left to decide.
  struct Member : Item {
    Id origin = 0;
    /// Its profit and weight were negative: it starts packed, and to choose a copy is to take it out.
    bool inverted = false;
    Id merged_into = 0;
  };

  void shrink(Int128 capacity);
  void merge_equal_members();

  Instance instance_;
  std::vector<Member> members_;
  std::vector<std::int64_t> packed_at_start_;
  Decimal profit_at_start_;
  Decimal profit_unit_;
  bool feasible_ = true;
  std::optional<Id> endless_;
};

}  // namespace netopt::knapsack
