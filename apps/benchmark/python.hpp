#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "process.hpp"

namespace netopt {

/// Runs a script on one thread, with the Python of `./dev peers` or else another that has NumPy and SciPy. Nothing if
/// there is none.
std::optional<Finished> run_python(const std::filesystem::path& script, const std::vector<std::string>& arguments,
                                   const std::filesystem::path& output);

}  // namespace netopt
