#pragma once

#include <vector>

#include "analysis/contraction.hpp"

namespace netopt {

/// The distances of a search, which can be forgotten in the time that it took to find them.
class Labels {
 public:
  explicit Labels(Id count) : labels_(count, no_path) {}

  Int128 operator[](Id component) const { return labels_[component]; }

  /// Returns false, and changes nothing, unless `label` is an improvement.
  bool lower(Id component, Int128 label) {
    if (label >= labels_[component]) return false;
    if (labels_[component] == no_path) reached_.push_back(component);
    labels_[component] = label;
    return true;
  }

  void clear() {
    for (const Id component : reached_) labels_[component] = no_path;
    reached_.clear();
  }

 private:
  std::vector<Int128> labels_;
  std::vector<Id> reached_;
};

}  // namespace netopt
