#include <string>
#include <utility>
#include <vector>

#include <netopt/job/job.hpp>

#include "kinds/registry.hpp"
#include "request/files.hpp"

namespace netopt::job {
namespace {

Output output_for(const std::string& file) {
  const std::string extension = extension_of(file);
  if (extension == ".json") return Output::json;
  return extension == ".csv" ? Output::csv : Output::sol;
}

/// The files that the options ask for, once it is sure that they can be written.
std::vector<OutputFile> output_files(const Job& job, const Kind& kind) {
  OutputGuard guard(job.input_files());
  std::vector<OutputFile> files;
  const auto admit = [&](const std::string& option, Output output, const std::vector<std::string_view>& extensions) {
    const auto* file = job.options().find<std::string>(option);
    if (file == nullptr || file->empty()) return;
    guard.admit("--" + option, *file, extensions);
    files.push_back({output, *file});
  };
  admit("output", output_for(job.solving().output), kind.extensions);
  admit("output-nodes", Output::nodes, {".csv"});
  admit("output-routes", Output::routes, {".csv"});
  admit("report", Output::report, {".html", ".htm"});
  return files;
}

}  // namespace

Result solve(const Request& request, const Monitor& monitor) {
  const Registry registry;
  Job job(request, Task::solve, monitor);
  const Kind& kind = registry.kind_of(job);
  std::vector<OutputFile> files = output_files(job, kind);
  registry.refuse_options_of_other_kinds(job, kind);

  std::unique_ptr<Answer> answer = kind.solve(job);
  answer->read_seconds = job.read_seconds();
  answer->readings = std::move(job.readings());
  answer->files = std::move(files);
  return Result(std::move(answer));
}

Verification verify(const Request& request, const Source& solution, const Monitor& monitor) {
  const Registry registry;
  Job job(request, Task::verify, monitor);
  const Kind& kind = registry.kind_of(job);
  registry.refuse_options_of_other_kinds(job, kind);

  Verification verification = kind.verify(job, solution);
  if (!verification.proved) verification.claim.clear();
  return verification;
}

}  // namespace netopt::job
