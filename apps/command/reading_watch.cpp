#include "reading_watch.hpp"

#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <cstdlib>
#include <mutex>

#include "command_line.hpp"

namespace netopt {

std::jthread exit_after(double seconds, std::string last_words, int exit_code) {
  constexpr double as_good_as_never = 1e8;
  if (const bool is_due = seconds < as_good_as_never; !is_due) return {};
  return std::jthread([=, text = std::move(last_words)](const std::stop_token& called_off) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_for(lock, called_off, std::chrono::duration<double>(seconds),
                                           [] { return false; });
    if (called_off.stop_requested()) return;
    const bool is_written = std::fputs(text.c_str(), stdout) >= 0 && std::fflush(stdout) == 0;
    std::_Exit(is_written ? exit_code : exit_failure);
  });
}

}  // namespace netopt
