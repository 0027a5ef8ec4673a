// Options are declared in groups. A group is a plain struct with defaults, whose `declare` binds each member to a name.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <netopt/core/names.hpp>
#include <netopt/job/options.hpp>

namespace netopt::job {

struct Declaration {
  OptionInfo info{};
  std::vector<Task> tasks{};
  /// The kind of problem that declares it, if one does.
  std::string_view owner{};
  /// Gives a value the option's own type, or throws `InvalidInput`.
  std::function<Value(const OptionInfo&, Value)> parse{};
  /// Stores such a value in the group's member.
  std::function<void(const Value&)> assign{};

  [[nodiscard]] bool serves(Task task) const;
  [[nodiscard]] bool is_on_by_default() const { return info.type == OptionType::flag && !info.default_value.empty(); }
};

class Declarations {
 public:
  /// The options from here on are for these tasks, and are listed under this heading.
  void section(std::string heading, std::vector<Task> tasks = {Task::solve});

  void flag(std::string name, bool& value, std::string help);
  /// `Variable` is int, std::int64_t or double. The last two may be optional.
  template <class Variable>
  void number(std::string name, Variable& value, std::string help);
  void text(std::string name, std::string& value, std::string placeholder, std::string help);
  void list(std::string name, std::vector<std::string>& values, std::string placeholder, std::string help);
  /// A table may be large, so `source` points into the options. An empty name leaves it null.
  void input(std::string name, const Source*& source, std::string help);
  void output(std::string name, std::string& file, std::string help);

  template <NamedEnum Enum>
  void choice(std::string name, Enum& value, std::string help) {
    add_choice(std::move(name), Names<Enum>::values, name_of(value), std::move(help),
               [&value](const Value& given) { value = from_name<Enum>(std::get<std::string>(given)).value_or(value); });
  }

  /// Declares a group for the sake of its declarations alone.
  template <class Group>
  void group() {
    const auto members = std::make_shared<Group>();
    groups_.push_back(members);
    members->declare(*this);
  }

  /// Gives each member the value that `options` has for it.
  void assign(const Options& options) const;

  std::vector<Declaration> all;

 private:
  void add(OptionInfo info, std::function<Value(const OptionInfo&, Value)> parse,
           std::function<void(const Value&)> assign);
  void add_text(OptionInfo info, std::string& value);
  void add_choice(std::string name, std::span<const char* const> choices, std::string_view initial, std::string help,
                  std::function<void(const Value&)> assign);

  std::string heading_;
  std::vector<Task> tasks_;
  std::vector<std::shared_ptr<void>> groups_;
};

/// The group with the values that `options` has for it.
template <class Group>
Group settings_in(const Options& options) {
  Group group;
  Declarations declarations;
  group.declare(declarations);
  declarations.assign(options);
  return group;
}

/// The flag that would give the option its value, such as `--gap` or `--no-cuts`. Empty if it is not given.
std::string flag_as_given(const Declaration& option, const Options& options);

}  // namespace netopt::job
