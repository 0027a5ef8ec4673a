// The unit of work of a batch.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include <netopt/io/batch.hpp>

namespace netopt {

using Words = std::vector<std::string>;

/// One of the settings that are compared.
struct Variant {
  std::string name{};
  Words flags{};
};

struct Job {
  std::string name{};
  std::string variant{};
  /// A hash of all that the result depends on. It may read the input, so it is found only when needed.
  std::function<std::string()> key{};
  /// Returns the line of results for a record that has its first three members, or nothing if the job was interrupted.
  std::function<std::string(BatchRecord)> run{};
};

/// FNV-1a. Results are saved with it, so it must never change.
class Hash {
 public:
  void add(std::string_view bytes) {
    for (const char byte : bytes) state_ = (state_ ^ static_cast<unsigned char>(byte)) * 0x100000001b3;
  }
  void add_word(std::string_view word) {
    add(word);
    add({"\0", 1});
  }
  /// A file that cannot be read counts as empty.
  void add_file(const std::string& file);

  [[nodiscard]] std::string text() const;

 private:
  std::uint64_t state_ = 0xcbf29ce484222325;
};

/// Where in `folder` the job's whole solution goes.
std::string solution_file(const std::string& folder, const BatchRecord& record);

}  // namespace netopt
