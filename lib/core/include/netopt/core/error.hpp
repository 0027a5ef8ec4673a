// The exceptions that netopt throws. Infeasible and unbounded problems are statuses, not errors.
#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace netopt {

class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A problem, an option or a parameter that makes no sense.
class InvalidInput : public Error {
 public:
  using Error::Error;
};

/// A file that cannot be read. `what()` is "file:line: cause", or "file: cause" where no line is to blame.
class ReadError : public InvalidInput {
 public:
  ReadError(const std::string& file, std::size_t line, const std::string& cause)
      : InvalidInput(file + (line == 0 ? "" : ":" + std::to_string(line)) + ": " + cause), line_(line) {}

  /// Counts from 1, and is 0 where no line is to blame.
  [[nodiscard]] std::size_t line() const noexcept { return line_; }

 private:
  std::size_t line_;
};

/// A file that cannot be written. What it held before is left whole.
class WriteError : public Error {
 public:
  using Error::Error;
};

/// An exact result that needs more bits than its type has.
class Overflow : public Error {
 public:
  using Error::Error;
};

}  // namespace netopt
