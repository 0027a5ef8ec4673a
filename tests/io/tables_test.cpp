#include <random>
#include <set>
#include <sstream>

#include "support/random.hpp"
#include "tables/written_number.hpp"
#include "testing.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

/// Reads files named "arcs" and, unless its text is empty, "nodes".
TableFile tables_of(const std::string& arcs, const std::string& nodes = "", const TableOptions& options = {}) {
  std::istringstream arc_stream(arcs);
  std::istringstream node_stream(nodes);
  return read_tables(Input(arc_stream, "arcs"),
                     nodes.empty() ? std::nullopt : std::optional(Input(node_stream, "nodes")), options);
}

std::string table_error(const std::string& arcs, const std::string& nodes = "", const TableOptions& options = {}) {
  return refusal([&] { tables_of(arcs, nodes, options); });
}

std::string table_warnings(const std::string& arcs, const std::string& nodes = "") {
  std::string all;
  for (const std::string& warning : tables_of(arcs, nodes).warnings) all += warning + '\n';
  return all;
}

const char* const clean_arcs =
    "from,to,cost,capacity,lower,quadratic,two_way,carrier\n"
    "Malmö,Åre,1034.25,1200,10,0,no,Nord\n"
    "Åre,Köln Süd,-3.5,,0,0.5,no,\n"
    "Malmö,Köln Süd,0.125,25000,0,0,yes,Rail €\n";
const char* const clean_nodes =
    "node,supply,capacity,x,y\n"
    "Köln Süd,-1500,,6.961,50.937\n"
    "Malmö,1500,,13.003,55.605\n"
    "Åre,0,4000,,\n";

NetworkModel clean_model() {
  return {
      .sites = {{.name = "Köln Süd", .supply = -1500, .position = Position{6.961, 50.937}},
                {.name = "Malmö", .supply = 1500, .position = Position{13.003, 55.605}},
                {.name = "Åre", .capacity = 4000}},
      .lanes =
          {{.from = Node(1), .to = Node(2), .cost = 1034.25, .capacity = 1200, .lower = 10, .extra = {"Nord"}},
           {.from = Node(2), .to = Node(0), .cost = -3.5, .quadratic = 0.5, .extra = {""}},
           {.from = Node(1), .to = Node(0), .cost = 0.125, .capacity = 25000, .two_way = true, .extra = {"Rail €"}}},
      .extra_lane_columns = {"carrier"}};
}

using Changes = std::vector<std::pair<std::string, std::string>>;

std::string changed(std::string text, const Changes& changes) {
  for (const auto& [old, fresh] : changes) {
    for (auto at = text.find(old); at != std::string::npos; at = text.find(old, at + fresh.size()))
      text.replace(at, old.size(), fresh);
  }
  return text;
}

const Changes& to_windows_1252() {
  static const Changes changes{{"ö", "\xf6"}, {"Å", "\xc5"}, {"ü", "\xfc"}, {"€", "\x80"}};
  return changes;
}

std::string in_utf16(const std::string& text) {
  std::string bytes = "\xff\xfe";
  for (const char c : changed(text, to_windows_1252()))
    bytes += c == '\x80' ? std::string("\xac\x20") : std::string{c, 0};
  return bytes;
}

Decimal cost_of(const std::string& cell, DecimalMark mark = DecimalMark::automatic) {
  return tables_of("from,to,cost\na,b,\"" + cell + "\"\n", "", {.decimal_mark = mark}).model.lanes.at(0).cost;
}

TEST_CASE("a plain number means the same with a plus before it, which takes the careful way") {
  Random random(1);
  int ambiguous = 0;
  for (int i = 0; i < 50'000; ++i) {
    std::string cell = std::to_string(random.below(10));
    for (Id more = random.below(i % 4 == 0 ? 22 : 7); more > 0; --more) cell += "0001234599.,e"[random.below(13)];
    const WrittenNumber plain = parse_written_number(cell);
    const WrittenNumber careful = parse_written_number("+" + cell);
    CAPTURE(cell);
    REQUIRE((plain.with_point == careful.with_point && plain.with_comma == careful.with_comma));
    ambiguous += plain.with_point && plain.with_comma && plain.with_point != plain.with_comma ? 1 : 0;
  }
  CHECK(ambiguous > 100);
}

TEST_CASE("many names of every length are told apart, in whichever row they first appear") {
  Random random(2);
  std::string text = "from,to,cost\n";
  std::vector<std::string> ends;
  for (int i = 0; i < 4000; ++i) {
    ends.push_back(std::string(random.below(20), 'n') + "x" + std::to_string(random.below(30)));
    text += ends.back() + (i % 2 == 0 ? "," : ",1.5\r\n");
  }
  const NetworkModel model = tables_of(text).model;
  CHECK(model.sites.size() == std::set(ends.begin(), ends.end()).size());
  REQUIRE(2 * model.lanes.size() == ends.size());
  for (std::size_t i = 0; i < ends.size(); ++i)
    CHECK(model.site(i % 2 == 0 ? model.lanes[i / 2].from : model.lanes[i / 2].to).name == ends[i]);
}

TEST_CASE("names look the same, or differ in case, in every script") {
  // The pairs are from the Unicode Character Database.
  CHECK(as_displayed("Vie\u0323\u0302t\u2003Nam") == "Vi\u1ec7t Nam");
  CHECK(as_displayed("Vie\u0302\u0323t\u200b") == "Vi\u1ec7t");
  CHECK(as_displayed("\u0418\u0306 \u1112\u1161\u11ab \u0390") == "\u0419 \ud55c \u0390");
  CHECK(as_displayed("stray \xff") == "stray \xff");
  CHECK(lower_case("ŁÓDŹ, КИЇВ, ΑΘΗΝΑ \xff") == "łódź, київ, αθηνα \xff");
  CHECK(trimmed("\u2002\ufeff Århus\u00a0\u3000") == "Århus");
  CHECK(trimmed("voilà") == "voilà");  // Its last byte is that of a no-break space.
}

TEST_CASE("tables give the same model however they are saved") {
  CHECK(table_warnings(clean_arcs, clean_nodes) == "");
  const std::vector<Changes> forms{
      {},
      {{"\n", "\r\n"}},
      {{"\n", "\r"}},
      {{",", ";"}},
      {{",", "\t"}},
      {{",", "|"}},
      {{",", ",\t"}},
      {{",", " ,\u00a0 "}},
      {{"\n", ",,\n"}},
      {{"\n", "\n\n,,,\n# a remark\n"}},
      {{",", "\",\""},
       {"\n", "\"\n\""},
       {"from", "\"from"},
       {"node", "\"node"},
       {"€\"\n\"", "€\""},
       {"0\",\"\",\"\"\n\"", "0\",,"}},
      {{",", ";"}, {".", ","}, {"1034", "1.034"}, {"1200", "1.200"}, {"1500", "1.500"}},
      {{",", ";"},
       {"1034.25", "1 034,25 €"},
       {"-3.5", "\u22123,5"},
       {"0.", "0,"},
       {"50,937", "50.937"},
       {"1500", "1.500"}},
      {{"1034.25", "\"$1,034.25\""}, {"-3.5", "($3.50)"}, {"1500,", "1.5E+3,"}, {"4000", "\"4,000\""}},
      {{"25000", "25'000"}, {"-3.5,", "3.5-,unlimited"}, {"yes", "X"}, {",no,", ",,"}},
      {{"two_way", "oneway"}, {"yes", "FALSE"}, {",no,", ",1,"}},
      {{"from,to,cost,capacity,lower", "Origin,DESTINATION,Unit cost (EUR/t),Max,min"},
       {"node", "Site Name"},
       {"x,y", "lon,Lat"}},
      {{"supply", "Demand"}, {"-1500", "+1500"}, {"ö,1500", "ö,-1500"}},
      {{"supply", "supply,demand"}, {"-1500", ",1500"}, {"ö,1500", "ö,1500,"}, {"e,0,", "e,7,7,"}},
      {{"from", "\ufeffLanes, week 7\n\nfrom"}, {"node", "\ufeffc prices\nnode"}},
      {{",", ":"}, {"from", "sep=:\nfrom"}, {"node", "sep=:\nnode"}},
      {{"€\n", "€\nTotal,,1030.875\n\nSource: the ledger\n"}, {"4000,,\n", "4000,,\nTOTAL,0,4000,,\n"}},
      {{"Köln Süd,0.125", "Ko\u0308ln\u00a0Süd,0.125"}},
      to_windows_1252(),
      {{"Åre,0", "\xc5re,0"}},
  };
  for (const Changes& form : forms) {
    const std::string arcs = changed(clean_arcs, form);
    const std::string nodes = changed(clean_nodes, form);
    CAPTURE(arcs);
    CAPTURE(nodes);
    CHECK(tables_of(arcs, nodes).model == clean_model());
  }
  CHECK(tables_of(in_utf16(clean_arcs), in_utf16(clean_nodes)).model == clean_model());
}

TEST_CASE("columns come in any order, and a flag names those with other headers") {
  const NetworkModel expected = tables_of("from,to,cost\nb,a,2\n").model;
  CHECK(expected.sites.at(0).name == "b");
  CHECK(tables_of("COST,toNode,from_node\n2,a,b").model == expected);
  CHECK(tables_of("p,a,Fee\nb,a,2\n", "", {.columns = {"from=p", "to=A", "cost=fee"}}).model == expected);
  CHECK(tables_of("from,to,distance,Cost (EUR)\nb,a,9,2\n").model.lanes.at(0).cost == 2);
  CHECK(tables_of("from,to,cost,price\nb,a,9,2\n", "", {.columns = {"cost=price"}}).model.lanes.at(0).cost == 2);
  CHECK(!tables_of("from,to,cost,max\nb,a,9,2\n", "", {.columns = {"capacity="}}).model.lanes.at(0).capacity);
  CHECK(tables_of("from,to,cap\nb,a,2\n", "", {.kind = ProblemKind::max_flow}).model.lanes.at(0).capacity == 2);
  CHECK(table_error("from,to,price,distance\n") ==
        "arcs:1: the columns 'price' and 'distance' could both be 'cost': choose with --column cost=HEADER");
  CHECK(table_error("from,to,fee\n") ==
        "arcs:1: no column for 'cost' among the headers 'from', 'to', 'fee': name it with --column cost=HEADER");
  CHECK(mentions(table_error("from,to,cost\n", "node,amount\n"), "nodes:1: no column for 'supply'"));
  CHECK(
      mentions(table_error(clean_arcs, "", {.columns = {"cost=fee"}}), "names a header that the table does not have"));
  CHECK(mentions(table_error(clean_arcs, "", {.columns = {"fee=cost"}}), "--column takes ROLE=HEADER"));
  CHECK(mentions(table_warnings("from,to,cost,capacty\n"), "--column capacity='capacty'"));
}

TEST_CASE("numbers are read as people write them") {
  const std::vector<std::pair<std::string, double>> numbers{{"1.234", 1.234},
                                                            {"0,123", 0.123},
                                                            {"1234,567", 1234.567},
                                                            {"1,234,567", 1234567},
                                                            {"1.234.567", 1234567},
                                                            {"12,34,567.5", 1234567.5},
                                                            {"1\u202f234,567", 1234.567},
                                                            {"1’234.5", 1234.5},
                                                            {"1,5e3", 1500},
                                                            {"-$5", -5},
                                                            {"$-5", -5},
                                                            {"$ (5)", -5},
                                                            {"CHF 12.-", 12},
                                                            {".5", 0.5}};
  for (const auto& [cell, value] : numbers) CHECK(cost_of(cell) == value);
  for (const std::string cell : {"", "-", "5%", "1,2,3", "1.2.2024", "12 34", "--5", "(-5)", "1e999", "-inf", "3-5"}) {
    CAPTURE(cell);
    CHECK(mentions(refusal([&] { cost_of(cell); }), "in column 'cost' is not a number"));
  }
  CHECK(mentions(table_error("from,to,cost\na,b,$1\nb,c,€1\n"), "arcs:3: '€1' in column 'cost' is in €"));
}

TEST_CASE("an ambiguous number is settled by other cells or by the flag, and never by a guess") {
  CHECK(refusal([] { cost_of("1,234"); }) ==
        "arcs:2: '1,234' in column 'cost' may be 1234 or 1.234: settle it with --decimal-mark point or --decimal-mark "
        "comma");
  CHECK(cost_of("1,234", DecimalMark::point) == 1234);
  CHECK(cost_of("1,234", DecimalMark::comma) == 1.234);
  CHECK(mentions(refusal([] { cost_of("1,5", DecimalMark::point); }), "is not a number with --decimal-mark point"));
  const std::string arcs = "from;to;cost\na;b;1.234\n";
  CHECK(mentions(table_error(arcs), "may be 1.234 or 1234"));
  CHECK(mentions(table_error(arcs, "node;supply;x;y\na;1;9.5;9.5\nb;-1;;\n"), "may be 1.234 or 1234"));
  CHECK(tables_of(arcs, "node;supply\na;1,5\nb;-1,5\n").model.lanes.at(0).cost == 1234);
  CHECK(tables_of(arcs + "b;a;2.5\n").model.lanes.at(0).cost == 1.234);
  CHECK(mentions(table_error(arcs + "b;a;2.5\nb;a;2,5\n"), "a decimal point on line 3 and a decimal comma on line 4"));
  CHECK(mentions(table_warnings(changed(arcs, {{";", "\t"}})), "is read as 1.234, not as 1234"));
}

TEST_CASE("faulty rows are refused with their line") {
  const Changes faults{{"a,b,2,5,10,0,0,no", "the header has 7 cells, but this row has 8: a cell with a comma"},
                       {"a,b,2,5,,,,", "the header has 7 cells, but this row has 8"},
                       {"a,,2,,,,", "the empty cell in column 'to' must name a node"},
                       {"a,b,,,,,", "the empty cell in column 'cost' is not a number"},
                       {"a,b,2,-,,,", "'-' in column 'capacity' may be 0 or unlimited"},
                       {"a,b,2,-1,,,", "the capacity -1 is negative"},
                       {"a,b,2,3,4,,", "the lower bound 4 is above the capacity 3"},
                       {"a,b,2,,,-1,", "the quadratic cost -1 is negative"},
                       {"a,b,-2,,,,yes", "a two-way lane cannot have a negative cost"},
                       {"a,b,2,,1,,yes", "a two-way lane cannot have a lower bound"},
                       {"a,b,2,,,,maybe", "'maybe' in column 'two_way' must be yes or no"},
                       {"\"a,b,2,,,,", "a quote opens a cell"},
                       {"\"a\"b,b,2,,,,", "a cell goes on after its closing quote"}};
  for (const auto& [row, cause] : faults) {
    const std::string error =
        table_error("from,to,cost,capacity,lower,quadratic,two_way\n\"two\nlines\",b,1,,,,\n" + row);
    CAPTURE(error);
    CHECK(error.starts_with("arcs:4: " + cause));
  }
  CHECK(mentions(table_error("from,to,cost,\na,b,2,5\n"), "arcs:2: the header has 3 cells, but this row has 4"));
  CHECK(table_error(clean_arcs, "node,supply,capacity\nÅre,0,-1\n") == "nodes:2: the capacity -1 is negative");
  CHECK(mentions(table_error(clean_arcs, "node,supply,demand\nÅre,0,-1\n"),
                 "nodes:2: '-1' in column 'demand' is negative"));
  CHECK(table_error(" \n") == "arcs: the table is empty");
  CHECK(mentions(table_error("PK\x03\x04"), "save the sheet as CSV"));
}

TEST_CASE("unknown, repeated and similar names are pointed out") {
  CHECK(table_error(changed(clean_arcs, {{"Malmö,K", "Mamlö,K"}}), clean_nodes) ==
        "arcs:4: the node 'Mamlö' is not in nodes; the nearest name is 'Malmö'");
  CHECK(table_error(clean_arcs, std::string(clean_nodes) + "Malmö,1,,,\n") ==
        "nodes:5: the node 'Malmö' is already on line 3");
  CHECK(mentions(table_warnings("from,to,cost\nÅre Syd,b,1\nb,åresyd,1\n"),
                 "arcs:3: 'åresyd' and 'Åre Syd' on line 2 differ"));
  CHECK(find_site(clean_model(), "Åre") == Node(2));
  CHECK(refusal([] { find_site(clean_model(), "koln sud"); }) ==
        "no node is named 'koln sud'; the nearest name is 'Köln Süd'");
}

TEST_CASE("Total is a node only where a lane uses it") {
  const std::string nodes = "node,supply\na,1\nb,-1\nTotal,0\n";
  CHECK(tables_of("from,to,cost\nTotal,b,1\n", nodes).model.sites.size() == 3);
  CHECK(table_warnings("from,to,cost\na,b,1\nTotal,,1\n", nodes) ==
        "arcs:3: the row 'Total' is left out as a total\nnodes:4: the row 'Total' is left out as a total\n");
}

TEST_CASE("a row of totals is no city, and a commodity is one however its accents are written") {
  std::istringstream cities("city,x,y\na,0,0\nb,3,4\nTotal,3,4\n");
  CHECK(read_cities(Input(cities, "f")).stops.size() == 2);
  std::istringstream goods("commodity,node,supply\n\u00f6l,Åre,1\no\u0308l,Malmö,-1\n");
  CHECK(read_commodities(Input(goods, "f"), clean_model()).commodities.size() == 1);
}

TEST_CASE("a matrix with supplies is a transportation problem") {
  const NetworkModel expected =
      tables_of("from,to,cost\nP,X,1.5\nP,Y,2\nQ,Y,4\n", "node,supply\nP,5\nQ,6\nX,-3\nY,-8\n").model;
  const TableFile margins = tables_of("Freight;2031\nfrom/to;X;Y;Supply\nP;1,5;2;5\nQ;-;4;6\nDemand;3;8;11\n");
  CHECK(margins.model == expected);
  CHECK(margins.kind == ProblemKind::min_cost_flow);
  CHECK(tables_of(",,X,Y\n,P,1.5,2\n,Q,,4\n", "node,supply\nP,5\nQ,6\nX,-3\nY,-8\n").model == expected);
  CHECK(mentions(table_error(",X,supply\nP,1,5\n"), "its last row must be 'demand'"));
  CHECK(mentions(table_error(",X,Y\nP,1,5\nTotal,1,5\n"), "arcs:3: 'Total' may be a sum"));
  CHECK(mentions(table_error(",X,Y\nP,1,5\nP,1,5\n"), "arcs:3: the row 'P' is already on line 2"));
  CHECK(mentions(table_error(",X,Y\nP,1,5,2\nQ,1,5,3\n"), "arcs:2: the header has 3 cells"));
}

TEST_CASE("a matrix alone is an assignment, whose rows and columns are distinct sites") {
  const TableFile file = tables_of(",a,b\na,1,2\nb,3,\n");
  CHECK(file.kind == ProblemKind::assignment);
  CHECK(file.model ==
        tables_of("from,to,cost\na,a (to),1\na,b (to),2\nb,a (to),3\n", "node,supply\na,1\nb,1\na (to),-1\nb (to),-1\n")
            .model);
  CHECK(tables_of(",a,b\na,0,2\nb,3,0\n", "", {.kind = ProblemKind::shortest_paths}).model ==
        tables_of("from,to,cost\na,b,2\nb,a,3\n").model);
}

TEST_CASE("inf and nan forbid a lane in a list as in a matrix, and -inf does when maximizing") {
  const NetworkModel expected = tables_of("from,to,cost\na,b,1\n", "node,supply\na,1\nb,0\nc,-1\n").model;
  for (const std::string cell : {"inf", "Infinity", "nan", "NaN", "-nan", "NA", "<NA>", "-inf", "-Infinity"}) {
    CAPTURE(cell);
    const TableOptions options{.maximize = cell.starts_with("-i") || cell.starts_with("-I")};
    const std::string nodes = "node,supply\na,1\nb,nan\nc,-1\n";
    CHECK(tables_of("from,to,cost\na,b,1\na,c," + cell + "\n", nodes, options).model == expected);
    CHECK(tables_of(",b,c\na,1," + cell + "\n", nodes, options).model == expected);
  }
  CHECK(mentions(table_error(",b,c\na,1,-inf\n"), "only where the total is maximized"));
  CHECK(table_error("from,to,cost,lower\na,b,inf,2\n") == "arcs:2: the lane is forbidden, but has a lower bound");
}

TEST_CASE("a row with numbers for the way back is a lane for each way that is open") {
  CHECK(tables_of("source,target,cost,reverse_cost\na,b,1,2\nb,c,-1,3\nc,d,4,-1\nd,a,5,\n").model ==
        tables_of("from,to,cost\na,b,1\nb,a,2\nc,b,3\nc,d,4\nd,a,5\n").model);
  CHECK(tables_of("from,to,cost,capacity,reverse_capacity\na,b,1,7,8\nb,c,2,-1,9\n").model ==
        tables_of("from,to,cost,capacity\na,b,1,7\nb,a,1,8\nc,b,2,9\n").model);
  CHECK(mentions(tables_of("from,to,cost,reverse_cost,km\na,b,1,2,3\n", "", {.columns = {"cost=km"}}).warnings.at(0),
                 "the ways back still cost what 'reverse_cost' says"));

  NetworkModel carried = tables_of("from,to,cost,reverse_cost\na,b,-1,2\n", "", {.columns = {"reverse_cost="}}).model;
  std::ostringstream written;
  write_arcs_table(written, carried);
  CHECK(tables_of(written.str()).model.lanes == carried.lanes);
}

TEST_CASE("a column that says Directed or Undirected gives the directions, and another Type does not") {
  CHECK(tables_of("Source,Target,Type,Weight\na,b,Undirected,1\nb,c,Directed,2\n").model ==
        tables_of("from,to,two_way,cost\na,b,yes,1\nb,c,no,2\n").model);
  CHECK(mentions(table_error("from,to,Type,cost\na,b,Undirected,1\nb,c,Mixed,1\n"), "arcs:3: 'Mixed' in column"));
  CHECK(tables_of("from,to,Type,cost\na,b,rail,1\n").model.extra_lane_columns == std::vector<std::string>{"Type"});
}

TEST_CASE("arcs with unknown headers are not taken for a matrix") {
  for (const std::string arcs : {"plant,shop,fee\nP,X,1\nQ,Y,2\n", ",a\nTotal\n", "u,v,w\n1,2,5\n2,3,4\n",
                                 "1,2,5\n2,3,4\n", "plant,shop,cost\nP,1,1\nQ,2,2\n", "from,shop,fee\nP,X,1\n"}) {
    CAPTURE(arcs);
    CHECK(mentions(table_error(arcs), "name it with --column"));
  }
  CHECK(mentions(table_warnings("plant,shop,fee\nP,101,5\nQ,102,7\n"), "the table is read as a matrix"));
  CHECK(mentions(table_error(clean_nodes), "--nodes"));
}

TEST_CASE("written tables read back as the same model, whatever the names") {
  const std::vector<std::string> pieces{"=",  "+", "-", "@", "'", "\"", ",",      ";",  "\t", "\r",
                                        "\n", " ", "#", "|", "1", "Å",  "\u00a0", "to", "```"};
  std::mt19937 random(1);
  const auto text = [&] {
    std::string result;
    for (auto count = 1 + random() % 4; count > 0; --count) result += pieces[random() % pieces.size()];
    return result;
  };
  for (int round = 0; round < 500; ++round) {
    NetworkModel model = clean_model();
    for (Site& site : model.sites) {
      std::string name = text();
      while (std::ranges::count(model.sites, name, &Site::name) > 0) name += text();
      site.name = name;
      site.extra = {text()};
    }
    model.lanes[0].extra = {text()};
    model.extra_site_columns = {"need"};
    model.extra_lane_columns = {round % 2 == 0 ? "oneway" : "price"};
    std::ostringstream arcs;
    std::ostringstream nodes;
    write_arcs_table(arcs, model);
    write_nodes_table(nodes, model);
    CAPTURE(arcs.str());
    CAPTURE(nodes.str());
    REQUIRE(tables_of(arcs.str(), nodes.str()).model == model);
  }
}

TEST_CASE("a written table has no live formula, and a byte order mark only if it needs one") {
  NetworkModel model{.sites = {{.name = "=1+1", .supply = -2}, {.name = "-5"}, {.name = "@a,b"}}};
  std::ostringstream plain;
  write_nodes_table(plain, model);
  CHECK(plain.str() == "node,supply\n'=1+1,-2\n-5,0\n\"'@a,b\",0\n");
  model.sites = {{.name = "Åre"}};
  std::ostringstream marked;
  write_nodes_table(marked, model);
  CHECK(marked.str() == "\ufeffnode,supply\nÅre,0\n");
}

TEST_CASE("names stay text in DOT, which reads back as the same model") {
  const NetworkModel model{.sites = {{.name = R"(<b>&"Åre"\N)", .supply = -2},
                                     {.name = "b\\", .capacity = 4, .position = Position{1.5, -2e-9}}},
                           .lanes = {{.from = Node(1), .to = Node(0), .cost = 1.5, .capacity = 3, .two_way = true},
                                     {.from = Node(0), .to = Node(1), .cost = -1, .lower = 0.25, .quadratic = 2}}};
  std::stringstream text;
  write_dot(text, model);
  CHECK(mentions(text.str(), R"(1 [label="<b>&amp;\"Åre\"\\N\ndemand 2", )"));
  CHECK(mentions(text.str(), R"(2 -> 1 [label="cost 1.5\ncapacity 3", cost="1.5", capacity="3", dir=both];)"));
  CHECK((read_dot(Input(text, "model.dot")) == model));
}

}  // namespace
}  // namespace netopt
