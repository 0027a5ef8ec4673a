#pragma once

#include "command_line.hpp"
#include "crew.hpp"

namespace netopt {

inline constexpr const char* batch_description = "Solve many problems or scenarios, and resume after a stop";

/// The crew must outlive the action.
Action batch_command(Arguments& arguments, Crew& crew);

}  // namespace netopt
