// The one place that writes JSON. It streams, since a solution may have a billion numbers, and keeps every digit.
#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <optional>
#include <ranges>
#include <string>
#include <string_view>

#include <netopt/core/names.hpp>

#include "text/printer.hpp"

namespace netopt {

/// Puts in the commas, quotes and escapes. The text reaches the stream when the outermost object or array ends.
class JsonWriter {
 public:
  enum class Spacing : std::uint8_t { readable, compact };

  explicit JsonWriter(std::ostream& out, Spacing spacing = Spacing::readable) : out_(out), spacing_(spacing) {}

  void object(std::invocable auto&& write_members) {
    open("{");
    write_members();
    close("}");
  }

  void array(std::invocable auto&& write_items) {
    open("[");
    write_items();
    close("]");
  }

  void array(std::ranges::range auto&& items, const auto& write_item) {
    array([&] {
      for (const auto& item : items) write_item(item);
    });
  }

  /// An array of one part of each item.
  void values(std::ranges::range auto&& items, const auto& part) {
    array(items, [&](const auto& item) { value(std::invoke(part, item)); });
  }

  /// What is written next is the value of this member.
  JsonWriter& key(std::string_view name);
  void member(std::string_view name, const auto& content) { key(name).value(content); }

  /// The next member or item starts a line.
  JsonWriter& on_new_line() {
    wants_new_line_ = true;
    return *this;
  }

  void null() { verbatim("null"); }
  /// For a value, or several members, that are JSON already.
  void verbatim(std::string_view json) { put(json); }

  /// Bytes that are not UTF-8 become U+FFFD.
  void value(std::string_view text);
  /// JSON has no infinity and no NaN, so those become null.
  void value(double number);
  void value(std::integral auto number_or_flag) { put(number_or_flag); }
  void value(std::same_as<Decimal> auto const& number) { put(number); }
  void value(NamedEnum auto choice) { value(name_of(choice)); }

  /// Counts from 1, as files do.
  template <class Tag>
  void value(Index<Tag> index) {
    put(index);
  }

  template <class Content>
  void value(const std::optional<Content>& content) {
    content ? value(*content) : null();
  }

  template <std::ranges::range Items>
    requires(!std::convertible_to<Items, std::string_view>)
  void value(const Items& items) {
    values(items, std::identity());
  }

 private:
  void put(const auto& piece) {
    separate();
    out_.print(piece);
  }

  void separate();
  void open(std::string_view bracket);
  void close(std::string_view bracket);

  Printer out_;
  Spacing spacing_;
  std::size_t depth_ = 0;
  bool needs_comma_ = false;
  bool wants_new_line_ = false;
};

/// The object or array that `write` makes.
std::string json_text(const std::function<void(JsonWriter&)>& write,
                      JsonWriter::Spacing spacing = JsonWriter::Spacing::readable);

/// An object as a whole file, which ends with a line end.
void write_json_object(std::ostream& out, const std::function<void(JsonWriter&)>& write_members);

}  // namespace netopt
