#pragma once

#include <fmt/compile.h>
#include <fmt/format.h>

#include <cstddef>
#include <ostream>
#include <string_view>

#include <netopt/core/decimal.hpp>
#include <netopt/core/index.hpp>

namespace netopt {

/// Writes many small pieces to a stream, fast and whatever its locale. Call `flush` after the last.
class Printer {
 public:
  explicit Printer(std::ostream& out) : out_(out) {}

  void print(const auto&... pieces) {
    (append(pieces), ...);
    if (buffer_.size() >= std::size_t{1} << 16) flush();
  }

  void flush() {
    out_.write(buffer_.data(), std::ssize(buffer_));
    buffer_.clear();
  }

 private:
  void append(std::string_view text) { buffer_.append(text); }
  void append(const char* text) { append(std::string_view(text)); }
  void append(const std::string& text) { append(std::string_view(text)); }
  void append(const Decimal& number) { append(number.to_string()); }
  /// Files count from 1.
  template <class Tag>
  void append(Index<Tag> key) {
    append(key.index() + 1);
  }
  template <class Number>
    requires std::is_arithmetic_v<Number>
  void append(Number number) {
    fmt::format_to(fmt::appender(buffer_), FMT_COMPILE("{}"), number);
  }

  std::ostream& out_;
  fmt::memory_buffer buffer_;
};

}  // namespace netopt
