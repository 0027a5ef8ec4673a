#include "front.hpp"

#include <fmt/format.h>

#include <iostream>

namespace netopt {
namespace {

std::string flags_for(const job::OptionInfo& option) {
  if (option.name == "output") return "-o,--output";
  const bool can_be_negated = option.type == job::OptionType::flag && !option.default_value.empty();
  return can_be_negated ? fmt::format("--{0},!--no-{0}", option.name) : "--" + option.name;
}

}  // namespace

job::Source source_named(const std::string& name) {
  if (name == "-") return {name, Input(std::cin, "<stdin>")};
  return {name};
}

void declare_problem(Arguments& arguments, const std::string& positional, std::string& file, std::string_view formats) {
  arguments.text(
      positional, file, "",
      fmt::format("A table of arcs, a cost matrix, or a {} file, gzipped or not, or - for standard input", formats));
}

void declare_options(Arguments& arguments, job::Task task, job::Options& options) {
  for (const job::OptionInfo& option : job::options_of(task)) {
    const auto take = [&options, name = option.name, type = option.type](const std::string& text) {
      options.set(name, type == job::OptionType::input ? job::Value(source_named(text)) : job::Value(text));
    };
    const std::string help = full_help(option.help, option.choices, option.default_value);
    arguments.heading(option.heading);
    switch (option.type) {
      case job::OptionType::flag: arguments.on_flag(flags_for(option), help, take); break;
      case job::OptionType::list: arguments.on_each_value(flags_for(option), option.placeholder, help, take); break;
      default: arguments.on_value(flags_for(option), option.placeholder, help, take);
    }
  }
}

void print_remark(std::string_view line) { std::cerr << std::string(line) + '\n'; }

int exit_code(Status status) {
  switch (status) {
    case Status::optimal: return 0;
    case Status::infeasible: return 3;
    case Status::unbounded: return 4;
    case Status::limit: return 5;
    case Status::failed: break;
  }
  return exit_failure;
}

}  // namespace netopt
