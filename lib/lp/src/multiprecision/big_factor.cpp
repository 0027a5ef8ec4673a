#include "multiprecision/big_factor.hpp"

#include <algorithm>
#include <ranges>
#include <set>
#include <utility>

namespace netopt::lp {
namespace {

/// There are bits to spare, so a pivot may be so many binary places below the greatest entry of its column.
constexpr int max_pivot_shortfall = 12;
/// Keeping the order of the columns costs about so many operations for each pivot.
constexpr std::int64_t work_per_pivot = 10;

}  // namespace

/// The part of the matrix that has no pivots yet.
class BigFactor::Elimination {
 public:
  explicit Elimination(std::span<const BigLine* const> columns) : rows_(columns.size()), rows_of_(columns.size()) {
    for (Id position = 0; position < columns.size(); ++position) {
      for (const auto& [row, value] : *columns[position]) {
        rows_[row].push_back({position, value});
        rows_of_[position].push_back(row);
      }
      by_count_.emplace(rows_of_[position].size(), position);
    }
    for (Id row = 0; row < rows_.size(); ++row) note_if_singleton(row);
  }

  [[nodiscard]] bool is_done() const { return by_count_.empty(); }

  /// A column with no entries left, or `no_id`.
  Id take_dependent() {
    return by_count_.begin()->first > 0 ? no_id : by_count_.extract(by_count_.begin()).value().second;
  }

  Pivot eliminate_next(std::int64_t& work) {
    const auto [row, position] = choose();
    by_count_.erase({rows_of_[position].size(), position});
    Pivot pivot{row, position, take(row, position).inverse(), {}, std::exchange(rows_[row], {})};
    for (const BigEntry& entry : pivot.rest_of_row) by_count_.erase({rows_of_[entry.index].size(), entry.index});
    for (const BigEntry& entry : pivot.rest_of_row) std::erase(rows_of_[entry.index], row);
    for (const Id other : std::exchange(rows_of_[position], {})) {
      if (other == row) continue;
      pivot.multipliers.push_back({other, take(other, position) * pivot.inverse});
      work += std::ssize(pivot.rest_of_row) + std::ssize(rows_[other]) / 4;
      subtract(other, pivot.multipliers.back().value, pivot.rest_of_row);
      note_if_singleton(other);
    }
    for (const BigEntry& entry : pivot.rest_of_row) by_count_.emplace(rows_of_[entry.index].size(), entry.index);
    work += work_per_pivot + std::ssize(pivot.rest_of_row);
    return pivot;
  }

 private:
  BigLine::iterator find(Id row, Id position) {
    return std::ranges::lower_bound(rows_[row], position, {}, &BigEntry::index);
  }

  BigFloat take(Id row, Id position) {
    const auto entry = find(row, position);
    const BigFloat value = entry->value;
    rows_[row].erase(entry);
    return value;
  }

  void note_if_singleton(Id row) {
    if (rows_[row].size() == 1) singleton_rows_.push_back(row);
  }

  std::pair<Id, Id> choose() {
    const auto [count, position] = *by_count_.begin();
    while (count > 1 && !singleton_rows_.empty()) {
      const Id row = singleton_rows_.back();
      singleton_rows_.pop_back();
      if (rows_[row].size() == 1) return {row, rows_[row].front().index};
    }
    const std::vector<Id>& candidates = rows_of_[position];
    const auto size_in = [&, column = position](Id row) { return find(row, column)->value.exponent(); };
    const int least_size = size_in(std::ranges::max(candidates, {}, size_in)) - max_pivot_shortfall;
    const auto rank = [&](Id row) { return std::pair(size_in(row) < least_size, rows_[row].size()); };
    return {std::ranges::min(candidates, {}, rank), position};
  }

  void subtract(Id row, const BigFloat& multiplier, const BigLine& pivot_row) {
    if (pivot_row.empty()) return;
    merged_.clear();
    auto own = rows_[row].begin();
    for (const auto& [position, value] : pivot_row) {
      for (; own != rows_[row].end() && own->index < position; ++own) merged_.push_back(*own);
      const bool is_fill = own == rows_[row].end() || own->index > position;
      const BigFloat difference = (is_fill ? BigFloat() : (own++)->value) - multiplier * value;
      if (is_fill) rows_of_[position].push_back(row);
      if (difference.is_zero()) {
        std::erase(rows_of_[position], row);
      } else {
        merged_.push_back({position, difference});
      }
    }
    merged_.insert(merged_.end(), own, rows_[row].end());
    rows_[row].assign(merged_.begin(), merged_.end());
  }

  std::vector<BigLine> rows_;  ///< Each sorted by position.
  std::vector<std::vector<Id>> rows_of_;
  std::set<std::pair<std::size_t, Id>> by_count_;
  std::vector<Id> singleton_rows_;
  BigLine merged_;
};

std::vector<Id> BigFactor::factorize(std::span<const BigLine* const> columns, Context& context, std::int64_t max_work) {
  pivots_.clear();
  updates_.clear();
  const std::int64_t work_before = work_;
  std::vector<Id> dependent;
  for (Elimination elimination(columns); !elimination.is_done();) {
    if (const Id position = elimination.take_dependent(); position != no_id) {
      dependent.push_back(position);
      continue;
    }
    const std::int64_t so_far = work_;
    pivots_.push_back(elimination.eliminate_next(work_));
    context.spend(static_cast<std::size_t>(work_ - so_far));
    if (work_ > max_work) throw Stopped();
  }
  factor_work_ = static_cast<std::size_t>(work_ - work_before);
  update_work_ = 0;
  return dependent;
}

std::vector<BigFloat> BigFactor::solve(std::vector<BigFloat> b) {
  const auto subtract = [&](std::vector<BigFloat>& from, const BigLine& line, const BigFloat& factor) {
    if (factor.is_zero()) return;
    for (const auto& [index, value] : line) from[index] -= value * factor;
    work_ += std::ssize(line);
  };
  for (const Pivot& pivot : pivots_) subtract(b, pivot.multipliers, b[pivot.row]);
  std::vector<BigFloat> x(b.size());
  for (const Pivot& pivot : pivots_ | std::views::reverse) {
    BigFloat& rest = b[pivot.row];
    for (const auto& [position, value] : pivot.rest_of_row) {
      if (x[position].is_zero()) continue;
      rest -= value * x[position];
      ++work_;
    }
    x[pivot.position] = rest * pivot.inverse;
  }
  for (const Update& update : updates_) {
    x[update.position] = x[update.position] * update.inverse;
    subtract(x, update.rest_of_column, x[update.position]);
  }
  work_ += std::ssize(x);
  return x;
}

void BigFactor::update(Id position, std::span<const BigFloat> solved) {
  Update& update = updates_.emplace_back(Update{position, solved[position].inverse(), {}});
  for (Id other = 0; other < solved.size(); ++other) {
    if (other != position && !solved[other].is_zero()) update.rest_of_column.push_back({other, solved[other]});
  }
  update_work_ += updates_.size() * (1 + update.rest_of_column.size()) / 2;
}

}  // namespace netopt::lp
