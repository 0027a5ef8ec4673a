#include "text/peek.hpp"

#include <istream>
#include <utility>

#include "text/text_reader.hpp"

namespace netopt {
namespace {

/// A stream that can go back to its start once, though its source may be a pipe.
class Replay : private std::streambuf, public std::istream {  // NOLINT(misc-multiple-inheritance): it owns its buffer.
 public:
  explicit Replay(Input source) : std::istream(this), source_(std::move(source)) {}

  void rewind() {
    recording_ = false;
    setg(kept_.data(), kept_.data(), kept_.data() + kept_.size());
    clear();
  }

 private:
  using Traits = std::char_traits<char>;

  std::streamsize xsgetn(char* bytes, std::streamsize count) override {
    const std::streamsize replayed = std::min(count, egptr() - gptr());
    std::copy_n(gptr(), replayed, bytes);
    setg(eback(), gptr() + replayed, egptr());
    std::istream& stream = source_.stream();
    if (stream.read(bytes + replayed, count - replayed).bad()) throw std::ios::failure("cannot read");
    if (recording_) kept_.append(bytes + replayed, static_cast<std::size_t>(stream.gcount()));
    return replayed + stream.gcount();
  }

  std::streamsize showmanyc() override {
    std::streambuf* const source = source_.stream().rdbuf();
    return source == nullptr ? 0 : source->in_avail();
  }

  Traits::int_type underflow() override {
    if (xsgetn(&next_, 1) == 0) return Traits::eof();
    setg(&next_, &next_, &next_ + 1);
    return Traits::to_int_type(next_);
  }

  Input source_;
  std::string kept_;
  char next_ = 0;
  bool recording_ = true;
};

}  // namespace

std::string peek_text(Input& input, std::size_t bytes) {
  const auto replay = std::make_shared<Replay>(input);
  input.opened_ = replay;
  input.stream_ = replay.get();
  std::string text = TextReader(input).read_verbatim(bytes);
  replay->rewind();
  return text;
}

}  // namespace netopt
