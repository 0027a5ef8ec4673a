// What every solve returns.
#pragma once

#include <cstdint>
#include <string>

#include <netopt/core/guarantee.hpp>

namespace netopt {

/// A solution, and how it was found. Each `Solution` has a `status` and an `objective`.
template <class Solution, class Method>
struct Result : Solution {
  using Evidence = Solution;

  /// The checker has tested the evidence against the problem. Always so if optimal, infeasible or unbounded, except
  /// where the type of the result says that a part rests on a search.
  bool verified = false;
  /// That check was in exact arithmetic, with no tolerance.
  bool exact = false;
  /// For `limit` and `failed`: why.
  std::string message{};
  /// The method that did the work.
  Method method = Method::automatic;
  /// The method's own steps, such as pivots, phases or nodes scanned, all counted together.
  std::int64_t iterations = 0;
  /// From the problem in memory to the checked result.
  double seconds = 0;
  /// How much of the answer the checker has confirmed.
  Guarantee guarantee = Guarantee::none;
};

}  // namespace netopt
