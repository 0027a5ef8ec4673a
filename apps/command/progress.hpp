// What the command shows on standard error while it works.
#pragma once

#include <netopt/core/control.hpp>
#include <netopt/ip/options.hpp>

namespace netopt {

/// One row on standard error, under a header if it is the first.
void print_trace_row(const IterationRecord& record);

/// A line on standard error that is rewritten as the solve goes on, and wiped at the end.
class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  /// Empty unless standard error is a terminal.
  ProgressCallback callback();

 private:
  bool shown_ = false;
};

}  // namespace netopt
