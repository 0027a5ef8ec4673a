// Where a network may have been written for another convention than ours, and what of it a question passes over.
#pragma once

#include <span>

#include <netopt/io/table_reading.hpp>
#include <netopt/planning/network_model.hpp>

#include "network/network_settings.hpp"
#include "request/job.hpp"

namespace netopt::job {

/// Warns only where the other convention could give this question another answer.
void warn_of_conventions(const Job& job, const NetworkModel& model, Question question);

/// Takes their roles from the columns that play no part in the answer to this question.
void mark_idle_columns(std::span<TableReading> readings, Question question);

inline constexpr std::string_view without_curves = "To leave the curves out, add --column practical_capacity=";

/// For a question other than the cheapest flow. Warns if it is about costs, and throws `InvalidInput` if those costs
/// would depend on the curves.
void leave_out_congestion(const Job& job, NetworkModel& model, Question question);

}  // namespace netopt::job
