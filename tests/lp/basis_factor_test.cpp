#include "lu/basis_factor.hpp"

#include <doctest/doctest.h>

#include <numeric>

#include "support/random.hpp"

namespace netopt::lp {
namespace {

/// Unit columns first, and then three times as many with random entries.
SparseMatrix random_columns(Id size, Id entries, Random& random) {
  SparseMatrix columns;
  for (Id j = 0; j < 4 * size; ++j) {
    const Id step = 1 + random.below(std::max(1U, size / entries));
    const Id count = j < size ? 1 : 1 + random.below(entries);
    for (Id k = 0; k < count; ++k)
      columns.add((j + k * step) % size, j < size ? 1 : (1.0 + random.below(4)) * (k % 2 == 0 ? 1 : -1));
    columns.end_line();
  }
  return columns;
}

SparseVector sparse(Id size, const auto& entries) {
  SparseVector vector;
  vector.resize(size);
  for (const auto [i, value] : entries) vector.add(i, value);
  return vector;
}

TEST_CASE("solves with a basis stay right through updates and factorizations") {
  for (const auto& [size, entries] : {std::pair{5U, 3U}, {70U, 30U}, {400U, 4U}}) {
    Random random(size);
    const SparseMatrix columns = random_columns(size, entries, random);
    std::vector<Id> basic(size);
    std::iota(basic.begin(), basic.end(), 0);
    BasisFactor factor;
    REQUIRE(factor.factorize(columns, basic).empty());
    double worst = 0;
    for (int round = 0; round < 600; ++round) {
      const Id entering = random.below(columns.size());
      SparseVector column = sparse(size, columns[entering]);
      factor.ftran(column, Purpose::for_update);
      std::vector<double> residual(size);
      columns[entering].add_to(residual, -1);
      for (const Id at : column.nonzeros()) columns[basic[at]].add_to(residual, column.value[at]);

      const Id leaving = std::ranges::max(column.nonzeros(), {}, [&](Id at) { return std::abs(column.value[at]); });
      SparseVector row = sparse(size, std::vector{Entry{leaving, 1}});
      factor.btran(row, Purpose::for_update);
      for (Id at = 0; at < size; ++at) {
        worst = std::max(
            {worst, std::abs(residual[at]), std::abs(columns[basic[at]].dot(row.value) - (at == leaving ? 1 : 0))});
      }
      basic[leaving] = entering;
      factor.update(leaving, column.value[leaving]);
      if (factor.is_stale()) REQUIRE(factor.factorize(columns, basic).empty());
    }
    CHECK(worst < 1e-9);
  }
}

TEST_CASE("a singular basis is mended by the unit columns that its defects name") {
  for (const Id entries : {3U, 25U}) {
    constexpr Id size = 40;
    Random random(entries);
    const SparseMatrix columns = random_columns(size, entries, random);
    std::vector<Id> basic(size);
    for (Id at = 0; at < size; ++at) basic[at] = size + at % 37;
    BasisFactor factor;
    const auto defects = factor.factorize(columns, basic);
    CHECK(defects.size() >= 3);
    for (const auto [at, row] : defects) basic[at] = row;
    CHECK(factor.factorize(columns, basic).empty());
  }
}

}  // namespace
}  // namespace netopt::lp
