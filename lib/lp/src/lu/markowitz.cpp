#include "lu/markowitz.hpp"

#include <algorithm>
#include <cmath>

#include "platform/cpu.hpp"

namespace netopt::lp {
namespace {

/// Up to this length, a line keeps its memory for the next matrix.
constexpr std::size_t max_kept_capacity = 32;
/// A smaller active submatrix is not worth copying to a dense one.
constexpr std::int64_t min_dense_size = 16;

template <class Item>
Item take_out(std::vector<Item>& items, typename std::vector<Item>::iterator place) {
  const Item item = std::exchange(*place, items.back());
  items.pop_back();
  return item;
}

/// A short line keeps its memory for the next matrix. Long ones differ each time, and theirs would pile up.
template <class Item>
void empty_out(std::vector<Item>& items) {
  items.clear();
  if (items.capacity() > max_kept_capacity) items.shrink_to_fit();
}

/// Elimination with partial pivoting on a matrix that is stored by columns.
void eliminate_dense(std::span<double> matrix, std::vector<Id>& rows, std::span<const Id> columns,
                     Elimination& result) {
  const std::size_t height = rows.size();
  std::size_t top = 0;
  for (std::size_t c = 0; c < columns.size() && top < height; ++c) {
    double* const pivot_column = &matrix[c * height];
    const auto best = static_cast<std::size_t>(
        std::ranges::max_element(pivot_column + top, pivot_column + height, {}, [](double a) { return std::abs(a); }) -
        pivot_column);
    const double pivot = pivot_column[best];
    if (std::abs(pivot) < min_pivot) continue;
    std::swap(rows[top], rows[best]);
    std::swap(pivot_column[top], pivot_column[best]);
    result.pivots.push_back({rows[top], columns[c], pivot});
    for (std::size_t i = top + 1; i < height; ++i) {
      pivot_column[i] = std::abs(pivot_column[i]) > drop_tolerance ? pivot_column[i] / pivot : 0;
      if (pivot_column[i] != 0) result.lower.push_back({rows[i], columns[c], pivot_column[i]});
    }
    for (std::size_t other = c + 1; other < columns.size(); ++other) {
      double* const column = &matrix[other * height];
      std::swap(column[top], column[best]);
      const double factor = column[top];
      if (std::abs(factor) <= drop_tolerance) continue;
      result.upper.push_back({rows[top], columns[other], factor});
      for (std::size_t i = top + 1; i < height; ++i) column[i] -= factor * pivot_column[i];
      result.work += static_cast<std::int64_t>(8 + (height - top) / 6);
    }
    ++top;
  }
}

}  // namespace

void Markowitz::ByCount::reset(Id size) {
  previous_.resize(size);
  next_.assign(2 * std::size_t{size} + 1, no_id);
}

void Markowitz::ByCount::insert(Id line, Id count) {
  const Id head = count_of(previous_) + count;
  next_[line] = std::exchange(next_[head], line);
  previous_[line] = head;
  if (next_[line] != no_id) previous_[next_[line]] = line;
}

void Markowitz::reset(Id size) {
  size_ = size;
  nonzeros_ = 0;
  columns_.resize(std::max(size, count_of(columns_)));
  rows_.resize(columns_.size());
}

void Markowitz::eliminate(double threshold, Elimination& result) {
  threshold_ = threshold;
  work_ = 0;
  greatest_.assign(size_, -1);
  place_.assign(size_, no_id);
  columns_by_count_.reset(size_);
  rows_by_count_.reset(size_);
  for (Id i = 0; i < size_; ++i) {
    columns_by_count_.insert(i, count_of(columns_[i]));
    rows_by_count_.insert(i, count_of(rows_[i]));
  }
  for (std::int64_t left = size_; left > 0; --left) {
    if (left > min_dense_size && 2 * nonzeros_ > left * left) {
      finish_densely(result);
      break;
    }
    const Triplet pivot = find_pivot();
    if (pivot.row == no_id) break;
    pivot_on(pivot, result);
  }
  for (Id i = 0; i < size_; ++i) {
    empty_out(columns_[i]);
    empty_out(rows_[i]);
  }
  result.work += work_;
}

double Markowitz::greatest_in(Id column) {
  double& greatest = greatest_[column];
  if (greatest >= 0) return greatest;
  greatest = 0;
  for (const Entry& entry : columns_[column]) greatest = std::max(greatest, std::abs(entry.value));
  return greatest;
}

void Markowitz::consider(Triplet candidate, Choice& choice) {
  const std::vector<Entry>& column = columns_[candidate.column];
  const std::uint64_t fill = (column.size() - 1) * (rows_[candidate.row].size() - 1);
  work_ += 2;
  if (fill >= choice.fill) return;
  if (candidate.value == 0) candidate.value = std::ranges::find(column, candidate.row, &Entry::index)->value;
  if (std::abs(candidate.value) < std::max(min_pivot, threshold_ * greatest_in(candidate.column))) return;
  choice.pivot = candidate;
  choice.fill = fill;
}

Triplet Markowitz::find_pivot() {
  constexpr int max_lines = 8;  // A longer search seldom finds a pivot with less fill.
  Choice choice;
  const auto is_good_enough = [&](std::uint64_t least_fill_left) {
    return choice.pivot.row != no_id && (++choice.lines_searched >= max_lines || choice.fill <= least_fill_left);
  };
  for (Id count = 1; count <= size_; ++count) {
    for (Id column = columns_by_count_.first(count); column != no_id; column = columns_by_count_.next(column)) {
      for (const auto [row, value] : columns_[column]) consider({row, column, value}, choice);
      if (is_good_enough(std::uint64_t{count - 1} * (count - 1))) return choice.pivot;
    }
    for (Id row = rows_by_count_.first(count); row != no_id; row = rows_by_count_.next(row)) {
      for (const Id column : rows_[row]) consider({row, column, 0}, choice);
      if (is_good_enough(std::uint64_t{count - 1} * count)) return choice.pivot;
    }
  }
  return choice.pivot;
}

void Markowitz::pivot_on(const Triplet& pivot, Elimination& result) {
  result.pivots.push_back(pivot);
  const std::size_t first_multiplier = result.lower.size();
  columns_by_count_.remove(pivot.column);
  for (const auto [row, value] : columns_[pivot.column]) {
    rows_by_count_.remove(row);
    take_out(rows_[row], std::ranges::find(rows_[row], pivot.column));
    work_ += 20 + std::ssize(rows_[row]) / 2;
    if (row != pivot.row) result.lower.push_back({row, pivot.column, value / pivot.value});
  }
  nonzeros_ -= std::ssize(columns_[pivot.column]) + std::ssize(rows_[pivot.row]);
  empty_out(columns_[pivot.column]);

  const auto multipliers = std::span(result.lower).subspan(first_multiplier);
  for (const Id column : rows_[pivot.row]) {
    std::vector<Entry>& entries = columns_[column];
    const double value = take_out(entries, std::ranges::find(entries, pivot.row, &Entry::index)).value;
    result.upper.push_back({pivot.row, column, value});
    if (!multipliers.empty()) update_column(column, value, multipliers);
    greatest_[column] = -1;
    columns_by_count_.remove(column);
    columns_by_count_.insert(column, count_of(entries));
    work_ += 30 + 2 * (std::ssize(entries) + std::ssize(multipliers));
  }
  empty_out(rows_[pivot.row]);
  for (const Triplet& multiplier : multipliers) rows_by_count_.insert(multiplier.row, count_of(rows_[multiplier.row]));
}

void Markowitz::update_column(Id column, double factor, std::span<const Triplet> multipliers) {
  std::vector<Entry>& entries = columns_[column];
  const Id old_size = count_of(entries);
  for (Id k = 0; k < old_size; ++k) place_[entries[k].index] = k;
  bool cancelled = false;
  for (const Triplet& multiplier : multipliers) {
    // A place is left over from some other column, unless it leads back to the row.
    const Id k = place_[multiplier.row];
    if (k < old_size && entries[k].index == multiplier.row) {
      entries[k].value -= factor * multiplier.value;
      cancelled = cancelled || std::abs(entries[k].value) <= drop_tolerance;
    } else if (const double fill = -factor * multiplier.value; std::abs(fill) > drop_tolerance) {
      add(multiplier.row, column, fill);
    }
  }
  if (!cancelled) return;
  for (const Triplet& multiplier : multipliers) {
    const Id k = place_[multiplier.row];
    if (k >= entries.size() || entries[k].index != multiplier.row || std::abs(entries[k].value) > drop_tolerance)
      continue;
    place_[entries.back().index] = k;
    take_out(entries, entries.begin() + k);
    take_out(rows_[multiplier.row], std::ranges::find(rows_[multiplier.row], column));
    --nonzeros_;
  }
}

void Markowitz::finish_densely(Elimination& result) {
  std::vector<Id> rows;
  std::vector<Id> columns;
  for (Id count = 1; count <= size_; ++count) {
    for (Id j = columns_by_count_.first(count); j != no_id; j = columns_by_count_.next(j)) columns.push_back(j);
    for (Id i = rows_by_count_.first(count); i != no_id; i = rows_by_count_.next(i)) {
      place_[i] = count_of(rows);
      rows.push_back(i);
    }
  }
  dense_.assign(rows.size() * columns.size(), 0);
  for (std::size_t c = 0; c < columns.size(); ++c) {
    for (const auto [row, value] : columns_[columns[c]]) dense_[c * rows.size() + place_[row]] = value;
  }
  vectorized(usable_instructions(InstructionSet::avx512), [&] { eliminate_dense(dense_, rows, columns, result); });
}

}  // namespace netopt::lp
