#pragma once

#include <span>

#include <netopt/io/batch.hpp>

namespace netopt {

/// A row for each problem and columns for each variant, and then the totals. Each problem has `variants` records in a
/// row.
void print_overview(std::span<const BatchRecord> records, std::size_t variants);

}  // namespace netopt
