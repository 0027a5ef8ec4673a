#include <cmath>
#include <numeric>

#include "lu/basis_factor.hpp"

namespace netopt::lp {
namespace {

/// The refactorization interval at its longest. It grows with the basis, whose factorization costs more.
constexpr Id base_update_limit = 200;
constexpr Id rows_per_extra_update = 50;
constexpr Id max_update_limit = 1000;
/// After numerical trouble the pivot threshold moves towards partial pivoting, in two steps.
constexpr double threshold_growth = 3;
constexpr double max_pivot_threshold = 0.9;

}  // namespace

std::vector<BasisFactor::Defect> BasisFactor::factorize(const SparseMatrix& columns, std::span<const Id> basic) {
  ++factorizations_;
  retirements_.clear();
  size_ = count_of(basic);
  max_updates_ = std::min<Id>(base_update_limit + size_ / rows_per_extra_update, max_update_limit);
  order_of_row_.assign(size_, no_id);
  order_of_position_.assign(size_, no_id);
  row_of_.assign(size_ + max_updates_, 0);
  position_of_.assign(size_ + max_updates_, 0);
  inverse_.assign(size_ + max_updates_, 0);

  find_singletons(columns, basic);
  eliminate_nucleus(columns, basic);
  std::vector<Defect> defects;
  for (Id position = 0, row = 0; position < size_; ++position) {
    if (order_of_position_[position] != no_id) continue;
    while (order_of_row_[row] != no_id) ++row;
    defects.push_back({position, row++});
  }
  if (defects.empty()) assemble(columns, basic);
  return defects;
}

bool BasisFactor::raise_pivot_threshold() {
  return std::exchange(threshold_, std::min(threshold_growth * threshold_, max_pivot_threshold)) < max_pivot_threshold;
}

void BasisFactor::place(const Triplet& pivot, Id order) {
  order_of_row_[pivot.row] = order_of_position_[pivot.column] = order;
  row_of_[order] = pivot.row;
  position_of_[order] = pivot.column;
  inverse_[order] = 1 / pivot.value;
}

/// Returns its row, or `no_id` if it has no entry that could be a pivot.
Id BasisFactor::place_column(SparseMatrix::Line column, Id position) {
  for (const auto [row, value] : column) {
    if (!is_open(row) || std::abs(value) < min_pivot) continue;
    place({row, position, value}, nucleus_begin_++);
    return row;
  }
  return no_id;
}

/// Also counts the entries of each column.
void BasisFactor::copy_open_rows(const SparseMatrix& columns, std::span<const Id> basic) {
  const auto for_open_entries = [&](const auto& visit) {
    for (Id position = 0; position < size_; ++position) {
      if (order_of_position_[position] != no_id) continue;
      for (const auto [row, value] : columns[basic[position]]) {
        if (is_open(row)) visit(row, position, value);
      }
    }
  };
  row_start_.assign(size_ + 2, 0);
  count_.assign(size_, 0);
  for_open_entries([&](Id row, Id position, double) {
    ++row_start_[row + 2];
    ++count_[position];
  });
  std::partial_sum(row_start_.begin(), row_start_.end(), row_start_.begin());
  row_entries_.resize(row_start_.back());
  for_open_entries([&](Id row, Id position, double value) { row_entries_[row_start_[row + 1]++] = {position, value}; });
}

/// `take` adds those that become singletons by it.
void BasisFactor::while_singletons(const auto& take) {
  pending_.clear();
  for (Id line = 0; line < size_; ++line) {
    if (count_[line] == 1) pending_.push_back(line);
  }
  for (std::size_t next = 0; next < pending_.size();) take(pending_[next++]);
}

void BasisFactor::find_singletons(const SparseMatrix& columns, std::span<const Id> basic) {
  // Most columns of most bases have one entry. They go first, which keeps the copy by rows small.
  nucleus_begin_ = 0;
  for (Id position = 0; position < size_; ++position) {
    if (columns[basic[position]].size() == 1) place_column(columns[basic[position]], position);
  }
  copy_open_rows(columns, basic);
  const auto entries_of = [&](Id row) {
    return std::span(row_entries_).first(row_start_[row + 1]).subspan(row_start_[row]);
  };

  while_singletons([&](Id position) {
    const Id row = place_column(columns[basic[position]], position);
    if (row == no_id) return;
    for (const Entry& entry : entries_of(row)) {
      if (--count_[entry.index] == 1) pending_.push_back(entry.index);
    }
  });

  for (Id row = 0; row < size_; ++row) count_[row] = is_open(row) ? count_of(entries_of(row)) : 0;
  while_singletons([&](Id row) {
    const auto entries = entries_of(row);
    const auto last =
        std::ranges::find(entries, no_id, [&](const Entry& entry) { return order_of_position_[entry.index]; });
    if (last == entries.end() || std::abs(last->value) < min_pivot) return;
    place({row, last->index, last->value}, nucleus_begin_++);
    for (const Id other : columns[basic[last->index]].index) {
      if (is_open(other) && --count_[other] == 1) pending_.push_back(other);
    }
  });
}

void BasisFactor::eliminate_nucleus(const SparseMatrix& columns, std::span<const Id> basic) {
  std::vector<Id> rows;
  std::vector<Id> positions;
  std::vector<Id>& number_of_row = count_;
  for (Id i = 0; i < size_; ++i) {
    number_of_row[i] = count_of(rows);
    if (order_of_row_[i] == no_id) rows.push_back(i);
    if (order_of_position_[i] == no_id) positions.push_back(i);
  }
  markowitz_.reset(count_of(rows));
  for (Id number = 0; number < positions.size(); ++number) {
    for (const auto [row, value] : columns[basic[positions[number]]]) {
      if (order_of_row_[row] == no_id) markowitz_.add(number_of_row[row], number, value);
    }
  }
  auto& [pivots, lower, upper, work] = elimination_;
  for (auto* entries : {&pivots, &lower, &upper}) entries->clear();
  work = 0;
  markowitz_.eliminate(threshold_, elimination_);

  Id order = nucleus_begin_;
  for (const Triplet& pivot : pivots) place({rows[pivot.row], positions[pivot.column], pivot.value}, order++);
  for (Id& row : rows) row = order_of_row_[row];
  for (Id& position : positions) position = order_of_position_[position];
  for (auto* entries : {&lower, &upper}) {
    for (Triplet& entry : *entries) entry = {rows[entry.row], positions[entry.column], entry.value};
  }
}

void BasisFactor::assemble(const SparseMatrix& columns, std::span<const Id> basic) {
  auto& [pivots, lower, upper, work] = elimination_;
  for (Id order = 0; order < size_; ++order) {
    for (const auto [row, value] : columns[basic[position_of_[order]]]) {
      const Id row_order = order_of_row_[row];
      if (row_order < std::min(order, nucleus_begin_)) {
        upper.push_back({row_order, order, value});
      } else if (order < nucleus_begin_ && row_order > order) {
        lower.push_back({row_order, order, value * inverse_[order]});
      }
    }
  }
  const Id most = size_ + max_updates_;
  lower_columns_.assign(size_, most, lower, &Triplet::column, &Triplet::row);
  lower_rows_.assign(size_, most, lower, &Triplet::row, &Triplet::column);
  upper_columns_.assign(size_, most, upper, &Triplet::column, &Triplet::row, inverse_);
  upper_rows_.assign(size_, most, upper, &Triplet::row, &Triplet::column, inverse_);

  work_vector_.value.resize(most);
  work_vector_.marks.resize(most / 64 + 1);
  work_vector_.size = size_;
  fresh_entries_ = lower.size() + upper.size();
  factor_work_ = work + 40 * std::int64_t{size_} + 15 * (std::ssize(lower) + std::ssize(upper));
  work_when_fresh_ = work_ += factor_work_;
}

}  // namespace netopt::lp
