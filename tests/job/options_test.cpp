#include <netopt/job/options.hpp>

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "testing.hpp"
#include "text.hpp"

namespace netopt::job {
namespace {

template <class Type>
bool has(const Options& options, std::string_view name, const Type& expected) {
  const Type* value = options.find<Type>(name);
  return value != nullptr && *value == expected;
}

std::vector<std::string> kinds_for(std::string_view name, Task task = Task::solve) {
  const std::vector<OptionInfo> options = options_of(task);
  const auto found = std::ranges::find(options, name, &OptionInfo::name);
  return found == options.end() ? std::vector<std::string>() : found->kinds;
}

TEST_CASE("a value takes the type of its option") {
  const Options options{{"time_limit", 10}, {"threads", "3"}, {"json", "yes"}, {"no-cuts", true}, {"nodes", "n.csv"}};
  CHECK(has(options, "time-limit", 10.0));
  CHECK(has<std::int64_t>(options, "threads", 3));
  CHECK(has(options, "json", true));
  CHECK(has(options, "cuts", false));
  CHECK(options.find<Source>("nodes") != nullptr);
  CHECK(options.values("trace").empty());
}

TEST_CASE("a list grows, and any other value is replaced") {
  const Options options{{"source", "a"}, {"source", "b"}, {"gap", 0.5}, {"gap", 0.25}};
  CHECK(options.values("source").size() == 2);
  CHECK(options.values("gap").size() == 1);
  CHECK(has(options, "gap", 0.25));
}

TEST_CASE("a name or a value that makes no sense is refused at once") {
  const auto refused = [](std::string_view name, const Value& value) {
    return refusal([&] { Options().set(name, value); });
  };
  CHECK(refused("speed", 1) == "there is no option 'speed'");
  CHECK(refused("no-json", true) == "there is no option 'no-json'");
  CHECK(refused("threads", 1.5) == "--threads: expected a whole number, but found '1.5'");
  CHECK(mentions(refused("threads", std::int64_t{1} << 40), "expected a whole number"));
  CHECK(refused("tree", "oak") == "--tree: expected one of kruskal, prim, but found 'oak'");
  CHECK(refused("json", "perhaps") == "Could not convert: --json = perhaps");
  CHECK(refused("method", Source{"a"}) == "--method does not take a file or a table");
}

TEST_CASE("an options file sets only what is not set, and only for its task") {
  Options options{{"threads", 2}};
  const auto read = [&](const Input& file) { options.set_from(file, Task::solve); };
  from_text("threads = many\ntree = prim\nno-presolve\n", read);
  CHECK(has<std::int64_t>(options, "threads", 2));
  CHECK(has<std::string>(options, "tree", "prim"));
  CHECK(has(options, "presolve", false));
  CHECK(refusal<ReadError>([&] { from_text("\ndual", read); }).starts_with("f:2: there is no option 'dual'"));
}

TEST_CASE("each option knows the kinds of problem that it applies to") {
  using Kinds = std::vector<std::string>;
  CHECK(kinds_for("copies") == Kinds{"knapsack"});
  CHECK(kinds_for("gap-tolerance") == Kinds{"semidefinite", "network"});
  CHECK(kinds_for("relax") == Kinds{"program"});
  CHECK(kinds_for("relax", Task::convert) == Kinds{"program", "network"});
  CHECK(kinds_for("time-limit").size() > kinds_for("report").size());
  CHECK(kinds_for("time-limit", Task::verify).empty());
}

TEST_CASE("each task has an option once, with help, and its default is a valid value") {
  for (const Task task : {Task::solve, Task::verify, Task::convert, Task::scenarios}) {
    std::set<std::string> names;
    for (const OptionInfo& option : options_of(task)) {
      INFO(option.name);
      CHECK(names.insert(option.name).second);
      CHECK_FALSE(option.help.empty());
      if (!option.default_value.empty()) CHECK_NOTHROW(Options().set(option.name, option.default_value));
    }
  }
}

}  // namespace
}  // namespace netopt::job
