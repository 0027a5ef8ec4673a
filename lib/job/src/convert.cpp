#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include <netopt/core/error.hpp>
#include <netopt/io/graphviz.hpp>
#include <netopt/io/program.hpp>
#include <netopt/job/job.hpp>
#include <netopt/solve/program.hpp>
#include <netopt/solve/program_analysis.hpp>

#include "kinds/registry.hpp"
#include "network/dimacs_output.hpp"
#include "request/files.hpp"

namespace netopt::job {
namespace {

ProblemKind dimacs_kind(const std::string& extension) {
  if (extension == ".max") return ProblemKind::max_flow;
  if (extension == ".asn") return ProblemKind::assignment;
  return extension == ".gr" ? ProblemKind::shortest_paths : ProblemKind::min_cost_flow;
}

/// Empty unless `file` is a table of arcs.
std::string nodes_file_for(const std::string& file, const std::string& named) {
  if (extension_of(file) != ".csv") {
    if (!named.empty()) throw InvalidInput("--output-nodes goes with an OUT.csv only");
    return "";
  }
  if (!named.empty()) return named;
  const std::size_t dot = file.rfind('.', file.ends_with(".gz") ? file.size() - 4 : std::string::npos);
  return std::string(file).insert(dot, "_nodes");
}

void write_program(const Job& job, Program program, const ConvertSettings& settings, const std::string& file) {
  if (settings.relax) program = relaxation(std::move(program));
  if (settings.dual) program = dual_of(program);
  const bool as_mps = extension_of(file) != ".lp";
  replace_file(file, [&](std::ostream& out) { as_mps ? write_mps(out, program) : write_lp(out, program); });
  for (const std::string& warning : writing_warnings(program)) job.warn("netopt: " + warning);
  if (as_mps && program.sense() == Sense::maximize)
    job.warn("netopt: the file maximizes by OBJSENSE, which Cbc and Clp ignore and GLPK refuses. All read an X.lp");
}

void write_network(const Job& job, const NetworkModel& model, const std::string& file) {
  const std::string extension = extension_of(file);
  if (extension == ".csv") {
    replace_file(file, [&](std::ostream& out) { write_arcs_table(out, model); });
  } else if (extension == ".dot" || extension == ".gv") {
    if (model.is_design()) job.warn("netopt: a DOT file has no place for fixed costs and minimum lots");
    replace_file(file, [&](std::ostream& out) { write_dot(out, model); });
  } else {
    write_as_dimacs(job, model, dimacs_kind(extension), file);
  }
}

}  // namespace

std::vector<std::string> convert(const Request& request, const std::string& file, const Monitor& monitor) {
  const Registry registry;
  Job job(request, Task::convert, monitor);
  const auto settings = job.settings<ConvertSettings>();
  const std::string nodes_file = nodes_file_for(file, settings.nodes_output);
  OutputGuard guard(job.input_files());
  guard.admit("OUT", file, {".csv", ".dot", ".gv", ".min", ".dmx", ".max", ".asn", ".gr", ".mps", ".qps", ".lp"});
  guard.admit("--output-nodes", nodes_file, {".csv"});

  const Kind& kind = registry.kind_of(job);
  if (kind.as_program == nullptr) {
    const std::string_view content = kind.content.empty() ? kind.noun : kind.content;
    throw ReadError(job.input().name(), 0, fmt::format("this holds {}, which only solve and verify take", content));
  }
  registry.refuse_options_of_other_kinds(job, kind);

  const std::string extension = extension_of(file);
  if (extension == ".mps" || extension == ".qps" || extension == ".lp") {
    write_program(job, kind.as_program(job), settings, file);
    return {file};
  }
  if (kind.as_model == nullptr || settings.dual || settings.relax)
    throw InvalidInput("a program can be written only as X.mps or X.lp");
  const NetworkModel model = kind.as_model(job, dimacs_kind(extension));
  write_network(job, model, file);
  if (nodes_file.empty()) return {file};
  replace_file(nodes_file, [&](std::ostream& out) { write_nodes_table(out, model); });
  return {file, nodes_file};
}

}  // namespace netopt::job
