#pragma once

#include <string_view>

#include <netopt/lp/program.hpp>
#include <netopt/lp/program_result.hpp>

namespace netopt {

/// The result when not even the best doubles pass the check. Its message names the row to rescale.
ProgramResult out_of_precision(const Program& program, std::string_view flaw, ProgramMethod method);

}  // namespace netopt
