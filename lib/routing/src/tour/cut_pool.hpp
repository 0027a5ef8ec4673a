#pragma once

#include <set>

#include "tour/relaxation.hpp"

namespace netopt::tour {

/// Owns every cut that was ever in the relaxation, and finds those to put in next.
class CutPool {
 public:
  CutPool(Id node_count, bool wants_combs, Context& context)
      : node_count_(node_count), wants_combs_(wants_combs), poller_(context) {}

  /// Returns how many cuts it has added.
  Id separate(const SupportGraph& support, Relaxation& relaxation);
  /// Sets whose borders the point crosses about three times: ends of edges, and sets of earlier cuts.
  std::vector<const Cut*> branching_candidates(const SupportGraph& support, const Relaxation& relaxation);
  const Cut& keep(Cut cut);

 private:
  Id add_most_violated(std::vector<Cut> cuts, const SupportGraph& support, Relaxation& relaxation);
  std::vector<Cut> violated_again(const SupportGraph& support);

  Id node_count_;
  bool wants_combs_;
  StopPoller poller_;
  Random random_{1};
  std::set<Cut> cuts_;
  /// The cuts that are worth another look, and for how many looks they have not been violated.
  std::vector<std::pair<const Cut*, int>> recent_;
};

}  // namespace netopt::tour
