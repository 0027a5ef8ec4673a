// The libFuzzer target. NETOPT_READER names the parser.
#include <cstdint>
#include <cstdlib>

#include "readers.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("NETOPT_READER");
  static const netopt::Reader& reader = netopt::readers().at(name == nullptr ? "detect" : name);
  netopt::feed(reader, {data, data + size});
  return 0;
}
