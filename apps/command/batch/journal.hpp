#pragma once

#include <string>
#include <vector>

#include <netopt/io/batch.hpp>

namespace netopt {

/// The file of results. It only grows, a whole line at a time, and one batch at a time may have it.
class Journal {
 public:
  /// Drops the beginning of a line that a killed batch left. Throws, and changes nothing, if the file holds anything
  /// else than results.
  explicit Journal(std::string file);
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  ~Journal();

  /// Those that the file had when it was opened.
  [[nodiscard]] const std::vector<BatchRecord>& earlier() const { return earlier_; }
  /// Returns the record that the line reads as.
  BatchRecord append(const std::string& line);

 private:
  void recover();
  void write_out(std::string_view text);
  [[noreturn]] void fail() const;

  std::string file_;
  int descriptor_;
  std::vector<BatchRecord> earlier_;
};

/// Of the lines in `text`, which came from `file`.
std::vector<BatchRecord> records_in(const std::string& text, const std::string& file);

}  // namespace netopt
