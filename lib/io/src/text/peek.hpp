#pragma once

#include <netopt/io/files.hpp>

namespace netopt {

/// The first `bytes` of the text, unzipped and with UTF-16 and UTF-32 decoded. Afterwards `input` still reads from its
/// start, even from a pipe, but earlier copies of it do not.
std::string peek_text(Input& input, std::size_t bytes);  // NOLINT(*-redundant-declaration): the other is a friend's.

}  // namespace netopt
