#include "platform/files.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstdlib>
#include <string>

namespace netopt {
namespace {

/// Counts the pauses of one wait for a pipe.
class Patience {
 public:
  static constexpr int pause_milliseconds = 20;

  explicit Patience(const std::atomic<bool>* cancel) : cancel_(cancel) {}

  bool allows_pause() {
    if (cancel_ == nullptr || !*cancel_ || pauses_left_-- > 0) return true;
    errno = ECANCELED;
    return false;
  }

 private:
  const std::atomic<bool>* cancel_;
  int pauses_left_ = 1000 / pause_milliseconds;
};

bool wait_for_room(int descriptor, const std::atomic<bool>* cancel) {
  pollfd watched{.fd = descriptor, .events = POLLOUT, .revents = 0};
  for (Patience patience(cancel); patience.allows_pause();) {
    const int ready = poll(&watched, 1, Patience::pause_milliseconds);
    if (ready > 0 || (ready < 0 && errno != EINTR)) return ready > 0;
  }
  return false;
}

}  // namespace

int open_nameless_file(const std::filesystem::path& folder) {
#ifdef O_TMPFILE
  if (const int descriptor = open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0666); descriptor >= 0)
    return descriptor;
#endif
  const DeferredSignals deferred;
  std::string name = folder / ".netopt-XXXXXX";
  const int descriptor = mkostemp(name.data(), O_CLOEXEC);
  if (descriptor >= 0) unlink(name.c_str());
  return descriptor;
}

bool name_file(int descriptor, const std::filesystem::path& name) {
  const std::string link = "/proc/self/fd/" + std::to_string(descriptor);
  return linkat(AT_FDCWD, link.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

int open_for_writing(const std::filesystem::path& file, const std::atomic<bool>* cancel) {
  std::error_code ignored;
  if (cancel == nullptr || !std::filesystem::is_fifo(file, ignored)) return open(file.c_str(), O_WRONLY | O_CLOEXEC);
  for (Patience patience(cancel); patience.allows_pause(); poll(nullptr, 0, Patience::pause_milliseconds)) {
    const int descriptor = open(file.c_str(), O_WRONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor >= 0 || errno != ENXIO) return descriptor;
  }
  return -1;
}

bool write_all(int descriptor, std::string_view bytes, const std::atomic<bool>* cancel) {
  while (!bytes.empty()) {
    if (cancel != nullptr && !wait_for_room(descriptor, cancel)) return false;
    // A pipe that has room takes so much without blocking.
    const std::string_view piece = cancel == nullptr ? bytes : bytes.substr(0, PIPE_BUF);
    const ssize_t written = write(descriptor, piece.data(), piece.size());
    if (written >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno != EINTR && (errno != EAGAIN || cancel == nullptr)) {
      return false;
    }
  }
  return true;
}

DeferredSignals::DeferredSignals() {
  sigset_t ending;
  sigemptyset(&ending);
  for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM}) sigaddset(&ending, signal);
  pthread_sigmask(SIG_BLOCK, &ending, &before_);
}

DeferredSignals::~DeferredSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

}  // namespace netopt
