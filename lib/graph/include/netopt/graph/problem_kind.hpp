#pragma once

#include <cstdint>

#include <netopt/core/names.hpp>

namespace netopt {

/// The network problems, named as on the problem line of a DIMACS file.
enum class ProblemKind : std::uint8_t { min_cost_flow, max_flow, assignment, shortest_paths };

template <>
struct Names<ProblemKind> {
  static constexpr std::array values{"min", "max", "asn", "sp"};
};

}  // namespace netopt
