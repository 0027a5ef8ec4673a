#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>

#include <netopt/io/files.hpp>

struct z_stream_s;

namespace netopt {

/// The bytes of an input, inflated if they are gzipped.
class ByteReader {
 public:
  explicit ByteReader(const Input& input);
  ByteReader(const ByteReader&) = delete;
  ByteReader& operator=(const ByteReader&) = delete;
  ~ByteReader();

  /// Appends `count` bytes to `bytes`, or fewer at the end of the input. Returns whether there were any.
  bool append_to(std::string& bytes, std::size_t count);
  /// How many more bytes the stream is sure to have. A file tells nearly all of them.
  [[nodiscard]] std::size_t available() const;

 private:
  [[nodiscard]] std::size_t next_piece() const;
  std::size_t read_stream(std::span<char> bytes);
  std::size_t read_plain(std::span<char> bytes);
  std::size_t read_gzip(std::span<char> bytes);
  bool refill();

  const Input& input_;
  std::string waiting_;  ///< Read from the stream, and not yet passed on.
  std::unique_ptr<z_stream_s> gzip_;
  std::size_t streamed_ = 0;
  std::size_t deflated_ = 0;
  std::size_t inflated_ = 0;
  bool inside_member_ = true;
};

}  // namespace netopt
