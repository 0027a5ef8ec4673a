// The few lines in which a result is told to people.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <span>
#include <string_view>

#include <netopt/core/guarantee.hpp>
#include <netopt/core/names.hpp>
#include <netopt/core/status.hpp>
#include <netopt/graph/result.hpp>
#include <netopt/io/table_reading.hpp>

#include "output/text.hpp"

namespace netopt::job {

/// Long text goes on in the lines below.
void write_row(std::ostream& out, std::string_view label, std::string_view text);

void write_outcome(std::ostream& out, const auto& result) {
  write_row(out, "status", name_of(result.status));
  if (!result.message.empty()) write_row(out, "cause", result.message);
  if (result.objective) write_row(out, "objective", result.objective->to_string());
}

/// The one place that puts a guarantee into words.
void write_proof(std::ostream& out, Guarantee guarantee, Status status);
void write_rounding(std::ostream& out, const Rounding& rounding);
void write_method(std::ostream& out, std::string_view method, std::int64_t iterations);
void write_times(std::ostream& out, double read_seconds, double solve_seconds);
/// Which column took which role, and which were not used.
void write_readings(std::ostream& out, std::span<const TableReading> readings);

void write_work(std::ostream& out, const auto& result, double read_seconds) {
  write_proof(out, result.guarantee, result.status);
  write_rounding(out, result.rounding);
  write_method(out, name_of(result.method), result.iterations);
  write_times(out, read_seconds, result.seconds);
}

}  // namespace netopt::job
