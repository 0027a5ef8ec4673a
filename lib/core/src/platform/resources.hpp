// How much of the machine this process may use. A scheduler or a container often allows less than the machine has.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace netopt {

/// At least 1.
int usable_cores();

/// In bytes, if the system tells.
std::optional<std::int64_t> usable_memory();

struct CgroupLimits {
  std::optional<double> cores{};
  std::optional<std::int64_t> memory{};  ///< In bytes.
};

/// The tightest limits of this process's control groups and their ancestors, in Linux's version 1 or 2. `root` goes
/// before the paths /proc and /sys.
CgroupLimits cgroup_limits(const std::string& root = "");

}  // namespace netopt
