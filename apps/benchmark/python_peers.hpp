// The peers from PyPI, which the script in peers/ runs. Its problems.py describes the files that they get.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include <netopt/graph/flow_problem.hpp>

#include "peer.hpp"
#include "scratch_file.hpp"

namespace netopt {

class PythonPeers {
 public:
  /// `kind` is `min-cost`, `max-flow`, `matrix` or `quadratic`. Prints the versions of the peers, and says which are
  /// missing.
  explicit PythonPeers(std::string kind);

  /// Each of these is valid until the next call. Supplies of 1 and -1 mark the terminals of a maximum flow.
  std::vector<TimedPeer> on(const FlowProblem<std::int64_t>& network);
  std::vector<TimedPeer> on(std::span<const double> costs, std::span<const double> supplies,
                            std::span<const double> demands);

 private:
  [[nodiscard]] std::vector<TimedPeer> on_problem_file() const;

  std::string kind_;
  std::vector<std::string> installed_;
  ScratchFile problem_;
};

}  // namespace netopt
