#pragma once

#include "simplex/tableau.hpp"

namespace netopt::lp {

/// A basis with its values and reduced costs, to restore after strong branching or a dive. The caller restores the
/// bounds.
class Snapshot {
 public:
  /// The tableau must be factorized.
  void take(const Tableau& t) {
    copy(t, *this);
    factorizations_ = t.factor.factorizations();
    updates_ = t.factor.updates();
    work_ = t.factor.work();
  }

  void restore(Tableau& t) {
    copy(*this, t);
    for (Id at = 0; at < t.row_count(); ++at)
      t.set_working_bounds(t.basic[at], t.lower[t.basic[at]], t.upper[t.basic[at]]);
    if (t.factor.factorizations() == factorizations_) {
      t.factor.undo_updates(updates_);
      t.factor.discount_work(t.factor.work() - work_);
    } else if (t.factorize()) {
      factorizations_ = t.factor.factorizations();
      updates_ = 0;
    }
    work_ = t.factor.work();
  }

  // Named as in the tableau.
  std::vector<double> cost, value, reduced, basic_value, dual_edge_weight;
  std::vector<std::int8_t> nonbasic_move;
  std::vector<Id> position, basic;
  bool costs_changed = false;

 private:
  static void copy(const auto& from, auto& to) {
    if (from.costs_changed || to.costs_changed || to.cost.size() != from.cost.size()) to.cost = from.cost;
    to.costs_changed = from.costs_changed;
    to.value = from.value;
    to.reduced = from.reduced;
    to.basic_value = from.basic_value;
    to.dual_edge_weight = from.dual_edge_weight;
    to.nonbasic_move = from.nonbasic_move;
    to.position = from.position;
    to.basic = from.basic;
  }

  std::int64_t factorizations_ = 0;
  std::int64_t work_ = 0;
  Id updates_ = 0;
};

}  // namespace netopt::lp
