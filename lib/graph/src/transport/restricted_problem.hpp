// The transport problem on a working set of cells, and the network simplex on it. sifting.hpp has the references.
#pragma once

#include <span>
#include <vector>

#include "support/context.hpp"
#include "transport/cost_matrix.hpp"
#include "transport/whole_amounts.hpp"

namespace netopt {

template <class Int>
class BasisTree;

struct Shipment {
  Id row = 0;
  Id column = 0;
  Int128 units = 0;
};

/// Besides its cells, each row has an arc to a root and each column one from it. The cost of that arc is a ceiling on
/// the node's dual. On a side with a surplus it is 0, and the arc carries what is left over. Other such arcs are
/// artificial.
///
/// Each `optimize` puts the costs in whole numbers anew, with a unit that suits the ceilings. So a huge cost costs the
/// others no digits until a ceiling has risen to it. With 64 bits the costs are rounded in doubles, and with 128 they
/// are read as decimals.
template <class Int>
class RestrictedProblem {
 public:
  /// Starts with all flow on the root's arcs. `dual` is an estimate.
  RestrictedProblem(const CostMatrix& costs, const WholeAmounts& amounts, std::vector<double> dual);

  /// Takes these cells in, and lets the dearest of the others go.
  void admit(std::vector<PricedCell> cells);
  /// Puts the ceilings so far above the present duals. Returns false if that is past the range of a double.
  bool move_ceilings(double radius);
  /// May throw `Stopped`.
  void optimize(Context& context);

  [[nodiscard]] const std::vector<PricedCell>& cells() const { return cells_; }
  [[nodiscard]] const std::vector<double>& dual() const { return dual_; }
  [[nodiscard]] const std::vector<Int>& dual_units() const { return dual_units_; }
  [[nodiscard]] int exponent() const { return exponent_; }
  /// Whether some cost of the working set is not a whole number of units.
  [[nodiscard]] bool is_rounded() const { return is_rounded_; }
  /// In magnitude, of the cells that could enter in the last `optimize`.
  [[nodiscard]] double greatest_cell_cost() const { return greatest_cell_cost_; }
  /// A reduced cost that is computed in doubles may be off by this much.
  [[nodiscard]] double tolerance() const;
  [[nodiscard]] double reduced_cost(const PricedCell& cell) const {
    return cell.cost - dual_[cell.row] - dual_[costs_.rows() + cell.column];
  }

  /// What is yet to be shipped.
  [[nodiscard]] Int artificial_flow() const;
  /// Whether each tree that hangs from the root leaves no more unshipped than the `errors` of its own nodes explain.
  [[nodiscard]] bool is_feasible(std::span<const Int128> errors) const;
  [[nodiscard]] bool trades_with_root(Id node) const { return parent_[node] == root() && flow_[node] > 0; }
  [[nodiscard]] std::vector<Shipment> shipments() const;
  /// For each row, a few of the cells whose reduced cost is negative in exact arithmetic. No reduced cost may be below
  /// minus the `tolerance`.
  [[nodiscard]] std::vector<PricedCell> find_slight_violations(Context& context) const;

 private:
  struct Arcs;

  [[nodiscard]] Id root() const { return costs_.nodes(); }
  [[nodiscard]] bool is_row(Id node) const { return node < costs_.rows(); }
  [[nodiscard]] Int unshipped_at(Id node) const {
    return parent_[node] == root() && is_row(node) != (surplus_ == Surplus::rows) ? flow_[node] : 0;
  }
  [[nodiscard]] PricedCell cell_to_parent(Id node) const;
  [[nodiscard]] std::vector<PricedCell> cells_below_ceilings() const;
  void choose_unit(std::span<const PricedCell> cells);
  [[nodiscard]] Int units_of(const PricedCell& cell) const;
  [[nodiscard]] Int units_of_ceiling(Id node) const;
  [[nodiscard]] Arcs plant(BasisTree<Int>& tree);
  void take_basis(const BasisTree<Int>& tree, const Buffer<Id>& place);

  const CostMatrix& costs_;
  Surplus surplus_;
  std::vector<PricedCell> cells_;
  std::vector<double> ceiling_;
  std::vector<double> dual_;
  std::vector<Int> dual_units_;

  // The basis. A node and its parent tell the arc between them.
  std::vector<Id> preorder_;
  std::vector<Id> parent_;
  std::vector<Int> flow_;

  double greatest_cell_cost_ = 0;
  double greatest_cost_ = 0;  ///< Of those and the ceilings.
  int exponent_ = 0;
  double units_in_one_ = 1;
  bool is_rounded_ = false;
};

}  // namespace netopt
