#include "presolve/linked_matrix.hpp"

namespace netopt::lp::presolve {

LinkedMatrix::LinkedMatrix(const SparseMatrix& columns, Id row_count)
    : lists_{std::vector<List>(row_count), std::vector<List>(columns.size())} {
  nodes_.reserve(columns.nonzeros() + columns.nonzeros() / 8);
  for (Id j = columns.size(); j-- > 0;) {
    for (const auto [i, a] : columns[j]) {
      if (a != 0) insert(i, j, a);
    }
  }
}

Id LinkedMatrix::find(Id row, Id column) const {
  const std::array line{row, column};
  const Axis along = lists_[in_row][row].size < lists_[in_column][column].size ? in_row : in_column;
  Id place = lists_[along][line[along]].first;
  while (place != no_id && nodes_[place].line[1 - along] != line[1 - along]) place = nodes_[place].next[along];
  return place;
}

void LinkedMatrix::insert(Id row, Id column, double value) {
  Id place = count_of(nodes_);
  if (vacant_.empty()) {
    nodes_.emplace_back();
  } else {
    place = vacant_.back();
    vacant_.pop_back();
  }
  Node& node = nodes_[place];
  node = {.value = value, .line = {row, column}, .next = {}, .previous = {no_id, no_id}};
  for (const Axis along : {in_row, in_column}) {
    List& list = lists_[along][node.line[along]];
    node.next[along] = list.first;
    if (list.first != no_id) nodes_[list.first].previous[along] = place;
    list = {place, list.size + 1};
  }
}

void LinkedMatrix::erase(Id place) {
  const Node& node = nodes_[place];
  for (const Axis along : {in_row, in_column}) {
    List& list = lists_[along][node.line[along]];
    const Id next = node.next[along];
    const Id previous = node.previous[along];
    (previous == no_id ? list.first : nodes_[previous].next[along]) = next;
    if (next != no_id) nodes_[next].previous[along] = previous;
    --list.size;
  }
  vacant_.push_back(place);
}

}  // namespace netopt::lp::presolve
