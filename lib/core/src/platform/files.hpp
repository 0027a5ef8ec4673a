// Writing to files in ways that a signal cannot spoil. Functions that fail leave the cause in `errno`.
#pragma once

#include <atomic>
#include <csignal>
#include <filesystem>
#include <string_view>

namespace netopt {

/// Opens a new file in `folder` that has no name, so that it vanishes however the process ends. Returns -1 on failure.
int open_nameless_file(const std::filesystem::path& folder);

/// Gives such a file a name that is not yet taken. Only Linux can, on most of its file systems.
bool name_file(int descriptor, const std::filesystem::path& name);

/// The next two wait for the reader of a pipe. Once `cancel` is set they wait for a second, and fail with `ECANCELED`.
int open_for_writing(const std::filesystem::path& file, const std::atomic<bool>* cancel);
bool write_all(int descriptor, std::string_view bytes, const std::atomic<bool>* cancel = nullptr);

/// While it lives, signals to end the process wait, unless another thread takes them.
class DeferredSignals {
 public:
  DeferredSignals();
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;
  ~DeferredSignals();

 private:
  sigset_t before_{};
};

}  // namespace netopt
