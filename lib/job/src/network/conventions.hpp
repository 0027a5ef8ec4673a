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

}  // namespace netopt::job
