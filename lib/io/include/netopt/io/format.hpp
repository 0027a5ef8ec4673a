// Which reader a file is for.
#pragma once

#include <cstdint>

#include <netopt/core/names.hpp>
#include <netopt/io/files.hpp>

namespace netopt {

enum class FileFormat : std::uint8_t { automatic, dimacs, table, dot, mps, lp, kp, tsplib, sdpa, graphml };

template <>
struct Names<FileFormat> {
  static constexpr std::array values{"auto", "dimacs", "table", "dot", "mps", "lp", "kp", "tsplib", "sdpa", "graphml"};
};

/// Judges by the start of the content, and leaves `input` to be read from its start. Never `automatic`: what looks like
/// nothing else is `dimacs`, whose reader will say what is wrong with it. A well-known format that netopt does not
/// read gives a `ReadError` that names it.
FileFormat detect_format(Input& input);

}  // namespace netopt
