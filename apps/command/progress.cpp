#include "progress.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <iostream>
#include <utility>

#include "output/text.hpp"

namespace netopt {

constexpr const char* wipe_line = "\r\x1b[K";

void ProgressLine::wipe() {
  if (std::exchange(shown_, false)) std::cerr << wipe_line;
}

ProgressCallback ProgressLine::callback() {
  if (isatty(STDERR_FILENO) == 0) return {};
  return [this](const Progress& progress) {
    shown_ = true;
    const auto shown = [](const char* name, const std::optional<double>& value) {
      return value ? fmt::format("  {} {:.9g}", name, *value) : "";
    };
    std::cerr << fmt::format("{}{:.1f} s  {}  {}{}{}", wipe_line, progress.seconds, progress.method,
                             job::counted(progress.iterations, "iteration"),
                             shown("best", progress.objective) + shown("bound", progress.bound),
                             progress.gap ? fmt::format("  gap {:.1e}", *progress.gap) : "");
  };
}

}  // namespace netopt
