#include <fstream>
#include <random>

#include "testing.hpp"
#include "text.hpp"

namespace netopt {
namespace {

namespace fs = std::filesystem;

struct Folder {
  Folder() { fs::create_directory(path); }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() { fs::remove_all(path); }

  fs::path path = fs::temp_directory_path() / ("netopt-test-" + std::to_string(std::random_device()()));
};

std::string content_of(const fs::path& file) {
  std::ostringstream content;
  content << std::ifstream(file, std::ios::binary).rdbuf();
  return content.str();
}

void write_text(const fs::path& file, const std::string& text) {
  replace_file(file, [&](std::ostream& out) { out << text; });
}

TEST_CASE("a file is replaced whole or not at all") {
  const Folder folder;
  const fs::path file = folder.path / "plan";
  write_text(file, "old");
  const auto break_off = [](std::ostream& out) {
    out << std::string(1'000'000, 'x');
    throw InvalidInput("broken off");
  };
  CHECK_THROWS_AS(replace_file(file, break_off), InvalidInput);
  CHECK(content_of(file) == "old");
  CHECK(std::distance(fs::directory_iterator(folder.path), {}) == 1);
  CHECK_THROWS_AS(write_text(folder.path / "missing" / "plan", "new"), WriteError);
  CHECK_THROWS_AS(write_text(folder.path, "new"), WriteError);
}

TEST_CASE("replacing a file keeps its permissions and the links to it") {
  const Folder folder;
  const fs::path file = folder.path / "plan";
  write_text(file, "old");
  fs::permissions(file, fs::perms::owner_all);
  fs::create_symlink(file, folder.path / "link");
  write_text(folder.path / "link", "new");
  CHECK(content_of(file) == "new");
  CHECK(fs::status(file).permissions() == fs::perms::owner_all);
}

TEST_CASE("a file with several names gets its new content under all of them, whole or not at all") {
  const Folder folder;
  write_text(folder.path / "plan", "old");
  fs::create_hard_link(folder.path / "plan", folder.path / "twin");
  for (const std::string& text : {std::string(200'000, 'x'), std::string("short")}) {
    write_text(folder.path / "plan", text);
    CHECK(content_of(folder.path / "twin") == text);
  }
  const auto break_off = [](std::ostream& out) {
    out << std::string(200'000, 'x');
    throw InvalidInput("broken off");
  };
  CHECK_THROWS_AS(replace_file(folder.path / "plan", break_off), InvalidInput);
  CHECK(content_of(folder.path / "twin") == "short");
  CHECK(std::distance(fs::directory_iterator(folder.path), {}) == 2);
}

TEST_CASE("a link to a file that is yet to come stays a link, and a loop of links is refused") {
  const Folder folder;
  fs::create_symlink("plan", folder.path / "middle");
  fs::create_symlink("middle", folder.path / "link");
  write_text(folder.path / "link", "new");
  CHECK(fs::is_symlink(folder.path / "link"));
  CHECK(content_of(folder.path / "plan") == "new");
  fs::create_symlink("loop", folder.path / "loop");
  CHECK_THROWS_AS(write_text(folder.path / "loop", "new"), WriteError);
}

TEST_CASE("a read-only file stays as it is, even for the superuser") {
  const Folder folder;
  write_text(folder.path / "plan", "old");
  fs::permissions(folder.path / "plan", fs::perms::owner_read);
  CHECK(mentions(refusal<WriteError>([&] { write_text(folder.path / "plan", "new"); }), "read-only"));
  CHECK(content_of(folder.path / "plan") == "old");
}

TEST_CASE("gzip is read in one member or several, and refused if damaged") {
  const Folder folder;
  const auto gzipped = [&](const std::string& text) {
    write_text(folder.path / "part.gz", text);
    return content_of(folder.path / "part.gz");
  };
  const std::string text = "p min 2 1\na 1 2 0 3 4\n";
  std::string whole = gzipped(text);
  CHECK(whole.starts_with("\x1f\x8b"));
  CHECK(dimacs_text(read_flow(whole).problem) == text);
  CHECK(dimacs_text(read_flow(gzipped(text.substr(0, 13)) + gzipped(text.substr(13)) + std::string(9, '\0')).problem) ==
        text);
  CHECK(refusal([&] { read_flow(whole.substr(0, whole.size() - 3)); }) == "f: the gzip data ends early");
  ++whole[whole.size() - 6];
  CHECK(refusal([&] { read_flow(whole); }) == "f: the gzip data is damaged");
}

TEST_CASE("a missing file and a folder are refused by name") {
  const Folder folder;
  CHECK(mentions(refusal<ReadError>([&] { return Input(folder.path / "none"); }), "none: cannot open: No such file"));
  CHECK(mentions(refusal<ReadError>([&] { return Input(folder.path); }), "is a folder"));
}

TEST_CASE("settings are read as people type them") {
  std::string seen;
  const std::string text =
      "\xef\xbb\xbf# options\r\nStep_Factor=0.9\n--tree prim # why\n\noutput : \"a b.json\"\ntrace\n";
  for (const Setting& setting : from_text(text, read_settings))
    seen += setting.name + "=" + setting.value + "@" + std::to_string(setting.line) + " ";
  CHECK(seen == "step-factor=0.9@2 tree=prim@3 output=a b.json@5 trace=true@6 ");
  CHECK(refusal([] { from_text("a = 1\na = 2\n", read_settings); }) == "f:2: 'a' is already set on line 1");
  CHECK(refusal([] { from_text("a =\n", read_settings); }) == "f:1: the line ends before the value");
}

}  // namespace
}  // namespace netopt
