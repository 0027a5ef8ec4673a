#include "folders.hpp"

#include <cstdlib>

#include <netopt/core/error.hpp>

#include "platform/process.hpp"

namespace netopt {

namespace fs = std::filesystem;

fs::path source_folder() { return NETOPT_SOURCE_FOLDER; }

fs::path cache_folder() {
  const auto variable = [](const char* name) -> fs::path {
    const char* const value = std::getenv(name);
    return value == nullptr ? "" : value;
  };
  const fs::path chosen = variable("XDG_CACHE_HOME");
  return (chosen.empty() ? variable("HOME") / ".cache" : chosen) / "netopt";
}

fs::path command_file() {
  fs::path file = fs::path(own_program("netopt-benchmark")).replace_filename("netopt");
  if (!fs::exists(file)) throw Error("the command is not at " + file.string());
  return file;
}

}  // namespace netopt
