// What a program that starts copies of itself needs beyond POSIX.
#pragma once

#include <string>

namespace netopt {

/// The file that this program was started from. Where the system does not tell, the bare name `fallback`, for a search
/// of the PATH.
std::string own_program(const std::string& fallback);

/// Something to execute that is this very program, if possible even after its file has been replaced.
std::string own_image(const std::string& fallback);

/// For a child between fork and exec. Where the system cannot arrange it, the child runs on to its own end.
void die_with_parent() noexcept;

}  // namespace netopt
