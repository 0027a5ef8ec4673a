#include "selection/hungarian.hpp"

#include <algorithm>
#include <boost/heap/d_ary_heap.hpp>
#include <functional>
#include <numeric>

#include "flow/scaled_problem.hpp"
#include "support/buffer.hpp"

namespace netopt {
namespace {

/// Each column has a price, which only rises, and only once it is taken. Every paired row has a column that is
/// cheapest for it by cost plus price.
template <class Int>
class Hungarian {
 public:
  Hungarian(const auto& whole, const Pairing& pairing) : pairing_(pairing), nodes_(pairing.is_left.size()) {
    const Network& network = whole.network();
    const auto row_of = [&](Arc arc) {
      return (is_row(network.tail(arc).index()) ? network.tail(arc) : network.head(arc)).index();
    };
    first_.assign(network.node_count() + 2, 0);
    for_each_run(network, row_of, [&](Id row, Id begin, Id end) { first_[row + 2] += end - begin; });
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    options_.resize(network.arc_count());
    for_each_run(network, row_of, [&](Id row, Id begin, Id end) {
      Option* const run = &options_[std::exchange(first_[row + 1], first_[row + 1] + (end - begin))];
      for (Id a = begin; a < end; ++a) {
        const Arc arc(a);
        const auto cost = static_cast<Int>(whole.cost(arc));
        run[a - begin] = {.column = network.tail(arc).index() ^ network.head(arc).index() ^ row,
                          .arc = arc,
                          .cost = pairing.maximize ? -cost : cost};
      }
    });
  }

  Selection solve(Context& context) {
    std::vector<Id> unpaired;
    for (Id row = 0; row < nodes_.size(); ++row) {
      if (is_row(row) && !take_free_column(row)) unpaired.push_back(row);
    }
    for (const Id row : unpaired) {
      if (context.must_stop()) return {.status = Status::limit};
      if (!augment_from(row)) return hall_violator(row);
      context.count_iterations(1);
    }
    return optimum();
  }

 private:
  struct Option {
    Id column;
    Arc arc;
    Int cost;
  };
  struct NodeState {
    Int price = 0;
    Int distance = largest<Int>;
    Id partner = no_id;
    Id option = no_id;  ///< For a row, the one that it has. For a column, the one by which the search reached it.
    Id reached_from = no_id;
  };

  /// Arcs mostly come row by row, and a run of them needs only one count.
  static void for_each_run(const Network& network, const auto& row_of, const auto& visit) {
    for (Id begin = 0, end = 0; begin < network.arc_count(); begin = end) {
      const Id row = row_of(Arc(begin));
      while (end < network.arc_count() && row_of(Arc(end)) == row) ++end;
      visit(row, begin, end);
    }
  }

  [[nodiscard]] bool is_row(Id node) const { return (pairing_.is_left[node] != 0) == pairing_.rows_on_left; }
  [[nodiscard]] Int full_cost(Id option) const { return options_[option].cost + nodes_[options_[option].column].price; }

  void pair(Id row, Id option) {
    nodes_[row].option = option;
    nodes_[row].partner = options_[option].column;
    nodes_[options_[option].column].partner = row;
  }

  [[nodiscard]] Int least_full_cost(Id row) const {
    Int least = largest<Int>;
    for (Id option = first_[row]; option < first_[row + 1]; ++option) least = std::min(least, full_cost(option));
    return least;
  }

  bool take_free_column(Id row) {
    const Int least = least_full_cost(row);
    for (Id option = first_[row]; option < first_[row + 1]; ++option) {
      if (options_[option].cost != least || nodes_[options_[option].column].partner != no_id) continue;
      pair(row, option);
      return true;
    }
    return false;
  }

  /// Dijkstra's method over the columns. Nothing further away than the nearest free column so far is of interest.
  bool augment_from(Id start) {
    Id nearest_free = no_id;
    Int bound = largest<Int>;
    const auto scan = [&](Id row, Int offset) {
      for (Id option = first_[row], end = first_[row + 1]; option < end; ++option) {
        const Id column = options_[option].column;
        NodeState& state = nodes_[column];
        const Int distance = full_cost(option) + offset;
        if (distance >= std::min(bound, state.distance)) continue;
        if (std::exchange(state.distance, distance) == largest<Int>) touched_.push_back(column);
        state.option = option;
        state.reached_from = row;
        if (state.partner == no_id) {
          bound = distance;
          nearest_free = column;
        } else {
          frontier_.emplace(distance, column);
        }
      }
    };
    touched_.clear();
    frontier_.clear();
    if (first_[start] == first_[start + 1]) return false;
    for (scan(start, -least_full_cost(start)); !frontier_.empty() && frontier_.top().first < bound;) {
      const auto [distance, column] = frontier_.top();
      frontier_.pop();
      const Id row = nodes_[column].partner;
      if (distance == nodes_[column].distance) scan(row, distance - full_cost(nodes_[row].option));
    }
    if (nearest_free == no_id) return false;

    for (const Id column : touched_)
      nodes_[column].price += std::max<Int>(0, bound - std::exchange(nodes_[column].distance, largest<Int>));
    for (Id column = nearest_free; column != no_id;) {
      const Id row = nodes_[column].reached_from;
      const Id given_up = nodes_[row].partner;
      pair(row, nodes_[column].option);
      column = given_up;
    }
    return true;
  }

  /// After a search that has failed: its rows are one more than the columns that they can take.
  [[nodiscard]] Selection hall_violator(Id row) const {
    Selection violator{.status = Status::infeasible, .nodes = {Node(row)}};
    for (const Id column : touched_) violator.nodes.emplace_back(nodes_[column].partner);
    std::ranges::sort(violator.nodes);
    return violator;
  }

  [[nodiscard]] Selection optimum() const {
    Selection best{.status = Status::optimal};
    std::vector<std::conditional_t<std::same_as<Int, Int128>, Int128, std::int64_t>> potential(nodes_.size());
    Int128 total = 0;
    for (Id node = 0; node < nodes_.size(); ++node) {
      const Int value = is_row(node) ? full_cost(nodes_[node].option) : nodes_[node].price;
      potential[node] = pairing_.rows_on_left ? -value : value;
      if (!is_row(node)) continue;
      best.arcs.push_back(options_[nodes_[node].option].arc);
      total += options_[nodes_[node].option].cost;
    }
    std::ranges::sort(best.arcs);
    best.objective = Decimal(pairing_.maximize ? -total : total, pairing_.cost_exponent);
    best.potential = Values<Node>(std::move(potential), pairing_.cost_exponent);
    return best;
  }

  Pairing pairing_;
  Buffer<NodeState> nodes_;
  Buffer<Id> first_;
  Buffer<Option> options_;
  std::vector<Id> touched_;
  boost::heap::d_ary_heap<std::pair<Int, Id>, boost::heap::arity<4>, boost::heap::compare<std::greater<>>> frontier_;
};

}  // namespace

template <class Whole>
void hungarian_method(const Whole& network, const Pairing& pairing, Context& context, AssignmentResult& result) {
  decltype(network.cost(Arc())) max_cost = 0;
  for (const Arc arc : network.network().arcs()) max_cost = std::max(max_cost, magnitude(network.cost(arc)));
  // A price is the difference of the costs of two alternating paths.
  const Int128 bound = 4 * Int128{max_cost} * (pairing.is_left.size() + 2);
  Selection& solution = result;
  if (bound < largest<std::int32_t>) {
    solution = Hungarian<std::int32_t>(network, pairing).solve(context);
  } else if (bound < largest<std::int64_t>) {
    result.integer_width = IntegerWidth::bits64;
    solution = Hungarian<std::int64_t>(network, pairing).solve(context);
  } else {
    result.integer_width = IntegerWidth::bits128;
    solution = Hungarian<Int128>(network, pairing).solve(context);
  }
}

template void hungarian_method(const FlowProblem<std::int64_t>&, const Pairing&, Context&, AssignmentResult&);
template void hungarian_method(const ScaledProblem&, const Pairing&, Context&, AssignmentResult&);

}  // namespace netopt
