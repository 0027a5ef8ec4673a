#pragma once

#include <netopt/ip/options.hpp>

namespace netopt {

/// Throws `InvalidInput`, naming the first option that is out of range.
void validate(const InteriorPointOptions& options);

}  // namespace netopt
