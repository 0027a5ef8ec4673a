// What the command shows to people.
#pragma once

#include <ostream>

#include <netopt/netopt.hpp>

namespace netopt {

template <class Solution, class Method>
void print_summary(const Network& network, const Result<Solution, Method>& result, double read_seconds);

/// As CSV, or as one JSON object.
void print_table(std::ostream& out, std::span<const Node> sources, std::span<const Node> targets,
                 const DistanceTable& table, bool json);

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
