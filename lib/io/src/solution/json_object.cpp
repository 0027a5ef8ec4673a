// All that needs nlohmann-json. Its event interface gives the text of each number, so no digit is lost to a double.
#include "solution/json_object.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include <netopt/core/error.hpp>

#include "solution/formats.hpp"
#include "text/line.hpp"

namespace netopt {

class JsonObject::Collector : public nlohmann::json::json_sax_t {
 public:
  explicit Collector(JsonObject& object) : object_(object) {}

  bool null() override {
    (depth_ == 1 ? current_->is_null : current_->has_nulls) = true;
    return number(0);
  }
  bool boolean(bool /*value*/) override { return not_a_number(); }
  bool binary(binary_t& /*value*/) override { return not_a_number(); }
  bool string(string_t& value) override {
    current_->text = value;
    if (depth_ == 2) current_->texts.push_back(value);
    if (depth_ == 3) current_->columns[inner_key_].push_back(value);
    return not_a_number();
  }
  bool number_integer(number_integer_t value) override { return number(value); }
  bool number_unsigned(number_unsigned_t value) override { return number(value); }
  bool number_float(number_float_t nearest, const string_t& text) override {
    const auto exact = Decimal::parse(text);
    return number(exact ? *exact : nearest);
  }
  bool start_object(std::size_t /*size*/) override { return ++depth_ == 1 || not_a_number(); }
  bool start_array(std::size_t /*size*/) override {
    if (++depth_ > 2) current_->list_starts.push_back(current_->numbers.size());
    return true;
  }
  bool end_object() override { return --depth_ >= 0; }
  bool end_array() override { return --depth_ >= 0; }
  bool key(string_t& name) override {
    inner_key_ = name;
    if (depth_ > 1) return true;
    if (object_.members_.contains(name)) object_.fail(name, "is given twice");
    current_ = &object_.members_[name];
    return true;
  }
  bool parse_error(std::size_t position, const std::string& token,
                   const nlohmann::json::exception& /*error*/) override {
    const std::size_t offending = std::min(position, object_.text_.size()) - 1;
    throw ReadError(object_.file_, object_.line_at(offending),
                    fmt::format("this is not valid JSON, near {}", shown(token)));
  }

 private:
  bool number(const Decimal& value) {
    current_->numbers.push_back(value);
    if (depth_ == 2 && !current_->only_numbers) current_->named_numbers[inner_key_] = value;
    return true;
  }
  bool not_a_number() {
    current_->only_numbers = false;
    return true;
  }

  JsonObject& object_;
  Member outside_;
  Member* current_ = &outside_;
  std::string inner_key_;
  int depth_ = 0;
};

JsonObject::JsonObject(const std::string& file, std::string_view text) : file_(file), text_(text) {
  Collector collector(*this);
  nlohmann::json::sax_parse(text, &collector);
}

const Member* JsonObject::find(const std::string& name) const {
  const auto found = members_.find(name);
  return found == members_.end() || found->second.is_null ? nullptr : &found->second;
}

void JsonObject::fail(const std::string& name, std::string_view cause) const {
  const std::size_t position = text_.find('"' + name + '"');
  throw ReadError(file_, line_at(position == std::string_view::npos ? 0 : position),
                  fmt::format("{} {}", shown(name), cause));
}

std::size_t JsonObject::line_at(std::size_t position) const {
  return 1 + static_cast<std::size_t>(std::ranges::count(text_.substr(0, position), '\n'));
}

}  // namespace netopt
