#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <netopt/io/files.hpp>

namespace netopt {

struct Setting {
  std::string name{};  ///< In lower case, with dashes between its words.
  std::string value{};
  std::size_t line = 0;
};

/// Reads an options file: lines of `name = value`, and comments after `#`. A name alone has the value `true`.
/// Throws `ReadError`, also for a name that is given twice.
std::vector<Setting> read_settings(const Input& input);

}  // namespace netopt
