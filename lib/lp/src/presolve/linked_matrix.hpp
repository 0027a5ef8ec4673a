#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "program/sparse_matrix.hpp"

namespace netopt::lp::presolve {

/// A sparse matrix that can be read by rows and by columns, and gains or loses an entry in constant time.
class LinkedMatrix {
  enum Axis : std::uint8_t { in_row, in_column };

  struct Node {
    double value;
    std::array<Id, 2> line;
    std::array<Id, 2> next;
    std::array<Id, 2> previous;
  };
  struct List {
    Id first = no_id;
    Id size = 0;
  };

 public:
  /// The entries of a row or column, in no order. A loop over them may change other lines, and erase the entry that it
  /// is at, but must not both erase and insert.
  template <Axis Along>
  struct Line {
    struct Iterator {
      using value_type = Entry;
      using difference_type = std::ptrdiff_t;

      const std::vector<Node>* nodes;
      Id place;

      Entry operator*() const { return {(*nodes)[place].line[1 - Along], (*nodes)[place].value}; }
      Iterator& operator++() { return *this = {nodes, (*nodes)[place].next[Along]}; }
      void operator++(int) { ++*this; }
      bool operator==(const Iterator& other) const { return place == other.place; }
    };

    const std::vector<Node>* nodes;
    List list;

    [[nodiscard]] Iterator begin() const { return {nodes, list.first}; }
    [[nodiscard]] Iterator end() const { return {nodes, no_id}; }
    [[nodiscard]] Id size() const { return list.size; }
    [[nodiscard]] Entry front() const { return *begin(); }
  };

  LinkedMatrix(const SparseMatrix& columns, Id row_count);

  [[nodiscard]] Line<in_row> row(Id i) const { return {&nodes_, lists_[in_row][i]}; }
  [[nodiscard]] Line<in_column> column(Id j) const { return {&nodes_, lists_[in_column][j]}; }

  /// The place of an entry, or `no_id`. Searches the shorter of its two lines.
  [[nodiscard]] Id find(Id row, Id column) const;
  double& operator[](Id place) { return nodes_[place].value; }

  void insert(Id row, Id column, double value);
  void erase(Id place);
  void clear_row(Id i) { clear(lists_[in_row][i]); }
  void clear_column(Id j) { clear(lists_[in_column][j]); }

 private:
  void clear(const List& list) {
    while (list.size > 0) erase(list.first);
  }

  std::vector<Node> nodes_;
  std::vector<Id> vacant_;
  std::array<std::vector<List>, 2> lists_;
};

}  // namespace netopt::lp::presolve
