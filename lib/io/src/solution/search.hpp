// The JSON solutions of packings and tours, whose answer is one list of whole numbers, and of semidefinite programs.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <netopt/ip/semidefinite.hpp>

#include "solution/result_json.hpp"

namespace netopt {

struct SavedSearch {
  Status status = Status::failed;
  std::optional<Decimal> objective{};
  std::optional<Decimal> bound{};
  std::vector<std::int64_t> list{};
};

SavedSearch parse_json_search(const std::string& file, std::string_view text, const std::string& list_name);

SemidefiniteSolution parse_json_semidefinite(const std::string& file, std::string_view text);

}  // namespace netopt
