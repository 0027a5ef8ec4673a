#include <netopt/core/text.hpp>

namespace netopt {

std::string printable(std::string_view text) {
  const auto byte = [&](std::size_t place) {
    return place < text.size() ? static_cast<unsigned char>(text[place]) : 0;
  };
  std::string shown;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool is_wide_control = byte(i) == 0xC2 && byte(i + 1) >= 0x80 && byte(i + 1) < 0xA0;
    shown += is_wide_control || byte(i) < ' ' || byte(i) == 0x7F ? ' ' : text[i];
    if (is_wide_control) ++i;
  }
  return shown;
}

}  // namespace netopt
