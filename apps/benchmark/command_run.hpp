#pragma once

#include <cstdint>
#include <filesystem>

namespace netopt {

/// What a whole `netopt solve FILE` took, by its own account and by that of the system.
struct CommandRun {
  /// False if it reached its time limit.
  bool is_solved = false;
  double read_seconds = 0;
  double solve_seconds = 0;
  std::int64_t iterations = 0;
  /// See `Finished::peak_megabytes`: run the command before loading anything large.
  double peak_bytes = 0;
};

/// Throws unless the command finds an optimum or reaches the time limit.
CommandRun run_command(const std::filesystem::path& file, int threads, double time_limit);

}  // namespace netopt
