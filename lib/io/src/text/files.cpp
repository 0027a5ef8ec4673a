#include <netopt/io/files.hpp>

#include <cerrno>
#include <fstream>
#include <system_error>
#include <utility>

#include <netopt/core/error.hpp>

namespace netopt {

Input::Input(const std::filesystem::path& file)
    : opened_(std::make_shared<std::ifstream>(file, std::ios::binary)), stream_(opened_.get()), name_(file.string()) {
  if (!*stream_) throw ReadError(name_, 0, "cannot open: " + std::generic_category().message(errno));
  if (std::error_code ignored; std::filesystem::is_directory(file, ignored))
    throw ReadError(name_, 0, "is a folder, not a file");
}

Input::Input(std::istream& stream, std::string name) : stream_(&stream), name_(std::move(name)) {}

}  // namespace netopt
