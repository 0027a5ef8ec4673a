#include "transport/restricted_problem.hpp"

#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>
#include <numeric>
#include <utility>

#include "simplex/basis_tree.hpp"
#include "simplex/pricing.hpp"
#include "support/decimals.hpp"

namespace netopt {
namespace {

/// What a sum of a few doubles can lose, as a share of its terms.
constexpr double sum_error = 8 * std::numeric_limits<double>::epsilon();
/// The digits of a cost that survive its scaling in doubles.
constexpr int digits_in_doubles = 14;

double real_power_of_ten(int exponent) { return Decimal(1, exponent).to_double(); }

/// Rounds down, so that duals which suit the whole numbers suit the true costs too.
Int128 units_below(const Decimal& number, int exponent) {
  const Int128 units = truncated_units(number, exponent);
  return number.significand() < 0 && Decimal(units, exponent) != number ? units - 1 : units;
}

}  // namespace

/// The arcs that may enter, between the places of their nodes in the tree. Loops of no cost fill the last group.
template <class Int>
struct RestrictedProblem<Int>::Arcs {
  Buffer<Id> place;  ///< Of each node.
  Buffer<Id> tail{};
  Buffer<Id> head{};
  Buffer<Int> cost{};

  void renumber(BasisTree<Int>& tree) {
    Buffer<Id> number(tree.size(), 0);
    tree.renumber(number);
    for (Buffer<Id>* places : {&place, &tail, &head}) {
      for (Id& node : *places) node = number[node];
    }
  }
};

template <class Int>
RestrictedProblem<Int>::RestrictedProblem(const CostMatrix& costs, const WholeAmounts& amounts,
                                          std::vector<double> dual)
    : costs_(costs),
      surplus_(amounts.surplus),
      ceiling_(costs.nodes()),
      dual_(std::move(dual)),
      dual_units_(costs.nodes()),
      preorder_(costs.nodes()),
      parent_(costs.nodes(), root()),
      flow_(amounts.units.begin(), amounts.units.end()) {
  std::iota(preorder_.begin(), preorder_.end(), 0);
}

template <class Int>
void RestrictedProblem<Int>::admit(std::vector<PricedCell> cells) {
  // Without a memory of earlier rounds, the duals swing to and fro.
  constexpr std::size_t kept_for_each_node = 6;
  const auto is_cheaper = [&](const PricedCell& a, const PricedCell& b) { return reduced_cost(a) < reduced_cost(b); };
  if (const std::size_t kept = kept_for_each_node * costs_.nodes(); cells_.size() > kept) {
    constexpr std::size_t sample_step = 17;
    std::vector<PricedCell> sample;
    for (std::size_t i = 0; i < cells_.size(); i += sample_step) sample.push_back(cells_[i]);
    const auto last = sample.begin() + static_cast<std::ptrdiff_t>(kept / sample_step);
    std::ranges::nth_element(sample, last, is_cheaper);
    std::erase_if(cells_, [&](const PricedCell& cell) { return !is_cheaper(cell, *last); });
  }
  cells.insert(cells.end(), cells_.begin(), cells_.end());

  // Sorting by row shows which cells come twice.
  std::vector<std::size_t> next(costs_.rows() + 1);
  for (const PricedCell& cell : cells) ++next[cell.row + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  cells_.resize(cells.size());
  for (const PricedCell& cell : cells) cells_[next[cell.row]++] = cell;
  std::vector<Id> last_row(costs_.columns(), no_id);
  std::size_t count = 0;
  for (const PricedCell cell : cells_) {
    cells_[count] = cell;
    count += std::exchange(last_row[cell.column], cell.row) != cell.row ? 1 : 0;
  }
  cells_.resize(count);
}

template <class Int>
bool RestrictedProblem<Int>::move_ceilings(double radius) {
  constexpr double highest = std::numeric_limits<double>::max() / 16;
  for (Id node = 0; node < root(); ++node)
    ceiling_[node] = surplus_ == (is_row(node) ? Surplus::rows : Surplus::columns) ? 0 : dual_[node] + radius;
  return std::ranges::all_of(ceiling_, [](double ceiling) { return std::abs(ceiling) < highest; });
}

template <class Int>
double RestrictedProblem<Int>::tolerance() const {
  // Cells that tie differ by the rounding of all costs along a path of the tree.
  constexpr double share_of_greatest = 2e-12;
  constexpr double least = 1e-280;
  return std::max({share_of_greatest * greatest_cost_, is_rounded_ ? 2 / units_in_one_ : 0, least});
}

template <class Int>
PricedCell RestrictedProblem<Int>::cell_to_parent(Id node) const {
  const Id row = std::min(node, parent_[node]);
  const Id column = std::max(node, parent_[node]) - costs_.rows();
  return {.row = row, .column = column, .cost = costs_.cost(row, column)};
}

/// The others have a positive reduced cost at any duals that keep below the ceilings.
template <class Int>
std::vector<PricedCell> RestrictedProblem<Int>::cells_below_ceilings() const {
  std::vector<PricedCell> below(cells_.size());
  std::size_t count = 0;
  for (const PricedCell& cell : cells_) {
    const double of_row = ceiling_[cell.row];
    const double of_column = ceiling_[costs_.rows() + cell.column];
    below[count] = cell;
    count += cell.cost <= of_row + of_column + sum_error * (std::abs(of_row) + std::abs(of_column)) ? 1 : 0;
  }
  below.resize(count);
  return below;
}

/// The coarsest unit up to 1 that holds the costs exactly, or else the finest in which no path can overflow.
template <class Int>
void RestrictedProblem<Int>::choose_unit(std::span<const PricedCell> cells) {
  constexpr int finest_in_doubles = -290;
  greatest_cell_cost_ = std::numeric_limits<double>::min();
  for (const PricedCell& cell : cells) greatest_cell_cost_ = std::max(greatest_cell_cost_, std::abs(cell.cost));
  greatest_cost_ = greatest_cell_cost_;
  for (const double ceiling : ceiling_) greatest_cost_ = std::max(greatest_cost_, std::abs(ceiling));
  const Int longest_cycle = 2 * Int{std::min(costs_.rows(), costs_.columns())} + 2;
  int digits = digit_count(largest<Int> / (2 * longest_cycle)) - 1;
  if (std::same_as<Int, std::int64_t>) digits = std::min(digits, digits_in_doubles);
  const int finest = std::max(leading_place(greatest_cost_) - digits, finest_in_doubles);

  exponent_ = std::max(finest, 0);
  units_in_one_ = real_power_of_ten(-exponent_);
  const auto is_whole = [&](const PricedCell& cell) {
    if constexpr (std::same_as<Int, Int128>) {
      return costs_.exact_cost(cell.row, cell.column).in_units(exponent_).has_value();
    } else {
      return static_cast<double>(units_of(cell)) / units_in_one_ == cell.cost;
    }
  };
  auto broken = std::ranges::find_if_not(cells, is_whole);
  for (; broken != cells.end() && exponent_ > finest; broken = std::find_if_not(broken, cells.end(), is_whole))
    units_in_one_ = real_power_of_ten(-(--exponent_));
  is_rounded_ = broken != cells.end();
}

template <class Int>
Int RestrictedProblem<Int>::units_of(const PricedCell& cell) const {
  if constexpr (std::same_as<Int, Int128>) {
    return units_below(costs_.exact_cost(cell.row, cell.column), exponent_);
  } else {
    return std::llrint(cell.cost * units_in_one_);
  }
}

template <class Int>
Int RestrictedProblem<Int>::units_of_ceiling(Id node) const {
  return static_cast<Int>(std::floor(ceiling_[node] * units_in_one_));
}

/// Builds the tree of the basis at the present costs, and returns the arcs in an order in which each block samples all.
template <class Int>
auto RestrictedProblem<Int>::plant(BasisTree<Int>& tree) -> Arcs {
  std::vector<PricedCell> cells = cells_below_ceilings();
  const Id cell_count = count_of(cells);
  for (const Id node : preorder_) {
    if (parent_[node] != root()) cells.push_back(cell_to_parent(node));
  }
  choose_unit(cells);

  Arcs arcs{.place = Buffer<Id>(root() + 1, BasisTree<Int>::root)};
  for (Id basic = cell_count; const Id node : preorder_) {
    const Int cost = parent_[node] == root() ? units_of_ceiling(node) : units_of(cells[basic++]);
    const Id parent = arcs.place[parent_[node]];
    const Int room = largest<Int> - flow_[node];
    arcs.place[node] = is_row(node) ? tree.add_leaf(parent, no_id, -cost, room, flow_[node])
                                    : tree.add_leaf(parent, no_id, cost, flow_[node], room);
  }

  const Id count = cell_count + root();
  const Id padded = (count + pricing_group - 1) / pricing_group * pricing_group;
  arcs.tail.assign(padded, BasisTree<Int>::root);
  arcs.head.assign(padded, BasisTree<Int>::root);
  arcs.cost.assign(padded, 0);
  const Id stride = 1 + static_cast<Id>(std::sqrt(count));
  for (Id start = 0, arc = 0; start < stride; ++start) {
    for (Id i = start; i < count; i += stride, ++arc) {
      if (i < cell_count) {
        arcs.tail[arc] = arcs.place[cells[i].row];
        arcs.head[arc] = arcs.place[costs_.rows() + cells[i].column];
        arcs.cost[arc] = units_of(cells[i]);
      } else {
        const Id node = i - cell_count;
        (is_row(node) ? arcs.tail : arcs.head)[arc] = arcs.place[node];
        arcs.cost[arc] = units_of_ceiling(node);
      }
    }
  }
  return arcs;
}

template <class Int>
void RestrictedProblem<Int>::optimize(Context& context) {
  constexpr std::int64_t pivots_between_looks = 256;
  constexpr std::int64_t jumps_like_a_renumbering = 3;  // For each arc and node.
  BasisTree<Int> tree;
  Arcs arcs = plant(tree);
  arcs.renumber(tree);
  const Id count = count_of(arcs.cost);
  const Id block = (1 + static_cast<Id>(std::sqrt(count)) / pricing_group) * pricing_group;
  const BlockPricer<Int> price_block = block_pricer<Int>(context.instructions());
  for (Id begin = 0, priced_in_vain = 0; priced_in_vain < count;) {
    const PricingArrays<Int> priced{
        .tail = arcs.tail.data(), .head = arcs.head.data(), .cost = arcs.cost.data(), .potential = tree.potentials()};
    const Id end = std::min(begin + block, count);
    const Id entering = price_block(priced, begin, end);
    priced_in_vain = entering == no_id ? priced_in_vain + end - begin : 0;
    begin = end == count ? 0 : end;
    if (entering == no_id) continue;
    if ((context.iterations() % pivots_between_looks == 0 || context.iterations_left() <= 0) && context.must_stop())
      throw Stopped();

    // No arc leaves a column, so every cycle runs against some arc, and one of those blocks.
    const Id tail = arcs.tail[entering];
    const Id head = arcs.head[entering];
    const auto blocking = tree.trace_cycle(tail, head, largest<Int>);
    const Int amount = blocking.room;
    const Int room = largest<Int> - amount;
    const Int reduced = priced.reduced_cost(entering);
    if (amount > 0) tree.send_around_cycle(amount);
    if (blocking.on_tail_side) {
      tree.exchange(blocking, no_id, {.parent = head, .size = 0, .up = room, .down = amount}, -reduced);
    } else {
      tree.exchange(blocking, no_id, {.parent = tail, .size = 0, .up = amount, .down = room}, reduced);
    }
    context.count_iterations(1);
    if (tree.jumps() > jumps_like_a_renumbering * std::int64_t{count + tree.size()}) arcs.renumber(tree);
  }
  arcs.renumber(tree);
  take_basis(tree, arcs.place);
}

/// The tree must be numbered in preorder.
template <class Int>
void RestrictedProblem<Int>::take_basis(const BasisTree<Int>& tree, const Buffer<Id>& place) {
  Buffer<Id> node_at(place.size());
  for (Id node = 0; node < place.size(); ++node) node_at[place[node]] = node;
  for (Id at = 1; at < tree.size(); ++at) {
    const Id node = preorder_[at - 1] = node_at[at];
    parent_[node] = node_at[tree.link(at).parent];
    flow_[node] = is_row(node) ? tree.link(at).down : tree.link(at).up;
    dual_units_[node] = is_row(node) ? -tree.potential(at) : tree.potential(at);
    dual_[node] = static_cast<double>(dual_units_[node]) / units_in_one_;
  }
}

template <class Int>
Int RestrictedProblem<Int>::artificial_flow() const {
  Int total = 0;
  for (Id node = 0; node < root(); ++node) total += unshipped_at(node);
  return total;
}

template <class Int>
bool RestrictedProblem<Int>::is_feasible(std::span<const Int128> errors) const {
  Int128 unexplained = 0;
  for (const Id node : preorder_) {
    if (parent_[node] == root()) {
      if (unexplained > 0) return false;
      unexplained = unshipped_at(node);
    }
    unexplained -= errors[node];
  }
  return unexplained <= 0;
}

template <class Int>
std::vector<Shipment> RestrictedProblem<Int>::shipments() const {
  std::vector<Shipment> shipments;
  for (Id node = 0; node < root(); ++node) {
    if (parent_[node] == root() || flow_[node] == 0) continue;
    const auto [row, column] = std::minmax(node, parent_[node]);
    shipments.push_back({.row = row, .column = column - costs_.rows(), .units = flow_[node]});
  }
  return shipments;
}

template <class Int>
std::vector<PricedCell> RestrictedProblem<Int>::find_slight_violations(Context& context) const {
  const Id columns = costs_.columns();
  std::vector<PricedCell> found;
  Buffer<double> spare;
  for (Id row = 0; row < costs_.rows(); ++row) {
    context.spend(columns);
    const double* const numbers = costs_.numbers(row, spare);
    const std::size_t first = found.size();
    Int128 least = 0;
    // Rows start at different columns, so that they break ties differently.
    for (Id step = 0, column = row % columns; step < columns; ++step, column = column + 1 == columns ? 0 : column + 1) {
      const PricedCell cell{.row = row, .column = column, .cost = costs_.sign() * numbers[column]};
      const Id node = costs_.rows() + column;
      const double doubt = sum_error * (std::abs(dual_[row]) + std::abs(dual_[node]));
      if (!(reduced_cost(cell) <= doubt) || std::isinf(cell.cost)) continue;
      const Int128 reduced =
          units_below(costs_.exact_cost(row, column), exponent_) - dual_units_[row] - dual_units_[node];
      if (reduced >= least) continue;
      least = reduced;
      found.push_back(cell);
    }
    constexpr std::size_t most_for_a_row = 8;
    if (found.size() > first + most_for_a_row)
      found.erase(found.begin() + static_cast<std::ptrdiff_t>(first), found.end() - most_for_a_row);
  }
  return found;
}

template class RestrictedProblem<std::int64_t>;
template class RestrictedProblem<Int128>;

}  // namespace netopt
