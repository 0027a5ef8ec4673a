#include "tables/python_dict.hpp"

#include "text/characters.hpp"

namespace netopt {
namespace {

/// Takes the text up to the first `stop` that is outside quotes and brackets, and the stop too.
std::optional<std::string_view> take_until(std::string_view& text, char stop) {
  int depth = 0;
  char quote = 0;
  std::size_t end = 0;
  for (; end < text.size() && (text[end] != stop || depth > 0 || quote != 0); ++end) {
    const char c = text[end];
    if (quote != 0) {
      if (c == '\\') ++end;
      if (c == quote) quote = 0;
      continue;
    }
    if (c == '\'' || c == '"') quote = c;
    if (c == '(' || c == '[' || c == '{') ++depth;
    if (c == ')' || c == ']' || c == '}') --depth;
  }
  if (depth != 0 || quote != 0) return std::nullopt;
  const std::string_view taken = text.substr(0, end);
  text.remove_prefix(std::min(end + 1, text.size()));
  return trimmed(taken);
}

std::string_view plain_value(std::string_view value) {
  if (value.ends_with(')') && (value.starts_with("np.") || value.starts_with("Decimal("))) {
    value.remove_suffix(1);
    value.remove_prefix(value.find('(') + 1);
  }
  if (value.size() > 1 && contains_any(value.substr(0, 1), "'\"") && value.back() == value.front())
    return value.substr(1, value.size() - 2);
  return value == "None" ? "" : value;
}

}  // namespace

std::optional<std::vector<DictItem>> parse_python_dict(std::string_view text) {
  if (!text.starts_with('{') || !text.ends_with('}')) return std::nullopt;
  text = trimmed(text.substr(1, text.size() - 2));
  std::vector<DictItem> items;
  while (!text.empty()) {
    const auto key = take_until(text, ':');
    const auto value = take_until(text, ',');
    if (!key || !value || value->empty()) return std::nullopt;
    items.push_back({plain_value(*key), plain_value(*value)});
  }
  return items;
}

}  // namespace netopt
