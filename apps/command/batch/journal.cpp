#include "journal.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <fstream>
#include <sstream>
#include <system_error>

#include <netopt/core/error.hpp>

#include "platform/files.hpp"

namespace netopt {
namespace {

int open_for_appending(const std::string& file) {
  require_writable(file);
  return open(file.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0666);
}

}  // namespace

std::vector<BatchRecord> records_in(const std::string& text, const std::string& file) {
  std::istringstream stream(text);
  return read_batch_results(Input(stream, file));
}

Journal::Journal(std::string file) : file_(std::move(file)), descriptor_(open_for_appending(file_)) {
  if (descriptor_ < 0) fail();
  try {
    // Some cluster file systems have no locks, and that is no reason to refuse.
    if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
      throw WriteError(file_ + ": another batch is writing to this file");
    recover();
  } catch (...) {
    close(descriptor_);
    throw;
  }
}

Journal::~Journal() { close(descriptor_); }

void Journal::recover() {
  if (!std::filesystem::is_regular_file(file_)) return;
  const std::string text = (std::ostringstream() << std::ifstream(file_, std::ios::binary).rdbuf()).str();
  if (text.find('\0') < text.find('\n') || text.starts_with("\x1f\x8b"))
    throw ReadError(file_, 0, "results can be added only to plain UTF-8 text");
  const std::size_t whole = text.rfind('\n') + 1;
  try {
    earlier_ = records_in(text, file_);
    if (whole < text.size()) write_out("\n");
  } catch (const ReadError&) {
    constexpr std::string_view opening = R"({"job": ")";
    if (whole == text.size() || !opening.starts_with(text.substr(whole, opening.size()))) throw;
    earlier_ = records_in(text.substr(0, whole), file_);
    if (ftruncate(descriptor_, static_cast<off_t>(whole)) != 0) fail();
  }
}

BatchRecord Journal::append(const std::string& line) {
  BatchRecord record = records_in(line, file_).at(0);
  write_out(line);
  return record;
}

void Journal::write_out(std::string_view text) {
  if (!write_all(descriptor_, text)) fail();
}

void Journal::fail() const {
  throw WriteError(fmt::format("{}: cannot write: {}", file_, std::generic_category().message(errno)));
}

}  // namespace netopt
