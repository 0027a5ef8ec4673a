// Variations of one network, each solved from the optimum of the network itself. docs/batch.md describes their table.
#pragma once

#include <memory>
#include <vector>

#include <netopt/core/control.hpp>
#include <netopt/graph/flow_result.hpp>
#include <netopt/io/batch.hpp>
#include <netopt/job/job.hpp>
#include <netopt/planning/network_model.hpp>
#include <netopt/planning/plan.hpp>

namespace netopt::job {

/// Its copies share all that it has read.
class Scenarios {
 public:
  /// Reads the base network and the table of changes. Throws `InvalidInput`.
  Scenarios(const Request& base, const Source& table, const Monitor& monitor = {});

  [[nodiscard]] const NetworkModel& base() const;
  [[nodiscard]] Balance balance() const;
  [[nodiscard]] const std::vector<Scenario>& all() const;

  /// Several threads may call it at once. The first call also solves the base network, within the same limits.
  [[nodiscard]] Result solve(const Scenario& scenario, FlowMethod method = FlowMethod::automatic,
                             const Limits& limits = {}) const;

 private:
  struct Shared;
  std::shared_ptr<Shared> shared_;
};

}  // namespace netopt::job
