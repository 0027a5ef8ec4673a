#include "ldl/sparse_ldl.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace netopt::lp {
namespace {

/// A diagonal that is a hair heavier keeps a pivot that all but cancels above the rounding errors of its row.
constexpr double diagonal_inflation = 1e-14;
/// Dynamic regularization: a pivot below this share of the matrix's own diagonal entry is only a rounding error. It is
/// replaced by a multiple of its magnitude, and by no less than the second share of that entry.
constexpr double cancelled_pivot_share = 1e-15;
constexpr double replacement_pivot_share = 1e-12;
constexpr double replacement_pivot_growth = 10;
/// Some milliseconds, beside which reading the clock costs nothing.
constexpr std::int64_t work_between_stop_checks = 10'000'000;
constexpr std::size_t tile_width = 4;

/// A dense block by columns.
struct Panel {
  const double* data;
  std::size_t stride;
  std::size_t width;
};

/// `Height` rows of the panel times the `tile_width` columns of `factors`, which is stored by rows. The sums stay in
/// registers.
template <std::size_t Height>
void multiply_tile(const Panel& panel, std::size_t top, const double* factors, double* product,
                   std::size_t product_stride) {
  std::array<std::array<double, Height>, tile_width> sums{};
  for (std::size_t k = 0; k < panel.width; ++k) {
    const double* const column = panel.data + k * panel.stride + top;
#pragma GCC unroll 4
    for (std::size_t c = 0; c < tile_width; ++c) {
#pragma omp simd
      for (std::size_t i = 0; i < Height; ++i) sums[c][i] += column[i] * factors[k * tile_width + c];
    }
  }
  for (std::size_t c = 0; c < tile_width; ++c) std::ranges::copy(sums[c], product + c * product_stride + top);
}

/// It reads and writes up to 7 rows past `height`.
void multiply(const Panel& panel, std::size_t height, const double* factors, double* product,
              std::size_t product_stride) {
  std::size_t top = 0;
  for (; top + 16 <= height; top += 16) multiply_tile<16>(panel, top, factors, product, product_stride);
  for (; top < height; top += 8) multiply_tile<8>(panel, top, factors, product, product_stride);
}

constexpr std::size_t padding = 8;

}  // namespace

SparseLdl::SparseLdl(Supernodes shape, Id positive_count)
    : shape_(std::move(shape)),
      positive_count_(positive_count),
      start_{0},
      pivots_(shape_.order.size()),
      next_waiting_(shape_.count()),
      reached_(shape_.count()),
      height_of_(shape_.order.size()),
      scratch_(2 * tile_width * (shape_.order.size() + padding)) {
  for (Id s = 0; s < shape_.count(); ++s) start_.push_back(start_.back() + shape_.rows[s].size() * shape_.width(s));
  values_.resize(start_.back() + padding);
}

void SparseLdl::begin_supernode(Id supernode) {
  if (supernode == 0) {
    waiting_.assign(shape_.count(), no_id);
    has_replaced_a_pivot_ = false;
  }
  std::fill(block(supernode), block(supernode + 1) + padding, 0);
  const std::vector<Id>& rows = shape_.rows[supernode];
  for (Id i = 0; i < rows.size(); ++i) height_of_[rows[i]] = i;
}

bool SparseLdl::finish_supernode(Id supernode, Context& context) {
  const std::size_t height = shape_.rows[supernode].size();
  for (Id c = 0; c < shape_.width(supernode); ++c)
    pivots_[shape_.first[supernode] + c] = block(supernode)[c * height + c] *= 1 + diagonal_inflation;
  vectorized(context.instructions(), [&] {
    for (Id earlier = waiting_[supernode]; earlier != no_id;) {
      const Id next = next_waiting_[earlier];
      update_from(earlier, supernode);
      wait_for_next_row(std::exchange(earlier, next));
    }
    eliminate(supernode);
  });
  reached_[supernode] = shape_.width(supernode);
  wait_for_next_row(supernode);
  if (work_ < work_between_stop_checks) return true;
  work_ = 0;
  return !context.must_stop();
}

void SparseLdl::wait_for_next_row(Id supernode) {
  const std::vector<Id>& rows = shape_.rows[supernode];
  if (reached_[supernode] == rows.size()) return;
  next_waiting_[supernode] = std::exchange(waiting_[shape_.owner[rows[reached_[supernode]]]], supernode);
}

/// Takes L D L' of the earlier block off those columns of this one that it has rows for.
void SparseLdl::update_from(Id earlier, Id supernode) {
  const std::vector<Id>& rows = shape_.rows[earlier];
  const Id first = shape_.first[supernode];
  const std::size_t width = shape_.width(earlier);
  const double* const pivots = &pivots_[shape_.first[earlier]];
  const std::size_t begin = reached_[earlier];
  std::size_t end = begin;
  while (end < rows.size() && rows[end] < shape_.first[supernode + 1]) ++end;
  reached_[earlier] = static_cast<Id>(end);

  double* const factors = scratch_.data();
  double* const product = factors + tile_width * width;
  for (std::size_t left = begin; left < end; left += tile_width) {
    const std::size_t columns = std::min(tile_width, end - left);
    const std::size_t height = rows.size() - left;
    const Panel panel{block(earlier) + left, rows.size(), width};
    for (std::size_t k = 0; k < width; ++k) {
      for (std::size_t c = 0; c < tile_width; ++c)
        factors[k * tile_width + c] = c < columns ? panel.data[k * panel.stride + c] * pivots[k] : 0;
    }
    multiply(panel, height, factors, product, height + padding);
    for (std::size_t c = 0; c < columns; ++c) {
      double* const target = block(supernode) + shape_.rows[supernode].size() * (rows[left + c] - first);
      for (std::size_t i = c; i < height; ++i)
        target[height_of_[rows[left + i]]] -= product[c * (height + padding) + i];
    }
    work_ += static_cast<std::int64_t>(height * (width + 8));
  }
}

void SparseLdl::eliminate(Id supernode) {
  const std::size_t height = shape_.rows[supernode].size();
  const Id first = shape_.first[supernode];
  for (Id c = 0; c < shape_.width(supernode); ++c) {
    double* const column = block(supernode) + c * height;
    for (Id k = 0; k < c; ++k) {
      const double* const done = block(supernode) + k * height;
      const double factor = done[c] * pivots_[first + k];
#pragma omp simd
      for (std::size_t i = c; i < height; ++i) column[i] -= factor * done[i];
    }
    const double sign = shape_.order[first + c] < positive_count_ ? 1 : -1;
    double& pivot = pivots_[first + c];  // Until now, the matrix's own entry.
    const bool has_cancelled = sign * column[c] <= cancelled_pivot_share * sign * pivot;
    has_replaced_a_pivot_ |= has_cancelled;
    pivot = has_cancelled ? sign * std::max(replacement_pivot_growth * std::abs(column[c]),
                                            replacement_pivot_share * sign * pivot)
                          : column[c];
    const double inverse = 1 / pivot;
    for (std::size_t i = c + 1; i < height; ++i) column[i] *= inverse;
  }
}

void SparseLdl::solve(std::span<double> vector) {
  double* const x = scratch_.data();
  for (Id k = 0; k < vector.size(); ++k) x[k] = vector[shape_.order[k]];
  double* const part = x + vector.size();
  for (Id s = 0; s < shape_.count(); ++s) {
    const std::vector<Id>& rows = shape_.rows[s];
    for (std::size_t i = 0; i < rows.size(); ++i) part[i] = x[rows[i]];
    for (std::size_t c = 0; c < shape_.width(s); ++c) {
      const double* const column = block(s) + c * rows.size();
      const double factor = part[c];
#pragma omp simd
      for (std::size_t i = c + 1; i < rows.size(); ++i) part[i] -= factor * column[i];
    }
    for (std::size_t i = 0; i < rows.size(); ++i) x[rows[i]] = part[i];
  }
  for (Id s = shape_.count(); s-- > 0;) {
    const std::vector<Id>& rows = shape_.rows[s];
    for (std::size_t i = 0; i < rows.size(); ++i) part[i] = x[rows[i]];
    for (std::size_t c = shape_.width(s); c-- > 0;) {
      const double* const column = block(s) + c * rows.size();
      double sum = 0;
#pragma omp simd reduction(+ : sum)
      for (std::size_t i = c + 1; i < rows.size(); ++i) sum += column[i] * part[i];
      x[rows[c]] = part[c] = part[c] / pivots_[rows[c]] - sum;
    }
  }
  for (Id k = 0; k < vector.size(); ++k) vector[shape_.order[k]] = x[k];
}

}  // namespace netopt::lp
