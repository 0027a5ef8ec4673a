// The files that the user names.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include <netopt/io/files.hpp>

namespace netopt {

/// "-" is standard input.
Input open_input(const std::string& file);

/// In lower case, and looking past ".gz".
std::string extension_of(const std::string& file);

/// An empty `file` is not asked for.
void write_if_asked(const std::string& file, const std::function<void(std::ostream&)>& write);

/// Looks at output files before any work is done, so that no long solve is lost to a slip in a name, and no input to an
/// output.
class OutputGuard {
 public:
  explicit OutputGuard(std::vector<std::string> inputs) : inputs_(std::move(inputs)) {}

  /// An empty `file` is not asked for, and passes.
  void admit(std::string_view flag, const std::string& file, std::initializer_list<std::string_view> extensions);

 private:
  std::vector<std::string> inputs_;
  std::vector<std::string> outputs_;
};

}  // namespace netopt
