#include "instances.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "application.hpp"
#include "lists.hpp"

namespace netopt {

namespace fs = std::filesystem;

namespace {

DimacsFile read_or_generate(const std::string& instance, ProblemKind kind) {
  DimacsFile file;
  if (const auto application = Application::parse(instance)) {
    file = read_dimacs(Input(application->file()));
  } else if (fs::exists(instance)) {
    file = read_dimacs(Input(instance));
  } else {
    GeneratedInstance generated = generate(named_parameters(instance));
    file = {.kind = generated.kind, .problem = std::move(generated.problem)};
  }
  if (file.kind == kind) return file;
  throw InvalidInput(fmt::format("{}: expected 'p {}', but it is 'p {}'", instance, name_of(kind), name_of(file.kind)));
}

}  // namespace

std::vector<std::string> expand_lists(const InstanceChoice& choice) {
  std::vector<std::string> instances;
  for (const std::string& name : choice.names)
    std::ranges::move(name.ends_with(".txt") ? read_list(name) : std::vector{name}, std::back_inserter(instances));
  if (instances.empty()) throw InvalidInput("there are no instances to run");
  for (std::string& instance : instances) {
    auto application = Application::parse(instance);
    if (!application) continue;
    application->scale *= choice.scale;
    application->seed = choice.seed.value_or(application->seed);
    instance = application->name();
  }
  return instances;
}

AnyFlowProblem load_any(const std::string& instance) {
  return read_or_generate(instance, ProblemKind::min_cost_flow).problem;
}

FlowProblem<std::int64_t> load(const std::string& instance, ProblemKind kind) {
  DimacsFile file = read_or_generate(instance, kind);
  auto* const problem = std::get_if<0>(&file.problem);
  if (problem == nullptr || problem->is_quadratic())
    throw ReadError(instance, 0, "the peers need linear costs and whole numbers");
  if (kind == ProblemKind::assignment && !file.sources.empty())
    file.sinks.assign(problem->nodes().begin(), problem->nodes().end());
  for (const Node node : file.sinks) problem->set_supply(node, -1);
  for (const Node node : file.sources) problem->set_supply(node, 1);
  return std::move(*problem);
}

std::string label_of(const std::string& instance) {
  const std::string name = fs::path(instance).filename();
  return "`" + name.substr(0, name.find_first_of(".:")) + "`";
}

}  // namespace netopt
