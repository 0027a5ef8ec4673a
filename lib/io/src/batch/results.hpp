#pragma once

#include <netopt/io/batch.hpp>

namespace netopt {

/// Its errors name no file, and no line that counts.
BatchRecord parse_json_record(std::string_view text);

}  // namespace netopt
