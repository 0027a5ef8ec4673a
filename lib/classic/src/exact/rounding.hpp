// Basis identification by perturbation: from a method that only comes near the optimum to an exact answer.
//
// Moving b outwards and c inwards, each by a little and at random, gives a problem with an interior and one optimal
// vertex, at which exactly a basis of rows is active. A point near that vertex tells the basis, which is then tested on
// the true data in fractions. No pivot is made. If the test fails, the next attempt moves less and has more digits.
#pragma once

#include <functional>

#include <netopt/core/observer.hpp>

#include "exact/form.hpp"
#include "support/context.hpp"

namespace netopt::classic {

enum class Precision : std::uint8_t { plain, extended, many_digits };

struct Attempt {
  double perturbation;
  /// How many times further from 0 than any one row the optimum may be.
  double reach;
  Precision precision;
};

/// For a form of full rank, a number for each row that is the less, the surer the row is active at the optimum.
/// Empty if the method found no optimum.
using ActiveSetGuess = std::function<std::vector<double>(const InequalityForm&, const Attempt&)>;

Certificates solve_by_rounding(InequalityForm form, std::span<const Attempt> attempts, const ActiveSetGuess& guess,
                               const Observer<StageStep>& on_stage, Context& context);

/// How far the rows are from 0.
struct Distances {
  double typical = 1;
  double greatest = 1;
};
Distances distances_of(const InequalityForm& form);

Fraction greatest_magnitude(const Fractions& numbers);

}  // namespace netopt::classic
