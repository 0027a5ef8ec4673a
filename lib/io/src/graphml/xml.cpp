#include "graphml/xml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

#include <netopt/core/error.hpp>

#include "text/characters.hpp"

namespace netopt {
namespace {

constexpr std::string_view xml_blanks = " \t\r\n";

/// What stands for `&name;`, or nothing if that is no character.
std::string character_named(std::string_view name) {
  constexpr std::array<std::pair<std::string_view, const char*>, 5> entities{
      {{"lt", "<"}, {"gt", ">"}, {"amp", "&"}, {"quot", "\""}, {"apos", "'"}}};
  for (const auto& [entity, character] : entities) {
    if (name == entity) return character;
  }
  if (!name.starts_with('#')) return {};
  const bool is_hexadecimal = name.starts_with("#x");
  name.remove_prefix(is_hexadecimal ? 2 : 1);
  std::uint32_t code = 0;
  const auto* end = std::from_chars(name.data(), name.data() + name.size(), code, is_hexadecimal ? 16 : 10).ptr;
  std::string character;
  const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (end == name.data() + name.size() && code > 0 && code <= 0x10FFFF && !is_surrogate) append_utf8(character, code);
  return character;
}

}  // namespace

void XmlReader::fail(const std::string& cause) const { throw ReadError(file_, line_, cause); }

std::span<char> XmlReader::take(std::size_t length) {
  const std::span<char> taken = rest_.first(std::min(length, rest_.size()));
  rest_ = rest_.subspan(taken.size());
  line_ += static_cast<std::size_t>(std::ranges::count(taken, '\n'));
  return taken;
}

bool XmlReader::accept(std::string_view text) { return rest().starts_with(text) && !take(text.size()).empty(); }

std::span<char> XmlReader::take_until(std::string_view end) {
  const std::size_t length = rest().find(end);
  if (length == std::string_view::npos) fail(fmt::format("the file ends before a closing {}", in_quotes(end)));
  return take(length + end.size()).first(length);
}

std::string_view XmlReader::take_name() {
  const std::span<char> name = take(rest().find_first_of(" \t\r\n/>=<\"'"));
  if (rest_.empty()) fail("the file ends inside a tag");
  if (name.empty()) fail(fmt::format("expected a name in this tag, but found {}", in_quotes(rest().substr(0, 1))));
  skip_blanks();
  return {name.data(), name.size()};
}

void XmlReader::skip_blanks() { take(rest().find_first_not_of(xml_blanks)); }

/// A comment, a processing instruction or a document type.
bool XmlReader::skip_remark() {
  if (accept("<!--")) {
    take_until("-->");
  } else if (accept("<?")) {
    take_until("?>");
  } else if (accept("<!DOCTYPE")) {
    take(rest().find_first_of("[>"));
    if (accept("[")) take_until("]");
    take_until(">");
  } else {
    return false;
  }
  return true;
}

char* XmlReader::decode(std::span<const char> text, char* out) const {
  for (std::string_view rest(text.data(), text.size()); !rest.empty();) {
    if (rest.front() != '&') {
      *out++ = rest.front();
      rest.remove_prefix(1);
      continue;
    }
    const std::size_t end = rest.find(';');
    const std::string character = end == std::string_view::npos ? "" : character_named(rest.substr(1, end - 1));
    if (character.empty())
      fail(fmt::format("{} is no character: write an ampersand as &amp;", in_quotes(rest.substr(0, end))));
    out = std::ranges::copy(character, out).out;
    rest.remove_prefix(end + 1);
  }
  return out;
}

std::string_view XmlReader::read_text() {
  if (is_empty_element_) return {};
  char* const start = rest_.data();
  char* end = start;
  while (true) {
    end = decode(take(rest().find('<')), end);
    if (accept("<![CDATA[")) {
      end = std::ranges::copy(take_until("]]>"), end).out;
    } else if (!skip_remark()) {
      break;
    }
  }
  std::string_view text(start, end);
  text.remove_prefix(std::min(text.find_first_not_of(xml_blanks), text.size()));
  return text.substr(0, text.find_last_not_of(xml_blanks) + 1);
}

void XmlReader::read_start_tag() {
  tag_line_ = line_;
  const std::string_view full_name = open_.emplace_back(take_name());
  name_ = full_name.substr(full_name.find(':') + 1);
  attributes_.clear();
  while (!accept(">")) {
    is_empty_element_ = accept("/>");
    if (is_empty_element_) return;
    const std::string_view key = take_name();
    const bool has_value = accept("=");
    skip_blanks();
    const std::string_view quote = rest().starts_with('\'') ? "'" : "\"";
    if (!has_value || !accept(quote)) fail(fmt::format("the attribute {} needs a value in quotes", in_quotes(key)));
    const std::span<char> value = take_until(quote);
    attributes_.emplace_back(key, std::string_view(value.data(), decode(value, value.data())));
    skip_blanks();
  }
}

void XmlReader::read_end_tag() {
  const std::string_view name = take_name();
  if (open_.empty()) fail(fmt::format("{} is closed, but was not opened", in_quotes(name)));
  if (name != open_.back() || !accept(">"))
    fail(fmt::format("expected the end of {}, but found that of {}", in_quotes(open_.back()), in_quotes(name)));
}

bool XmlReader::enter_child() {
  if (!std::exchange(is_empty_element_, false)) {
    read_text();
    if (rest_.empty() && open_.empty()) return false;
    if (rest_.empty()) fail(fmt::format("the file ends inside {}", in_quotes(open_.back())));
    if (!accept("</")) {
      take(1);
      read_start_tag();
      return true;
    }
    read_end_tag();
  }
  open_.pop_back();
  return false;
}

void XmlReader::leave() {
  for (const std::size_t depth = open_.size(); open_.size() >= depth;) enter_child();
}

std::string_view XmlReader::attribute(std::string_view name) const {
  const auto found = std::ranges::find(attributes_, name, [](const auto& pair) { return pair.first; });
  return found == attributes_.end() ? std::string_view() : found->second;
}

bool starts_graphml(std::string_view text) {
  const std::size_t start = text.find_first_not_of(xml_blanks);
  return start != std::string_view::npos && text[start] == '<' && text.find("<graphml") != std::string_view::npos;
}

}  // namespace netopt
