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
