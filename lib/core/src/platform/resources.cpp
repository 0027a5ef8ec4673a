#include "platform/resources.hpp"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <thread>

#ifdef __linux__
#include <sched.h>
#endif
#if __has_include(<unistd.h>)
#include <unistd.h>
#endif

namespace netopt {
namespace {

template <class Number>
void tighten(std::optional<Number>& limit, Number value) {
  if (value > 0) limit = std::min(limit.value_or(value), value);
}

/// A missing file and the word "max" both read as 0, and version 1 writes -1 for no limit.
void read_cgroup(const std::string& folder, CgroupLimits& limits) {
  double quota = 0;
  double period = 0;
  if (!(std::ifstream(folder + "/cpu.max") >> quota >> period)) {
    std::ifstream(folder + "/cpu.cfs_quota_us") >> quota;
    std::ifstream(folder + "/cpu.cfs_period_us") >> period;
  }
  if (period > 0) tighten(limits.cores, quota / period);
  for (const char* file : {"/memory.max", "/memory.limit_in_bytes"}) {
    std::int64_t bytes = 0;
    std::ifstream(folder + file) >> bytes;
    tighten(limits.memory, bytes);
  }
}

int cores_in_affinity_mask() {
#ifdef __linux__
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return static_cast<int>(std::thread::hardware_concurrency());
}

}  // namespace

CgroupLimits cgroup_limits(const std::string& root) {
  CgroupLimits limits;
  // Each line is "number:controllers:path", with no controllers in version 2.
  std::ifstream groups(root + "/proc/self/cgroup");
  for (std::string number, controllers, path;
       std::getline(groups, number, ':') && std::getline(groups, controllers, ':') && std::getline(groups, path);) {
    const auto controls = [&](const char* what) { return controllers.find(what) != std::string::npos; };
    if (!controllers.empty() && !controls("cpu") && !controls("memory")) continue;
    const std::string mount = std::string(root).append("/sys/fs/cgroup/").append(controllers);
    // A container may see only its own group, at the mount point, while the path is still the host's.
    for (; path.starts_with('/') && path.size() > 1; path.resize(path.rfind('/'))) read_cgroup(mount + path, limits);
    read_cgroup(mount, limits);
  }
  return limits;
}

int usable_cores() {
  const double cores = cores_in_affinity_mask();
  return static_cast<int>(std::max(1.0, std::min(cores, std::ceil(cgroup_limits().cores.value_or(cores)))));
}

std::optional<std::int64_t> usable_memory() {
  std::optional<std::int64_t> bytes = cgroup_limits().memory;
#ifdef _SC_PHYS_PAGES
  tighten(bytes, std::int64_t{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGESIZE));
#endif
  return bytes;
}

}  // namespace netopt
