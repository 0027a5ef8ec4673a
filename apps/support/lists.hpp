#pragma once

#include <filesystem>
#include <sstream>
#include <string>
#include <vector>

#include <netopt/io/files.hpp>

namespace netopt {

/// The names in a file that has one on each line, perhaps in quotes. A line that starts with `#` is a comment.
inline std::vector<std::string> read_list(const std::filesystem::path& file) {
  std::vector<std::string> names;
  std::istringstream lines(read_text(Input(file)));
  for (std::string line; std::getline(lines, line);) {
    line.erase(0, line.find_first_not_of(" \t\""));
    line.erase(line.find_last_not_of(" \t\r\"\x1a") + 1);
    if (!line.empty() && !line.starts_with('#')) names.push_back(line);
  }
  return names;
}

}  // namespace netopt
