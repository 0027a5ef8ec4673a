// The edges and the nodes of a graph become two tables, with a column for each attribute.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include <netopt/io/graphml.hpp>

#include "graphml/xml.hpp"
#include "tables/network_tables.hpp"
#include "tables/table_builder.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

/// The nodes or the edges. Their first columns hold what GraphML itself says of them.
class Elements {
 public:
  explicit Elements(std::initializer_list<std::string_view> own_headers) : own_columns_(own_headers.size()) {
    for (const std::string_view header : own_headers) table.column(header);
  }

  std::size_t column(std::string_view attribute) { return table.attribute_column(attribute, own_columns_); }

  TableBuilder table;

 private:
  std::size_t own_columns_;
};

/// As igraph and yEd number their nodes: "n0", or "n3::n1" in a group.
bool is_generated_id(std::string_view id) {
  return id.starts_with('n') && id.size() > 1 && id.find_first_not_of("n:0123456789") == std::string_view::npos;
}

// NOLINTBEGIN(misc-no-recursion): graphs nest, to a limited depth.
class GraphmlReader {
 public:
  GraphmlReader(const Sheet& sheet, std::span<char> document) : sheet_(sheet), xml_(sheet.file(), document) {
    if (!xml_.enter_child() || xml_.name() != "graphml") xml_.fail("expected the element 'graphml'");
    while (xml_.enter_child()) {
      if (xml_.name() == "key") {
        read_key();
      } else if (xml_.name() == "graph") {
        if (graph_line_ != 0) xml_.fail("this is a second graph, and a file can pose only one problem");
        graph_line_ = xml_.line();
        read_graph(0);
      } else {
        xml_.leave();
      }
    }
    if (graph_line_ == 0) xml_.fail("the file has no graph");
    if (xml_.enter_child()) xml_.fail("the file goes on after the end of 'graphml'");
  }

  /// Without the frames that only group other nodes.
  Table nodes() {
    Table table = nodes_.table.build(sheet_, graph_line_);
    for (const Edge& edge : edges_read_) {
      for (const std::string_view end : edge.ends) groups_.erase(end);
    }
    std::erase_if(table.rows, [&](const SheetRow& row) { return groups_.contains(row[0]); });
    return table;
  }

  /// With the ends by the names that the column `names` of `nodes` has.
  Table edges(const Table& nodes, std::size_t names) {
    std::unordered_map<std::string_view, std::string_view> name_of_id;
    for (const SheetRow& row : nodes.rows) {
      if (!name_of_id.try_emplace(row[0], row[names]).second)
        sheet_.fail(row.line, fmt::format("there is already a node {}", in_quotes(row[0])));
    }
    for (const auto& [row, line, ends] : edges_read_) {
      for (std::size_t end = 0; end < ends.size(); ++end) {
        const auto name = name_of_id.find(ends.at(end));
        if (name == name_of_id.end())
          sheet_.fail(line, fmt::format("the edge ends at {}, which is no node", in_quotes(ends.at(end))));
        edges_.table.set(row, end, name->second);
      }
    }
    return edges_.table.build(sheet_, graph_line_);
  }

 private:
  struct Edge {
    std::size_t row;
    std::size_t line;
    std::array<std::string_view, 2> ends;
  };

  void read_key() {
    const std::string_view id = xml_.attribute("id");
    const std::string_view owner = xml_.attribute("for");
    const bool is_for_drawing = !xml_.attribute("yfiles.type").empty();
    const std::string_view name = xml_.attribute("attr.name");
    attribute_of_key_[id] = name.empty() && !is_for_drawing ? id : name;
    while (xml_.enter_child()) {
      const std::string_view value = xml_.name() == "default" ? xml_.read_text() : "";
      xml_.leave();
      if (value.empty() || is_for_drawing) continue;
      for (const auto& [elements, kind] : {std::pair(&nodes_, "node"), std::pair(&edges_, "edge")}) {
        if (owner.empty() || owner == "all" || owner == kind)
          elements->table.set_default(elements->column(attribute_of_key_[id]), value);
      }
    }
  }

  void read_graph(int depth) {
    constexpr int deepest = 100;
    if (depth > deepest) xml_.fail("the graphs are nested too deeply");
    const bool is_directed = xml_.attribute("edgedefault") == "directed";
    if (!is_directed && xml_.attribute("edgedefault") != "undirected")
      sheet_.warn(xml_.line(), "the graph has no edgedefault=\"directed\", so it is read as undirected");
    while (xml_.enter_child()) {
      if (xml_.name() == "node") {
        read_node(depth);
      } else if (xml_.name() == "edge") {
        read_edge(is_directed, depth);
      } else if (xml_.name() == "hyperedge" || xml_.name() == "locator") {
        xml_.fail(fmt::format("a network cannot have a {}", xml_.name()));
      } else {
        xml_.leave();
      }
    }
  }

  void read_node(int depth) {
    const std::string_view id = xml_.attribute("id");
    if (id.empty()) xml_.fail("the node has no id");
    const std::size_t row = nodes_.table.add_row(xml_.line());
    nodes_.table.set(row, 0, id);
    if (read_content(nodes_, row, depth)) groups_.insert(id);
  }

  void read_edge(bool is_directed, int depth) {
    const std::size_t row = edges_.table.add_row(xml_.line());
    edges_read_.push_back({row, xml_.line(), {xml_.attribute("source"), xml_.attribute("target")}});
    const std::string_view usual = is_directed ? "true" : "false";
    edges_.table.set(row, 2, xml_.attribute("directed").empty() ? usual : xml_.attribute("directed"));
    read_content(edges_, row, depth);
  }

  /// Returns whether it has a graph in it.
  bool read_content(Elements& elements, std::size_t row, int depth) {
    bool has_graph = false;
    while (xml_.enter_child()) {
      if (xml_.name() == "data") {
        read_data(elements, row);
      } else if (xml_.name() == "graph") {
        has_graph = true;
        read_graph(depth + 1);
      } else {
        xml_.leave();
      }
    }
    return has_graph;
  }

  void read_data(Elements& elements, std::size_t row) {
    const std::string_view key = xml_.attribute("key");
    // Some versions of Gephi leave their own keys undeclared.
    const std::string_view attribute = attribute_of_key_.try_emplace(key, key).first->second;
    if (const std::string_view text = xml_.read_text(); !text.empty() && !attribute.empty())
      elements.table.set(row, elements.column(attribute), text);
    // Of the way in which yEd draws the element, only its first label counts.
    bool has_label = false;
    for (std::size_t open = 1; open > 0;) {
      if (!xml_.enter_child()) {
        --open;
        continue;
      }
      ++open;
      if (has_label || (xml_.name() != "NodeLabel" && xml_.name() != "EdgeLabel")) continue;
      const std::string_view label = xml_.read_text();
      has_label = !label.empty();
      if (has_label) elements.table.set(row, elements.column("label"), label);
    }
  }

  const Sheet& sheet_;
  XmlReader xml_;
  std::size_t graph_line_ = 0;
  std::unordered_map<std::string_view, std::string_view> attribute_of_key_;
  Elements nodes_{"node"};
  Elements edges_{"from", "to", "directed"};
  std::vector<Edge> edges_read_;
  std::unordered_set<std::string_view> groups_;
};
// NOLINTEND(misc-no-recursion)

/// The chosen column. Or else the ids, unless they are generated and each node has a name or label of its own.
std::size_t column_of_names(const Table& nodes, std::span<const ColumnChoice> choices) {
  const auto headers = nodes.header.cells;
  const auto position = [&](auto header) { return static_cast<std::size_t>(header - headers.begin()); };
  for (const ColumnChoice& choice : choices) {
    const auto chosen = std::ranges::find_if(headers, [&](auto header) { return choice.names(header); });
    if (choice.role == Role::node && chosen != headers.end()) return position(chosen);
  }
  if (!std::ranges::all_of(nodes.rows, [](const SheetRow& row) { return is_generated_id(row[0]); })) return 0;
  for (const std::string_view header : {"name", "label", "id"}) {
    const std::size_t column = position(std::ranges::find(headers, header));
    std::unordered_set<std::string_view> seen{""};
    const auto is_new = [&](const SheetRow& row) { return seen.insert(row[column]).second; };
    if (column < headers.size() && std::ranges::all_of(nodes.rows, is_new)) return column;
  }
  return 0;
}

}  // namespace

TableFile read_graphml(const Input& input, const std::optional<Input>& nodes, const TableOptions& options) {
  TableFile file;
  NetworkTables tables(file, options);
  std::vector<ColumnChoice>& choices = tables.choices();
  const Sheet sheet(input.name(), file.warnings);
  std::string document = decoded_text(input, sheet);
  GraphmlReader reader(sheet, document);

  Table own_nodes = reader.nodes();
  const std::size_t names = column_of_names(own_nodes, choices);
  Table edges = reader.edges(own_nodes, names);
  if (nodes) {
    tables.open_nodes(*nodes);
  } else {
    choose_by_default(choices, Role::node, std::string(own_nodes.header[names]));
    tables.take_nodes(std::move(own_nodes));
  }
  // The graph says which way its edges go, whatever an attribute such as OSMnx's `oneway` adds.
  if (!is_chosen(Role::two_way, choices)) choose_by_default(choices, Role::one_way, "directed");
  tables.check_choices(sheet, std::span(&edges.header, 1));
  tables.read_list(std::move(edges), ListStyle::graph);
  return file;
}

}  // namespace netopt
