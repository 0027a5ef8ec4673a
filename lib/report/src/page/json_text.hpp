// Builds the JSON that a page's scripts read.
#pragma once

#include <fmt/format.h>

#include <concepts>
#include <cstddef>
#include <functional>
#include <initializer_list>
#include <optional>
#include <ranges>
#include <string>
#include <string_view>
#include <utility>

#include <netopt/core/decimal.hpp>
#include <netopt/core/index.hpp>

#include "solution/formats.hpp"

namespace netopt::page_json {

/// JavaScript would round a long number, so that goes as a string.
inline std::string value(const Decimal& number) {
  constexpr std::size_t safe_digits = 15;
  const std::string text = number.to_string();
  return text.size() <= safe_digits && text.find_first_of("eE") == std::string::npos ? text : '"' + text + '"';
}

inline std::string value(const std::optional<Decimal>& number) { return number ? value(*number) : "null"; }
inline std::string value(const std::string& text) { return json_string(text); }
inline std::string value(std::same_as<bool> auto flag) { return flag ? "1" : "0"; }

/// Scripts count from 0.
template <class Tag>
std::string value(Index<Tag> key) {
  return std::to_string(key.index());
}

/// An array of what `write` makes of each item, which is JSON already.
std::string array_of(const std::ranges::range auto& items, const auto& write) {
  std::string json = "[";
  for (const auto& item : items) json.append(json.size() > 1 ? "," : "").append(write(item));
  return json + "]";
}

/// An array of the items, or of one part of each.
template <class Part = std::identity>
std::string array(const std::ranges::range auto& items, const Part& part = {}) {
  return array_of(items, [&](const auto& item) { return value(std::invoke(part, item)); });
}

/// The members' values are JSON already.
inline std::string object(std::initializer_list<std::pair<std::string_view, std::string>> members) {
  std::string json = "{";
  for (const auto& [name, member] : members)
    json += fmt::format("{}\"{}\":{}", json.size() > 1 ? ",\n" : "", name, member);
  return json + "}";
}

}  // namespace netopt::page_json
