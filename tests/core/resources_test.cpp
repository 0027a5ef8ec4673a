#include "platform/resources.hpp"

#include <filesystem>
#include <fstream>
#include <map>
#include <random>

#include "testing.hpp"

namespace netopt {
namespace {

CgroupLimits limits_among(const std::map<std::string, std::string>& files) {
  namespace fs = std::filesystem;
  const fs::path root = fs::temp_directory_path() / ("netopt-cgroups-" + std::to_string(std::random_device()()));
  for (const auto& [name, text] : files) {
    fs::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text << '\n';
  }
  const CgroupLimits limits = cgroup_limits(root.string());
  fs::remove_all(root);
  return limits;
}

TEST_CASE("the tightest limit among a control group and its ancestors counts") {
  const CgroupLimits limits = limits_among({{"proc/self/cgroup", "0::/slurm/job_7/step"},
                                            {"sys/fs/cgroup/slurm/job_7/step/cpu.max", "max 100000"},
                                            {"sys/fs/cgroup/slurm/job_7/step/memory.max", "4000"},
                                            {"sys/fs/cgroup/slurm/job_7/cpu.max", "250000 100000"},
                                            {"sys/fs/cgroup/slurm/job_7/memory.max", "3000"},
                                            {"sys/fs/cgroup/slurm/cpu.max", "800000 100000"},
                                            {"sys/fs/cgroup/slurm/memory.max", "max"},
                                            {"sys/fs/cgroup/slurm/job_8/memory.max", "5"}});
  CHECK(limits.cores == 2.5);
  CHECK(limits.memory == 3000);
}

TEST_CASE("a container of version 1 finds its limits at the mount point") {
  const CgroupLimits limits =
      limits_among({{"proc/self/cgroup", "5:pids:/docker/1f\n4:cpu,cpuacct:/docker/1f\n3:memory:/docker/1f"},
                    {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000"},
                    {"sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000"},
                    {"sys/fs/cgroup/memory/memory.limit_in_bytes", "8589934592"}});
  CHECK(limits.cores == 0.5);
  CHECK(limits.memory == 8'589'934'592);
}

TEST_CASE("without a quota, or without control groups, there is no limit") {
  for (const CgroupLimits& limits : {limits_among({}), limits_among({{"proc/self/cgroup", "2:cpu:/\n0::/"},
                                                                     {"sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1"},
                                                                     {"sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000"},
                                                                     {"sys/fs/cgroup/memory.max", "max"}})}) {
    CHECK(!limits.cores);
    CHECK(!limits.memory);
  }
}

}  // namespace
}  // namespace netopt
