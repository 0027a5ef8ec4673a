#include "text/json_writer.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>
#include <utility>

#include "text/characters.hpp"

namespace netopt {
namespace {

bool needs_no_escape(char c) { return is_ascii(c) && c >= ' ' && c != '"' && c != '\\'; }

std::string json_escaped(std::string_view text) {
  constexpr std::string_view special = "\"\\\b\f\n\r\t";
  constexpr std::string_view letter_for = "\"\\bfnrt";
  std::string escaped;
  for (const char c : well_formed(text)) {
    if (const std::size_t at = special.find(c); at != std::string_view::npos) {
      escaped += {'\\', letter_for[at]};
    } else if (static_cast<unsigned char>(c) < ' ') {
      escaped += fmt::format("\\u{:04x}", static_cast<int>(c));
    } else {
      escaped += c;
    }
  }
  return escaped;
}

}  // namespace

JsonWriter& JsonWriter::key(std::string_view name) {
  value(name);
  out_.print(spacing_ == Spacing::readable ? ": " : ":");
  needs_comma_ = false;
  return *this;
}

void JsonWriter::value(std::string_view text) {
  separate();
  if (std::ranges::all_of(text, needs_no_escape)) {
    out_.print("\"", text, "\"");
  } else {
    out_.print("\"", json_escaped(text), "\"");
  }
}

void JsonWriter::value(double number) {
  std::isfinite(number) ? put(number + 0.0) : null();  // Adding 0 turns -0 into 0.
}

void JsonWriter::separate() {
  const bool has_comma = std::exchange(needs_comma_, true);
  if (std::exchange(wants_new_line_, false)) {
    out_.print(has_comma ? ",\n" : "\n", std::string(depth_, ' '));
  } else if (has_comma) {
    out_.print(std::string_view(", ", spacing_ == Spacing::readable ? 2 : 1));
  }
}

void JsonWriter::open(std::string_view bracket) {
  put(bracket);
  needs_comma_ = false;
  ++depth_;
}

void JsonWriter::close(std::string_view bracket) {
  out_.print(bracket);
  needs_comma_ = true;
  if (--depth_ == 0) out_.flush();
}

std::string json_text(const std::function<void(JsonWriter&)>& write, JsonWriter::Spacing spacing) {
  std::ostringstream text;
  JsonWriter json(text, spacing);
  write(json);
  return std::move(text).str();
}

void write_json_object(std::ostream& out, const std::function<void(JsonWriter&)>& write_members) {
  JsonWriter json(out);
  json.object([&] { write_members(json); });
  out.put('\n');
}

}  // namespace netopt
