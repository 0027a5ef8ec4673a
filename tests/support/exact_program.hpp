#pragma once

#include <netopt/lp/program.hpp>
#include <netopt/lp/program_result.hpp>

namespace netopt {

struct ExactAnswer {
  Status status = Status::failed;
  double objective = 0;  ///< The double nearest to the fraction.
};

/// By the textbook's tableau method in fractions, with Bland's rule. For small linear programs with whole data.
ExactAnswer solve_in_fractions(const Program& program);

}  // namespace netopt
