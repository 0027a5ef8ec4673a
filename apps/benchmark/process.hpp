#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

namespace netopt {

struct Finished {
  /// -1 after a signal.
  int exit_code = 0;
  /// Whether the process was ended by the alarm that it had set.
  bool timed_out = false;
  /// Linux counts at least the peak of the parent, so this means something only while that is small.
  double peak_megabytes = 0;
};

enum class StandardError : std::uint8_t { hidden, shown };

/// Runs a command without a shell, with its standard output in a file. Nothing if it is not installed.
std::optional<Finished> run_process(std::vector<std::string> words, const std::filesystem::path& output,
                                    StandardError errors = StandardError::hidden);

/// Runs a function in a copy of this process, where it writes to a file.
Finished run_forked(const std::function<void(std::ostream&)>& work, const std::filesystem::path& output);

/// Ends this process after so many seconds. 0 takes that back.
void set_alarm(double seconds);

}  // namespace netopt
