// The data that a page's scripts read: JSON with an array for each column of a table.
#pragma once

#include <concepts>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <netopt/planning/network_model.hpp>

#include "text/json_writer.hpp"

namespace netopt {

/// Where scripts want a value in another form than files have, this writes it so.
template <class Value>
void write_for_script(JsonWriter& json, const Value& value) {
  if constexpr (std::same_as<Value, Decimal>) {
    // JavaScript would round a long number, so that goes as a string.
    constexpr std::size_t safe_digits = 15;
    const std::string text = value.to_string();
    const bool is_safe = text.size() <= safe_digits && text.find_first_of("eE") == std::string::npos;
    is_safe ? json.verbatim(text) : json.value(text);
  } else if constexpr (std::same_as<Value, std::optional<Decimal>>) {
    value ? write_for_script(json, *value) : json.null();
  } else if constexpr (std::same_as<Value, bool>) {
    json.value(value ? 1 : 0);
  } else if constexpr (std::same_as<Value, Node> || std::same_as<Value, Arc>) {
    json.value(value.index());  // Scripts count from 0.
  } else if constexpr (std::ranges::range<Value> && !std::same_as<Value, std::string>) {
    json.array(value, [&](const auto& item) { write_for_script(json, item); });
  } else {
    json.value(value);
  }
}

/// A member with the items, or with one part of each.
template <class Part = std::identity>
void write_column(JsonWriter& json, std::string_view name, const auto& items, const Part& part = {}) {
  json.on_new_line().key(name).array(items, [&](const auto& item) { write_for_script(json, std::invoke(part, item)); });
}

/// The columns `x` and `y`, of places in the unit square.
inline void write_places(JsonWriter& json, const std::vector<Position>& places) {
  for (const auto& axis : {std::pair("x", &Position::x), std::pair("y", &Position::y)}) {
    json.on_new_line().key(axis.first).array(places, [&](const Position& place) {
      json.verbatim(fmt::format("{:.6f}", place.*axis.second));
    });
  }
}

inline std::string page_data(const std::function<void(JsonWriter&)>& write_members) {
  return json_text([&](JsonWriter& json) { json.object([&] { write_members(json); }); }, JsonWriter::Spacing::compact);
}

}  // namespace netopt
