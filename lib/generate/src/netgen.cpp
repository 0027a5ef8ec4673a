// NETGEN (Klingman, Napier and Stutz, 1974), draw for draw as in its DIMACS version. Our own: a Fenwick tree holds the
// nodes that are left to pick from, so m arcs take O(m log n).
//
// NETGEN spreads the supply over the sources, threads every other node onto a path from some source, ties each path
// to a few sinks, and gives each node random filler arcs. Every draw counts, even one whose value is thrown away.
#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "generators.hpp"
#include "node_pool.hpp"

namespace netopt {
namespace {

constexpr Requirements netgen_requires("netgen");

void validate(const NetgenParameters& p) {
  netgen_requires.in_range("the seed", p.seed, 1, classic_max - 1);
  netgen_requires.in_range("the problem number", p.problem_number, 1);
  netgen_requires.in_range("the number of nodes", p.nodes, 2, most_arcs);
  netgen_requires.in_range("the number of arcs", p.arcs, p.nodes, most_arcs);
  netgen_requires.in_range("the number of sources", p.sources, 1, p.nodes - 1);
  netgen_requires.in_range("the number of sinks", p.sinks, 1, p.nodes - p.sources);
  netgen_requires.in_range("the least cost", p.min_cost, -classic_max);
  netgen_requires.in_range("the greatest cost", p.max_cost, p.min_cost);
  netgen_requires.in_range("the total supply", p.total_supply, p.sources);
  netgen_requires.in_range("the number of transshipment sources", p.transshipment_sources, 0, p.sources);
  netgen_requires.in_range("the number of transshipment sinks", p.transshipment_sinks, 0, p.sinks);
  netgen_requires.in_range("the percentage of skeleton arcs with the greatest cost", p.percent_max_cost, 0, 100);
  netgen_requires.in_range("the percentage of capacitated arcs", p.percent_capacitated, 0, 100);
  netgen_requires.in_range("the least capacity", p.min_capacity, 0);
  netgen_requires.in_range("the greatest capacity", p.max_capacity, p.min_capacity);
}

ProblemKind kind_of(const NetgenParameters& p) {
  const std::int64_t pure_sources = p.sources - p.transshipment_sources;
  const std::int64_t pure_sinks = p.sinks - p.transshipment_sinks;
  if (pure_sources + pure_sinks == p.nodes && pure_sources == pure_sinks && p.total_supply == p.sources) {
    return ProblemKind::assignment;
  }
  return p.min_cost == 1 && p.max_cost == 1 ? ProblemKind::max_flow : ProblemKind::min_cost_flow;
}

using Path = std::vector<std::int64_t>;

struct Link {
  std::int64_t tail;
  std::int64_t head;
};

/// Shell's method with halving gaps. It is not stable, and the order that it leaves among equal tails shows in the
/// instance, so no other sort will do.
void shell_sort_by_tail(std::vector<Link>& links) {
  std::vector<Link> strand;
  for (std::size_t gap = links.size() / 2; gap > 0; gap /= 2) {
    for (std::size_t start = 0; start < gap; ++start) {
      strand.clear();
      for (std::size_t i = start; i < links.size(); i += gap) strand.push_back(links[i]);
      std::ranges::stable_sort(strand, {}, &Link::tail);
      for (std::size_t k = 0; k < strand.size(); ++k) links[start + k * gap] = strand[k];
    }
  }
}

class Netgen {
 public:
  explicit Netgen(const NetgenParameters& parameters)
      : p_(parameters),
        state_(p_.seed),
        first_sink_(p_.nodes - p_.sinks + 1),
        intermediates_(p_.nodes - p_.sources - p_.sinks),
        possible_heads_(p_.nodes - p_.sources + p_.transshipment_sources),
        tails_left_(p_.nodes - p_.sinks + p_.transshipment_sinks),
        heads_(p_.nodes - possible_heads_ + 1, p_.nodes),
        sinks_(first_sink_, p_.nodes) {}

  GeneratedInstance build() && {
    problem_.add_nodes(static_cast<std::size_t>(p_.nodes));
    problem_.reserve_arcs(static_cast<std::size_t>(p_.arcs));
    const ProblemKind kind = kind_of(p_);
    if (kind == ProblemKind::assignment) {
      build_assignment();
    } else {
      build_network();
    }
    std::vector<Node> terminals;
    for (const Node node : problem_.nodes()) {
      if (problem_.supply(node) != 0) terminals.push_back(node);
    }
    return {.problem = std::move(problem_), .kind = kind, .terminals = std::move(terminals)};
  }

 private:
  std::int64_t draw(std::int64_t low, std::int64_t high) {
    constexpr std::int64_t multiplier = 16807;  // Park and Miller's minimal standard generator.
    state_ = state_ * multiplier % classic_max;
    return high <= low ? high : low + state_ % (high - low + 1);
  }
  bool chance(std::int64_t percent) { return draw(1, 100) <= percent; }
  std::int64_t draw_cost() { return draw(p_.min_cost, p_.max_cost); }
  std::size_t draw_position(std::int64_t count) { return static_cast<std::size_t>(draw(0, count - 1)); }

  std::optional<std::int64_t> pick(NodePool& pool) {
    const std::int64_t rank = draw(1, pool.nominal_size());
    if (rank < 1) return std::nullopt;
    const std::int64_t node = pool.member(rank);
    pool.strike(node);
    return node;
  }
  /// Only the second pick from a single sink can fail here, and NETGEN then takes node 1.
  std::int64_t pick_or_first(NodePool& pool) { return pick(pool).value_or(1); }

  [[nodiscard]] std::int64_t balance(std::int64_t node) const { return problem_.supply(numbered(node)); }
  void credit(std::int64_t node, std::int64_t amount) { problem_.set_supply(numbered(node), balance(node) + amount); }
  void emit(Link link, std::int64_t capacity, std::int64_t cost) {
    problem_.add_arc(numbered(link.tail), numbered(link.head), {.cost = cost, .capacity = capacity});
  }
  void refill_heads_without(std::int64_t node) {
    heads_.refill();
    heads_.strike(node);
  }

  void build_assignment() {
    for (std::int64_t node = 1; node <= p_.nodes; ++node) credit(node, node <= p_.sources ? 1 : -1);
    for (std::int64_t source = 1; source <= p_.sources; ++source) {
      const std::int64_t partner = pick_or_first(sinks_);
      emit({.tail = source, .head = partner}, 1, draw_cost());
      refill_heads_without(partner);
      emit_filler(source);
    }
    // The capacities are drawn, but an assignment problem does not have them.
    for (const Arc arc : problem_.arcs()) problem_.set_arc(arc, {.cost = problem_.cost(arc), .capacity = 1});
  }

  void build_network() {
    spread_supply();
    for (const Path& path : thread_paths()) emit_skeleton(path.front(), skeleton_of(path));
    for (std::int64_t sink = first_sink_; sink < first_sink_ + p_.transshipment_sinks; ++sink) {
      refill_heads_without(sink);
      emit_filler(sink);
    }
  }

  void spread_supply() {
    const std::int64_t share = p_.total_supply / p_.sources;
    for (std::int64_t source = 1; source <= p_.sources; ++source) {
      const std::int64_t kept = draw(1, share);
      credit(source, kept);
      credit(draw(0, p_.sources - 1) + 1, share - kept);
    }
    credit(draw(0, p_.sources - 1) + 1, p_.total_supply % p_.sources);
  }

  /// One path from each source. Six tenths of the intermediate nodes are dealt in turn, and the rest at random.
  std::vector<Path> thread_paths() {
    std::vector<Path> paths;
    for (std::int64_t source = 1; source <= p_.sources; ++source) paths.push_back({source});
    NodePool pool(p_.sources + 1, first_sink_ - 1);
    const std::int64_t dealt_in_turn = intermediates_ - (4 * intermediates_ + 9) / 10;
    for (std::int64_t i = 0; i < intermediates_; ++i) {
      const std::int64_t node = pick_or_first(pool);
      const std::int64_t path = i < dealt_in_turn ? i % p_.sources : draw(1, p_.sources) - 1;
      paths[static_cast<std::size_t>(path)].push_back(node);
    }
    return paths;
  }

  std::vector<std::int64_t> choose_sinks(const Path& path) {
    const std::int64_t length = std::ssize(path) - 1;
    const std::int64_t wanted =
        intermediates_ == 0 ? p_.sinks / p_.sources + 1 : 2 * length * p_.sinks / intermediates_;
    std::vector<std::int64_t> sinks(static_cast<std::size_t>(std::max<std::int64_t>(2, std::min(wanted, p_.sinks))));
    sinks_.refill();
    for (std::int64_t& sink : sinks) sink = pick_or_first(sinks_);
    if (path.front() == p_.sources) {
      for (std::int64_t sink = first_sink_; sink <= p_.nodes; ++sink) {
        if (sinks_.contains(sink) && balance(sink) == 0) sinks.push_back(sink);
      }
    }
    return sinks;
  }

  /// The arcs of a path and those that tie it to its sinks, among which the source's supply is shared out.
  std::vector<Link> skeleton_of(const Path& path) {
    std::vector<Link> links;
    for (std::size_t i = path.size() - 1; i > 0; --i) links.push_back({.tail = path[i - 1], .head = path[i]});

    const std::vector<std::int64_t> sinks = choose_sinks(path);
    const std::int64_t length = std::ssize(path) - 1;
    const std::int64_t share = balance(path.front()) / std::ssize(sinks);
    std::int64_t attachment = path.back();
    for (const std::int64_t sink : sinks) {
      const std::int64_t kept = draw(1, share);
      credit(sink, -kept);
      credit(sinks[draw_position(std::ssize(sinks))], kept - share);
      links.push_back({.tail = attachment, .head = sink});
      const std::int64_t from_end = draw(1, length);
      attachment = length == 0 ? path.front() : path[static_cast<std::size_t>(length + 1 - from_end)];
    }
    credit(sinks.front(), -(balance(path.front()) % std::ssize(sinks)));
    shell_sort_by_tail(links);
    return links;
  }

  void emit_skeleton(std::int64_t source, const std::vector<Link>& links) {
    for (auto link = links.begin(); link != links.end();) {
      const std::int64_t tail = link->tail;
      refill_heads_without(tail);
      for (; link != links.end() && link->tail == tail; ++link) {
        heads_.strike(link->head);
        const std::int64_t capacity =
            chance(p_.percent_capacitated) ? std::max(balance(source), p_.min_capacity) : p_.total_supply;
        emit(*link, capacity, chance(p_.percent_max_cost) ? p_.max_cost : draw_cost());
      }
      emit_filler(tail);
    }
  }

  std::int64_t filler_attempts() {
    const std::int64_t later_tails = --tails_left_;
    const std::int64_t missing = p_.arcs - static_cast<std::int64_t>(problem_.arc_count());
    if (2 * later_tails >= missing) return 0;
    if ((missing + possible_heads_ - heads_.nominal_size() - 1) / (later_tails + 1) >= possible_heads_ - 1) {
      return possible_heads_;
    }
    const std::int64_t most = 2 * (missing / (later_tails + 1) - 1);
    std::int64_t attempts = draw(1, most);
    if (later_tails == 0) return missing;
    const std::int64_t fewest = missing - later_tails * (possible_heads_ - 1);
    if (most < fewest) {
      netgen_requires.refuse("the classic program never ends on these parameters: ask for fewer arcs or more nodes");
    }
    while (attempts < fewest) attempts = draw(1, most);
    return attempts;
  }

  void emit_filler(std::int64_t tail) {
    for (std::int64_t attempts = filler_attempts(); attempts > 0; --attempts) {
      const auto head = pick(heads_);
      const std::int64_t capacity =
          chance(p_.percent_capacitated) ? draw(p_.min_capacity, p_.max_capacity) : p_.total_supply;
      if (head) emit({.tail = tail, .head = *head}, capacity, draw_cost());
    }
  }

  NetgenParameters p_;
  std::int64_t state_;
  std::int64_t first_sink_;
  std::int64_t intermediates_;
  std::int64_t possible_heads_;
  std::int64_t tails_left_;
  NodePool heads_;
  NodePool sinks_;
  FlowProblem<std::int64_t> problem_;
};

}  // namespace

GeneratedInstance generate_instance(const NetgenParameters& parameters) {
  validate(parameters);
  return Netgen(parameters).build();
}

}  // namespace netopt
