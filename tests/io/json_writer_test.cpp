#include "text/json_writer.hpp"

#include "testing.hpp"

namespace netopt {
namespace {

TEST_CASE("the JSON writer places commas and lines, and keeps every digit") {
  const auto write = [](JsonWriter& json) {
    json.object([&] {
      json.member("status", Status::optimal);
      json.member("large", Decimal(Int128{1} << 70));
      json.member("reals", std::vector{0.1, -0.0, infinity});
      json.on_new_line().member("arcs", std::vector<std::vector<std::optional<Arc>>>{{Arc(0), std::nullopt}, {}});
      json.key("empty").object([] {});
      json.member("flag", true);
    });
  };
  CHECK(json_text(write) == R"({"status": "optimal", "large": 1180591620717411303424, "reals": [0.1, 0, null],
 "arcs": [[1, null], []], "empty": {}, "flag": true})");
  CHECK(json_text(write, JsonWriter::Spacing::compact)
            .starts_with(R"({"status":"optimal","large":1180591620717411303424,)"));
}

TEST_CASE("the JSON writer escapes text as RFC 8259 asks, and mends what is not UTF-8") {
  const std::vector<std::string> texts{"a\"b\\c/", std::string("\0\x1f\n\t", 4), "Köln", "K\xf6ln"};
  CHECK(json_text([&](JsonWriter& json) { json.value(texts); }) ==
        "[\"a\\\"b\\\\c/\", \"\\u0000\\u001f\\n\\t\", \"Köln\", \"K\ufffdln\"]");
}

}  // namespace
}  // namespace netopt
