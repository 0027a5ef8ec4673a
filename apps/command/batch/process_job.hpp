#pragma once

#include "instances.hpp"

namespace netopt {

struct ProcessOptions {
  /// 0 for no limit.
  std::int64_t megabytes = 0;
  /// Empty if solutions are not kept.
  std::string solutions{};
};

/// A job that is a run of the command, so that no crash and no lack of memory reaches another job.
Job process_job(const BatchInstance& instance, const Variant& variant, const ProcessOptions& options);

}  // namespace netopt
