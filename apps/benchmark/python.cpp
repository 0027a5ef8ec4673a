#include "python.hpp"

#include "folders.hpp"

namespace netopt {
namespace {

std::optional<std::string> find_python() {
  // Debian's packages serve only its own Python, which need not be the first on the PATH.
  const std::vector<std::string> candidates{cache_folder() / "pypi/bin/python", "python3", "/usr/bin/python3"};
  for (const std::string& python : candidates) {
    const auto finished = run_process({python, "-c", "import numpy, scipy"}, "/dev/null");
    if (finished && finished->exit_code == 0) return python;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Finished> run_python(const std::filesystem::path& script, const std::vector<std::string>& arguments,
                                   const std::filesystem::path& output) {
  static const std::optional<std::string> python = find_python();
  if (!python) return std::nullopt;
  // The settings of malloc keep freed memory in the process, as the benchmark does for itself.
  std::vector<std::string> words{"env",
                                 "OMP_NUM_THREADS=1",
                                 "OPENBLAS_NUM_THREADS=1",
                                 "MALLOC_MMAP_MAX_=0",
                                 "MALLOC_TRIM_THRESHOLD_=1000000000000",
                                 *python,
                                 "-B",
                                 script};
  words.insert(words.end(), arguments.begin(), arguments.end());
  return run_process(std::move(words), output, StandardError::shown);
}

}  // namespace netopt
