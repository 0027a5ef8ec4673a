// The names of enumerators, as the command and the files spell them.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>

namespace netopt {

/// Specialized beside each enumeration with `values`: its names, in the order of declaration.
template <class Enum>
struct Names;

template <class Enum>
concept NamedEnum = requires { Names<Enum>::values; };

template <NamedEnum Enum>
constexpr std::string_view name_of(Enum value) {
  return Names<Enum>::values.at(static_cast<std::size_t>(value));
}

template <NamedEnum Enum>
constexpr std::optional<Enum> from_name(std::string_view name) {
  for (std::size_t i = 0; i < Names<Enum>::values.size(); ++i) {
    if (Names<Enum>::values.at(i) == name) return static_cast<Enum>(i);
  }
  return std::nullopt;
}

}  // namespace netopt
