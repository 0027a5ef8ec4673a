// The core linear program of branch and cut: a degree of 2 at each node, and cuts, over a few of the edges.
#pragma once

#include <functional>
#include <memory>

#include "simplex/simplex.hpp"
#include "tour/pricing.hpp"

namespace netopt::tour {

/// A branch: tours cross the border of the cut's one set either exactly twice, or at least four times.
struct BranchingDecision {
  const Cut* cut;
  bool is_twice;
};

class Relaxation {
 public:
  /// `typical_cost` is that of an edge of a good tour.
  Relaxation(const Instance& instance, double typical_cost, Context& context);

  /// Passes over those that it has, and returns how many were new.
  Id add_edges(std::span<const Edge> edges);
  /// The cut must outlive the relaxation. Returns whether it was new.
  bool add_cut(const Cut& cut);
  /// Drops the cuts that have long been slack.
  void drop_idle_cuts();
  /// Drops the nonbasic edges at 0 for which the test holds.
  void drop_edges(const std::function<bool(Edge)>& is_useless);
  /// In place of all earlier ones.
  void impose(std::span<const BranchingDecision> decisions);

  /// `optimal`, `infeasible`, `limit` or `failed`, for the edges that it has.
  Status solve();
  [[nodiscard]] double objective() const { return objective_; }
  [[nodiscard]] SupportGraph support() const;
  /// The duals, or after `infeasible` the ray that proves it.
  [[nodiscard]] ExactDuals duals() const;
  [[nodiscard]] std::span<const Edge> edges() const { return edges_; }
  [[nodiscard]] std::vector<const Cut*> binding_cuts() const;

  /// Strong branching, after `optimal`: the objectives that a few iterations reach on both branches of each cut, up to
  /// `cutoff`.
  std::vector<std::array<double, 2>> strong_branch(std::span<const Cut* const> cuts, double cutoff);

 private:
  /// The crossings of a set's border are twice its size less twice the edges inside it. A row counts each set in the
  /// way that takes fewer entries.
  struct Row {
    const Cut* cut;
    std::optional<bool> is_twice{};
    int idle = 0;
    std::vector<bool> counts_inside{};
    double offset = 0;  ///< The crossings less the row's activity.
    std::vector<lp::Entry> entries{};

    [[nodiscard]] int least() const { return is_twice == false ? 4 : cut->least_crossings(); }
  };

  void index_edges();
  void fill(Row& row);
  void build();
  [[nodiscard]] Id row_of(const Cut& cut) const;
  double strong_branch_child(Id row, bool is_twice, double cutoff);

  const Instance& instance_;
  Context& context_;
  double cost_scale_;
  std::vector<Edge> edges_;
  std::vector<std::vector<std::pair<Id, Id>>> edges_at_;  ///< The other end, and the column.
  std::vector<Row> rows_;
  std::vector<char> is_inside_;
  std::vector<double> coefficient_;

  std::unique_ptr<lp::Simplex> simplex_;
  lp::Solution solution_;
  ProgramBasis basis_;
  double objective_ = 0;
};

}  // namespace netopt::tour
