#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "support/integers.hpp"

namespace netopt::ilp {

/// Pseudocosts (Benichou and others, 1971): how fast branching on each column has raised the bound so far. It also
/// counts how often a child was cut off.
class Pseudocosts {
 public:
  explicit Pseudocosts(Id column_count) : records_(2 * std::size_t{column_count}) {}

  void record(Id column, bool up, double distance, double gain) {
    for (Record* record : {&records_[place(column, up)], &all_}) {
      record->rates += std::max(gain, 0.0) / std::max(distance, min_distance);
      ++record->samples;
    }
  }
  void record_cutoff(Id column, bool up) {
    ++records_[place(column, up)].cutoffs;
    ++all_.cutoffs;
  }

  /// The gain that is likely from moving the column so far.
  [[nodiscard]] double gain(Id column, bool up, double distance) const {
    const Record& own = records_[place(column, up)];
    return distance * (own.samples > 0 ? own : all_).rate();
  }
  [[nodiscard]] double observations(Id column) const {
    return std::min(records_[place(column, false)].count(), records_[place(column, true)].count());
  }

  /// The product score (Achterberg, 2007), which favours columns that raise both children, with a bonus for cutoffs.
  [[nodiscard]] double score(Id column, double down_gain, double up_gain) const {
    const double unit = std::max(all_.rate(), min_mean_rate);
    const double product = std::max(down_gain / unit, min_relative_gain) * std::max(up_gain / unit, min_relative_gain);
    const double cutoffs = records_[place(column, false)].cutoff_share() + records_[place(column, true)].cutoff_share();
    return product * (1 + cutoffs) + cutoff_weight * cutoffs;
  }

 private:
  /// A gain over a shorter distance would give a wild rate.
  static constexpr double min_distance = 1e-4;
  /// Keeps the mean rate from being 0, since gains are measured in it.
  static constexpr double min_mean_rate = 1e-9;
  /// A child that gains nothing must not erase the other's gain from the product.
  static constexpr double min_relative_gain = 1e-5;
  /// Lets the cutoffs decide among columns that gain nothing.
  static constexpr double cutoff_weight = 1e-6;

  struct Record {
    double rates = 0;
    double samples = 0;
    double cutoffs = 0;

    [[nodiscard]] double rate() const { return samples > 0 ? rates / samples : 1; }
    [[nodiscard]] double count() const { return samples + cutoffs; }
    [[nodiscard]] double cutoff_share() const { return cutoffs / (count() + 1); }
  };

  static std::size_t place(Id column, bool up) { return 2 * std::size_t{column} + (up ? 1 : 0); }

  std::vector<Record> records_;
  Record all_;
};

}  // namespace netopt::ilp
