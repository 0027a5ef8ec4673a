#include "lu/basis_factor.hpp"

#include <cmath>

namespace netopt::lp {
namespace {

/// A right side with more nonzeros than the size over this is solved without marks.
constexpr Id dense_input_divisor = 4;
/// Before so many updates a new factorization cannot pay.
constexpr Id min_updates = 10;
/// Later it is due once the solves have cost so many times as much as the last one.
constexpr std::int64_t solve_work_per_factorization = 6;
/// It is also due once the updates have swollen the storage by this factor, beyond an allowance for sparse factors.
constexpr std::size_t max_growth_in_halves = 7;
constexpr std::size_t spare_entries_per_row = 30;
constexpr std::size_t spare_entries = 10'000;

}  // namespace

void BasisFactor::load(SparseVector& vector, std::span<const Id> order_of) {
  work_vector_.dense = vector.count > size_ / dense_input_divisor;
  for (const Id i : vector.nonzeros()) {
    work_vector_.value[order_of[i]] = std::exchange(vector.value[i], 0);
    if (!work_vector_.dense) work_vector_.mark(order_of[i]);
  }
  work_ += vector.count;
}

void BasisFactor::unload(SparseVector& vector, std::span<const Id> place_of, const auto& factor_of) {
  double* const from = work_vector_.value.data();
  Id* const found = vector.index.data();
  Id count = 0;
  // Two passes, so that the long one has no branch.
  work_vector_.for_each_place([&](Id order) {
    const double value = from[order] * factor_of(order);
    const bool counts = std::abs(value) > drop_tolerance;
    from[order] = value * static_cast<double>(counts);
    found[count] = order;
    count += static_cast<Id>(counts);
  });
  for (Id k = 0; k < count; ++k) {
    const Id order = std::exchange(found[k], place_of[found[k]]);
    vector.value[found[k]] = std::exchange(from[order], 0);
  }
  vector.count = count;
  work_vector_.clear_marks();
  work_ += 2 * std::int64_t{count} + (work_vector_.dense ? size_ : 0);
}

void BasisFactor::save(std::vector<Entry>& entries) const {
  entries.clear();
  work_vector_.for_each_place([&](Id order) {
    const double value = work_vector_.value[order];
    if (std::abs(value) > drop_tolerance && inverse_[order] != 0) entries.push_back({order, value});
  });
}

void BasisFactor::ftran(SparseVector& vector, Purpose purpose) {
  load(vector, order_of_row_);
  work_ += lower_columns_.solve<Sweep::upwards>(work_vector_);
  if (purpose == Purpose::for_update) save(spike_);
  work_ += upper_columns_.solve<Sweep::downwards>(work_vector_);
  unload(vector, position_of_, [inverse = inverse_.data()](Id order) { return inverse[order]; });
}

void BasisFactor::btran(SparseVector& vector, Purpose purpose) {
  load(vector, order_of_position_);
  work_ += upper_rows_.solve<Sweep::upwards>(work_vector_);
  work_vector_.for_each_place(
      [values = work_vector_.value.data(), inverse = inverse_.data()](Id order) { values[order] *= inverse[order]; });
  if (purpose == Purpose::for_update) save(inverse_row_);
  work_ += lower_rows_.solve<Sweep::downwards>(work_vector_);
  // The rows that updates have added to L stand for no row of B.
  std::fill_n(work_vector_.value.begin() + size_, updates(), 0);
  unload(vector, row_of_, [](Id /*order*/) { return 1.0; });
}

void BasisFactor::update(Id position, double pivot) {
  const Id retired = order_of_position_[position];
  const Id appended = work_vector_.size++;
  const double old_pivot = 1 / inverse_[retired];

  lower_rows_.make_room(appended, count_of(inverse_row_));
  for (const auto [order, value] : inverse_row_) {
    lower_rows_.add(appended, order, -value * old_pivot);
    lower_columns_.add(order, appended, -value * old_pivot);
  }

  inverse_[appended] = 1 / (old_pivot * pivot);
  upper_columns_.make_room(appended, count_of(spike_));
  for (const auto [order, value] : spike_) {
    if (order == retired) continue;
    upper_columns_.add(appended, order, value * inverse_[appended]);
    upper_rows_.add(order, appended, value * inverse_[order]);
  }

  retirements_.push_back(
      {retired, inverse_[retired], count_of(upper_columns_.indices(retired)), count_of(upper_rows_.indices(retired))});
  inverse_[retired] = 0;
  upper_columns_.resize(retired, 0);
  upper_rows_.resize(retired, 0);
  order_of_position_[position] = appended;
  position_of_[appended] = position;
  work_ += 8 * (std::ssize(spike_) + std::ssize(inverse_row_));
}

void BasisFactor::undo_updates(Id left) {
  for (; updates() > left; retirements_.pop_back()) {
    const Id appended = --work_vector_.size;
    const auto [retired, inverse, column_size, row_size] = retirements_.back();
    inverse_[retired] = inverse;
    upper_columns_.resize(retired, column_size);
    upper_rows_.resize(retired, row_size);
    order_of_position_[position_of_[appended]] = retired;
    for (const auto& [whole, spread] :
         {std::pair(&lower_rows_, &lower_columns_), std::pair(&upper_columns_, &upper_rows_)}) {
      for (const Id line : whole->indices(appended)) spread->resize(line, count_of(spread->indices(line)) - 1);
      whole->resize(appended, 0);
    }
  }
}

bool BasisFactor::is_stale() const {
  const bool has_grown =
      upper_rows_.storage() + lower_columns_.storage() >
      max_growth_in_halves * fresh_entries_ / 2 + spare_entries_per_row * std::size_t{size_} + spare_entries;
  return updates() >= max_updates_ ||
         (updates() >= min_updates &&
          (has_grown || work_ - work_when_fresh_ > solve_work_per_factorization * factor_work_));
}

}  // namespace netopt::lp
