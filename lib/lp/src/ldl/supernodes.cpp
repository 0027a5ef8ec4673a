#include "ldl/supernodes.hpp"

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>
#include <algorithm>
#include <numeric>
#include <utility>

namespace netopt::lp {
namespace {

/// A wider block falls out of the cache.
constexpr Id max_supernode_width = 96;
/// Relaxed supernodes: a few stored zeros are a fair price for wider blocks. The allowance lets small blocks merge too.
constexpr std::size_t entries_per_stored_zero = 8;
constexpr std::size_t small_block_allowance = 64;

std::vector<Id> minimum_degree_order(const SparseMatrix& pattern) {
  const auto size = static_cast<int>(pattern.size());
  if (size == 0) return {};
  Eigen::SparseMatrix<float> matrix(size, size);
  matrix.reserve(pattern.nonzeros() + pattern.size());
  std::vector<Id> rows;
  for (Id j = 0; j < pattern.size(); ++j) {
    rows.assign(pattern[j].index.begin(), pattern[j].index.end());
    if (std::ranges::count(rows, j) == 0) rows.push_back(j);
    std::ranges::sort(rows);
    matrix.startVec(j);
    for (const Id i : rows) matrix.insertBack(i, j) = 1;
  }
  matrix.finalize();
  Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, int> permutation;
  Eigen::AMDOrdering<int>()(matrix.selfadjointView<Eigen::Lower>(), permutation);
  return {permutation.indices().begin(), permutation.indices().end()};
}

std::vector<Id> inverse_of(const std::vector<Id>& order) {
  std::vector<Id> place(order.size());
  for (Id k = 0; k < order.size(); ++k) place[order[k]] = k;
  return place;
}

/// The parent of each pivot is the first one that its column changes (Liu, 1986).
std::vector<Id> elimination_tree(const SparseMatrix& pattern, const std::vector<Id>& order,
                                 const std::vector<Id>& place) {
  std::vector<Id> parent(order.size(), no_id);
  std::vector<Id> ancestor(order.size(), no_id);
  for (Id k = 0; k < order.size(); ++k) {
    for (const Id neighbour : pattern[order[k]].index) {
      for (Id i = place[neighbour]; i < k; i = std::exchange(ancestor[i], k)) {
        if (ancestor[i] == no_id) parent[i] = k;
      }
    }
  }
  return parent;
}

/// An order with the same fill in which each subtree is a run, and so each supernode.
std::vector<Id> in_postorder(const std::vector<Id>& order, const std::vector<Id>& parent) {
  std::vector<Id> size(order.size(), 1);
  for (Id k = 0; k < order.size(); ++k) {
    if (parent[k] != no_id) size[parent[k]] += size[k];
  }
  std::vector<Id> result(order.size());
  std::vector<Id> free_end(order.size());
  Id free_end_of_roots = count_of(order);
  for (Id k = count_of(order); k-- > 0;) {
    Id& end = parent[k] == no_id ? free_end_of_roots : free_end[parent[k]];
    result[free_end[k] = end - 1] = order[k];
    end -= size[k];
  }
  return result;
}

}  // namespace

Supernodes::Supernodes(const SparseMatrix& pattern, Context& context, double most_multiplications)
    : order(minimum_degree_order(pattern)) {
  order = in_postorder(order, elimination_tree(pattern, order, inverse_of(order)));
  place = inverse_of(order);
  const std::vector<Id> parent = elimination_tree(pattern, order, place);
  const Id size = count_of(order);

  // Row k of the factor has the pivots on the paths from its entries up to k.
  std::vector<Id> seen(size, no_id);
  const auto for_row = [&](Id k, const auto& visit) {
    seen[k] = k;
    std::size_t length = 0;
    for (const Id neighbour : pattern[order[k]].index) {
      for (Id i = place[neighbour]; i < k && std::exchange(seen[i], k) != k; i = parent[i], ++length) visit(i);
    }
    context.spend(length);
  };
  std::vector<Id> below(size);
  double multiplications = 0;
  for (Id k = 0; k < size; ++k) {
    std::size_t in_this_row = 0;
    for_row(k, [&](Id i) { in_this_row += ++below[i]; });
    multiplications += static_cast<double>(in_this_row);
    if (multiplications > most_multiplications) throw ExcessiveFill();
  }

  std::size_t zeros = 0;
  for (Id k = 0; k < size; ++k) {
    const std::size_t width = k == 0 ? 0 : k - first.back();
    const bool continues = k > 0 && parent[k - 1] == k && width < max_supernode_width;
    if (continues) zeros += width * (below[k] + 1 - below[k - 1]);
    if (!continues || entries_per_stored_zero * zeros > small_block_allowance + width * (width + below[k])) {
      first.push_back(k);
      zeros = 0;
    }
    owner.push_back(count_of(first) - 1);
  }
  rows.resize(first.size());
  first.push_back(size);
  std::ranges::fill(seen, no_id);
  for (Id k = 0; k < size; ++k) {
    rows[owner[k]].push_back(k);
    for_row(k, [&](Id i) {
      if (rows[owner[i]].back() != k) rows[owner[i]].push_back(k);
    });
  }
}

}  // namespace netopt::lp
