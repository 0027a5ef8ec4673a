#include "kinds/registry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include <netopt/core/error.hpp>

namespace netopt::job {
namespace {

std::vector<std::string> kinds_that_take(const Declaration& option, const std::vector<Kind>& kinds) {
  const bool is_for_convert = option.tasks == std::vector{Task::convert};
  std::vector<std::string> names;
  for (const Kind& kind : kinds) {
    const bool asks_for_it = kind.name == option.owner || std::ranges::count(kind.shared_options, option.info.name) > 0;
    if (is_for_convert ? kind.as_program != nullptr : asks_for_it) names.emplace_back(kind.name);
  }
  if (!names.empty()) return names;
  for (const Kind& kind : kinds) names.emplace_back(kind.name);
  return names;
}

/// Empty unless the option is given, and the kind does not take it.
std::string flag_for_other_kinds(const Declaration& option, const Job& job, const Kind& kind) {
  const bool is_for_others = option.serves(job.task()) && std::ranges::count(option.info.kinds, kind.name) == 0;
  return is_for_others ? flag_as_given(option, job.options()) : "";
}

}  // namespace

Registry::Registry() {
  declarations_.group<FormatSettings>();
  declarations_.group<SolveSettings>();
  declarations_.group<VerifySettings>();
  declarations_.group<ConvertSettings>();
  std::vector<Declaration>& all = declarations_.all;
  for (const Kind& kind : kinds_) {
    const std::size_t first = all.size();
    if (kind.declare != nullptr) kind.declare(declarations_);
    for (std::size_t i = first; i < all.size(); ++i) all[i].owner = kind.name;
  }
  for (Declaration& option : all) option.info.kinds = kinds_that_take(option, kinds_);
}

const Kind& Registry::kind_of(Job& job) const {
  job.format();  // A problem that cannot be opened is the first thing to tell.
  return *std::ranges::find_if(kinds_, [&](const Kind& kind) { return kind.recognizes(job); });
}

void Registry::refuse_options_of_other_tasks(const Options& given, Task task) const {
  constexpr std::array task_names{"solve", "verify", "convert", "scenarios"};
  for (const Declaration& option : options()) {
    const auto stands_in = [&](const Declaration& other) {
      return other.info.name == option.info.name && other.serves(task);
    };
    const std::string flag = flag_as_given(option, given);
    if (!flag.empty() && std::ranges::none_of(options(), stands_in))
      throw InvalidInput(fmt::format("{} does not go with {}", flag, task_names.at(static_cast<std::size_t>(task))));
  }
}

void Registry::refuse_options_of_other_kinds(Job& job, const Kind& kind) const {
  if (kind.other_options == OtherOptions::ignored) return;
  for (const Declaration& option : options()) {
    const std::string flag = flag_for_other_kinds(option, job, kind);
    if (flag.empty()) continue;
    const auto owner = std::ranges::find(kinds_, option.owner, &Kind::name);
    if (kind.other_options == OtherOptions::refused || owner == kinds_.end())
      throw InvalidInput(fmt::format("{} does not go with {}", flag, kind.noun));
    if (owner->other_options != OtherOptions::redirected)
      throw InvalidInput(fmt::format("{} is for {}", flag, owner->plural));
    throw InvalidInput(
        fmt::format("{} is for {}, but {} holds {}", flag, owner->plural, job.input().name(), kind.noun));
  }
}

void Registry::warn_of_options_of_other_kinds(const Job& job, const Kind& kind) const {
  for (const Declaration& option : options()) {
    if (const std::string flag = flag_for_other_kinds(option, job, kind); !flag.empty())
      job.warn(fmt::format("netopt: {} has no effect on {}", flag, kind.noun));
  }
}

}  // namespace netopt::job
