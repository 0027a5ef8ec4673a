#pragma once

#include <netopt/io/format.hpp>

namespace netopt {

/// `mps` or `lp`, judging by the first lines that are no comments, or else `automatic`.
FileFormat detect_program_format(Input& input);

}  // namespace netopt
