#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include <netopt/core/error.hpp>
#include <netopt/io/graphviz.hpp>

#include "graphviz/dot_text.hpp"
#include "text/line.hpp"

namespace netopt {
namespace {

using Attributes = std::map<std::string, DotToken, std::less<>>;

struct Defaults {
  Attributes node;
  Attributes edge;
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
    read_block({}, 0);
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

  /// Returns all nodes that the block mentions.
  std::vector<Node> read_block(Defaults defaults, int depth) {
    constexpr int deepest = 100;
    if (depth > deepest) throw ReadError(file_, token_.line, "the subgraphs are nested too deeply");
    std::vector<Node> mentioned;
    expect("{");
    while (!accept("}")) {
      Attributes of_graph;
      if (accept("node")) {
        read_attributes(defaults.node);
      } else if (accept("edge")) {
        read_attributes(defaults.edge);
      } else if (accept("graph")) {
        read_attributes(of_graph);
      } else if (!accept(";")) {
        read_chain(defaults, depth, mentioned);
      }
    }
    std::ranges::sort(mentioned);
    mentioned.erase(std::ranges::unique(mentioned).begin(), mentioned.end());
    return mentioned;
  }

  /// A subgraph, or a list of nodes. None if it turns out to be an attribute of the graph.
  std::vector<Node> read_end(const Defaults& defaults, int depth) {
    if (accept("subgraph") && token_.is_name()) take();
    if (token_.is("{")) return read_block(defaults, depth + 1);
    std::vector<Node> nodes;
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
      nodes.push_back(known->second);
    } while (accept(","));
    return nodes;
  }

  void read_chain(const Defaults& defaults, int depth, std::vector<Node>& mentioned) {
    const std::size_t line = token_.line;
    std::vector<std::vector<Node>> ends;
    do {
      ends.push_back(read_end(defaults, depth));
      mentioned.insert(mentioned.end(), ends.back().begin(), ends.back().end());
    } while (accept(directed_ ? "->" : "--"));
    Attributes given;
    read_attributes(given);
    if (ends.size() == 1) {
      for (const Node node : ends.front()) overwrite(node_attributes_[node.index()], given);
    }
    for (std::size_t i = 1; i < ends.size(); ++i) {
      for (const Node from : ends[i - 1]) {
        for (const Node to : ends[i]) overwrite(edge_for({from, to, defaults.edge, line}).attributes, given);
      }
    }
  }

  static void overwrite(Attributes& attributes, const Attributes& given) {
    for (const auto& [key, value] : given) attributes[key] = value;
  }

  /// A strict graph has one edge at most between two nodes.
  Edge& edge_for(Edge edge) {
    if (strict_) {
      const auto ends =
          directed_ || edge.from < edge.to ? std::pair(edge.from, edge.to) : std::pair(edge.to, edge.from);
      if (const auto [known, is_new] = edge_between_.try_emplace(ends, edges_.size()); !is_new)
        return edges_[known->second];
    }
    return edges_.emplace_back(std::move(edge));
  }

  [[nodiscard]] std::optional<Decimal> number(const Attributes& attributes, std::string_view key) const {
    const auto found = attributes.find(key);
    if (found == attributes.end() || found->second.text.empty()) return std::nullopt;
    const DotToken& value = found->second;
    if (key == "capacity" && value.text == "inf") return unlimited;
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

  void add_lane(const Edge& edge) {
    const auto text = [&](std::string_view key) {
      const auto found = edge.attributes.find(key);
      return found == edge.attributes.end() ? "" : found->second.text;
    };
    const auto cost = number(edge.attributes, text("cost").empty() ? "weight" : "cost");
    Lane lane{.from = edge.from,
              .to = edge.to,
              .cost = cost.value_or(0),
              .capacity = number(edge.attributes, "capacity"),
              .lower = number(edge.attributes, "lower").value_or(0),
              .quadratic = number(edge.attributes, "quadratic").value_or(0).to_double(),
              .two_way = text("dir").empty() ? !directed_ : text("dir") == "both" || text("dir") == "none"};
    if (text("dir") == "back") std::swap(lane.from, lane.to);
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
};
// NOLINTEND(misc-no-recursion)

}  // namespace

NetworkModel read_dot(const Input& input) {
  const std::string text = read_text(input);
  return DotReader(input.name(), text).read();
}

}  // namespace netopt
