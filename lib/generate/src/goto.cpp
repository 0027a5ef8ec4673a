// Goldberg's grid on a torus, from the first DIMACS challenge, draw for draw. It takes time linear in the arcs.
//
// GOTO joins each node of a torus to its next few neighbours, cuts the torus open, and ties the cut arcs to one source
// and one sink. Extra nodes and scattered arcs make up the counts, and a path through the grid makes it feasible.
#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>

#include "generators.hpp"

namespace netopt {
namespace {

constexpr Requirements goto_requires("goto");

void validate(const GotoParameters& p) {
  goto_requires.in_range("the number of nodes", p.nodes, 15, most_arcs / 6);
  const auto densest = static_cast<std::int64_t>(std::pow(static_cast<double>(p.nodes), 5.0 / 3.0));
  goto_requires.in_range("the number of arcs", p.arcs, 6 * p.nodes, std::min(densest, most_arcs));
  goto_requires.in_range("the greatest capacity", p.max_capacity, 8);
  goto_requires.in_range("the greatest cost", p.max_cost, 8);
  goto_requires.in_range("the seed", p.seed, 0);
}

/// The greatest k from 1 on that `fits`.
std::int64_t greatest(const auto& fits) {
  std::int64_t k = 1;
  while (fits(k + 1)) ++k;
  return k;
}

class Goto {
 public:
  explicit Goto(const GotoParameters& parameters) : p_(parameters), state_(p_.seed) {
    const std::int64_t cube_root = greatest([&](std::int64_t y) { return y * y * y <= p_.nodes; });
    rows_ = p_.nodes / (cube_root * cube_root);
    columns_ = p_.nodes / rows_;
    sink_ = rows_ * columns_;

    const std::int64_t root = greatest([&](std::int64_t q) { return spare_arcs(q * q, q) >= 0; });
    column_reach_ = std::min(rows_ - 1, greatest([&](std::int64_t q) { return spare_arcs(root * root, q) >= 0; }));
    row_reach_ = std::min(columns_ - 1, greatest([&](std::int64_t k) { return spare_arcs(k, column_reach_) >= 0; }));

    const auto max_capacity = static_cast<double>(p_.max_capacity);
    decay_ = std::pow(max_capacity, 1.0 / static_cast<double>(std::max(row_reach_, column_reach_) + 2));
    chain_capacity_ = static_cast<std::int64_t>(std::ceil(std::sqrt(max_capacity)));
    supply_ = chain_capacity_;
  }

  GeneratedInstance build() && {
    problem_.add_nodes(static_cast<std::size_t>(p_.nodes));
    problem_.reserve_arcs(static_cast<std::size_t>(p_.arcs));
    for (std::int64_t y = 0; y < rows_; ++y) {
      for (std::int64_t x = 0; x < columns_; ++x) {
        add_row_arcs(x, y);
        add_column_arcs(x, y);
      }
    }
    goto_requires.in_range("the supply that these capacities give", supply_, 1);
    if (has_extra_nodes()) add_chain();
    for (std::int64_t left = spare_arcs(row_reach_, column_reach_); left > 0; --left) add_scattered_arc();
    add_feasibility_path();
    problem_.set_supply(numbered(source), supply_);
    problem_.set_supply(numbered(sink_), -supply_);
    return {.problem = std::move(problem_), .terminals = {numbered(source), numbered(sink_)}};
  }

 private:
  static constexpr std::int64_t source = 1;
  static constexpr std::int64_t low_cost_bound = 8;

  /// From `low` up to, but never reaching, `high`.
  std::int64_t draw(std::int64_t low, std::int64_t high) {
    constexpr std::int64_t modulus = 100'000'000;
    constexpr std::int64_t multiplier = 13'415'821;
    state_ = (multiplier * state_ + 1) % modulus;
    return low + static_cast<std::int64_t>(static_cast<double>(state_) * static_cast<double>(high - low) / modulus);
  }

  /// The published instances depend on the rounding errors of exactly this formula.
  std::int64_t draw_capacity(std::int64_t distance) {
    const auto drawn = static_cast<double>(draw(1, p_.max_capacity));
    return static_cast<std::int64_t>(std::ceil(drawn / std::pow(decay_, static_cast<double>(distance - 1))));
  }

  [[nodiscard]] bool has_extra_nodes() const { return p_.nodes > sink_; }
  [[nodiscard]] std::int64_t at(std::int64_t x, std::int64_t y) const { return y * columns_ + x + 1; }

  /// The arcs that remain to be scattered if each node reaches so far along its row and its column.
  [[nodiscard]] std::int64_t spare_arcs(std::int64_t row_reach, std::int64_t column_reach) const {
    const std::int64_t torus = sink_ * (row_reach + column_reach);
    const std::int64_t from_cutting = rows_ * row_reach * (row_reach + 1) / 2 - 2 * row_reach;
    const std::int64_t chain = has_extra_nodes() ? p_.nodes - sink_ + 1 : 0;
    return p_.arcs - torus - from_cutting - (sink_ - 1) - chain;
  }

  void emit(std::int64_t tail, std::int64_t head, std::int64_t capacity, std::int64_t cost) {
    problem_.add_arc(numbered(tail), numbered(head), {.cost = cost, .capacity = capacity});
  }

  void add_row_arcs(std::int64_t x, std::int64_t y) {
    for (std::int64_t distance = 1; distance <= row_reach_; ++distance) {
      const std::int64_t capacity = draw_capacity(distance);
      const std::int64_t cost = draw(0, p_.max_cost);
      const auto join = [&](std::int64_t tail, std::int64_t head) {
        if (tail == head) return;
        emit(tail, head, capacity, cost);
        if (head == sink_) supply_ += capacity;
      };
      if (x + distance < columns_) {
        join(at(x, y), at(x + distance, y));
      } else {
        join(at(x, y), sink_);
        join(source, at(x + distance - columns_, y));
      }
    }
  }

  void add_column_arcs(std::int64_t x, std::int64_t y) {
    for (std::int64_t distance = 1; distance <= column_reach_; ++distance) {
      const std::int64_t capacity = draw(1, p_.max_capacity);
      emit(at(x, y), at(x, (y + distance) % rows_), capacity, draw(0, low_cost_bound));
    }
  }

  void add_chain() {
    const std::int64_t cost = p_.max_cost / 2;
    emit(source, sink_ + 1, chain_capacity_, cost);
    emit(p_.nodes, sink_, chain_capacity_, cost);
    for (std::int64_t node = sink_ + 1; node < p_.nodes; ++node) emit(node, node + 1, chain_capacity_, cost);
  }

  void add_scattered_arc() {
    std::int64_t tail = 0;
    std::int64_t head = 0;
    if (has_extra_nodes()) {
      head = draw(2, sink_ - 1);
      tail = draw(sink_ + 1, p_.nodes);
      draw(0, 1);  // A coin for the direction, which always falls the same way.
    } else {
      tail = draw(1, sink_ - 1);
      for (head = tail; head == tail;) head = draw(1, sink_ - 1);
    }
    const std::int64_t cost = draw(0, low_cost_bound);
    emit(tail, head, draw_capacity(row_reach_), cost);
  }

  void add_feasibility_path() {
    const auto stop = [&](std::int64_t i) { return at(i / rows_, i % rows_); };
    for (std::int64_t i = 1; i < sink_; ++i) emit(stop(i - 1), stop(i), supply_, p_.max_cost / rows_);
  }

  GotoParameters p_;
  std::int64_t state_;
  std::int64_t rows_ = 0;
  std::int64_t columns_ = 0;
  std::int64_t sink_ = 0;  ///< The last node of the grid.
  std::int64_t row_reach_ = 0;
  std::int64_t column_reach_ = 0;
  double decay_ = 0;
  std::int64_t chain_capacity_ = 0;
  std::int64_t supply_ = 0;
  FlowProblem<std::int64_t> problem_;
};

}  // namespace

GeneratedInstance generate_instance(const GotoParameters& parameters) {
  validate(parameters);
  return Goto(parameters).build();
}

}  // namespace netopt
