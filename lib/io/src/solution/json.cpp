// All that needs nlohmann-json. Its event interface gives the text of each number, so no digit is lost to a double.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include <netopt/core/error.hpp>

#include "solution/formats.hpp"
#include "text/line.hpp"

namespace netopt {
namespace {

/// A member of the outermost object, with whatever it holds flattened.
struct Member {
  std::vector<Decimal> numbers;
  std::string text;
  bool only_numbers = true;
  bool is_null = false;
};

class MemberCollector : public nlohmann::json::json_sax_t {
 public:
  MemberCollector(const std::string& file, std::string_view text) : file_(file), text_(text) {
    nlohmann::json::sax_parse(text, this);
  }

  [[nodiscard]] const Member* find(const std::string& name) const {
    const auto found = members_.find(name);
    return found == members_.end() || found->second.is_null ? nullptr : &found->second;
  }

  /// Blames the line on which the member starts.
  [[noreturn]] void fail(const std::string& name, std::string_view cause) const {
    const std::size_t position = text_.find('"' + name + '"');
    throw ReadError(file_, line_at(position == std::string_view::npos ? 0 : position),
                    fmt::format("{} {}", shown(name), cause));
  }

  bool null() override {
    current_->is_null = depth_ == 1;
    return not_a_number();
  }
  bool boolean(bool /*value*/) override { return not_a_number(); }
  bool binary(binary_t& /*value*/) override { return not_a_number(); }
  bool string(string_t& value) override {
    current_->text = value;
    return not_a_number();
  }
  bool number_integer(number_integer_t value) override { return number(value); }
  bool number_unsigned(number_unsigned_t value) override { return number(value); }
  bool number_float(number_float_t nearest, const string_t& text) override {
    const auto exact = Decimal::parse(text);
    return number(exact ? *exact : nearest);
  }
  bool start_object(std::size_t /*size*/) override { return ++depth_ == 1 || not_a_number(); }
  bool start_array(std::size_t /*size*/) override { return ++depth_ == 2 || not_a_number(); }
  bool end_object() override { return --depth_ >= 0; }
  bool end_array() override { return --depth_ >= 0; }
  bool key(string_t& name) override {
    if (depth_ > 1) return true;
    if (members_.contains(name)) fail(name, "is given twice");
    current_ = &members_[name];
    return true;
  }
  bool parse_error(std::size_t position, const std::string& token,
                   const nlohmann::json::exception& /*error*/) override {
    const std::size_t offending = std::min(position, text_.size()) - 1;
    throw ReadError(file_, line_at(offending), fmt::format("this is not valid JSON, near {}", shown(token)));
  }

 private:
  [[nodiscard]] std::size_t line_at(std::size_t position) const {
    return 1 + static_cast<std::size_t>(std::ranges::count(text_.substr(0, position), '\n'));
  }
  bool number(const Decimal& value) {
    current_->numbers.push_back(value);
    return true;
  }
  bool not_a_number() {
    current_->only_numbers = false;
    return true;
  }

  const std::string& file_;
  std::string_view text_;
  std::map<std::string, Member> members_;
  Member outside_;
  Member* current_ = &outside_;
  int depth_ = 0;
};

std::span<const Decimal> numbers_of(const MemberCollector& json, const std::string& name) {
  const Member* member = json.find(name);
  if (member == nullptr) return {};
  if (!member->only_numbers) json.fail(name, "must hold numbers only");
  return member->numbers;
}

std::optional<Decimal> number_of(const MemberCollector& json, const std::string& name) {
  const auto numbers = numbers_of(json, name);
  if (numbers.size() > 1) json.fail(name, "must be one number");
  return numbers.empty() ? std::nullopt : std::optional(numbers.front());
}

template <class Key>
std::vector<Key> keys_of(const MemberCollector& json, const std::string& name) {
  std::vector<Key> keys;
  for (const Decimal& number : numbers_of(json, name)) {
    const auto whole = number.to_integer();
    if (!whole || *whole < 1 || number > Network::max_arcs) {
      json.fail(name, fmt::format("must hold whole numbers that count from 1, but has {}", number.to_string()));
    }
    keys.emplace_back(*whole - 1);
  }
  return keys;
}

}  // namespace

FlowSolution parse_json_solution(const std::string& file, std::string_view text) {
  const MemberCollector json(file, text);
  if (number_of(json, "format_version").value_or(1) > json_format_version) {
    json.fail("format_version", "is that of a later netopt");
  }
  const Member* status_member = json.find("status");
  const auto status = from_name<Status>(status_member == nullptr ? "" : status_member->text);
  if (!status) json.fail("status", "must be optimal, infeasible, unbounded, limit or failed");
  return {.status = *status,
          .objective = number_of(json, "objective"),
          .bound = number_of(json, "bound"),
          .flow = to_values<Arc>(numbers_of(json, "flow")),
          .potential = to_values<Node>(numbers_of(json, "potential")),
          .cut = keys_of<Node>(json, "cut"),
          .cycle = keys_of<Arc>(json, "cycle")};
}

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace netopt
