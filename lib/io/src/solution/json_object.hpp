#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include <netopt/core/decimal.hpp>

namespace netopt {

/// A member of the outermost object, with whatever it holds flattened.
struct Member {
  std::vector<Decimal> numbers;
  std::vector<std::size_t> list_starts;  ///< Where each inner list begins among the numbers.
  std::string text;
  std::vector<std::string> texts;                           ///< Of a list of strings.
  std::map<std::string, std::vector<std::string>> columns;  ///< Of a list of objects: the texts under each key.
  std::map<std::string, Decimal> named_numbers;             ///< Of an object.
  bool only_numbers = true;
  bool is_null = false;
  bool has_nulls = false;  ///< Each is a 0 among the numbers.
};

/// The outermost object of a JSON text, with every digit of its numbers. The name and the text must outlive it.
class JsonObject {
 public:
  /// Throws `ReadError`.
  JsonObject(const std::string& file, std::string_view text);

  /// A member that is null counts as missing.
  [[nodiscard]] const Member* find(const std::string& name) const;
  /// Blames the line on which the member starts.
  [[noreturn]] void fail(const std::string& name, std::string_view cause) const;

 private:
  class Collector;

  [[nodiscard]] std::size_t line_at(std::size_t position) const;

  const std::string& file_;
  std::string_view text_;
  std::map<std::string, Member> members_;
};

}  // namespace netopt
