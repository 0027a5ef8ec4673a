#pragma once

#include <filesystem>
#include <random>
#include <string>

namespace netopt {

/// A name in the temporary folder. The file, if one is made, goes with this object.
class ScratchFile {
 public:
  explicit ScratchFile(const std::string& extension = "")
      : path_(std::filesystem::temp_directory_path() /
              ("netopt-" + std::to_string(std::random_device()()) + extension)) {}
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
