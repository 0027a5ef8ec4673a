#include "program/program_start.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>
#include <vector>

#include <netopt/io/program.hpp>

namespace netopt::job {
namespace {

void warn_of_fresh_start(const Job& job, std::string_view cause) {
  job.warn(fmt::format("{}: {}, so the solve starts afresh", job.solving().start->name, cause));
}

}  // namespace

void read_program_start(Job& job, const Program& program, ProgramOptions& options) {
  if (job.solving().start == nullptr) return;
  const Input input = job.open(*job.solving().start);
  if (program.has_integers()) {
    options.integer.start = read_integer_start(input, program);
    if (options.integer.start.empty()) warn_of_fresh_start(job, "holds no value for any column");
  } else {
    options.start = read_basis(input, program);
    if (options.start.empty()) warn_of_fresh_start(job, "holds no basis");
  }
}

void complete_integer_start(const Job& job, const Program& program, ProgramOptions& options) {
  constexpr std::int64_t most_nodes = 500;
  std::vector<double> start = options.integer.start.to_doubles();
  if (start.empty()) return;
  Program rest = program;
  bool is_complete = true;
  for (const Column column : program.columns()) {
    const VariableData& variable = program.variable(column);
    double& value = start[column.index()];
    const bool is_known = std::isfinite(value);
    if (!is_known) value = 0;
    if (!variable.integer) continue;
    value = std::max(std::ceil(variable.lower), std::min(std::round(value), std::floor(variable.upper)));
    if (is_known) rest.set_bounds(column, value, value);
    is_complete = is_complete && is_known;
  }
  options.integer.start = Values<Column>(std::move(start));
  if (is_complete) return;

  const auto began = std::chrono::steady_clock::now();
  ProgramOptions search{.limits = options.limits, .integer = options.integer};
  search.integer.node_limit = most_nodes;
  options.integer.start = netopt::solve(rest, search).value;
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - began;
  options.limits.seconds = std::max(0.0, options.limits.seconds - spent.count());
  if (options.integer.start.empty()) warn_of_fresh_start(job, "no values were found for the new integers");
}

}  // namespace netopt::job
