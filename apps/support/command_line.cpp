#include "command_line.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <iostream>
#include <limits>

#include <netopt/core/error.hpp>
#include <netopt/core/version.hpp>
#include <netopt/io/settings.hpp>

namespace netopt {
namespace {

constexpr const char* settings_kind = "SETTINGS";

/// Stricter than CLI11, which would take 010 for 8.
template <class Number>
void parse_number(const std::string& name, const std::string& text, Number& value) {
  const char* const end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data() + (text.starts_with('+') ? 1 : 0), end, value);
  if (parsed.ec == std::errc() && parsed.ptr == end) return;
  throw CLI::ValidationError(
      name, fmt::format("expected a {}number, but found '{}'", std::integral<Number> ? "whole " : "", text));
}

template <class Number>
void parse_number(const std::string& name, const std::string& text, std::optional<Number>& value) {
  parse_number(name, text, value.emplace());
}

template <class Number>
std::string shown_default(Number value) {
  return value >= std::numeric_limits<Number>::max() ? "" : fmt::format(" [{}]", value);
}

template <class Number>
std::string shown_default(std::optional<Number> /*value*/) {
  return "";
}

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

/// Gives each option of the file its value, unless the command line has done so.
void apply_settings(CLI::App& app, const std::string& file) {
  for (const Setting& setting : read_settings(Input(file))) {
    CLI::Option* const option = app.get_option_no_throw("--" + setting.name);
    if (option == nullptr || option->get_type_name() == settings_kind || option == app.get_help_ptr()) {
      throw ReadError(file, setting.line, fmt::format("there is no option '{}': --help lists them", setting.name));
    }
    if (option->count() > 0) continue;
    try {
      option->add_result(setting.value)->run_callback();
    } catch (const CLI::Error& error) {
      throw ReadError(file, setting.line, error.what());
    }
  }
}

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
  const auto parse = [name, &value](const std::string& text) { parse_number(name, text, value); };
  app_->add_option_function<std::string>(name, parse, wrapped(help + shown_default(value)))
      ->type_name("N")
      ->group(heading_);
}

template void Arguments::number(const std::string&, int&, const std::string&);
template void Arguments::number(const std::string&, std::int64_t&, const std::string&);
template void Arguments::number(const std::string&, double&, const std::string&);
template void Arguments::number(const std::string&, std::optional<std::int64_t>&, const std::string&);
template void Arguments::number(const std::string&, std::optional<double>&, const std::string&);

void Arguments::add_choice(const std::string& name, std::span<const char* const> names, std::size_t initial,
                           const std::string& help, std::function<void(std::size_t)> choose) {
  const std::string all = fmt::to_string(fmt::join(names, ", "));
  const auto parse = [=, choose = std::move(choose)](const std::string& text) {
    const auto found = std::ranges::find(names, text);
    if (found == names.end())
      throw CLI::ValidationError(name, fmt::format("expected one of {}, but found '{}'", all, text));
    choose(static_cast<std::size_t>(found - names.begin()));
  };
  app_->add_option_function<std::string>(name, parse, wrapped(fmt::format("{}: {} [{}]", help, all, names[initial])))
      ->type_name("NAME")
      ->group(heading_);
}

void Arguments::options_file(const std::string& name, const std::string& help) {
  const auto apply = [app = app_](const std::string& file) { apply_settings(*app, file); };
  app_->add_option_function<std::string>(name, apply, wrapped(help))->type_name(settings_kind)->group(heading_);
}

std::vector<Arguments::Given> Arguments::given() const {
  std::vector<Given> given;
  for (const CLI::Option* option : app_->get_options()) {
    if (option->count() == 0 || !option->nonpositional()) continue;
    const bool negated = !option->get_fnames().empty() && option->results().back() == "false";
    given.push_back({negated ? "--" + option->get_fnames().front() : option->get_name(), option->get_group()});
  }
  return given;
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
    return complain(fmt::format("{}\nTry --help.", error.what()), exit_bad_input);
  } catch (const ReadError& error) {
    std::cerr << error.what() << '\n';
    return exit_bad_input;
  } catch (const InvalidInput& error) {
    return complain(error.what(), exit_bad_input);
  } catch (const std::bad_alloc&) {
    return complain("out of memory", exit_failure);
  } catch (const std::exception& error) {
    return complain(error.what(), exit_failure);
  }
}

}  // namespace netopt
