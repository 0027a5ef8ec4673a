#include "program/circulation.hpp"

#include <algorithm>
#include <cmath>
#include <queue>

#include "trees/disjoint_sets.hpp"

namespace netopt {
namespace {

bool has_unit_pairs(const lp::SparseMatrix& columns) {
  for (Id j = 0; j < columns.size(); ++j) {
    if (columns[j].size() > 2) return false;
    for (const auto [i, a] : columns[j]) {
      if (std::abs(a) != 1) return false;
    }
  }
  return true;
}

/// Item 2i stands for row i as it is, and 2i + 1 for its negation. Each column ties together those that fit.
std::optional<std::vector<double>> row_signs(const lp::Problem& problem) {
  DisjointSets fitting(2 * problem.row_count());
  for (Id j = 0; j < problem.column_count(); ++j) {
    const auto column = problem.columns[j];
    if (column.size() < 2) continue;
    const Id first = 2 * column.index[0];
    const Id second = 2 * column.index[1] + static_cast<Id>(column.value[0] == column.value[1]);
    fitting.unite(first, second);
    fitting.unite(first ^ 1U, second ^ 1U);
  }
  std::vector<double> sign;
  for (Id i = 0; i < problem.row_count(); ++i) {
    const Id plain = fitting.find(2 * i);
    const Id negated = fitting.find(2 * i + 1);
    if (plain == negated) return std::nullopt;
    sign.push_back(plain < negated ? 1 : -1);
  }
  return sign;
}

/// Grows a tree from the root. The potentials of all nodes outside it shift together until some edge to the tree has a
/// reduced cost of 0, and no further, so that they stay optimal.
class BasisRecovery {
 public:
  BasisRecovery(const Circulation& network, std::span<const double> flow, std::span<const double> potential)
      : network_(network), flow_(flow), potential_(potential), reached_(potential.size()) {
    lp::SparseMatrix ends;
    for (const Circulation::Edge& edge : network.edges) {
      ends.add(edge.tail, 1);
      ends.add(edge.head, -1);
      ends.end_line();
    }
    edges_at_ = ends.transposed(network.root() + 1);
  }

  std::vector<Id> run() && {
    std::vector<Id> tree;
    reach(network_.root(), 0);
    while (tree.size() < network_.root()) {
      // An edge between a node and the root is waiting for each node outside.
      Queue& queue = *std::ranges::find_if(waiting_, [](const Queue& any) { return !any.empty(); });
      const Candidate next = queue.top();
      queue.pop();
      if (reached_[next.node]) continue;
      tree.push_back(next.edge);
      reach(next.node, next.shift);
    }
    return tree;
  }

 private:
  /// How an edge to the tree limits the shift, in the order in which the kinds are served.
  enum Limit : std::uint8_t { both_ways, from_above, from_below, not_at_all };

  struct Candidate {
    double urgency;
    Id edge;
    Id node;
    double shift;

    bool operator<(const Candidate& other) const {
      return std::pair(urgency, edge) < std::pair(other.urgency, other.edge);
    }
  };
  using Queue = std::priority_queue<Candidate>;

  void reach(Id node, double shift) {
    reached_[node] = true;
    for (const auto [e, leaves] : edges_at_[node]) {
      const Circulation::Edge& edge = network_.edges[e];
      const Id other = leaves > 0 ? edge.head : edge.tail;
      if (reached_[other]) continue;
      const double tight_at = shift + leaves * (edge.cost + potential_[edge.tail] - potential_[edge.head]);
      const bool can_rise = flow_[e] < edge.upper;
      const bool can_fall = flow_[e] > edge.lower;
      Limit limit = can_rise == (leaves > 0) ? from_above : from_below;
      if (can_rise == can_fall) limit = can_rise ? both_ways : not_at_all;
      waiting_[limit].push({limit == from_above ? -tight_at : tight_at, e, other, tight_at});
    }
  }

  const Circulation& network_;
  std::span<const double> flow_;
  std::span<const double> potential_;
  lp::SparseMatrix edges_at_;
  std::vector<bool> reached_;
  std::array<Queue, 4> waiting_;
};

}  // namespace

std::optional<Circulation> Circulation::of(const lp::Problem& problem) {
  if (!has_unit_pairs(problem.columns)) return std::nullopt;
  auto signs = row_signs(problem);
  if (!signs) return std::nullopt;
  Circulation network{.edges = {}, .sign = std::move(*signs)};
  const Id root = network.root();
  network.edges.reserve(std::size_t{problem.column_count()} + root);
  for (Id j = 0; j < problem.column_count(); ++j) {
    Edge edge{root, root, problem.lower[j], problem.upper[j], problem.cost[j]};
    for (const auto [i, a] : problem.columns[j]) (a == network.sign[i] ? edge.tail : edge.head) = i;
    network.edges.push_back(edge);
  }
  for (Id i = 0; i < root; ++i) {
    const bool feeds = network.sign[i] > 0;
    network.edges.push_back({feeds ? root : i, feeds ? i : root, problem.row_lower[i], problem.row_upper[i]});
  }
  return network;
}

ProgramBasis Circulation::basis(std::span<const double> flow, std::span<const double> potential) const {
  std::vector<BasisStatus> status;
  status.reserve(edges.size());
  for (Id e = 0; e < edges.size(); ++e) {
    status.push_back(edges[e].upper - flow[e] < flow[e] - edges[e].lower ? BasisStatus::at_upper
                                                                         : BasisStatus::at_lower);
  }
  for (const Id e : BasisRecovery(*this, flow, potential).run()) status[e] = BasisStatus::basic;
  const auto first_row = status.begin() + column_count();
  return {.columns = {status.begin(), first_row}, .rows = {first_row, status.end()}};
}

}  // namespace netopt
