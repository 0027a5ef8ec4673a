// The options of a job. They have the names of the command's flags, which docs/command.md describes.
#pragma once

#include <cstdint>
#include <functional>
#include <initializer_list>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include <netopt/io/files.hpp>
#include <netopt/job/source.hpp>

namespace netopt::job {

enum class Task : std::uint8_t { solve, verify, convert, scenarios };

enum class OptionType : std::uint8_t {
  flag,     ///< A `bool`. One that is on by default may also be set as `no-NAME`.
  integer,  ///< An `std::int64_t`.
  number,   ///< A `double`.
  choice,   ///< A text among the option's `choices`.
  text,     ///< Any text.
  list,     ///< A text for each time that it is set.
  input,    ///< A `Source`.
  output,   ///< The path of a file, as a text.
};

/// All that a front needs to offer an option: as a flag, as a keyword, and in its help.
struct OptionInfo {
  /// With dashes between its words, and none before.
  std::string name{};
  OptionType type = OptionType::flag;
  /// What stands for the value in the help, such as FILE.
  std::string placeholder{};
  std::string heading{};
  std::string help{};
  std::vector<std::string> choices{};
  /// As text. Empty if there is none, or if it takes words, which are then in the help.
  std::string default_value{};
  /// The kinds of problem that it applies to.
  std::vector<std::string> kinds{};
};

/// In the order of the help.
std::vector<OptionInfo> options_of(Task task);

/// A text serves for every type of option, and is read as it is on the command line.
using Value = std::variant<bool, std::int64_t, double, std::string, Source>;

/// The options that are given. All others have their defaults.
class Options {
 public:
  Options() = default;
  Options(std::initializer_list<std::pair<std::string_view, Value>> options);

  /// Replaces the option's value, or adds to its list. Underscores in the name may stand for dashes.
  /// Throws `InvalidInput` if there is no such option, or if the value does not suit it.
  void set(std::string_view name, Value value);
  /// Sets those options of an options file that are not set yet. Throws `ReadError`.
  void set_from(const Input& file, Task task);

  /// Each is of the option's own type. Empty if the option is not given, and only a list has several.
  [[nodiscard]] const std::vector<Value>& values(std::string_view name) const;

  /// The option's value, or null if it is not given or has another type.
  template <class Type>
  [[nodiscard]] const Type* find(std::string_view name) const {
    const std::vector<Value>& all = values(name);
    return all.empty() ? nullptr : std::get_if<Type>(&all.back());
  }

 private:
  std::map<std::string, std::vector<Value>, std::less<>> values_;
};

}  // namespace netopt::job
