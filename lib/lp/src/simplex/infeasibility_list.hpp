#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "support/integers.hpp"

namespace netopt::lp {

/// The list of infeasibilities that hypersparse pricing scans in place of all variables (Hall and McKinnon, 2005). An
/// item stays listed until a pass finds it feasible.
class InfeasibilityList {
 public:
  void reset(Id size) {
    listed_.assign(size, 0);
    items_.resize(size + 1);
    count_ = 0;
  }
  void add_if(bool wanted, Id item) {
    items_[count_] = item;
    const auto is_new = static_cast<std::uint8_t>(static_cast<unsigned>(wanted) & ~listed_[item]);
    count_ += is_new;
    listed_[item] |= is_new;
  }
  [[nodiscard]] Id size() const { return count_; }

  /// The item with the greatest `violation * violation / weight`, among those whose violation is above the tolerance.
  Id steepest(const auto& violation_of, double tolerance, std::span<const double> weight) {
    Id best = no_id;
    double best_merit = 0;
    Id kept = 0;
    for (Id k = 0; k < count_; ++k) {
      const Id item = items_[k];
      const double violation = violation_of(item);
      const bool stays = violation > tolerance;
      items_[kept] = item;
      kept += static_cast<Id>(stays);
      listed_[item] = static_cast<std::uint8_t>(stays);
      if (violation * violation > best_merit * weight[item] && stays) {
        best_merit = violation * violation / weight[item];
        best = item;
      }
    }
    count_ = kept;
    return best;
  }

 private:
  std::vector<std::uint8_t> listed_;
  std::vector<Id> items_;
  Id count_ = 0;
};

}  // namespace netopt::lp
