#include "program/sparse_matrix.hpp"

#include <numeric>

namespace netopt::lp {

SparseMatrix SparseMatrix::transposed(Id line_count) const {
  SparseMatrix other;
  other.start_.assign(line_count + 2, 0);
  for (const Id index : index_) ++other.start_[index + 2];
  std::partial_sum(other.start_.begin(), other.start_.end(), other.start_.begin());
  other.index_.resize(nonzeros());
  other.value_.resize(nonzeros());
  for (Id line = 0; line < size(); ++line) {
    for (const auto [index, value] : (*this)[line]) {
      const Id place = other.start_[index + 1]++;
      other.index_[place] = line;
      other.value_[place] = value;
    }
  }
  other.start_.pop_back();
  return other;
}

void SparseMatrix::scale(std::span<const double> by_line, std::span<const double> by_index) {
  for (Id line = 0; line < size(); ++line) {
    for (Id k = start_[line]; k < start_[line + 1]; ++k) value_[k] *= by_line[line] * by_index[index_[k]];
  }
}

}  // namespace netopt::lp
