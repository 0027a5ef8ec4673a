#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include <netopt/io/files.hpp>

#include "text/byte_reader.hpp"

namespace netopt {

/// The one place where bytes become text: it knows the encodings, and hands out UTF-8 in blocks of whole lines.
class TextReader {
 public:
  explicit TextReader(const Input& input, std::size_t longest_line = std::size_t{1} << 20);

  /// The next lines, each ending in '\n' even if it is the last or ends in a lone '\r'. Empty at the end.
  /// `lines_read` is for the message about a line that is too long. At least `padding` bytes after the block may be
  /// read.
  std::string_view next_block(std::size_t lines_read);
  /// In place of that: the text up to `most` bytes, with its line ends as they are.
  std::string read_verbatim(std::size_t most = std::string::npos);

  static constexpr std::size_t padding = 64;

 private:
  void detect_encoding();
  bool decode_more(std::size_t bytes);
  void decode_wide_units();

  const Input& input_;
  ByteReader bytes_;
  std::size_t longest_line_;
  std::size_t unit_size_ = 1;
  bool big_endian_ = false;
  std::string undecoded_;
  std::string text_;
  std::string partial_line_;
};

}  // namespace netopt
