#include <sstream>

#include "testing.hpp"

namespace netopt {
namespace {

constexpr ProblemKind for_paths = ProblemKind::shortest_paths;

/// By the reader that the content calls for.
TableFile graph_in(const std::string& text, const TableOptions& options = {.kind = for_paths}) {
  std::istringstream stream(text);
  Input input(stream, "f");
  const FileFormat format = detect_format(input);
  REQUIRE((format == FileFormat::table || format == FileFormat::graphml));
  return format == FileFormat::table ? read_tables(input, {}, options) : read_graphml(input, {}, options);
}

/// Such as "a>b:2/5 b=c:1", for a lane with a capacity and a two-way one.
std::string lanes_of(const TableFile& file) {
  std::string text;
  for (const Lane& lane : file.model.lanes) {
    text += (text.empty() ? "" : " ") + file.model.site(lane.from).name + (lane.two_way ? "=" : ">") +
            file.model.site(lane.to).name + ":" + lane.cost.reduced().to_string();
    if (lane.capacity) text += "/" + lane.capacity->to_string();
  }
  return text;
}

std::string graphml(const std::string& keys, const std::string& graph) {
  return "<?xml version='1.0'?>\n<graphml>" + keys + "\n<graph edgedefault=\"directed\">\n" + graph +
         "</graph></graphml>\n";
}

TEST_CASE("an edge list is the same graph however it is written") {
  for (const std::string text :
       {"a c 2.5\nc p 1\np a 4\n", "# a remark, with commas\n\n  a   c  2.5 # the first\r\nc p 1\r\np a 4",
        "a\tc\t2.5\nc\tp\t1\np\ta\t4\n", "a,c,2.5\nc,p,1\np,a,4\n", "\"a\" \"c\" 2.5\nc p 1\np a 4\n",
        "from to cost\na c 2,5\nc p 1\np a 4\n", "# source target weight\na c 2.5\nc p 1\np a 4\n",
        " source target weight\n0 a c 2.5\n1 c p 1\n2 p a 4\n",
        "a c {'weight': 2.5, 'by': \"O'Neil, # }\"}\nc p {'weight': np.int64(1)}\np a {'to': [1, 2], 'weight': 4}\n",
        "a,c,{'weight': 2.5, 'x': 1}\nc,p,{'weight': 1}\np,a,{'weight': 4}\n"}) {
    CAPTURE(text);
    const TableFile file = graph_in(text);
    CHECK(lanes_of(file) == "a>c:2.5 c>p:1 p>a:4");
    CHECK(file.warnings.empty());
  }
}

TEST_CASE("a weight is the number that the problem needs, and 1 if there is none") {
  CHECK(lanes_of(graph_in("a b 7\n", {.kind = ProblemKind::max_flow})) == "a>b:0/7");
  CHECK(lanes_of(graph_in("a b {'weight': 7}\n", {.kind = ProblemKind::max_flow})) == "a>b:0/7");
  CHECK(lanes_of(graph_in("a b 7 8\n", {.columns = {"capacity=3", "cost=4"}})) == "a>b:8/7");
  CHECK(lanes_of(graph_in("source sink\nsink (0, 1)\n")) == "source>sink:1 sink>(0, 1):1");
  CHECK(lanes_of(graph_in("# Undirected graph: g.txt\n# FromNodeId\tToNodeId\n0\t1\n1\t2\n")) == "0=1:1 1=2:1");
  CHECK(lanes_of(graph_in("a b {'weight': 7}\nb c {}\n")) == "a>b:7 b>c:1");
  CHECK(lanes_of(graph_in("a b {'weight': 7}\nb c {}\n", {})) == "a>b:7 b>c:0");
}

TEST_CASE("what may be misread in an edge list is pointed out") {
  const auto warning = [](const std::string& text) { return graph_in(text).warnings.at(0); };
  CHECK(mentions(warning("a b 7 8\nb c 1 2\n"), "f:1: column 4 plays no part"));
  CHECK(mentions(warning("a b {'km': 7}\n"), "each edge has a cost of 1"));
  CHECK(mentions(warning("a b {'weight': 7}\nb c {}\n"), "f:2: this edge has no 'weight', so it costs 1"));
  CHECK(mentions(warning("from,to,cost\n1.0,2,5\n2.0,3,5\n"), "'2.0' and '2' on line 2 differ only by '.0'"));
  CHECK(mentions(warning("worker job\nAnn early\nBo late\n"), "if it is a header"));
  CHECK(mentions(warning("4 4 3\n1 2 5\n2 3 5\n3 4 5\n"), "if it counts the nodes and edges"));
  CHECK(refusal([] { graph_in("a b 1\nb c 2\nNew York c 3\n"); }) ==
        "f:3: this row has 4 cells, but line 1 has 3: a name with a blank in it must be in double quotes");
  CHECK(mentions(refusal([] { graph_in("a b {}\nb c {'weight' 1}\n"); }), "f:2: expected two nodes and a dictionary"));
}

TEST_CASE("bare numbers are a matrix or a list, as their shape and the problem say") {
  const std::string lanes = "1>2:4 2>1:5";
  CHECK(lanes_of(graph_in("# costs\n0.0e+00 4.0e+00\n5.0e+00 0.0e+00\n")) == lanes);
  CHECK(lanes_of(graph_in("# a,b\ninf,4\n5,nan\n")) == lanes);
  CHECK(lanes_of(graph_in("1 2 4\n2 1 5\n")) == lanes);
  CHECK(lanes_of(graph_in("0.0,4,\n5,0.0,\n")) == lanes);
  CHECK(lanes_of(graph_in("1 2\t4\n2 1\t5\n")) == lanes);
  CHECK(lanes_of(graph_in("1.00e+00 2.00e+00 4.00e+00\n2.00e+00 1.00e+00 5.00e+00\n")) == lanes);
  CHECK(mentions(refusal([] { graph_in("[[0 4]\n [5 0]]\n"); }), "save it without brackets"));
  CHECK(graph_in("1 2 4\n2 1 5\n3 3 3\n", {}).kind == ProblemKind::assignment);

  const std::string either = "1 2 4\n2 3 5\n3 1 6\n";
  CHECK(mentions(graph_in(either).warnings.at(0), "read as a list of edges, not as a matrix"));
  CHECK(graph_in(either, {.kind = for_paths, .layout = TableLayout::list}).warnings.empty());
  CHECK(graph_in(either, {.kind = for_paths, .layout = TableLayout::matrix}).model.lanes.size() == 9);
  CHECK(mentions(refusal([] { graph_in("0.5 1 2\n1 2 3\n"); }), "not square, so its rows and columns need names"));

  CHECK(mentions(graph_in(",4.0,2.0\n4.0,,3.0\n2.0,3.0,\n").warnings.at(0), "write nan in the corner cell"));
  const TableFile without_index = graph_in("0,1\n0.0,4.0\n5.0,0.0\n");
  CHECK(lanes_of(without_index) == lanes);
  CHECK(without_index.warnings.at(0) == "f:1: the first row is left out, since it only counts the columns");
}

TEST_CASE("zeros are pointed out in an adjacency matrix, and nowhere else") {
  const std::string matrix = ",source,sink,c\nsource,0,4,0\nsink,4,0,3\nc,0,2,0\n";
  CHECK(mentions(graph_in(matrix).warnings.at(0), "a 0, as from 'source' to 'c', is read as a lane"));
  CHECK(lanes_of(graph_in(matrix, {.kind = for_paths, .undirected = true, .zero_cells = ZeroCells::no_lane})) ==
        "source=sink:4 sink=c:3 c=sink:2");
  CHECK(graph_in(matrix, {.kind = for_paths, .zero_cells = ZeroCells::lane}).warnings.empty());
  CHECK(graph_in(matrix, {.kind = ProblemKind::max_flow}).warnings.empty());
  CHECK(graph_in(matrix, {}).warnings.empty());
  CHECK(graph_in(",a,b,c\na,0,0,inf\nb,1,0,1\nc,1,1,0\n").warnings.empty());
}

TEST_CASE("GraphML is read as XML, with its defaults and directions") {
  const std::string keys =
      "<!-- <key> --><key id='w' for='edge' attr.name='weight'><default>2</default></key>"
      "<key id='w2' for='edge' attr.name='weight'/><key id='o' for='edge' attr.name='oneway'/>"
      "<key id='t' for='edge' attr.name='to'/><key id='d' for='node' attr.name='demand'/>";
  const TableFile file = graph_in(graphml(keys,
                                          "<edge source='A&amp;B' target = \"&#197;&#x72;e\" directed='false'/>"
                                          "<node id='A&amp;B'><data key='d'> -3 </data></node><node id='Åre'/>"
                                          "<edge source='Åre' target='A&amp;B'><data key='w2'>1<![CDATA[.5]]></data>"
                                          "<data key='o'>False</data><data key='t'>9</data></edge>"));
  CHECK(lanes_of(file) == "A&B=Åre:2 Åre>A&B:1.5");
  CHECK(file.model.sites.at(0).supply == 3);
  CHECK(file.warnings.empty());
}

TEST_CASE("generated ids give way to names that tell the nodes apart") {
  const auto with_names = [](const std::string& second) {
    return graphml("<key id='n' for='node' attr.name='name'/>",
                   "<node id='n0'><data key='n'>Mill</data></node><node id='n1'><data key='n'>" + second +
                       "</data></node><edge source='n0' target='n1'/>");
  };
  CHECK(lanes_of(graph_in(with_names("Shop"))) == "Mill>Shop:1");
  CHECK(lanes_of(graph_in(with_names("Mill"))) == "n0>n1:1");
  CHECK(lanes_of(graph_in(with_names("Shop"), {.columns = {"node=node"}})) == "n0>n1:1");
}

TEST_CASE("faulty GraphML is refused with its line") {
  const std::vector<std::pair<std::string, std::string>> faults{
      {"<node id='a'></edge>", "expected the end of 'node', but found that of 'edge'"},
      {"<node id=a/>", "the attribute 'id' needs a value in quotes"},
      {"<node id='&file;'/>", "'&file' is no character"},
      {"<node/>", "the node has no id"},
      {"<node id='a'/><node id='a'/>", "there is already a node 'a'"},
      {"<node id='a'/><edge source='a' target='b'/>", "the edge ends at 'b', which is no node"},
      {"<node id='a'/><edge source='a' target='a'><data key='cost'>x</data></edge>", "'x' in column 'cost' is not a"},
      {"<hyperedge/>", "a network cannot have a hyperedge"},
      {"</graph><graph>", "this is a second graph"}};
  for (const auto& fault : faults) {
    const std::string error = refusal([&] { graph_in(graphml("", fault.first)); });
    CAPTURE(error);
    CHECK(error.starts_with("f:4: " + fault.second));
  }
  CHECK(refusal([] { graph_in("<graphml><graph edgedefault='directed'>"); }) == "f:2: the file ends inside 'graph'");
}

}  // namespace
}  // namespace netopt
