// Lee and Orlin's generator, from the first DIMACS challenge, draw for draw.
//
// GRIDGEN lays out a grid, joins random sources to random sinks through a super node, and adds random arcs.
// The published instances rest on its single-precision arithmetic, so each `float` here is deliberate, and the build
// must not fuse multiplications and additions.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "generators.hpp"

namespace netopt {
namespace {

constexpr Requirements gridgen_requires("gridgen");

class GridgenRandom {
 public:
  explicit GridgenRandom(std::int64_t seed) : state_(seed) {}

  /// The "16807" generator, but with a product that wraps around at 32 bits.
  float fraction() {
    state_ = std::abs(std::int64_t{static_cast<std::int32_t>(state_ * 16807)}) % classic_max;
    if (state_ == 0)
      gridgen_requires.refuse("the random numbers of this seed fall to 0 and stay there: take another seed");
    return static_cast<float>(static_cast<double>(state_) * 4.6566128752459e-10);
  }

  std::int64_t draw(const RandomLaw& law) {
    if (const auto* uniform = std::get_if<UniformLaw>(&law)) {
      return rounded((uniform->high - uniform->low) * fraction() + uniform->low);
    }
    return rounded(-double{std::get<ExponentialLaw>(law).mean} * std::log(double{fraction()}));
  }

 private:
  static std::int64_t rounded(double value) {
    const double whole = std::trunc(value + 0.5);
    if (std::isnan(whole) || std::abs(whole) > classic_max)
      gridgen_requires.refuse("a drawn number does not fit 32 bits");
    return static_cast<std::int64_t>(whole);
  }

  std::int64_t state_;
};

/// The classic program draws capacities from the kind of law that the costs have.
RandomLaw effective_capacity_law(const GridgenParameters& p) {
  if (p.cost.index() == p.capacity.index()) return p.capacity;
  if (const auto* uniform = std::get_if<UniformLaw>(&p.capacity)) return ExponentialLaw{.mean = uniform->low};
  return UniformLaw{.low = std::get<ExponentialLaw>(p.capacity).mean, .high = 0};
}

class Gridgen {
 public:
  explicit Gridgen(const GridgenParameters& parameters) : p_(parameters), random_(p_.seed) {
    constexpr std::int64_t most_nodes = 1 << 24;  // Beyond this, a float cannot tell the nodes apart.
    constexpr std::int64_t widest = 46'340;       // Its square fits 32 bits.
    gridgen_requires.in_range("the seed", p_.seed, 1);
    gridgen_requires.in_range("the number of nodes", p_.nodes, 2, most_nodes);
    gridgen_requires.in_range("the width", p_.width, 1, std::min(2 * p_.nodes, widest));
    const float ratio = static_cast<float>(p_.nodes) / static_cast<float>(p_.width);
    const auto length = static_cast<std::int64_t>(std::trunc(double{ratio} + 0.5));
    const bool wide = p_.width * p_.width >= p_.nodes;
    columns_ = wide ? p_.width : length;
    rows_ = wide ? length : p_.width;
    gridgen_requires.in_range("the number of nodes in the grid", grid_nodes(), 2, most_nodes);
    gridgen_requires.in_range("the number of sources", p_.sources, 1, grid_nodes() - 1);
    gridgen_requires.in_range("the number of sinks", p_.sinks, 1, grid_nodes() - p_.sources);
    gridgen_requires.in_range("the degree", p_.degree, 0, most_arcs / (grid_nodes() + 1));
    gridgen_requires.in_range("the total supply", p_.total_supply, 1);
  }

  GeneratedInstance build() && {
    const auto wanted_arcs = static_cast<std::size_t>((grid_nodes() + 1) * p_.degree);
    problem_.add_nodes(static_cast<std::size_t>(grid_nodes()));
    const Node super_node = problem_.add_node();
    problem_.reserve_arcs(wanted_arcs);

    add_grid_arcs();
    const std::size_t grid_arcs = problem_.arc_count();
    std::vector<Node> terminals = choose_terminals();
    const auto sources = std::span(terminals).first(static_cast<std::size_t>(p_.sources));
    const auto sinks = std::span(terminals).subspan(sources.size());
    for (const Node source : sources) problem_.add_arc(source, super_node);
    for (const Node sink : sinks) problem_.add_arc(super_node, sink);
    while (problem_.arc_count() < wanted_arcs) add_random_arc();

    draw_arc_data(grid_arcs, terminals.size());
    share_total(sources, +1);
    share_total(sinks, -1);
    return {.problem = std::move(problem_), .terminals = std::move(terminals)};
  }

 private:
  [[nodiscard]] std::int64_t grid_nodes() const { return rows_ * columns_; }

  Node random_node() {
    const auto high = static_cast<float>(static_cast<double>(grid_nodes() + 1) - 0.99);
    return numbered(random_.draw(UniformLaw{.low = 0.9F, .high = high}));
  }

  /// Repeats `attempt` until it succeeds. `tries` is far more than a sound run ever needs.
  static void retry(std::int64_t tries, std::string_view advice, const auto& attempt) {
    while (!attempt()) {
      if (--tries == 0)
        gridgen_requires.refuse(fmt::format("the classic program never ends on these parameters: {}", advice));
    }
  }

  void add_grid_arcs() {
    for (std::int64_t row = 0; row < rows_; ++row) {
      for (std::int64_t column = 0; column + 1 < columns_; ++column) {
        const Node left(row * columns_ + column);
        const Node right(left.index() + 1);
        if (p_.two_way || row % 2 == 0) problem_.add_arc(left, right);
        if (p_.two_way || row % 2 == 1) problem_.add_arc(right, left);
      }
    }
    for (std::int64_t column = 0; column < columns_; ++column) {
      for (std::int64_t row = 0; row + 1 < rows_; ++row) {
        const Node above(row * columns_ + column);
        const Node below(above.index() + columns_);
        if (p_.two_way) problem_.add_arc(below, above);
        problem_.add_arc(above, below);
      }
    }
  }

  std::vector<Node> choose_terminals() {
    std::vector<Node> terminals;
    std::vector<bool> taken(problem_.node_count());
    while (std::ssize(terminals) < p_.sources + p_.sinks) {
      retry(100 * grid_nodes() + 1000, "this seed cannot reach enough different nodes", [&] {
        const Node node = random_node();
        if (taken[node.index()]) return false;
        taken[node.index()] = true;
        terminals.push_back(node);
        return true;
      });
    }
    return terminals;
  }

  void add_random_arc() {
    retry(1'000'000, "this seed has a short cycle", [&] {
      const Node tail = random_node();
      const Node head = random_node();
      if (tail != head) problem_.add_arc(tail, head);
      return tail != head;
    });
  }

  /// All costs, then all capacities. The super node's arcs, which follow the grid's, take no draws.
  void draw_arc_data(std::size_t grid_arcs, std::size_t super_arcs) {
    const auto is_super = [&](Arc arc) { return arc.index() >= grid_arcs && arc.index() < grid_arcs + super_arcs; };
    std::int64_t dearest_in_grid = 0;
    for (const Arc arc : problem_.arcs()) {
      const std::int64_t cost = is_super(arc) ? 2 * dearest_in_grid : random_.draw(p_.cost);
      if (arc.index() < grid_arcs) dearest_in_grid = std::max(dearest_in_grid, cost);
      problem_.set_arc(arc, {.cost = cost});
    }
    gridgen_requires.in_range("twice the greatest cost", 2 * dearest_in_grid, 0);
    const RandomLaw law = effective_capacity_law(p_);
    for (const Arc arc : problem_.arcs()) {
      const std::int64_t capacity = is_super(arc) ? p_.total_supply : random_.draw(law);
      if (capacity < 0) gridgen_requires.refuse("the capacity law gives a negative capacity");
      problem_.set_arc(arc, {.cost = problem_.cost(arc), .capacity = capacity});
    }
  }

  /// All nodes but the first draw their part of the total, again and again until something is left for the first.
  void share_total(std::span<const Node> nodes, std::int64_t sign) {
    const auto most =
        static_cast<float>(2.0 * static_cast<double>(p_.total_supply) / static_cast<double>(nodes.size()));
    retry(100 + 20'000'000 / std::ssize(nodes), "the total supply is too small for so many sources or sinks", [&] {
      std::int64_t rest = p_.total_supply;
      for (const Node node : nodes.subspan(1)) {
        const std::int64_t part = random_.draw(UniformLaw{.low = 0, .high = most});
        problem_.set_supply(node, sign * part);
        rest -= part;
      }
      problem_.set_supply(nodes.front(), sign * rest);
      return rest > 0;
    });
  }

  GridgenParameters p_;
  GridgenRandom random_;
  std::int64_t columns_ = 0;
  std::int64_t rows_ = 0;
  FlowProblem<std::int64_t> problem_;
};

}  // namespace

GeneratedInstance generate_instance(const GridgenParameters& parameters) { return Gridgen(parameters).build(); }

}  // namespace netopt
