#pragma once

#include <string>
#include <string_view>

namespace netopt {

/// A user's text on one line, and without the control characters that a terminal would obey.
std::string printable(std::string_view text);

}  // namespace netopt
