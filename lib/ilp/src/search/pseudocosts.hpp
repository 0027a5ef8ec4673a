#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "support/integers.hpp"

namespace netopt::ilp {

/// What branching on each column has done so far: how fast the bound rose, and how often the node was done with.
class Pseudocosts {
 public:
  explicit Pseudocosts(Id column_count) : records_(2 * std::size_t{column_count}) {}

  void record(Id column, bool up, double distance, double gain) {
    for (Record* record : {&records_[place(column, up)], &all_}) {
      record->rates += std::max(gain, 0.0) / std::max(distance, 1e-4);
      ++record->samples;
    }
  }
  void record_end(Id column, bool up) {
    ++records_[place(column, up)].ends;
    ++all_.ends;
  }

  /// The gain that is likely from moving the column so far.
  [[nodiscard]] double gain(Id column, bool up, double distance) const {
    const Record& own = records_[place(column, up)];
    return distance * (own.samples > 0 ? own : all_).rate();
  }
  [[nodiscard]] double experience(Id column) const {
    return std::min(records_[place(column, false)].count(), records_[place(column, true)].count());
  }

  /// Of a branching with these gains. A product favours those that raise both children.
  [[nodiscard]] double score(Id column, double down_gain, double up_gain) const {
    const double unit = std::max(all_.rate(), 1e-9);
    const double product = std::max(down_gain / unit, 1e-5) * std::max(up_gain / unit, 1e-5);
    const double ends = records_[place(column, false)].share_of_ends() + records_[place(column, true)].share_of_ends();
    return product * (1 + ends) + 1e-6 * ends;
  }

 private:
  struct Record {
    double rates = 0;
    double samples = 0;
    double ends = 0;

    [[nodiscard]] double rate() const { return samples > 0 ? rates / samples : 1; }
    [[nodiscard]] double count() const { return samples + ends; }
    [[nodiscard]] double share_of_ends() const { return ends / (count() + 1); }
  };

  static std::size_t place(Id column, bool up) { return 2 * std::size_t{column} + (up ? 1 : 0); }

  std::vector<Record> records_;
  Record all_;
};

}  // namespace netopt::ilp
