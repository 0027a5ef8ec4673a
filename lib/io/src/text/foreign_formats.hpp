// Well-known formats that netopt does not read. A `ReadError` names them and says what to do, where a reader of another
// format could only complain about their first line.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace netopt {

/// So many bytes hold the signature of any binary format.
inline constexpr std::size_t signature_length = 512;

/// Archives, compressed files and binary data, by their first bytes.
void refuse_foreign_bytes(const std::string& file, std::string_view start);

/// Modelling languages and the formats of other programs, by the start of their text.
void refuse_foreign_text(const std::string& file, std::string_view text);

}  // namespace netopt
