#pragma once

#include <filesystem>
#include <random>
#include <string>

namespace netopt {

/// An unused name in a folder. The file, if one is made, goes with this object.
class ScratchFile {
 public:
  explicit ScratchFile(const std::string& extension = "",
                       const std::filesystem::path& folder = std::filesystem::temp_directory_path())
      : path_(folder / ("netopt-" + std::to_string(std::random_device()()) + extension)) {}
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile() {
    std::error_code ignored;
    std::filesystem::remove(path_, ignored);
  }

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace netopt
