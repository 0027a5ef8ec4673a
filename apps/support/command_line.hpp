// Declaring a program's arguments. CLI11 does the parsing, and is slow to compile, so only one file includes it.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <netopt/core/names.hpp>

namespace CLI {
class App;
}

namespace netopt {

/// The arguments of one program or subcommand. Each is bound to a variable, whose value now is the default.
/// A name without dashes is a positional argument, and is required.
class Arguments {
 public:
  explicit Arguments(CLI::App& app) : app_(&app) {}

  /// Options from here on are listed under this heading.
  void heading(std::string title) { heading_ = std::move(title); }
  void examples(const std::string& text);

  void flag(const std::string& name, bool& value, const std::string& help);
  void text(const std::string& name, std::string& value, const std::string& kind, const std::string& help);
  /// An option that may be given several times.
  void texts(const std::string& name, std::vector<std::string>& values, const std::string& kind,
             const std::string& help);
  void list(const std::string& name, std::vector<std::string>& values, const std::string& help);

  /// `Number` is int, std::int64_t or double, perhaps optional.
  template <class Number>
  void number(const std::string& name, Number& value, const std::string& help);

  template <NamedEnum Enum>
  void choice(const std::string& name, Enum& value, const std::string& help) {
    add_choice(name, Names<Enum>::values, static_cast<std::size_t>(value), help,
               [&value](std::size_t chosen) { value = static_cast<Enum>(chosen); });
  }

  /// These three pass what is given to a function, in the order in which they are declared. That of a flag gets "true"
  /// or "false". It may throw `InvalidInput`.
  using Take = std::function<void(const std::string&)>;
  void on_flag(const std::string& name, const std::string& help, const Take& take);
  void on_value(const std::string& name, const std::string& kind, const std::string& help, const Take& take);
  void on_each_value(const std::string& name, const std::string& kind, const std::string& help, const Take& take);

 private:
  void add_choice(const std::string& name, std::span<const char* const> names, std::size_t initial,
                  const std::string& help, std::function<void(std::size_t)> choose);

  CLI::App* app_;
  std::string heading_ = "Options";
};

/// The help of an option, followed by its choices and its default if it has any.
std::string full_help(std::string help, std::span<const std::string> choices, const std::string& default_value);

/// What a subcommand does once its arguments are in. It returns the exit code.
using Action = std::function<int()>;

class CommandLine {
 public:
  CommandLine(const std::string& program, const std::string& description, const std::string& examples);
  CommandLine(const CommandLine&) = delete;
  CommandLine& operator=(const CommandLine&) = delete;
  ~CommandLine();

  void add_subcommand(const std::string& name, const std::string& description,
                      const std::function<Action(Arguments&)>& declare);

  /// Runs the chosen subcommand, and turns any exception into a message and an exit code.
  int run(std::span<char*> words);

 private:
  std::unique_ptr<CLI::App> app_;
  Action chosen_;
};

inline constexpr int exit_failure = 1;
inline constexpr int exit_bad_input = 2;

}  // namespace netopt
