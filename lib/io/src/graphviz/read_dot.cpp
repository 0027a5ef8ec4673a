#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <map>
#include <set>
#include <span>
#include <unordered_map>
#include <utility>

#include <netopt/core/error.hpp>
#include <netopt/io/graphviz.hpp>

#include "graphviz/dot_text.hpp"
#include "tables/numbers.hpp"
#include "text/line.hpp"

namespace netopt {
namespace {

using Attributes = std::map<std::string, DotToken, std::less<>>;

void overwrite(Attributes& attributes, const Attributes& given) {
  for (const auto& [key, value] : given) attributes[key] = value;
}

struct Defaults {
  Attributes node;
  Attributes edge;
};

/// The graph or a subgraph. One with a name may be opened again, and then goes on where it was left.
struct Scope {
  /// Those that it has set itself. The others are its parent's, as they are when it is opened.
  Defaults own;
  std::set<Node> nodes;
  std::map<std::string, Scope*> named_children;
};

/// What stands on one side of an arrow.
struct End {
  std::vector<Node> listed{};
  const Scope* subgraph = nullptr;

  [[nodiscard]] std::vector<Node> nodes() const {
    return subgraph == nullptr ? listed : std::vector(subgraph->nodes.begin(), subgraph->nodes.end());
  }
};

// NOLINTBEGIN(misc-no-recursion): subgraphs nest, to a limited depth.
class DotReader {
 public:
  DotReader(const std::string& file, std::string_view text) : file_(file), scanner_(text), token_(scanner_.next()) {}

  NetworkModel read() && {
    strict_ = accept("strict");
    directed_ = accept("digraph");
    if (!directed_) expect("graph");
    if (token_.is_name()) take();
    read_block(scopes_.emplace_back(), {});
    if (token_.kind != DotToken::Kind::end) refuse_token("the end of the file");
    for (const Node node : model_.nodes()) describe(model_.sites[node.index()], node_attributes_[node.index()]);
    for (const Edge& edge : edges_) add_lane(edge);
    return std::move(model_);
  }

 private:
  struct Edge {
    Node from;
    Node to;
    Attributes attributes;
    std::size_t line;
  };

  DotToken take() { return std::exchange(token_, scanner_.next()); }
  bool accept(std::string_view text) { return token_.is(text) && !take().text.empty(); }
  void expect(std::string_view text) {
    if (!accept(text)) refuse_token(shown(text));
  }
  [[noreturn]] void refuse_token(std::string_view expected) const {
    if (token_.kind == DotToken::Kind::unclosed) throw ReadError(file_, token_.line, "this string is never closed");
    const std::string found = token_.kind == DotToken::Kind::end ? "the end of the file" : shown(token_.text);
    throw ReadError(file_, token_.line, fmt::format("expected {}, but found {}", expected, found));
  }

  DotToken take_name() {
    if (!token_.is_name()) refuse_token("a name");
    DotToken name = take();
    while (accept("+") && token_.is_name()) name.text += take().text;
    return name;
  }

  void read_attributes(Attributes& attributes) {
    while (accept("[")) {
      while (!accept("]")) {
        const std::string key = take_name().text;
        expect("=");
        attributes[key] = take_name();
        if (!accept(",")) accept(";");
      }
    }
  }

  void read_block(Scope& scope, Defaults defaults) {
    constexpr std::size_t deepest = 100;
    if (open_.size() > deepest) throw ReadError(file_, token_.line, "the subgraphs are nested too deeply");
    open_.push_back(&scope);
    overwrite(defaults.node, scope.own.node);
    overwrite(defaults.edge, scope.own.edge);
    expect("{");
    while (!accept("}")) {
      if (accept("node")) {
        read_attributes(scope.own.node);
        overwrite(defaults.node, scope.own.node);
      } else if (accept("edge")) {
        read_attributes(scope.own.edge);
        overwrite(defaults.edge, scope.own.edge);
      } else if (Attributes of_graph; accept("graph")) {
        read_attributes(of_graph);
      } else if (!accept(";")) {
        read_chain(defaults);
      }
    }
    open_.pop_back();
  }

  Scope& subgraph_named(const std::string& name) {
    Scope*& scope = open_.back()->named_children[name];
    if (scope == nullptr) scope = &scopes_.emplace_back();
    return *scope;
  }

  /// A subgraph, or a list of nodes. None if it turns out to be an attribute of the graph.
  End read_end(const Defaults& defaults) {
    if (accept("subgraph") || token_.is("{")) {
      Scope& scope = token_.is_name() ? subgraph_named(take_name().text) : scopes_.emplace_back();
      read_block(scope, defaults);
      return {.subgraph = &scope};
    }
    End end;
    do {
      const std::string name = take_name().text;
      if (accept("=")) {
        take_name();
        return {};
      }
      while (accept(":")) take_name();  // A port.
      const auto [known, is_new] = node_named_.try_emplace(name, Node(model_.sites.size()));
      if (is_new) {
        model_.add_site({.name = name});
        node_attributes_.push_back(defaults.node);
      }
      for (Scope* subgraph : std::span(open_).subspan(1)) subgraph->nodes.insert(known->second);
      end.listed.push_back(known->second);
    } while (accept(","));
    return end;
  }

  void read_chain(const Defaults& defaults) {
    const std::size_t line = token_.line;
    std::vector<End> ends{read_end(defaults)};
    while (accept(directed_ ? "->" : "--")) ends.push_back(read_end(defaults));
    Attributes given;
    read_attributes(given);
    // Attributes after a subgraph go to none of its nodes.
    if (ends.size() == 1) {
      for (const Node node : ends.front().listed) overwrite(node_attributes_[node.index()], given);
    }
    for (std::size_t i = 1; i < ends.size(); ++i) {
      const std::vector<Node> heads = ends[i].nodes();
      for (const Node from : ends[i - 1].nodes()) {
        for (const Node to : heads) state_edge({from, to, defaults.edge, line}, given);
      }
    }
  }

  /// The statement is about an earlier edge between the same nodes if it has that edge's `key`, or in a strict graph if
  /// it has no key. A strict graph passes over one that would add a second edge.
  void state_edge(Edge edge, const Attributes& given) {
    const auto ends = directed_ || edge.from < edge.to ? std::pair(edge.from, edge.to) : std::pair(edge.to, edge.from);
    const auto key = given.find("key");
    std::size_t index = edges_.size();
    if (strict_) index = edge_between_.try_emplace(ends, index).first->second;
    if (key != given.end()) {
      const std::pair name(ends, key->second.text);
      if (index < edges_.size() && !edge_with_key_.contains(name)) return;
      index = edge_with_key_.try_emplace(name, index).first->second;
    }
    if (index == edges_.size()) edges_.push_back(std::move(edge));
    overwrite(edges_[index].attributes, given);
  }

  [[nodiscard]] std::optional<Decimal> number(const Attributes& attributes, std::string_view key) const {
    const auto found = attributes.find(key);
    if (found == attributes.end() || found->second.text.empty()) return std::nullopt;
    const DotToken& value = found->second;
    if (is_nan(value.text) || (key == "capacity" && is_infinite(value.text))) return std::nullopt;
    if (auto parsed = Decimal::parse(value.text)) return parsed;
    throw ReadError(file_, value.line, fmt::format("expected a number for '{}', but found {}", key, shown(value.text)));
  }

  void describe(Site& site, const Attributes& attributes) const {
    if (const auto name = attributes.find("name"); name != attributes.end()) site.name = name->second.text;
    site.supply = number(attributes, "supply").value_or(0) - number(attributes, "demand").value_or(0);
    site.capacity = number(attributes, "capacity");
    const auto x = number(attributes, "x");
    const auto y = number(attributes, "y");
    if (x && y) site.position = {x->to_double(), y->to_double()};
  }

  [[nodiscard]] std::optional<Congestion> congestion(const Attributes& attributes) const {
    const auto capacity = number(attributes, "practical_capacity");
    if (!capacity) return std::nullopt;
    const auto first_of = [&](std::initializer_list<std::string_view> keys, double usual) {
      for (const std::string_view key : keys) {
        if (const auto given = number(attributes, key)) return given->to_double();
      }
      return usual;
    };
    return Congestion{.practical_capacity = capacity->to_double(),
                      .factor = first_of({"congestion_factor", "alpha", "b"}, Congestion().factor),
                      .power = first_of({"congestion_power", "beta", "power"}, Congestion().power)};
  }

  void add_lane(const Edge& edge) {
    const auto text = [&](std::string_view key) {
      const auto found = edge.attributes.find(key);
      return found == edge.attributes.end() ? "" : found->second.text;
    };
    const std::string_view cost_key = text("cost").empty() ? "weight" : "cost";
    if (!text(cost_key).empty() && forbids_lane(text(cost_key), false)) return;
    const auto cost = number(edge.attributes, cost_key);
    Lane lane{.from = edge.from,
              .to = edge.to,
              .cost = cost.value_or(0),
              .capacity = number(edge.attributes, "capacity"),
              .lower = number(edge.attributes, "lower").value_or(0),
              .quadratic = number(edge.attributes, "quadratic").value_or(0).to_double(),
              .two_way = text("dir").empty() ? !directed_ : text("dir") == "both" || text("dir") == "none",
              .congestion = congestion(edge.attributes)};
    if (text("dir") == "back") std::swap(lane.from, lane.to);
    if (!cost && lane.congestion)
      throw ReadError(file_, edge.line, "an edge with a practical capacity needs its free-flow cost, as cost=");
    if (!cost && !lane.capacity && Decimal::parse(text("label"))) {
      throw ReadError(file_, edge.line,
                      fmt::format("say what the label is, with cost={0} or capacity={0}", text("label")));
    }
    model_.add_lane(std::move(lane));
  }

  const std::string& file_;
  DotScanner scanner_;
  DotToken token_;
  bool strict_ = false;
  bool directed_ = false;
  NetworkModel model_;
  std::unordered_map<std::string, Node> node_named_;
  std::vector<Attributes> node_attributes_;
  std::vector<Edge> edges_;
  std::map<std::pair<Node, Node>, std::size_t> edge_between_;
  std::map<std::pair<std::pair<Node, Node>, std::string>, std::size_t> edge_with_key_;
  std::deque<Scope> scopes_;
  std::vector<Scope*> open_;  ///< From the graph to the subgraph that is being read.
};
// NOLINTEND(misc-no-recursion)

}  // namespace

NetworkModel read_dot(const Input& input) {
  const std::string text = read_text(input);
  return DotReader(input.name(), text).read();
}

}  // namespace netopt
