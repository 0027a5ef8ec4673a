#include "process.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <netopt/core/error.hpp>

namespace netopt {

std::optional<Finished> run_process(std::vector<std::string> words, const std::filesystem::path& output) {
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t i = 0; i < words.size(); ++i) arguments[i] = words[i].data();
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, output.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0600);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  const int error = posix_spawnp(&child, arguments.front(), &files, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  if (error != 0) return std::nullopt;

  int status = 0;
  rusage usage{};
  if (wait4(child, &status, 0, &usage) != child) throw Error("cannot wait for " + words.front());
  const auto kilobytes = static_cast<double>(usage.ru_maxrss);  // NOLINT(*-union-access): the C library's own union.
  return Finished{WIFEXITED(status) ? WEXITSTATUS(status) : -1, kilobytes / 1024};
}

}  // namespace netopt
