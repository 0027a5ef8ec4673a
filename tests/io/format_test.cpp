#include <iterator>

#include "testing.hpp"
#include "text.hpp"
#include "text/peek.hpp"

namespace netopt {
namespace {

FileFormat format_of(const std::string& text) {
  std::istringstream stream(text);
  Input input(stream, "f");
  return detect_format(input);
}

TEST_CASE("DIMACS files are known as such even if they are broken") {
  for (const std::string text :
       {"p min 2 1\na 1 2 0 3 4\n", "c from,to,cost\np\tmin\t2\t1\n", "c a, b\na 1 2 0 3,5 4\n",
        "title, no c\np min 2 1\n", "p mni 2 1\n", "a\t1\t2\t3\n", "p min 1,000 2\n", "", "words\n"}) {
    CAPTURE(text);
    CHECK(format_of(text) == FileFormat::dimacs);
  }
}

TEST_CASE("tables are known as such even if they start like DIMACS") {
  for (const std::string text : {"from,to,cost\n", "c prices\nfrom;to;cost\n", "p\ta\tcost\n1\t2\t3\n", "a,b,c\n",
                                 "from\tto\tcost\np\tmin\t3\n", "\tx\ty\na\t1\t2\n"}) {
    CAPTURE(text);
    CHECK(format_of(text) == FileFormat::table);
  }
}

TEST_CASE("formats that are not read are named") {
  using namespace std::string_literals;
  const std::string tar = "model.mps"s + std::string(248, '\0') + "ustar\0"s + "00";
  for (const auto& [text, name] : std::vector<std::pair<std::string, std::string>>{
           {"BZh91AY&SY\x12,\x34;", "bzip2"},
           {"\xfd\x37zXZ\0\0"s, "xz"},
           {"\x28\xb5\x2f\xfd\x24", "zstd"},
           {"PK\x03\x04"s + std::string(26, '\0') + "model.mps", "zip archive"},
           {tar, "tar archive"},
           {"\x93NUMPY\x01", "NumPy"},
           {"max: 3x + 2y;\nroom: x + y <= 4;\n", "lp_solve"},
           {"min: x; c: x >= 1;", "lp_solve"},
           {"/* Objective function */\nmin: ;\n\n/* Constraints */\n+x +y >= 2;\n\nint x,y;\n", "lp_solve"},
           {"3 x + 2 y;\nx + y >= 2;\n", "lp_solve"},
           {"/* diet */\nset FOOD;\nvar buy{f in FOOD} >= 0;\nminimize cost: sum{f in FOOD} buy[f];\n", "MathProg"},
           {"data;\nset FOOD := oats beans;\n", "AMPL"},
           {"g3 1 1 0\t# problem diet\n 2 1 1 0 0\t# vars, constraints\n", ".nl"},
           {"Variables x, z;\ncost.. z =e= 2*x;\n", "GAMS"},
           {"MODEL:\nMAX = 3*X + 2*Y;\nX + Y <= 4;\nEND\n", "LINGO"},
           {"var 1..9: x;\nsolve maximize x;\n", "MiniZinc"},
           {"* #variable= 2 #constraint= 1\nmin: +1 x1;\n+1 x1 +1 x2 >= 1;\n", "OPB"},
           {"p lp min 1 1 1\ni 1 l 2\n", "GLPK"},
           {"VER\n3\n\nOBJSENSE\nMIN\n", "CBF"},
           {"{\n  \"name\": \"MathOptFormat Model\",\n", "JSON"},
           {"<?xml version=\"1.0\"?>\n<osil>\n", "XML"},
           {"graph [\n  node [\n    id 0\n", "GML"},
           {"*Vertices 2\n*Arcs\n1 2 5\n", "Pajek"},
           {"%%MatrixMarket matrix coordinate real general\n2 2 1\n", "Matrix Market"}}) {
    CAPTURE(text);
    CHECK(mentions(refusal<ReadError>([&] { return format_of(text); }), name));
  }
}

TEST_CASE("files that only resemble another format are read") {
  for (const std::string text : {"var 1;var 2;cost;\nset a;b;3;\n", "// export\nfrom;to;note\nA;B;<5\n",
                                 "max: 5 trucks;;\nfrom;to;note;\nA;B;a=b;\n", "BZh,to,cost\n", "g1,g2,cost\n"}) {
    CAPTURE(text);
    CHECK(format_of(text) == FileFormat::table);
  }
  CHECK(format_of("c var x;\nc max: x; x <= 1;\np min 2 0\n") == FileFormat::dimacs);
  CHECK(format_of("\\ var x;\nmax: x\nst\n x <= 1 \\ was x <= 2;\nend\n") == FileFormat::lp);
}

TEST_CASE("peeking loses no bytes") {
  for (const std::size_t length : {3U, 200'000U}) {
    std::string text;
    while (text.size() < length) text += std::to_string(text.size());
    std::istringstream stream(text);
    Input input(stream, "f");
    CHECK(peek_text(input, 2) == "01");
    CHECK(peek_text(input, 70'000) == text.substr(0, 70'000));
    CHECK(std::string(std::istreambuf_iterator<char>(input.stream()), {}) == text);
  }
}

}  // namespace
}  // namespace netopt
