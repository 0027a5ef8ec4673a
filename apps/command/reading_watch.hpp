#pragma once

#include <string>
#include <thread>

namespace netopt {

/// A reader may wait for ever on a pipe, and has no partial answer to lose. So the time limit stops it from outside:
/// unless the returned thread is destroyed within `seconds`, it prints `last_words` and ends the process.
std::jthread exit_after(double seconds, std::string last_words, int exit_code);

}  // namespace netopt
