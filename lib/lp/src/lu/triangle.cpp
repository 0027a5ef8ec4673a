#include "lu/triangle.hpp"
#include <utility>

namespace netopt::lp {

void Triangle::assign(Id size, Id most_size, std::span<const Triplet> entries, Id Triplet::* line, Id Triplet::* index,
                      std::span<const double> factors) {
  lines_.assign(most_size, {});
  room_end_.assign(most_size, 0);
  filled_.assign(most_size / 64 + 1, 0);
  for (const Triplet& entry : entries) ++room_end_[entry.*line];
  used_ = 0;
  for (Id k = 0; k < size; ++k) {
    filled_[k / 64] |= static_cast<std::uint64_t>(room_end_[k] != 0) << (k % 64);
    lines_[k] = {used_, used_};
    room_end_[k] = used_ += room_end_[k];
  }
  if (used_ > index_.size()) {
    index_.resize(used_);
    value_.resize(used_);
  }
  for (const Triplet& entry : entries) {
    const Id place = lines_[entry.*line].end++;
    index_[place] = entry.*index;
    value_[place] = factors.empty() ? entry.value : entry.value * factors[entry.*line];
  }
}

void Triangle::make_room(Id line, Id entries) {
  if (lines_[line].begin + entries <= room_end_[line]) return;
  if (used_ + entries > index_.size()) {
    const std::size_t size = (std::size_t{used_} + entries) * 5 / 4;
    index_.reserve(size);  // A vector would double by itself.
    index_.resize(size);
    value_.reserve(size);
    value_.resize(size);
  }
  const auto [begin, end] = lines_[line];
  std::copy(index_.data() + begin, index_.data() + end, index_.data() + used_);
  std::copy(value_.data() + begin, value_.data() + end, value_.data() + used_);
  lines_[line] = {used_, used_ + end - begin};
  room_end_[line] = used_ += entries;
}

template <Sweep Way, bool Marking>
std::int64_t Triangle::solve_word(PivotVector& x, Id word) const {
  double* const values = x.value.data();
  std::uint64_t* const marks = x.marks.data();
  const Id* const index = index_.data();
  const double* const value = value_.data();
  std::int64_t work = 0;
  for (std::uint64_t ahead = filled_[word];;) {
    const std::uint64_t pending = Marking ? ahead & marks[word] : ahead;
    if (pending == 0) return work;
    const int bit = Way == Sweep::upwards ? std::countr_zero(pending) : 63 - std::countl_zero(pending);
    ahead &= Way == Sweep::upwards ? ~std::uint64_t{1} << bit : (std::uint64_t{1} << bit) - 1;
    const Id pivot = 64 * word + static_cast<Id>(bit);
    const double factor = values[pivot];
    ++work;
    if (std::abs(factor) <= drop_tolerance) continue;
    const auto [begin, end] = lines_[pivot];
    work += end - begin + 4;
    for (Id k = begin; k < end; ++k) {
      const Id i = index[k];
      values[i] -= factor * value[k];
      if constexpr (Marking) marks[i / 64] |= std::uint64_t{1} << (i % 64);
    }
  }
}

template <Sweep Way>
std::int64_t Triangle::solve(PivotVector& x) const {
  const Id words = x.words();
  const auto word_at = [&](Id step) { return Way == Sweep::upwards ? step : words - 1 - step; };
  std::int64_t work = 0;
  Id step = 0;
  for (; step < words && !x.dense; ++step) {
    if ((x.marks[word_at(step)] & filled_[word_at(step)]) == 0) continue;
    work += solve_word<Way, true>(x, word_at(step));
    // By now the marks cost more than a look at every place would.
    if (std::cmp_greater(work, x.size)) {
      x.dense = true;
      x.clear_marks();
    }
  }
  for (; step < words; ++step) work += solve_word<Way, false>(x, word_at(step));
  return work + words;
}

template std::int64_t Triangle::solve<Sweep::upwards>(PivotVector&) const;
template std::int64_t Triangle::solve<Sweep::downwards>(PivotVector&) const;

}  // namespace netopt::lp
