#include "text/byte_reader.hpp"

#include <zlib.h>

#include <algorithm>
#include <istream>
#include <new>

#include <netopt/core/error.hpp>

namespace netopt {

ByteReader::ByteReader(const Input& input) : input_(input) {
  refill();
  if (!waiting_.starts_with("\x1f\x8b")) return;
  constexpr int gzip_window = 16 + MAX_WBITS;
  gzip_ = std::make_unique<z_stream>();
  if (inflateInit2(gzip_.get(), gzip_window) != Z_OK) throw std::bad_alloc();
}

ByteReader::~ByteReader() {
  if (gzip_) inflateEnd(gzip_.get());
}

bool ByteReader::append_to(std::string& bytes, std::size_t count) {
  const std::size_t before = bytes.size();
  for (bool is_full = true; is_full && bytes.size() < before + count;) {
    const std::size_t start = bytes.size();
    bytes.resize(std::min(before + count, start + next_piece()));
    const std::span room = std::span(bytes).subspan(start);
    const std::size_t filled = gzip_ ? read_gzip(room) : read_plain(room);
    is_full = filled == room.size();
    bytes.resize(start + filled);
  }
  return bytes.size() > before;
}

std::size_t ByteReader::available() const {
  std::streambuf* const source = input_.stream().rdbuf();
  return source == nullptr ? 0 : static_cast<std::size_t>(std::max<std::streamsize>(source->in_avail(), 0));
}

/// Buffers grow with what has come, so that a small file costs little.
std::size_t ByteReader::next_piece() const { return std::max({std::size_t{1} << 10, streamed_, inflated_}); }

std::size_t ByteReader::read_stream(std::span<char> bytes) {
  std::istream& stream = input_.stream();
  stream.read(bytes.data(), std::ssize(bytes));
  if (stream.bad()) throw ReadError(input_.name(), 0, "the system reports an error in reading");
  const auto count = static_cast<std::size_t>(stream.gcount());
  streamed_ += count;
  return count;
}

bool ByteReader::refill() {
  waiting_.resize(std::min(next_piece(), std::size_t{1} << 16));
  waiting_.resize(read_stream(waiting_));
  return !waiting_.empty();
}

std::size_t ByteReader::read_plain(std::span<char> bytes) {
  const std::size_t copied = waiting_.copy(bytes.data(), bytes.size());
  waiting_.erase(0, copied);
  return copied + read_stream(bytes.subspan(copied));
}

std::size_t ByteReader::read_gzip(std::span<char> bytes) {
  gzip_->next_out = reinterpret_cast<Bytef*>(bytes.data());
  gzip_->avail_out = static_cast<uInt>(bytes.size());
  while (gzip_->avail_out > 0) {
    if (waiting_.empty() && !refill()) {
      if (inside_member_) throw ReadError(input_.name(), 0, "the gzip data ends early");
      break;
    }
    if (!inside_member_) {  // Padding or another member may follow.
      waiting_.erase(0, waiting_.find_first_not_of('\0'));
      if (waiting_.empty()) continue;
      inflateReset(gzip_.get());
    }
    gzip_->next_in = reinterpret_cast<Bytef*>(waiting_.data());
    gzip_->avail_in = static_cast<uInt>(waiting_.size());
    const int outcome = inflate(gzip_.get(), Z_NO_FLUSH);
    if (outcome == Z_MEM_ERROR) throw std::bad_alloc();
    if (outcome != Z_OK && outcome != Z_STREAM_END) throw ReadError(input_.name(), 0, "the gzip data is damaged");
    deflated_ += waiting_.size() - gzip_->avail_in;
    waiting_.erase(0, waiting_.size() - gzip_->avail_in);
    inside_member_ = outcome != Z_STREAM_END;
  }
  inflated_ += bytes.size() - gzip_->avail_out;
  // Real problems swell some 3 to 20 times. A small file that swells far more could fill the memory, or take hours.
  if (inflated_ > std::size_t{64} << 20 && inflated_ / 250 > deflated_)
    throw ReadError(input_.name(), 0, "the gzip data swells more than 250 times. If that is meant, unzip it first");
  return bytes.size() - gzip_->avail_out;
}

}  // namespace netopt
