// Every parser, as a function of bytes. A parser may refuse them with `InvalidInput`, and must do nothing else amiss.
#pragma once

#include <functional>
#include <map>
#include <string>

#include <netopt/io/files.hpp>

namespace netopt {

using Reader = std::function<void(const Input&)>;

/// By the name of the parser's folder of samples.
const std::map<std::string, Reader>& readers();

/// Returns whether the reader took the bytes.
bool feed(const Reader& reader, const std::string& bytes);

}  // namespace netopt
