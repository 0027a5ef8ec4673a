#include <netopt/io/files.hpp>

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>
#include <zlib.h>

#include <cerrno>
#include <fstream>
#include <random>
#include <system_error>
#include <utility>

#include <netopt/core/error.hpp>

namespace netopt {
namespace {

namespace fs = std::filesystem;

std::string last_system_error() { return std::generic_category().message(errno); }

/// An open file as a stream buffer that throws at the first failure.
class FileSink : public std::streambuf {
 public:
  /// `name` is the file that the user asked for, and decides about compression.
  FileSink(const fs::path& path, int flags, fs::path name)
      : name_(std::move(name)),
        descriptor_(::open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666)),
        file_(descriptor_ < 0 ? nullptr : gzdopen(descriptor_, name_.extension() == ".gz" ? "wb" : "wbT"), gzclose) {
    if (!file_) fail();
  }

  void fill(const std::function<void(std::ostream&)>& write) {
    std::ostream out(this);
    out.exceptions(std::ios::badbit);
    write(out);
    if (gzflush(file_.get(), Z_FINISH) != Z_OK) fail();
    if (::fsync(descriptor_) != 0 && errno != EINVAL && errno != EROFS) fail();  // Pipes and devices have no fsync.
    if (gzclose(file_.release()) != Z_OK) fail();
  }

  [[noreturn]] void fail() const {
    throw WriteError(fmt::format("{}: cannot write: {}", name_.string(), last_system_error()));
  }

 protected:
  std::streamsize xsputn(const char* text, std::streamsize count) override {
    const auto size = static_cast<std::size_t>(count);
    if (gzfwrite(text, 1, size, file_.get()) != size) fail();
    return count;
  }
  int_type overflow(int_type c) override {
    if (c != traits_type::eof() && gzputc(file_.get(), c) < 0) fail();
    return traits_type::not_eof(c);
  }

 private:
  fs::path name_;
  int descriptor_;
  std::unique_ptr<gzFile_s, int (*)(gzFile)> file_;
};

}  // namespace

Input::Input(const fs::path& file)
    : opened_(std::make_shared<std::ifstream>(file, std::ios::binary)), stream_(opened_.get()), name_(file.string()) {
  if (!*stream_) throw ReadError(name_, 0, "cannot open: " + last_system_error());
  if (std::error_code ignored; fs::is_directory(file, ignored)) throw ReadError(name_, 0, "is a folder, not a file");
}

Input::Input(std::istream& stream, std::string name) : stream_(&stream), name_(std::move(name)) {}

void replace_file(const fs::path& file, const std::function<void(std::ostream&)>& write) {
  std::error_code ignored;
  const fs::file_status old = fs::status(file, ignored);
  if (fs::exists(old) && !fs::is_regular_file(old)) {  // A pipe or a device cannot be replaced.
    FileSink(file, 0, file).fill(write);
    return;
  }
  const fs::path target = fs::exists(old) ? fs::canonical(file) : file;  // A link stays a link.
  const fs::path draft = target.parent_path() / fmt::format(".netopt-{:08x}.tmp", std::random_device()());
  FileSink sink(draft, O_CREAT | O_EXCL, file);
  try {
    if (fs::exists(old)) fs::permissions(draft, old.permissions(), ignored);
    sink.fill(write);
    if (std::rename(draft.c_str(), target.c_str()) != 0) sink.fail();
  } catch (...) {
    fs::remove(draft, ignored);
    throw;
  }
}

}  // namespace netopt
