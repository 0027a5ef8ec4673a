// The front door: a request is read as a problem of some kind, which is then solved, verified or converted.
// docs/jobs.md describes it. Each function throws `InvalidInput` for a request that makes no sense.
#pragma once

#include <atomic>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <netopt/check/flow.hpp>
#include <netopt/core/control.hpp>
#include <netopt/core/observer.hpp>
#include <netopt/job/options.hpp>
#include <netopt/job/result.hpp>
#include <netopt/job/source.hpp>

namespace netopt::job {

struct Request {
  Source problem{};
  Options options{};
};

/// How a caller follows a job and stops it. Each member may be left empty.
struct Monitor {
  /// Gets lines such as "file:line: what", or "netopt: what" where no file is to blame.
  Observer<std::string_view> warning{};
  /// Gets the text of each step that the option `trace` asks for, without a line end.
  Observer<std::string_view> trace{};
  ProgressCallback progress{};
  /// Called by `solve` once all is read. Only from then on do the time limit and `cancel` stop the job.
  std::function<void()> finished_reading{};
  const std::atomic<bool>* cancel = nullptr;
};

/// Writes no file. It refuses bad names of output files at once, and `Result::write_files` writes them.
Result solve(const Request& request, const Monitor& monitor = {});

struct Verification : Verdict {
  /// What is proved, such as "optimal, objective 11".
  std::string claim{};
};

/// Checks a saved solution against the problem that the request poses.
Verification verify(const Request& request, const Source& solution, const Monitor& monitor = {});

/// Writes the problem in the format that the name of `file` implies. Returns the files that it wrote: that one, and
/// for tables also that of the nodes.
std::vector<std::string> convert(const Request& request, const std::string& file, const Monitor& monitor = {});

}  // namespace netopt::job
