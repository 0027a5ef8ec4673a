// The JSON solutions of packings and tours, whose answer is one list of whole numbers, and of semidefinite programs.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <netopt/lp/semidefinite.hpp>

#include "solution/print_json.hpp"

namespace netopt {

struct SavedSearch {
  Status status = Status::failed;
  std::optional<Decimal> objective{};
  std::optional<Decimal> bound{};
  std::vector<std::int64_t> list{};
};

SavedSearch parse_json_search(const std::string& file, std::string_view text, const std::string& list_name);

SemidefiniteSolution parse_json_semidefinite(const std::string& file, std::string_view text);

/// Opens the object, and prints the fields that every result has.
void print_search_summary(Printer& out, const auto& result, std::string_view problem, double read_seconds) {
  out.print(R"({"status": ")", name_of(result.status), R"(", "objective": )");
  result.objective ? out.print(*result.objective) : out.print("null");
  if (result.bound) out.print(R"(, "bound": )", *result.bound);
  if (!result.message.empty()) out.print(R"(, "message": )", json_string(result.message));
  out.print(R"(, "verified": )", result.verified, R"(, "exact": )", result.verified && result.exact);
  out.print(R"(, "method": ")", name_of(result.method), R"(", "iterations": )", result.iterations);
  out.print(fmt::format(R"(, "seconds": {{"read": {:.6f}, "solve": {:.6f}}})", read_seconds, result.seconds));
  out.print(R"(, "problem": )", json_string(problem), R"(, "format_version": )", json_format_version);
}

}  // namespace netopt
