#include "process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmath>
#include <csignal>
#include <fstream>
#include <iostream>

#include <netopt/core/error.hpp>

namespace netopt {
namespace {

Finished wait_for(pid_t child) {
  int status = 0;
  rusage usage{};
  if (wait4(child, &status, 0, &usage) != child) throw Error("cannot wait for a process");
  const auto kilobytes = static_cast<double>(usage.ru_maxrss);  // NOLINT(*-union-access): the C library's own union.
  return {.exit_code = WIFEXITED(status) ? WEXITSTATUS(status) : -1,
          .timed_out = WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM,
          .peak_megabytes = kilobytes / 1024};
}

}  // namespace

std::optional<Finished> run_process(std::vector<std::string> words, const std::filesystem::path& output,
                                    StandardError errors) {
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, output.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
  if (errors == StandardError::hidden)
    posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  const int error = posix_spawnp(&child, arguments.front(), &files, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  if (error != 0) return std::nullopt;
  return wait_for(child);
}

Finished run_forked(const std::function<void(std::ostream&)>& work, const std::filesystem::path& output) {
  std::cout.flush();
  const pid_t child = fork();
  if (child < 0) throw Error("cannot start a process");
  if (child > 0) return wait_for(child);

  // The child must not return, or it would go on as a second benchmark.
  try {
    std::ofstream out(output);
    work(out);
    _exit(out.flush() ? EXIT_SUCCESS : EXIT_FAILURE);
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    _exit(EXIT_FAILURE);
  }
}

void set_alarm(double seconds) {
  constexpr std::int64_t million = 1'000'000;
  const auto microseconds = static_cast<std::int64_t>(std::ceil(seconds * million));
  const itimerval timer{.it_interval = {},
                        .it_value = {.tv_sec = microseconds / million, .tv_usec = microseconds % million}};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

}  // namespace netopt
