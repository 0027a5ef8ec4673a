#include "job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <fstream>

namespace netopt {

void Hash::add_file(const std::string& file) {
  std::ifstream stream(file, std::ios::binary);
  for (std::string block(1 << 16, '\0'); stream.read(block.data(), std::ssize(block)).gcount() > 0;)
    add(std::string_view(block).substr(0, static_cast<std::size_t>(stream.gcount())));
  add_word("");
}

std::string Hash::text() const { return fmt::format("{:016x}", state_); }

std::string solution_file(const std::string& folder, const BatchRecord& record) {
  std::string name = record.job.substr(record.job.size() - std::min<std::size_t>(record.job.size(), 100));
  if (!record.variant.empty()) name += "-" + record.variant.substr(0, 50);
  std::ranges::replace_if(name, [](unsigned char c) { return std::isalnum(c) == 0 && c != '-'; }, '_');
  return std::filesystem::absolute(folder) / fmt::format("{}-{}.json", name, record.key);
}

}  // namespace netopt
