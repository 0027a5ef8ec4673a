#include "command_line.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <iostream>

#include <netopt/core/error.hpp>
#include <netopt/core/version.hpp>

#include "request/parse.hpp"

namespace netopt {
namespace {

/// Breaks the text of an option's help into lines that fit a terminal.
std::string wrapped(std::string text) {
  constexpr std::size_t width = 68;
  for (std::size_t start = 0; text.size() - start > width;) {
    if (const std::size_t end = text.find('\n', start); end <= start + width) {
      start = end + 1;
      continue;
    }
    const std::size_t space = text.rfind(' ', start + width);
    if (space == std::string::npos || space < start) break;
    text[space] = '\n';
    start = space + 1;
  }
  return text;
}

/// Leaves out CLI11's own notation.
class PlainFormatter : public CLI::Formatter {
 public:
  std::string make_option_name(const CLI::Option* option, bool is_positional) const override {
    return CLI::detail::find_and_replace(Formatter::make_option_name(option, is_positional), "{false}", "");
  }
  std::string make_option_opts(const CLI::Option* option) const override {
    return CLI::detail::find_and_replace(Formatter::make_option_opts(option), " REQUIRED", "");
  }
};

}  // namespace

void Arguments::examples(const std::string& text) { app_->footer(text); }

void Arguments::flag(const std::string& name, bool& value, const std::string& help) {
  app_->add_flag(name, value, wrapped(help))->group(heading_);
}

void Arguments::text(const std::string& name, std::string& value, const std::string& kind, const std::string& help) {
  app_->add_option(name, value, wrapped(help))->type_name(kind)->required(!name.starts_with('-'))->group(heading_);
}

void Arguments::texts(const std::string& name, std::vector<std::string>& values, const std::string& kind,
                      const std::string& help) {
  app_->add_option(name, values, wrapped(help))->type_name(kind)->allow_extra_args(false)->group(heading_);
}

void Arguments::list(const std::string& name, std::vector<std::string>& values, const std::string& help) {
  app_->add_option(name, values, wrapped(help))->type_name("")->required();
}

template <class Number>
void Arguments::number(const std::string& name, Number& value, const std::string& help) {
  // Stricter than CLI11, which would take 010 for 8.
  on_value(name, "N", full_help(help, {}, job::default_text(value)),
           [name, &value](const std::string& text) { value = job::parse_number<job::NumberIn<Number>>(name, text); });
}

template void Arguments::number(const std::string&, int&, const std::string&);
template void Arguments::number(const std::string&, std::int64_t&, const std::string&);
template void Arguments::number(const std::string&, double&, const std::string&);
template void Arguments::number(const std::string&, std::optional<std::int64_t>&, const std::string&);
template void Arguments::number(const std::string&, std::optional<double>&, const std::string&);

void Arguments::add_choice(const std::string& name, std::span<const char* const> names, std::size_t initial,
                           const std::string& help, std::function<void(std::size_t)> choose) {
  const std::vector<std::string> choices(names.begin(), names.end());
  on_value(
      name, "NAME", full_help(help, choices, choices[initial]),
      [=, choose = std::move(choose)](const std::string& text) { choose(job::parse_choice(name, text, choices)); });
}

void Arguments::on_flag(const std::string& name, const std::string& help, const Take& take) {
  app_->add_flag(name)->description(wrapped(help))->each(take)->group(heading_);
}

void Arguments::on_value(const std::string& name, const std::string& kind, const std::string& help, const Take& take) {
  app_->add_option_function<std::string>(name, take, wrapped(help))->type_name(kind)->group(heading_);
}

void Arguments::on_each_value(const std::string& name, const std::string& kind, const std::string& help,
                              const Take& take) {
  const auto take_all = [take](const std::vector<std::string>& values) {
    for (const std::string& value : values) take(value);
  };
  app_->add_option_function<std::vector<std::string>>(name, take_all, wrapped(help))
      ->type_name(kind)
      ->allow_extra_args(false)
      ->group(heading_);
}

std::string full_help(std::string help, std::span<const std::string> choices, const std::string& default_value) {
  if (!choices.empty()) help += fmt::format(": {}", fmt::join(choices, ", "));
  if (!default_value.empty()) help += fmt::format(" [{}]", default_value);
  return help;
}

CommandLine::CommandLine(const std::string& program, const std::string& description, const std::string& examples)
    : app_(std::make_unique<CLI::App>(description, program)) {
  app_->set_version_flag("--version", fmt::format("{} {}", program, version()));
  app_->footer(examples);
  app_->require_subcommand(0, 1);
  app_->formatter(std::make_shared<PlainFormatter>());
  app_->get_formatter()->column_width(32);
}

CommandLine::~CommandLine() = default;

void CommandLine::add_subcommand(const std::string& name, const std::string& description,
                                 const std::function<Action(Arguments&)>& declare) {
  CLI::App& subcommand = *app_->add_subcommand(name, description);
  Arguments arguments(subcommand);
  subcommand.callback([this, action = declare(arguments)] { chosen_ = action; });
}

int CommandLine::run(std::span<char*> words) {
  const auto complain = [&](std::string_view message, int exit_code) {
    std::cerr << app_->get_name() << ": " << message << '\n';
    return exit_code;
  };
  const auto complain_of_usage = [&](const char* message) {
    return complain(fmt::format("{}\nTry --help.", message), exit_bad_input);
  };
  try {
    app_->parse(static_cast<int>(words.size()), words.data());
    if (!chosen_) {
      std::cerr << app_->help();
      return exit_bad_input;
    }
    const int exit_code = chosen_();
    return std::cout.flush() ? exit_code : complain("cannot write to standard output", exit_failure);
  } catch (const CLI::Success& request) {
    return app_->exit(request);
  } catch (const CLI::Error& error) {
    return complain_of_usage(error.what());
  } catch (const ReadError& error) {
    std::cerr << error.what() << '\n';
    return exit_bad_input;
  } catch (const InvalidInput& error) {
    return chosen_ ? complain(error.what(), exit_bad_input) : complain_of_usage(error.what());
  } catch (const std::bad_alloc&) {
    return complain("out of memory", exit_failure);
  } catch (const std::exception& error) {
    return complain(error.what(), exit_failure);
  }
}

}  // namespace netopt
