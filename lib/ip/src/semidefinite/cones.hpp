// A semidefinite program sorted by cone: a block, or one entry of a diagonal block.
#pragma once

#include <vector>

#include <netopt/ip/semidefinite.hpp>

#include "support/integers.hpp"

namespace netopt::sdp {

struct Entry {
  Id row;
  Id column;
  double value;
};

/// What the matrix of one variable has in one cone.
struct Piece {
  Id variable = 0;
  /// Both triangles, sorted by rows.
  std::vector<Entry> entries{};
  /// The rows that are not empty.
  std::vector<Id> rows{};
};

struct Cone {
  Id size = 1;
  std::vector<Entry> constant{};
  /// The fullest first.
  std::vector<Piece> pieces{};
};

/// In the order of the blocks.
std::vector<Cone> cones_of(const SemidefiniteProgram& program);

}  // namespace netopt::sdp
