// What the command shows on standard error while it works.
#pragma once

#include <netopt/core/control.hpp>

namespace netopt {

/// A line on standard error that is rewritten as the solve goes on, and wiped at the end.
class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { wipe(); }

  /// Empty unless standard error is a terminal.
  ProgressCallback callback();
  void wipe();

 private:
  bool shown_ = false;
};

}  // namespace netopt
