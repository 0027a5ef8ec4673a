#pragma once

#include <string_view>

namespace netopt {

bool starts_sdpa(std::string_view text);

}  // namespace netopt
