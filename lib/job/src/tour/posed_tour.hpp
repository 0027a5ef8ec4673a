// A tour through the cities of a TSPLIB file or a table, or through stops on roads.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include <netopt/io/tour_files.hpp>

#include "request/declarations.hpp"
#include "request/job.hpp"

namespace netopt::job {

struct TourSettings {
  std::vector<std::string> stops;

  void declare(Declarations& options);
};

struct PosedTour {
  TourFile file{};
  std::optional<AnyFlowProblem> roads{};
  /// If a stop cannot be reached, this says which.
  std::string obstacle{};

  /// The sites along the shortest roads from stop to stop. Empty without roads.
  [[nodiscard]] std::vector<Node> route(const std::vector<City>& order) const;
};

PosedTour read_tour(Job& job);

}  // namespace netopt::job
