// Where text comes from and where it goes.
#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <memory>
#include <string>
#include <string_view>

#include <netopt/core/text.hpp>

namespace netopt {

/// Bytes to read, and the name that error messages give them.
/// Every reader takes them gzipped or plain, in UTF-8, UTF-16 or UTF-32, with any kind of line end. Gzip data that
/// swells more than 250 times, and past 64 MiB, is refused.
class Input {
 public:
  /// Throws `ReadError` if the file cannot be opened.
  explicit Input(const std::filesystem::path& file);
  /// The stream must outlive this object.
  Input(std::istream& stream, std::string name);

  [[nodiscard]] std::istream& stream() const { return *stream_; }
  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  friend std::string peek_text(Input& input, std::size_t bytes);

  std::shared_ptr<std::istream> opened_;
  std::istream* stream_;
  std::string name_;
};

/// All of the text, in UTF-8 and with lines that end in "\n" or "\r\n". Throws `ReadError`.
std::string read_text(const Input& input);

/// Replaces `file` with what `write` produces, gzipped if the name ends in ".gz". The old content stays until the new
/// is complete, so after a `WriteError` or any other exception the file is as it was. Links, the owner and the
/// permissions stay, and a read-only file is refused. A pipe or a device is written to as it is.
void replace_file(const std::filesystem::path& file, const std::function<void(std::ostream&)>& write);
/// Once `cancel` is set, a pipe from which nothing reads for a second is given up with a `WriteError`.
void replace_file(const std::filesystem::path& file, const std::function<void(std::ostream&)>& write,
                  const std::atomic<bool>* cancel);

/// Throws the `WriteError` that `replace_file` is bound to throw, if any, without touching the file.
void require_writable(const std::filesystem::path& file);

}  // namespace netopt
