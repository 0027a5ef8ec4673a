// All whole solutions of linear equations. Euclid's algorithm on the columns finds them, and the integral form of the
// reduction of Lenstra, Lenstra and Lovász (1982; de Weger, 1987) makes the vectors short.
#pragma once

#include <optional>
#include <vector>

#include "support/big_integer.hpp"

namespace netopt::ilp {

using WholeVector = std::vector<BigInteger>;

struct Equation {
  WholeVector coefficients;
  BigInteger side;
};

/// The origin plus any whole combination of the basis.
struct AffineLattice {
  WholeVector origin;
  std::vector<WholeVector> basis;
};

/// There is at least one equation. Empty if they have no whole solution.
std::optional<AffineLattice> whole_solutions(const std::vector<Equation>& equations);

}  // namespace netopt::ilp
