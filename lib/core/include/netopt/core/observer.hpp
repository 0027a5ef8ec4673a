// Watching a method at work.
#pragma once

#include <functional>

namespace netopt {

/// Called on the solving thread with each step, as it is taken. An exception from it ends the solve, and passes on.
template <class Step>
using Observer = std::function<void(const Step&)>;

}  // namespace netopt
