#include "request/files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <filesystem>

#include <netopt/core/error.hpp>
#include <netopt/io/files.hpp>

namespace netopt::job {

namespace fs = std::filesystem;

std::string in_lower_case(std::string text) {
  std::ranges::transform(text, text.begin(), [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
  return text;
}

std::string extension_of(const std::string& file) {
  const fs::path path = file;
  return in_lower_case((path.extension() == ".gz" ? path.stem() : path).extension());
}

void OutputGuard::admit(std::string_view flag, const std::string& file,
                        const std::vector<std::string_view>& extensions) {
  if (file.empty()) return;
  const auto refuse = [&](std::string_view cause) { throw InvalidInput(fmt::format("{} {}: {}", flag, file, cause)); };
  if (std::ranges::count(extensions, extension_of(file)) == 0) {
    std::string choices;
    for (const std::string_view& choice : extensions) {
      if (!choices.empty()) choices += &choice == &extensions.back() ? " or " : ", ";
      choices += choice;
    }
    refuse("the name must end in " + choices);
  }
  const auto is_same = [&](const std::string& other) {
    std::error_code ignored;
    return !other.empty() && (fs::equivalent(file, other, ignored) ||
                              fs::absolute(file).lexically_normal() == fs::absolute(other).lexically_normal());
  };
  if (std::ranges::any_of(inputs_, is_same)) refuse("that is the problem's own file");
  if (std::ranges::any_of(outputs_, is_same)) refuse("another output goes to that file");
  require_writable(file);
  outputs_.push_back(file);
}

}  // namespace netopt::job
