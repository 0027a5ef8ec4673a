#pragma once

#include <optional>
#include <string>
#include <vector>

#include <netopt/io/tour_files.hpp>

#include "network_source.hpp"
#include "problem_file.hpp"

namespace netopt {

/// The arguments that pose a tour: through the cities of a TSPLIB file or a table, or through stops on roads.
class TourSource {
 public:
  TourSource(ProblemFile& file, const NetworkSource& network) : file_(file), network_(network) {}

  void declare(Arguments& arguments);
  [[nodiscard]] bool is_asked_for() const;

  /// Refuses the options that are for other problems.
  TourFile read(int threads);
  /// If a stop cannot be reached, this says which, and the problem is not to be used.
  [[nodiscard]] const std::string& obstacle() const { return obstacle_; }
  /// The sites along the shortest roads from stop to stop. Empty without roads.
  [[nodiscard]] std::vector<Node> route(const TourFile& file, const std::vector<City>& order) const;

 private:
  TourFile read_roads(int threads);
  [[nodiscard]] std::vector<Node> find_stops(const NetworkModel& map) const;

  ProblemFile& file_;
  const NetworkSource& network_;
  std::vector<std::string> stops_;
  std::optional<AnyFlowProblem> roads_;
  std::string obstacle_;
};

}  // namespace netopt
