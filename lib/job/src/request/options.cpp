#include <netopt/job/options.hpp>

#include <fmt/format.h>

#include <algorithm>

#include <netopt/core/error.hpp>
#include <netopt/io/settings.hpp>

#include "kinds/registry.hpp"
#include "request/declarations.hpp"

namespace netopt::job {
namespace {

bool answers_to(const Declaration& option, std::string_view name) {
  return option.info.name == name || (option.is_on_by_default() && "no-" + option.info.name == name);
}

}  // namespace

std::vector<OptionInfo> options_of(Task task) {
  const Registry registry;
  std::vector<OptionInfo> options;
  for (const Declaration& option : registry.options()) {
    if (option.serves(task)) options.push_back(option.info);
  }
  return options;
}

Options::Options(std::initializer_list<std::pair<std::string_view, Value>> options) {
  for (const auto& [name, value] : options) set(name, value);
}

void Options::set(std::string_view name, Value value) {
  std::string dashed(name);
  std::ranges::replace(dashed, '_', '-');
  const Registry registry;
  const auto option =
      std::ranges::find_if(registry.options(), [&](const Declaration& each) { return answers_to(each, dashed); });
  if (option == registry.options().end()) throw InvalidInput(fmt::format("there is no option '{}'", name));

  Value parsed = option->parse(option->info, std::move(value));
  if (dashed != option->info.name) parsed = !std::get<bool>(parsed);
  std::vector<Value>& values = values_[option->info.name];
  if (option->info.type != OptionType::list) values.clear();
  values.push_back(std::move(parsed));
}

void Options::set_from(const Input& file, Task task) {
  const Registry registry;
  for (const Setting& setting : read_settings(file)) {
    const auto option = std::ranges::find_if(registry.options(), [&](const Declaration& each) {
      return each.serves(task) && answers_to(each, setting.name);
    });
    if (option == registry.options().end()) {
      throw ReadError(file.name(), setting.line,
                      fmt::format("there is no option '{}': --help lists them", setting.name));
    }
    try {
      if (values(option->info.name).empty()) set(setting.name, setting.value);
    } catch (const InvalidInput& error) {
      throw ReadError(file.name(), setting.line, error.what());
    }
  }
}

const std::vector<Value>& Options::values(std::string_view name) const {
  static const std::vector<Value> none;
  const auto found = values_.find(name);
  return found == values_.end() ? none : found->second;
}

}  // namespace netopt::job
