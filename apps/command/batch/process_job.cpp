#include "process_job.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <system_error>

#include <netopt/core/error.hpp>

#include "command_line.hpp"
#include "platform/files.hpp"
#include "platform/process.hpp"

namespace netopt {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to(std::string_view what) {
  throw Error(fmt::format("cannot {}: {}", what, std::generic_category().message(errno)));
}

/// A file with no name, which vanishes however the batch ends.
class Spool {
 public:
  Spool() : descriptor_(open_nameless_file(fs::temp_directory_path())) {
    if (descriptor_ < 0) fail_to("make a temporary file");
  }
  Spool(const Spool&) = delete;
  Spool& operator=(const Spool&) = delete;
  ~Spool() { close(descriptor_); }

  [[nodiscard]] int rewound() const {
    lseek(descriptor_, 0, SEEK_SET);
    return descriptor_;
  }

  [[nodiscard]] std::string text() const {
    std::string all(static_cast<std::size_t>(lseek(descriptor_, 0, SEEK_END)), '\0');
    if (pread(descriptor_, all.data(), all.size(), 0) != std::ssize(all)) fail_to("read a temporary file");
    return all;
  }

 private:
  int descriptor_;
};

/// Runs netopt with these as its standard streams, and returns the status of `waitpid`.
int run_command(Words words, std::array<int, 3> streams, std::int64_t megabytes) {
  const fs::path self = own_program("netopt");
  words.insert(words.begin(), self.filename() == "netopt-mpi" ? fs::path(self).replace_filename("netopt").string()
                                                              : own_image("netopt"));
  if (self.has_parent_path() && access(words.front().c_str(), X_OK) != 0) fail_to("run " + words.front());
  std::vector<char*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
  const auto bytes = static_cast<rlim_t>(megabytes) << 20;
  const pid_t parent = getpid();

  const pid_t child = fork();
  if (child < 0) fail_to("start a job");
  if (child == 0) {
    // The job dies with the batch, and not before: Ctrl-C would make it report a stop, as if that were its result.
    setpgid(0, 0);
    die_with_parent();
    const rlimit limit{bytes, bytes};
    if (megabytes > 0) setrlimit(RLIMIT_DATA, &limit);
    for (int stream = 0; const int descriptor : streams) dup2(descriptor, stream++);
    if (getppid() == parent) execvp(arguments.front(), arguments.data());
    _exit(exit_failure);
  }
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) fail_to("wait for a job");
  }
  return status;
}

/// Warnings come before the error, and a hint after it.
std::string error_in(std::string text) {
  for (const std::string_view ending : {"\n", "\nTry --help."}) {
    if (text.ends_with(ending)) text.resize(text.size() - ending.size());
  }
  text.erase(0, text.rfind('\n') + 1);
  return text.starts_with("netopt: ") ? text.substr(8) : text;
}

std::string run(const BatchInstance& instance, const Words& flags, const ProcessOptions& options, BatchRecord record) {
  const Spool problem;
  const Spool output;
  const Spool errors;
  const auto call = [&](Words words, const Words& more, const Spool& in, const Spool& out) {
    words.insert(words.end(), more.begin(), more.end());
    return run_command(std::move(words), {in.rewound(), out.rewound(), errors.rewound()}, options.megabytes);
  };
  Words solve{"solve", "--json"};
  if (std::ranges::none_of(flags, [](const std::string& flag) { return flag.starts_with("--threads"); }))
    solve.insert(solve.end(), {"--threads", "1"});
  if (!options.solutions.empty()) solve.insert(solve.end(), {"--output", solution_file(options.solutions, record)});
  solve.insert(solve.end(), instance.source.begin(), instance.source.end());

  int status = instance.generator.empty() ? 0 : call({"generate"}, instance.generator, output, problem);
  if (status == 0) status = call(solve, flags, problem, output);

  // A scheduler that ends the batch may signal its jobs first.
  const std::string summary = output.text();
  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  if (signal == SIGTERM || signal == SIGINT || signal == SIGHUP ||
      summary.find(R"("message": "the solve was cancelled")") != std::string::npos)
    return "";
  const int code = signal == 0 ? WEXITSTATUS(status) : exit_failure;
  const bool is_whole = summary.ends_with("}\n") && code != exit_bad_input &&
                        (code != exit_failure || summary.starts_with(R"({"status": "failed")"));
  if (code != exit_bad_input) record.status = Status::failed;
  record.message = signal == 0 ? error_in(errors.text()) : fmt::format("the job was ended by signal {}", signal);
  return to_json_line(record, is_whole ? summary : "");
}

}  // namespace

Job process_job(const BatchInstance& instance, const Variant& variant, const ProcessOptions& options) {
  const auto key = [=] {
    Hash hash;
    for (const Words& words : {instance.generator, instance.source, variant.flags}) {
      for (const std::string& word : words) {
        hash.add_word(word);
        if (std::error_code ignored; fs::is_regular_file(word, ignored)) hash.add_file(word);
      }
    }
    return hash.text();
  };
  return {instance.name, variant.name, key,
          [=](BatchRecord record) { return run(instance, variant.flags, options, std::move(record)); }};
}

}  // namespace netopt
