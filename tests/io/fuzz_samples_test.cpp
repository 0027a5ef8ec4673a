#include <filesystem>
#include <fstream>
#include <sstream>

#include "readers.hpp"
#include "testing.hpp"

namespace netopt {
namespace {

TEST_CASE("each parser takes its samples, refuses the faulty ones, and survives any of them cut short") {
  for (const auto& [name, reader] : readers()) {
    int samples = 0;
    for (const std::filesystem::path& file : std::filesystem::directory_iterator("fuzz/samples/" + name)) {
      INFO(file.string());
      const std::string bytes = (std::ostringstream() << std::ifstream(file, std::ios::binary).rdbuf()).str();
      CHECK(feed(reader, bytes) != file.filename().string().starts_with("refused-"));
      for (std::size_t length = 0; length < bytes.size(); length += 1 + length / 20)
        feed(reader, bytes.substr(0, length));
      ++samples;
    }
    CHECK(samples > 0);
  }
}

}  // namespace
}  // namespace netopt
