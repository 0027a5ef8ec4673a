#include "request/declarations.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include <netopt/core/decimal.hpp>
#include <netopt/core/error.hpp>

#include "request/files.hpp"
#include "request/parse.hpp"

namespace netopt::job {
namespace {

std::string flag_of(const OptionInfo& option) { return "--" + option.name; }

/// Every value is read through its text, so that all fronts accept and refuse the same.
std::string spelling_of(const OptionInfo& option, const Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) return *text;
  if (const auto* integer = std::get_if<std::int64_t>(&value)) return std::to_string(*integer);
  if (const auto* number = std::get_if<double>(&value)) return fmt::format("{}", *number);
  if (const auto* flag = std::get_if<bool>(&value)) return *flag ? "true" : "false";
  throw InvalidInput(fmt::format("{} does not take a file or a table", flag_of(option)));
}

Value as_text(const OptionInfo& option, const Value& value) { return spelling_of(option, value); }

Value as_flag(const OptionInfo& option, const Value& value) {
  constexpr std::array<std::string_view, 7> yes{"true", "on", "yes", "enable", "t", "y", "+"};
  constexpr std::array<std::string_view, 7> no{"false", "off", "no", "disable", "f", "n", "-"};
  const std::string text = spelling_of(option, value);
  if (std::ranges::count(yes, in_lower_case(text)) > 0) return true;
  if (std::ranges::count(no, in_lower_case(text)) > 0) return false;
  if (const auto number = Decimal::parse(text)) return *number >= 1;
  throw InvalidInput(fmt::format("Could not convert: {} = {}", flag_of(option), text));
}

Value as_choice(const OptionInfo& option, const Value& value) {
  return option.choices[parse_choice(flag_of(option), spelling_of(option, value), option.choices)];
}

Value as_source(const OptionInfo& option, Value value) {
  if (std::holds_alternative<Source>(value)) return value;
  return Source{spelling_of(option, value)};
}

}  // namespace

bool Declaration::serves(Task task) const { return std::ranges::count(tasks, task) > 0; }

void Declarations::section(std::string heading, std::vector<Task> tasks) {
  heading_ = std::move(heading);
  tasks_ = std::move(tasks);
}

void Declarations::add(OptionInfo info, std::function<Value(const OptionInfo&, Value)> parse,
                       std::function<void(const Value&)> assign) {
  info.heading = heading_;
  all.push_back({.info = std::move(info), .tasks = tasks_, .parse = std::move(parse), .assign = std::move(assign)});
}

void Declarations::flag(std::string name, bool& value, std::string help) {
  add({.name = std::move(name), .type = OptionType::flag, .help = std::move(help), .default_value = value ? "on" : ""},
      as_flag, [&value](const Value& given) { value = std::get<bool>(given); });
}

template <class Variable>
void Declarations::number(std::string name, Variable& value, std::string help) {
  using Number = NumberIn<Variable>;
  using Stored = std::conditional_t<std::integral<Number>, std::int64_t, double>;
  const auto parse = [](const OptionInfo& option, const Value& given) {
    return Value(Stored{parse_number<Number>(flag_of(option), spelling_of(option, given))});
  };
  OptionInfo info{.name = std::move(name), .placeholder = "N", .help = std::move(help)};
  info.type = std::integral<Number> ? OptionType::integer : OptionType::number;
  info.default_value = default_text(value);
  add(std::move(info), parse, [&value](const Value& given) { value = static_cast<Number>(std::get<Stored>(given)); });
}

template void Declarations::number(std::string, int&, std::string);
template void Declarations::number(std::string, std::int64_t&, std::string);
template void Declarations::number(std::string, double&, std::string);
template void Declarations::number(std::string, std::optional<std::int64_t>&, std::string);
template void Declarations::number(std::string, std::optional<double>&, std::string);

void Declarations::add_text(OptionInfo info, std::string& value) {
  add(std::move(info), as_text, [&value](const Value& given) { value = std::get<std::string>(given); });
}

void Declarations::text(std::string name, std::string& value, std::string placeholder, std::string help) {
  add_text({.name = std::move(name),
            .type = OptionType::text,
            .placeholder = std::move(placeholder),
            .help = std::move(help)},
           value);
}

void Declarations::output(std::string name, std::string& file, std::string help) {
  add_text({.name = std::move(name), .type = OptionType::output, .placeholder = "FILE", .help = std::move(help)}, file);
}

void Declarations::list(std::string name, std::vector<std::string>& values, std::string placeholder, std::string help) {
  add({.name = std::move(name),
       .type = OptionType::list,
       .placeholder = std::move(placeholder),
       .help = std::move(help)},
      as_text, [&values](const Value& given) { values.push_back(std::get<std::string>(given)); });
}

void Declarations::input(std::string name, const Source*& source, std::string help) {
  add({.name = std::move(name), .type = OptionType::input, .placeholder = "FILE", .help = std::move(help)}, as_source,
      [&source](const Value& value) {
        const auto& given = std::get<Source>(value);
        source = given.name.empty() && is_file(given) ? nullptr : &given;
      });
}

void Declarations::add_choice(std::string name, std::span<const char* const> choices, std::string_view initial,
                              std::string help, std::function<void(const Value&)> assign) {
  add({.name = std::move(name),
       .type = OptionType::choice,
       .placeholder = "NAME",
       .help = std::move(help),
       .choices = std::vector<std::string>(choices.begin(), choices.end()),
       .default_value = std::string(initial)},
      as_choice, std::move(assign));
}

void Declarations::assign(const Options& options) const {
  for (const Declaration& option : all) {
    for (const Value& value : options.values(option.info.name)) option.assign(value);
  }
}

std::string flag_as_given(const Declaration& option, const Options& options) {
  if (options.values(option.info.name).empty()) return "";
  const bool is_negated = option.is_on_by_default() && !*options.find<bool>(option.info.name);
  return (is_negated ? "--no-" : "--") + option.info.name;
}

}  // namespace netopt::job
