#include "command_run.hpp"

#include <fmt/format.h>

#include <netopt/core/error.hpp>
#include <netopt/io/files.hpp>

#include "folders.hpp"
#include "process.hpp"
#include "scratch_file.hpp"

namespace netopt {

CommandRun run_command(const std::filesystem::path& file, int threads, double time_limit) {
  const ScratchFile output;
  const auto finished = run_process({command_file(), "solve", file, "--json", "--threads", fmt::to_string(threads),
                                     "--time-limit", fmt::to_string(time_limit)},
                                    output.path(), StandardError::shown);
  if (!finished) throw Error("cannot run " + command_file().string());
  const std::string summary = read_text(Input(output.path()));
  if (summary.find(R"("status": "limit")") != std::string::npos) return {};
  if (finished->exit_code != 0) throw Error(fmt::format("{}: netopt finds no optimum: {}", file.string(), summary));

  const auto number = [&](std::string_view name) {
    const std::string key = fmt::format(R"("{}": )", name);
    const std::size_t found = summary.find(key);
    if (found == std::string::npos) throw Error(fmt::format("the summary has no '{}': {}", name, summary));
    return std::stod(summary.substr(found + key.size()));
  };
  return {.is_solved = true,
          .read_seconds = number("read"),
          .solve_seconds = number("solve"),
          .iterations = static_cast<std::int64_t>(number("iterations")),
          .peak_bytes = finished->peak_megabytes * (1 << 20)};
}

}  // namespace netopt
