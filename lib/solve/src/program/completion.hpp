// The best values of the continuous columns, once the integers are fixed.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include <netopt/lp/program.hpp>
#include <netopt/lp/program_result.hpp>

#include "support/context.hpp"

namespace netopt {

/// The integers' terms go into the bounds of the rows in exact decimals. So what is left has no big M, and no trace of
/// its rounding.
class Completion {
 public:
  /// `lazy` holds more rows for the same columns, and may grow.
  Completion(const Program& program, const Program& lazy, Context& context)
      : program_(program), lazy_(lazy), context_(context) {}

  struct Point {
    std::vector<double> x;
    /// In the program's own sense.
    double objective = 0;
  };

  /// Empty if there are no such values. Rows of integers alone are left to the caller's check.
  std::optional<Point> of(std::vector<double> x, bool minds_the_objective);

 private:
  const Program& program_;
  const Program& lazy_;
  Context& context_;
  ProgramBasis last_basis_;
};

}  // namespace netopt
