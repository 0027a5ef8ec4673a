#pragma once

#include <string>

#include <netopt/report/plan.hpp>

namespace netopt {

/// The JSON that the scripts of a plan's report read: an array for each column of its tables.
std::string plan_data(const NetworkModel& model, const Plan& plan, const ReportOptions& options);

}  // namespace netopt
