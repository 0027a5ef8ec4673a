// The new content goes to a draft that has no name, so nothing is left if the process ends. A whole draft is renamed
// over the old file. Where that would cut hard links or change the owner, or is not allowed, it is copied into it.
#include <netopt/io/files.hpp>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

#include <algorithm>
#include <cerrno>
#include <new>
#include <optional>
#include <ostream>
#include <random>
#include <system_error>
#include <utility>

#include <netopt/core/error.hpp>

#include "platform/files.hpp"

namespace netopt {
namespace {

namespace fs = std::filesystem;

using FileFacts = struct stat;
using WriteContent = std::function<void(std::ostream&)>;

constexpr std::size_t write_buffer_size = std::size_t{1} << 16;

[[noreturn]] void fail_to_write(const fs::path& file, std::string_view cause) {
  throw WriteError(fmt::format("{}: cannot write: {}", file.string(), cause));
}

[[noreturn]] void fail_to_write(const fs::path& file) {
  fail_to_write(file, errno == ECANCELED ? "interrupted while nothing was reading from it"
                                         : std::generic_category().message(errno));
}

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (is_open()) close(number_);
  }

  [[nodiscard]] bool is_open() const { return number_ >= 0; }
  [[nodiscard]] int number() const { return number_; }
  /// Pipes and devices have no fsync.
  [[nodiscard]] bool sync() const { return fsync(number_) == 0 || errno == EINVAL || errno == EROFS; }

 private:
  int number_;
};

/// An open file as a stream buffer that throws at the first failure.
class FileSink : public std::streambuf {
 public:
  /// `name` is the file that the user asked for, and decides about compression.
  FileSink(const Descriptor& file, const fs::path& name, const std::atomic<bool>* cancel)
      : file_(file), name_(name), cancel_(cancel), is_gzipped_(name.extension() == ".gz") {
    constexpr int gzip_window = 16 + MAX_WBITS;
    constexpr int usual_memory_level = 8;
    if (!file.is_open()) fail_to_write(name_);
    if (is_gzipped_ && deflateInit2(&gzip_, Z_DEFAULT_COMPRESSION, Z_DEFLATED, gzip_window, usual_memory_level,
                                    Z_DEFAULT_STRATEGY) != Z_OK)
      throw std::bad_alloc();
    setp(text_.data(), text_.data() + text_.size());
  }
  FileSink(const FileSink&) = delete;
  FileSink& operator=(const FileSink&) = delete;
  ~FileSink() override {
    if (is_gzipped_) deflateEnd(&gzip_);
  }

  void fill(const WriteContent& write) {
    std::ostream out(this);
    out.exceptions(std::ios::badbit);
    write(out);
    drain(Z_FINISH);
    if (!file_.sync()) fail_to_write(name_);
  }

 protected:
  int_type overflow(int_type c) override {
    drain(Z_NO_FLUSH);
    return c == traits_type::eof() ? traits_type::not_eof(c) : sputc(traits_type::to_char_type(c));
  }

 private:
  void drain(int gzip_flush) {
    const std::string_view text(pbase(), pptr());
    is_gzipped_ ? send_gzipped(text.size(), gzip_flush) : send(text);
    setp(pbase(), epptr());
  }

  void send_gzipped(std::size_t length, int flush) {
    std::string packed(write_buffer_size, '\0');
    gzip_.next_in = reinterpret_cast<Bytef*>(text_.data());
    gzip_.avail_in = static_cast<uInt>(length);
    for (bool is_full = true; is_full; is_full = gzip_.avail_out == 0) {
      gzip_.next_out = reinterpret_cast<Bytef*>(packed.data());
      gzip_.avail_out = static_cast<uInt>(packed.size());
      deflate(&gzip_, flush);
      send(std::string_view(packed).substr(0, packed.size() - gzip_.avail_out));
    }
  }

  void send(std::string_view bytes) const {
    if (!write_all(file_.number(), bytes, cancel_)) fail_to_write(name_);
  }

  const Descriptor& file_;
  const fs::path& name_;
  const std::atomic<bool>* cancel_;
  bool is_gzipped_;
  z_stream gzip_{};
  std::string text_ = std::string(write_buffer_size, '\0');
};

std::optional<FileFacts> facts_of(const fs::path& file) {
  FileFacts facts{};
  return stat(file.c_str(), &facts) == 0 ? std::optional(facts) : std::nullopt;
}

/// The file at the end of a chain of symbolic links, which need not exist yet.
fs::path past_links(const fs::path& file) {
  fs::path target = fs::absolute(file);
  for (std::error_code no_link; fs::is_symlink(target, no_link);)
    target = target.parent_path() / fs::read_symlink(target);
  return target;
}

/// Copies the bytes from `begin` to `end` to the same place in another file.
bool copy_bytes(const Descriptor& from, const Descriptor& to, off_t begin, off_t end) {
  std::string bytes(write_buffer_size, '\0');
  if (lseek(to.number(), begin, SEEK_SET) < 0) return false;
  while (begin < end) {
    const ssize_t count =
        pread(from.number(), bytes.data(), std::min(bytes.size(), static_cast<std::size_t>(end - begin)), begin);
    if (count <= 0 || !write_all(to.number(), {bytes.data(), static_cast<std::size_t>(count)})) return false;
    begin += count;
  }
  return true;
}

class Replacement {
 public:
  Replacement(const fs::path& file, const std::optional<FileFacts>& old)
      : file_(file), old_(old), target_(past_links(file)), draft_(open_draft()) {}

  void make(const WriteContent& write) const {
    FileSink(draft_, file_, nullptr).fill(write);
    const DeferredSignals deferred;
    if (!old_ && name_file(draft_.number(), target_)) return;
    if ((!old_ || old_->st_nlink == 1) && rename_draft()) return;
    if (!old_) fail_to_write(file_);
    overwrite(old_->st_size);
  }

 private:
  /// A file may be writable in a folder that is not.
  [[nodiscard]] int open_draft() const {
    const int beside = open_nameless_file(target_.parent_path());
    return beside >= 0 || !old_ ? beside : open_nameless_file(fs::temp_directory_path());
  }

  [[nodiscard]] off_t draft_size() const { return lseek(draft_.number(), 0, SEEK_END); }

  [[nodiscard]] bool takes_old_rights(const Descriptor& file) const {
    constexpr mode_t permission_bits = 07777;
    return !old_ || (fchown(file.number(), old_->st_uid, old_->st_gid) == 0 &&
                     fchmod(file.number(), old_->st_mode & permission_bits) == 0);
  }

  /// Where the draft itself cannot get a name, a copy of it does.
  [[nodiscard]] bool name_draft(const fs::path& name) const {
    if (!takes_old_rights(draft_)) return false;
    if (name_file(draft_.number(), name)) return true;
    const Descriptor copy(open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    return copy.is_open() && takes_old_rights(copy) && copy_bytes(draft_, copy, 0, draft_size()) && copy.sync();
  }

  [[nodiscard]] bool rename_draft() const {
    const fs::path name = target_.parent_path() / fmt::format(".netopt-{:08x}.tmp", std::random_device()());
    if (name_draft(name) && std::rename(name.c_str(), target_.c_str()) == 0) return true;
    const int cause = errno;
    unlink(name.c_str());
    errno = cause;
    return false;
  }

  /// What lies past the old end goes first, so that a full disk is found while the old content is still there.
  void overwrite(off_t old_size) const {
    const Descriptor file(open_for_writing(file_, nullptr));
    if (!file.is_open()) fail_to_write(file_);
    const off_t size = draft_size();
    if (!copy_bytes(draft_, file, old_size, size)) {
      const int cause = errno;
      if (ftruncate(file.number(), old_size) == 0) errno = cause;
      fail_to_write(file_);
    }
    if (!copy_bytes(draft_, file, 0, std::min(old_size, size)) || ftruncate(file.number(), size) != 0 || !file.sync())
      fail_to_write(file_);
  }

  const fs::path& file_;
  std::optional<FileFacts> old_;
  fs::path target_;
  Descriptor draft_;
};

}  // namespace

void require_writable(const fs::path& file) {
  const auto old = facts_of(file);
  if (!old && errno != ENOENT) fail_to_write(file);
  if (!old) {
    const fs::path folder = past_links(file).parent_path();
    if (!facts_of(folder)) fail_to_write(file, "there is no folder " + folder.string());
    if (access(folder.c_str(), W_OK) != 0) fail_to_write(file);
    return;
  }
  if (S_ISDIR(old->st_mode)) fail_to_write(file, "it is a folder");
  // The system would let the superuser write.
  if ((old->st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0) fail_to_write(file, "it is read-only");
  if (access(file.c_str(), W_OK) != 0) fail_to_write(file);
}

void replace_file(const fs::path& file, const WriteContent& write, const std::atomic<bool>* cancel) {
  require_writable(file);
  const auto old = facts_of(file);
  if (old && !S_ISREG(old->st_mode)) {  // A pipe or a device cannot be replaced.
    const Descriptor stream(open_for_writing(file, cancel));
    FileSink(stream, file, cancel).fill(write);
  } else {
    Replacement(file, old).make(write);
  }
}

void replace_file(const fs::path& file, const WriteContent& write) { replace_file(file, write, nullptr); }

}  // namespace netopt
