// The files that the user names.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <netopt/job/source.hpp>

namespace netopt::job {

inline bool is_file(const Source& source) { return std::holds_alternative<std::monostate>(source.content); }

std::string in_lower_case(std::string text);

/// In lower case, and looking past ".gz".
std::string extension_of(const std::string& file);

/// Looks at output files before any work is done, so that no long solve is lost to a slip in a name, and no input to an
/// output.
class OutputGuard {
 public:
  explicit OutputGuard(std::vector<std::string> inputs) : inputs_(std::move(inputs)) {}

  /// An empty `file` is not asked for, and passes.
  void admit(std::string_view flag, const std::string& file, const std::vector<std::string_view>& extensions);

 private:
  std::vector<std::string> inputs_;
  std::vector<std::string> outputs_;
};

}  // namespace netopt::job
