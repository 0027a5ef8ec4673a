#pragma once

#include <span>
#include <vector>

#include "support/integers.hpp"

namespace netopt::lp {

struct Entry {
  Id index;
  double value;

  friend bool operator==(const Entry&, const Entry&) = default;
};

/// A compressed matrix. Its lines are its columns or its rows, as its owner says.
class SparseMatrix {
 public:
  /// The entries of one line.
  struct Line {
    struct Iterator {
      const Id* index;
      const double* value;

      Entry operator*() const { return {*index, *value}; }
      Iterator& operator++() { return *this = {index + 1, value + 1}; }
      bool operator==(const Iterator& other) const { return index == other.index; }
    };

    std::span<const Id> index;
    const double* value;

    [[nodiscard]] Iterator begin() const { return {index.data(), value}; }
    [[nodiscard]] Iterator end() const { return {index.data() + index.size(), nullptr}; }
    [[nodiscard]] Id size() const { return count_of(index); }

    [[nodiscard]] double dot(std::span<const double> dense) const {
      double sum = 0;
      for (const auto [i, a] : *this) sum += a * dense[i];
      return sum;
    }
    void add_to(std::span<double> dense, double factor) const {
      for (const auto [i, a] : *this) dense[i] += a * factor;
    }
  };

  [[nodiscard]] Id size() const { return count_of(start_) - 1; }
  [[nodiscard]] Id nonzeros() const { return start_.back(); }
  Line operator[](Id line) const {
    return {{index_.data() + start_[line], index_.data() + start_[line + 1]}, value_.data() + start_[line]};
  }

  void reserve(std::size_t entries) {
    index_.reserve(entries);
    value_.reserve(entries);
  }
  /// A line is built entry by entry.
  void add(Id index, double value) {
    index_.push_back(index);
    value_.push_back(value);
  }
  void end_line() { start_.push_back(count_of(index_)); }
  void add_line(const auto& entries) {
    for (const auto [index, value] : entries) add(index, value);
    end_line();
  }

  /// Every index is below `line_count`. The result's lines are sorted.
  [[nodiscard]] SparseMatrix transposed(Id line_count) const;
  /// Multiplies each entry by the factors of its line and of its index.
  void scale(std::span<const double> by_line, std::span<const double> by_index);

 private:
  std::vector<Id> start_{0};
  std::vector<Id> index_;
  std::vector<double> value_;
};

}  // namespace netopt::lp
