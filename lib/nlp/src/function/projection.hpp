// The dense algebra of the nonlinear methods. Eigen's decompositions are slow to compile, so they are all here.
#pragma once

#include <vector>

#include "function/evaluator.hpp"

namespace netopt::nlp {

using Positions = std::vector<Eigen::Index>;

/// The columns are the normals of constraints. They count as of length 1 in these three.
bool are_independent(const Matrix& normals);
/// Orthonormal columns that span the directions at right angles to all normals.
Matrix tangent_space(const Matrix& normals);
/// The multipliers that make gradient + normals * multipliers shortest.
Vector least_squares_multipliers(const Matrix& normals, const Vector& gradient);
/// The same, with none negative but the first `free` ones.
Vector nonnegative_multipliers(const Matrix& normals, const Vector& gradient, Eigen::Index free);

struct Spectrum {
  /// Rising.
  Vector values;
  Matrix vectors;
};
Spectrum spectrum_of(const Matrix& symmetric);

}  // namespace netopt::nlp
