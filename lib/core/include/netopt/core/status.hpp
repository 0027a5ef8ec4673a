#pragma once

#include <cstdint>

#include <netopt/core/names.hpp>

namespace netopt {

/// How a solve ended.
enum class Status : std::uint8_t {
  optimal,
  infeasible,
  unbounded,
  limit,   ///< Stopped by a time limit, an iteration limit or a cancellation.
  failed,  ///< Numerical trouble, or an answer that did not pass its check.
};

template <>
struct Names<Status> {
  static constexpr std::array values{"optimal", "infeasible", "unbounded", "limit", "failed"};
};

}  // namespace netopt
