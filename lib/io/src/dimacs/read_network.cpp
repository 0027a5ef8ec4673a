#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <utility>

#include <netopt/core/error.hpp>
#include <netopt/io/dimacs.hpp>

#include "dimacs/flow_builder.hpp"
#include "dimacs/plain_arcs.hpp"
#include "support/thread_team.hpp"
#include "text/line.hpp"
#include "text/text_reader.hpp"

namespace netopt {
namespace {

/// Takes the lines of a DIMACS file in order.
class NetworkParser {
 public:
  NetworkParser(const std::string& file, bool maximize) : file_(file), maximize_(maximize) {}

  [[nodiscard]] std::size_t lines_read() const { return line_number_; }

  void take(const ScannedLine& scanned) {
    ++line_number_;
    if (take_plain_arc(scanned)) return;
    if (Line line(file_, line_number_, scanned.text); !line.at_end()) read_line(line);
  }

  DimacsFile finish() {
    if (problem_line_ == 0) throw ReadError(file_, std::max<std::size_t>(line_number_, 1), missing_problem_line);
    if (const std::size_t arcs = builder_.arc_count() + skipped_arcs_; arcs != announced_arcs_) {
      throw ReadError(file_, problem_line_,
                      fmt::format("the problem line announces {} arcs, but the file has {}", announced_arcs_, arcs));
    }
    // Solving takes memory for every node, so a few bytes must not be able to ask for gigabytes.
    constexpr std::size_t most_unused_nodes = std::size_t{1} << 22;
    const std::size_t mentions = 2 * announced_arcs_ + supplies_.size() + sources_.size() + sinks_.size();
    if (static_cast<std::size_t>(nodes_) > mentions + most_unused_nodes) {
      throw ReadError(file_, problem_line_,
                      fmt::format("the problem line announces {} nodes, but the file uses at most {}: number the nodes "
                                  "without large gaps",
                                  nodes_, mentions));
    }
    apply_supplies();
    if (builder_.in_doubles() && !long_number_warning_.empty()) warnings_.push_back(long_number_warning_);
    DimacsFile file{.kind = kind_,
                    .problem = builder_.take(),
                    .sources = {sources_.begin(), sources_.end()},
                    .sinks = {sinks_.begin(), sinks_.end()},
                    .warnings = std::move(warnings_)};
    std::visit([&](const auto& problem) { require_two_sides(problem.network()); }, file.problem);
    return file;
  }

 private:
  struct Supply {
    Node node;
    std::size_t line;
    Decimal amount;
  };

  static constexpr const char* missing_problem_line = "expected the problem line 'p min NODES ARCS'";

  [[nodiscard]] bool is_node(std::int64_t number) const { return number >= 1 && number <= nodes_; }
  [[nodiscard]] std::string here(std::string_view what) const {
    return fmt::format("{}:{}: {}", file_, line_number_, what);
  }

  bool take_plain_arc(const ScannedLine& scanned) {
    const auto [tail, head] = scanned.ends;
    const auto [third, capacity, cost] = scanned.terms;
    if (!is_node(tail) || !is_node(head) || builder_.arc_count() == announced_arcs_) return false;
    ArcData<double> data{.cost = third};
    if (kind_ == ProblemKind::min_cost_flow) {
      // Fractions that round to the same double may still be in the wrong order.
      const bool may_cross = third > capacity || (third == capacity && third != 0 && scanned.has_fractions);
      if (scanned.plain_numbers != 5 || !full_arc_seen_ || may_cross) return false;
      data = {.cost = cost, .capacity = capacity, .lower = third, .quadratic = scanned.quadratic};
    } else if (scanned.plain_numbers != 3 || (kind_ == ProblemKind::max_flow && third < 0)) {
      return false;
    }
    if (kind_ == ProblemKind::max_flow) data = {.capacity = third};
    if (kind_ == ProblemKind::assignment) arc_lines_.push_back(line_number_);
    builder_.add_plain_arc(Node(tail - 1), Node(head - 1), data, scanned.has_fractions);
    return true;
  }

  void read_node_line(Line& line) {
    const Node node = read_node(line, "the node");
    if (kind_ == ProblemKind::min_cost_flow) {
      supplies_.push_back({.node = node, .line = line.number(), .amount = read_number(line, "the supply")});
      return;
    }
    const bool has_role = kind_ == ProblemKind::max_flow || (kind_ == ProblemKind::shortest_paths && !line.at_end());
    const std::string role = has_role ? line.keyword("s or t") : "s";
    if (role != "s" && role != "t")
      line.fail(fmt::format("expected s for a source or t for a sink, but found {}", shown(role)));
    (role == "s" ? sources_ : sinks_).insert(node);
    if (sources_.contains(node) && sinks_.contains(node))
      line.fail(fmt::format("node {} is both a source and a sink", node.index() + 1));
  }

  void require_two_sides(const Network& network) const {
    if (kind_ != ProblemKind::assignment) return;
    std::vector<bool> is_left(network.node_count());
    for (const Node node : sources_) is_left[node.index()] = true;
    for (const Arc arc : network.arcs()) {
      if (is_left[network.tail(arc).index()] != is_left[network.head(arc).index()]) continue;
      throw ReadError(file_, arc_lines_[arc.index()],
                      "the arc does not join a node that has an n line to one that has none");
    }
  }

  void read_line(Line& line) {
    const std::string_view start = line.peek();
    const std::string kind = line.keyword("its kind");
    if (kind.front() == 'c') return;
    if (kind == "p") {
      read_problem(line);
    } else if (problem_line_ == 0) {
      line.fail(fmt::format("{}, but found {}", missing_problem_line, shown(start)));
    } else if (kind == "n") {
      read_node_line(line);
    } else if (kind == "a") {
      read_arc(line);
    } else {
      line.fail(fmt::format("a line starts with c, p, n or a, but this one with {}", shown(start)));
    }
    line.expect_end();
  }

  void read_problem(Line& line) {
    if (problem_line_ != 0) line.fail(fmt::format("a second problem line: the first is line {}", problem_line_));
    const std::string word = line.keyword("the kind of problem");
    const auto kind = from_name<ProblemKind>(word);
    if (!kind) line.fail(fmt::format("the kind of problem must be min, max, asn or sp, but is {}", shown(word)));
    kind_ = *kind;
    problem_line_ = line.number();
    nodes_ = line.integer("the number of nodes", 0, Network::max_nodes);
    announced_arcs_ = static_cast<std::size_t>(line.integer("the number of arcs", 0, Network::max_arcs));
    builder_ = FlowBuilder(static_cast<std::size_t>(nodes_), announced_arcs_);
  }

  Node read_node(Line& line, std::string_view what) const { return Node(line.integer(what, 1, nodes_) - 1); }

  Decimal read_number(Line& line, std::string_view what) {
    const Decimal number = line.decimal(what);
    // A fraction with many digits is a printed double. A whole number is meant to the last digit.
    constexpr std::int64_t always_kept = 1'000'000'000'000'000;
    if (magnitude(number.significand()) >= always_kept && number.exponent() >= 0 && long_number_warning_.empty()) {
      if (const Decimal kept = number.to_double(); kept != number) {
        long_number_warning_ =
            here(fmt::format("{} is read as {}, since a file with decimals or numbers past 64 bits "
                             "is held in doubles",
                             number.to_string(), kept.to_string()));
      }
    }
    return number;
  }

  void read_arc(Line& line) {
    const Node tail = read_node(line, "the tail");
    const Node head = read_node(line, "the head");
    const std::optional<FlowBuilder::Terms> terms = read_terms(line);
    if (!terms && !std::exchange(forbidden_arc_seen_, true))
      warnings_.push_back(
          here("an arc without a finite cost is forbidden: it is left out, and arcs are numbered without it"));
    if (terms && builder_.arc_count() < announced_arcs_) {
      if (kind_ == ProblemKind::assignment) arc_lines_.push_back(line.number());
      builder_.add_arc(tail, head, *terms);
    } else {
      ++skipped_arcs_;
    }
  }

  /// In `p min`, `nan` is refused: no tool writes it for a missing arc there, so it is the trace of a fault.
  bool skip_forbidding_cost(Line& line) const {
    if (kind_ == ProblemKind::min_cost_flow && !line.at_end() && Line(line).keyword("").ends_with("nan")) return false;
    return line.skip_forbidding_word(maximize_);
  }

  /// Empty for a forbidden arc.
  std::optional<FlowBuilder::Terms> read_terms(Line& line) {
    if (kind_ == ProblemKind::max_flow) {
      if (line.peek().starts_with('-') && Line(line).decimal("the capacity") < 0) line.fail("the capacity is negative");
      return FlowBuilder::Terms{.capacity = read_capacity(line, 0)};
    }
    if (Line rest = line; !full_arc_seen_ && skip_forbidding_cost(rest) && rest.at_end()) {
      line.word("the cost");
      return std::nullopt;
    }
    if (kind_ != ProblemKind::min_cost_flow) return FlowBuilder::Terms{.cost = read_number(line, "the cost")};
    FlowBuilder::Terms terms{.lower = read_number(line, "the lower bound")};
    if (line.at_end() && !full_arc_seen_) {
      if (short_arc_line_ == 0) {
        short_arc_line_ = line.number();
        warnings_.push_back(here("arc lines with three numbers are read as tail, head and cost, with no capacity"));
      }
      return FlowBuilder::Terms{.cost = terms.lower};
    }
    if (short_arc_line_ != 0) throw ReadError(file_, short_arc_line_, "the line ends before the capacity");
    full_arc_seen_ = true;
    terms.capacity = read_capacity(line, terms.lower);
    const bool is_forbidden = skip_forbidding_cost(line);
    if (is_forbidden && (terms.lower > 0 || terms.capacity.value_or(0) < 0))
      line.fail("the cost forbids the arc, but its bounds call for a flow");
    if (!is_forbidden) terms.cost = read_number(line, "the cost");
    if (!line.at_end()) terms.quadratic = line.decimal("the quadratic cost").to_double();
    if (terms.quadratic < 0)
      line.fail(fmt::format("the quadratic cost {} is negative, so not convex", terms.quadratic));
    return is_forbidden ? std::nullopt : std::optional(terms);
  }

  std::optional<Decimal> read_capacity(Line& line, const Decimal& lower) {
    const std::string word = Line(line).keyword("the capacity");
    if (word == "inf" || word == "+inf" || word == "infinity" || word == "+infinity") {
      line.word("the capacity");
      return std::nullopt;
    }
    const Decimal capacity = read_number(line, "the capacity");
    if (lower <= capacity) return capacity;
    if (lower != 0) {
      line.fail(fmt::format("the lower bound {} is above the capacity {}", lower.to_string(), capacity.to_string()));
    }
    if (!std::exchange(negative_capacity_seen_, true)) {
      warnings_.push_back(here("a negative capacity with a lower bound of 0 is read as unlimited"));
    }
    return std::nullopt;
  }

  void apply_supplies() {
    if (!std::ranges::is_sorted(supplies_, {}, &Supply::node)) std::ranges::stable_sort(supplies_, {}, &Supply::node);
    if (const auto first = std::ranges::adjacent_find(supplies_, {}, &Supply::node); first != supplies_.end()) {
      throw ReadError(file_, std::next(first)->line,
                      fmt::format("node {} already has its supply on line {}", first->node.index() + 1, first->line));
    }
    for (const Supply& supply : supplies_) builder_.admit(supply.amount);
    for (const Supply& supply : supplies_) builder_.set_supply(supply.node, supply.amount);
  }

  const std::string& file_;
  bool maximize_;
  std::size_t line_number_ = 0;
  std::size_t problem_line_ = 0;
  std::int64_t nodes_ = 0;
  std::size_t announced_arcs_ = 0;
  std::size_t skipped_arcs_ = 0;  ///< Forbidden, or more than announced.
  FlowBuilder builder_{0, 0};
  ProblemKind kind_ = ProblemKind::min_cost_flow;
  std::vector<Supply> supplies_;
  std::set<Node> sources_;
  std::set<Node> sinks_;
  std::vector<std::size_t> arc_lines_;  ///< Of an assignment, whose sides are known only at the end.
  bool full_arc_seen_ = false;
  std::size_t short_arc_line_ = 0;
  bool forbidden_arc_seen_ = false;
  bool negative_capacity_seen_ = false;
  std::string long_number_warning_;
  std::vector<std::string> warnings_;
};

/// Piece `i` of `count`, cut at line ends.
std::string_view piece_of(std::string_view block, Id i, Id count) {
  const auto cut = [&](Id k) { return k == 0 ? 0 : block.find('\n', (block.size() - 1) * k / count) + 1; };
  return block.substr(cut(i), cut(i + 1) - cut(i));
}

}  // namespace

DimacsFile read_dimacs(const Input& input, const DimacsOptions& options) {
  constexpr std::size_t piece_size = std::size_t{1} << 16;
  TextReader reader(input);
  NetworkParser parser(input.name(), options.maximize);
  ThreadTeam team(options.threads);
  std::vector<std::vector<ScannedLine>> pieces;
  for (auto block = reader.next_block(0); !block.empty(); block = reader.next_block(parser.lines_read())) {
    pieces.resize(1 + block.size() / piece_size);
    team.run(count_of(pieces), [&](Id i) { scan_lines(piece_of(block, i, count_of(pieces)), pieces[i]); });
    for (const auto& piece : pieces) {
      for (const ScannedLine& line : piece) parser.take(line);
    }
  }
  return parser.finish();
}

}  // namespace netopt
