// Where the benchmark finds its scripts and the command, and keeps what it has made.
#pragma once

#include <filesystem>

namespace netopt {

/// The checkout that this program was built from.
std::filesystem::path source_folder();

/// The same folder as `./dev` uses.
std::filesystem::path cache_folder();

/// The netopt command beside this program. Throws if it has not been built.
std::filesystem::path command_file();

}  // namespace netopt
