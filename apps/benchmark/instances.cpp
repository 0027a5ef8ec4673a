#include "instances.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "lists.hpp"

namespace netopt {

namespace fs = std::filesystem;

std::vector<std::string> expand_lists(const std::vector<std::string>& instances) {
  std::vector<std::string> expanded;
  for (const std::string& instance : instances) {
    std::ranges::move(instance.ends_with(".txt") ? read_list(instance) : std::vector{instance},
                      std::back_inserter(expanded));
  }
  if (expanded.empty()) throw InvalidInput("there are no instances to run");
  return expanded;
}

FlowProblem<std::int64_t> load(const std::string& instance, ProblemKind kind) {
  const auto require_kind = [&](ProblemKind found) {
    if (found != kind)
      throw InvalidInput(fmt::format("{}: expected 'p {}', but it is 'p {}'", instance, name_of(kind), name_of(found)));
  };
  if (!fs::exists(instance)) {
    GeneratedInstance generated = generate(named_parameters(instance));
    require_kind(generated.kind);
    return std::move(generated.problem);
  }
  DimacsFile file = read_dimacs(Input(instance));
  require_kind(file.kind);
  auto* const problem = std::get_if<0>(&file.problem);
  if (problem == nullptr || problem->is_quadratic())
    throw ReadError(instance, 0, "the peers need linear costs and whole numbers");
  if (kind == ProblemKind::assignment) file.sinks.assign(problem->nodes().begin(), problem->nodes().end());
  for (const Node node : file.sinks) problem->set_supply(node, -1);
  for (const Node node : file.sources) problem->set_supply(node, 1);
  return std::move(*problem);
}

std::string label_of(const std::string& instance) {
  const std::string name = fs::path(instance).filename();
  return "`" + name.substr(0, name.find('.')) + "`";
}

}  // namespace netopt
