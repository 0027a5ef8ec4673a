#include <netopt/io/settings.hpp>

#include <fmt/format.h>

#include <algorithm>

#include "text/line.hpp"

namespace netopt {
namespace {

Setting read_setting(Line& line) {
  Setting setting{.name = line.keyword("the name", "=:"), .value = "true", .line = line.number()};
  setting.name.erase(0, setting.name.find_first_not_of('-'));
  std::ranges::replace(setting.name, '_', '-');
  if (line.skip_one_of("=:") || !line.at_end()) setting.value = line.quoted_or_word("the value");
  line.expect_end();
  return setting;
}

}  // namespace

std::vector<Setting> read_settings(const Input& input) {
  std::vector<Setting> settings;
  for_each_line(input.name(), read_text(input), [&](Line& line) {
    Setting setting = read_setting(line);
    if (const auto first = std::ranges::find(settings, setting.name, &Setting::name); first != settings.end()) {
      line.fail(fmt::format("{} is already set on line {}", shown(setting.name), first->line));
    }
    settings.push_back(std::move(setting));
  });
  return settings;
}

}  // namespace netopt
