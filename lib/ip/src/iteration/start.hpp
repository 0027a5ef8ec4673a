#pragma once

#include "iteration/workspace.hpp"

namespace netopt {

/// An interior point by the rules of `options.start`: first y, then x, then z and w.
Point starting_point(Workspace& work);

}  // namespace netopt
