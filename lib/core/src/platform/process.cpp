#include "platform/process.hpp"

#include <filesystem>
#include <system_error>

#ifdef __linux__
#include <sys/prctl.h>

#include <csignal>
#endif

namespace netopt {
namespace {

constexpr const char* link_to_program = "/proc/self/exe";

}  // namespace

std::string own_program(const std::string& fallback) {
  std::error_code unknown;
  const std::filesystem::path file = std::filesystem::read_symlink(link_to_program, unknown);
  return unknown ? fallback : file.string();
}

std::string own_image(const std::string& fallback) {
  std::error_code unknown;
  return std::filesystem::is_symlink(link_to_program, unknown) ? link_to_program : fallback;
}

void die_with_parent() noexcept {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
}

}  // namespace netopt
