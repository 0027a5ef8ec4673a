#include <fmt/format.h>

#include <algorithm>
#include <span>

#include <netopt/core/error.hpp>
#include <netopt/io/knapsack.hpp>

#include "knapsack/detect.hpp"
#include "support/integers.hpp"
#include "text/characters.hpp"
#include "text/line.hpp"

namespace netopt {
namespace {

constexpr std::int64_t most_items = largest<std::int32_t>;

std::vector<Line> lines_of(const std::string& file, std::string_view text) {
  std::vector<Line> lines;
  for_each_line(file, text, [&](const Line& line) { lines.push_back(line); });
  return lines;
}

std::vector<std::string_view> words_of(Line line) {
  std::vector<std::string_view> words;
  while (!line.at_end()) words.push_back(line.word(""));
  return words;
}

/// A name, `n` with the number of items, and `c` with the capacity.
bool starts_a_named_instance(std::span<const Line> lines) {
  const auto gives = [](const Line& line, std::string_view key) {
    const auto words = words_of(line);
    return words.size() == 2 && words[0] == key && is_digits(words[1]);
  };
  return lines.size() >= 3 && words_of(lines[0]).size() == 1 && gives(lines[1], "n") && gives(lines[2], "c");
}

KnapsackItem read_item(Line line, std::optional<std::int64_t> copies) {
  KnapsackItem item{.profit = line.decimal("the profit"), .weight = line.decimal("the weight"), .copies = copies};
  if (line.at_end()) return item;
  if (const std::string_view word = line.word(""); lower_case(word) != "copies")
    line.fail(fmt::format("expected only a profit, a weight and perhaps 'copies N', but found {}", shown(word)));
  if (lower_case(line.peek()) == "unlimited") {
    line.word("");
    item.copies.reset();
    if (item.weight < 0) line.fail("the weight is negative, so the copies need a limit");
  } else {
    item.copies = line.integer("the number of copies", 0, largest<std::int64_t>);
  }
  line.expect_end();
  return item;
}

/// Some files end with a 0 or 1 for each item. Two of them would look like one item too many.
bool is_packing(const Line& line, std::size_t item_count) {
  const auto words = words_of(line);
  return words.size() == item_count && item_count != 2 &&
         std::ranges::all_of(words, [](std::string_view word) { return word == "0" || word == "1"; });
}

KnapsackProblem read_plain(std::span<Line> lines, std::optional<std::int64_t> copies) {
  const Line first = lines.front();
  const auto count = static_cast<std::size_t>(lines.front().integer("the number of items", 0, most_items));
  if (lines.front().at_end() && lines.size() > 1) lines = lines.subspan(1);
  KnapsackProblem problem{.capacity = lines.front().decimal("the capacity")};
  lines.front().expect_end();
  lines = lines.subspan(1);
  for (const Line& line : lines.first(std::min(count, lines.size()))) problem.items.push_back(read_item(line, copies));
  if (lines.size() < count) first.fail(fmt::format("{} items are announced, but {} follow", count, lines.size()));
  lines = lines.subspan(count);
  if (!lines.empty() && is_packing(lines.front(), count)) lines = lines.subspan(1);
  if (!lines.empty()) lines.front().fail(fmt::format("the file goes on after the {} items that it announces", count));
  return problem;
}

/// After the name come `n`, `c`, `z` and `time`, and then rows of index, profit, weight and the optimum's choice.
KnapsackProblem read_named(std::span<Line> lines, std::optional<std::int64_t> copies) {
  lines[1].word("n");
  lines[2].word("c");
  const std::int64_t count = lines[1].integer("the number of items", 0, most_items);
  KnapsackProblem problem{.capacity = lines[2].decimal("the capacity")};
  for (Line& line : lines.subspan(3)) {
    if (is_among(line.peek(), "z time") || line.peek().starts_with("--")) continue;
    const std::int64_t next = std::ssize(problem.items) + 1;
    if (line.integer("the index", 1, count) != next) line.fail(fmt::format("expected item {}", next));
    problem.items.push_back({line.decimal("the profit"), line.decimal("the weight"), copies});
    if (!line.at_end()) line.integer("the choice", 0, 1);
    line.expect_end();
  }
  if (std::ssize(problem.items) < count)
    lines[1].fail(fmt::format("{} items are announced, but {} follow", count, problem.items.size()));
  return problem;
}

}  // namespace

bool starts_a_knapsack(std::string_view text) {
  std::string start(text);
  std::ranges::replace(start, '\r', '\n');
  const std::string no_name;
  const std::vector<Line> lines = lines_of(no_name, start);
  if (lines.empty()) return false;
  const auto is_number = [](std::string_view word) { return Decimal::parse(word).has_value(); };
  const auto first = words_of(lines[0]);
  if (first.size() > 2 || !is_digits(first.front()) || !is_number(first.back())) return starts_a_named_instance(lines);
  // Not a list of edges that starts at node 0 or 1, and goes on past so few items.
  const std::size_t past_items = first[0] == "0" ? 1 : 2;
  if (is_among(first[0], "0 1") && first.size() == 2 && lines.size() > past_items &&
      words_of(lines[past_items]).size() == 2)
    return false;
  // Not a cost matrix whose columns have numbers for names, and whose corner is empty.
  return !start.starts_with('\t') || lines.size() == 1 || words_of(lines[1]).size() != first.size() + 1;
}

KnapsackProblem read_knapsack(const Input& input, const KnapsackFileOptions& options) {
  std::string text = read_text(input);
  std::vector<Line> lines = lines_of(input.name(), text);
  if (lines.empty()) throw ReadError(input.name(), 0, "the file is empty");
  const bool is_collection = starts_a_named_instance(lines);
  std::vector<std::size_t> starts{0};
  if (is_collection) {
    std::ranges::replace(text, ',', ' ');
    for (std::size_t i = 1; i < lines.size(); ++i) {
      if (starts_a_named_instance(std::span(lines).subspan(i))) starts.push_back(i);
    }
  }
  const std::int64_t count = std::ssize(starts);
  const std::int64_t chosen = options.instance.value_or(count == 1 ? 1 : 0);
  if (chosen < 1 || chosen > count) {
    throw ReadError(input.name(), 0,
                    fmt::format("choose one of the file's knapsacks, from 1 to {}, with --instance", count));
  }
  if (!is_collection) return read_plain(lines, options.copies);
  starts.push_back(lines.size());
  const auto end = static_cast<std::size_t>(chosen);
  return read_named(std::span(lines).first(starts[end]).subspan(starts[end - 1]), options.copies);
}

}  // namespace netopt
