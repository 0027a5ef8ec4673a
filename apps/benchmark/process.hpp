#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace netopt {

struct Finished {
  /// -1 after a signal.
  int exit_code = 0;
  double peak_megabytes = 0;
};

/// Runs a command without a shell, with its standard output in a file. Nothing if it is not installed.
std::optional<Finished> run_process(std::vector<std::string> words, const std::filesystem::path& output);

}  // namespace netopt
