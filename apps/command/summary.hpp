// The few lines in which the command tells people its answer.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include <netopt/planning/network_model.hpp>
#include <netopt/planning/plan.hpp>

namespace netopt {

/// Long text goes on in the lines below.
void print_row(std::string_view label, std::string_view text);

/// "1 arc" or "2 arcs".
std::string counted(std::integral auto count, std::string_view noun) {
  return std::to_string(count).append(" ").append(noun).append(count == 1 ? "" : "s");
}

/// The first few, with commas between.
std::string listed(const auto& items, const auto& text_of, std::size_t most = 12) {
  std::string text;
  for (std::size_t i = 0; i < std::min(most, items.size()); ++i)
    text.append(i == 0 ? "" : ", ").append(text_of(items[i]));
  return items.size() > most ? text + " and " + std::to_string(items.size() - most) + " more" : text;
}

void print_outcome(const auto& result) {
  print_row("status", name_of(result.status));
  if (!result.message.empty()) print_row("cause", result.message);
  if (result.objective) print_row("objective", result.objective->to_string());
}

void print_rounding(const Rounding& rounding);
void print_times(double read_seconds, double solve_seconds);

void print_work(const auto& result, double read_seconds) {
  if (result.verified) print_row("proof", result.exact ? "checked exactly" : "checked in floating point");
  print_rounding(result.rounding);
  print_row("method", std::string(name_of(result.method)) + ", " + counted(result.iterations, "iteration"));
  print_times(read_seconds, result.seconds);
}

/// `names` has one for each node, or is empty.
template <class Solution, class Method>
void print_summary(const Network& network, std::span<const std::string> names,
                   const NetworkResult<Solution, Method>& result, double read_seconds);

void print_summary(const NetworkModel& model, const Plan& plan, double read_seconds);

}  // namespace netopt
