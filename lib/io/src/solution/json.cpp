// From a JSON object to a solution of each kind.
#include <fmt/format.h>

#include <netopt/io/solution.hpp>

#include "batch/results.hpp"
#include "program/saved_solution.hpp"
#include "solution/fields.hpp"
#include "solution/formats.hpp"
#include "solution/json_object.hpp"
#include "solution/search.hpp"

namespace netopt {
namespace {

std::span<const Decimal> numbers_of(const JsonObject& json, const std::string& name) {
  const Member* member = json.find(name);
  if (member == nullptr) return {};
  const bool nulls_allowed = name == "distance" || name == "last_arc" || name == "set_parent";
  if (!member->only_numbers || (member->has_nulls && !nulls_allowed) ||
      (!member->list_starts.empty() && name != "sets" && name != "dual"))
    json.fail(name, "must hold numbers only");
  return member->numbers;
}

std::optional<Decimal> number_of(const JsonObject& json, const std::string& name) {
  const auto numbers = numbers_of(json, name);
  if (numbers.size() > 1) json.fail(name, "must be one number");
  return numbers.empty() ? std::nullopt : std::optional(numbers.front());
}

template <class Key>
Key to_key(const JsonObject& json, const std::string& name, const Decimal& number) {
  const auto whole = number.to_integer();
  if (!whole || *whole < 1 || number > Network::max_arcs) {
    json.fail(name, fmt::format("must hold whole numbers that count from 1, but has {}", number.to_string()));
  }
  return Key(*whole - 1);
}

void read_field(const JsonObject& json, const std::string& name, Node& field) {
  field = to_key<Node>(json, name, number_of(json, name).value_or(1));
}

template <class Key>
void read_field(const JsonObject& json, const std::string& name, Values<Key>& field) {
  field = to_values<Key>(numbers_of(json, name));
}

template <class Tag>
void read_field(const JsonObject& json, const std::string& name, std::vector<Index<Tag>>& field) {
  for (const Decimal& number : numbers_of(json, name)) field.push_back(to_key<Index<Tag>>(json, name, number));
}

template <class Key>
void read_field(const JsonObject& json, const std::string& name, std::vector<std::optional<Key>>& field) {
  for (const Decimal& number : numbers_of(json, name))
    field.push_back(number == 0 ? std::nullopt : std::optional(to_key<Key>(json, name, number)));
}

/// `all` has an item for each number of a list of lists.
template <class Item>
std::vector<std::vector<Item>> split_lists(const Member& member, const std::vector<Item>& all) {
  const std::vector<std::size_t>& starts = member.list_starts;
  std::vector<std::vector<Item>> lists;
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const std::span list = std::span(all).first(i + 1 < starts.size() ? starts[i + 1] : all.size()).subspan(starts[i]);
    lists.emplace_back(list.begin(), list.end());
  }
  return lists;
}

void read_field(const JsonObject& json, const std::string& name, std::vector<std::vector<Node>>& field) {
  const Member* member = json.find(name);
  if (member == nullptr) return;
  std::vector<Node> all;
  read_field(json, name, all);
  field = split_lists(*member, all);
}

std::vector<double> doubles_of(const JsonObject& json, const std::string& name) {
  std::vector<double> numbers;
  for (const Decimal& number : numbers_of(json, name)) numbers.push_back(number.to_double());
  return numbers;
}

Status status_in(const JsonObject& json) {
  if (number_of(json, "format_version").value_or(1) > json_format_version) {
    json.fail("format_version", "is that of a later netopt");
  }
  const Member* status_member = json.find("status");
  const auto status = from_name<Status>(status_member == nullptr ? "" : status_member->text);
  if (!status) json.fail("status", "must be optimal, infeasible, unbounded, limit or failed");
  return *status;
}

template <class Solution>
Solution solution_in(const JsonObject& json, const std::string& prefix = "") {
  Solution solution{.status = status_in(json), .objective = number_of(json, "objective")};
  if constexpr (requires { solution.bound; }) solution.bound = number_of(json, "bound");
  for_each_field(solution, [&](const std::string& name, auto& field) { read_field(json, prefix + name, field); });
  return solution;
}

std::vector<std::string> column_of(const JsonObject& json, const std::string& name, const std::string& key) {
  const Member* member = json.find(name);
  return member != nullptr && member->columns.contains(key) ? member->columns.at(key) : std::vector<std::string>();
}

std::vector<std::string> texts_of(const JsonObject& json, const std::string& name) {
  const Member* member = json.find(name);
  return member != nullptr ? member->texts : std::vector<std::string>();
}

std::vector<BasisStatus> basis_of(const JsonObject& json, const std::string& name) {
  std::vector<BasisStatus> basis;
  for (const std::string& text : texts_of(json, name)) {
    const auto status = from_name<BasisStatus>(text);
    if (!status) json.fail(name, "must hold basic, at-lower, at-upper or free");
    basis.push_back(*status);
  }
  return basis;
}

}  // namespace

SavedProgramSolution parse_json_program(const std::string& file, std::string_view text) {
  const JsonObject json(file, text);
  ProgramSolution solution{.status = status_in(json),
                           .basis = {basis_of(json, "column_basis"), basis_of(json, "row_basis")}};
  if (json.find("columns") == nullptr) json.fail("columns", "is missing: this is not the whole solution of a program");
  if (const auto objective = number_of(json, "objective")) solution.objective = objective->to_double();
  if (const auto bound = number_of(json, "bound")) solution.bound = bound->to_double();
  for_each_field(solution, [&]<class Key>(const std::string& name, Values<Key>& field) {
    field = Values<Key>(doubles_of(json, name));
  });
  // A faint contradiction has multipliers with more digits than a double.
  const auto is_double = [](const Decimal& number) {
    return digit_count(number.reduced().significand()) <= std::numeric_limits<double>::max_digits10;
  };
  if (const auto farkas = numbers_of(json, "farkas"); !std::ranges::all_of(farkas, is_double))
    solution.farkas = to_values<Row>(farkas);
  return {std::move(solution), texts_of(json, "columns"), texts_of(json, "rows")};
}

template <class Solution>
Solution parse_json_solution(const std::string& file, std::string_view text) {
  return solution_in<Solution>(JsonObject(file, text));
}

SavedSearch parse_json_search(const std::string& file, std::string_view text, const std::string& list_name) {
  const JsonObject json(file, text);
  SavedSearch saved{
      .status = status_in(json), .objective = number_of(json, "objective"), .bound = number_of(json, "bound")};
  if (saved.objective && json.find(list_name) == nullptr) json.fail(list_name, "is missing: this is only a summary");
  for (const Decimal& number : numbers_of(json, list_name)) {
    const auto whole = number.to_integer();
    if (!whole) json.fail(list_name, fmt::format("must hold whole numbers, but has {}", number.to_string()));
    saved.list.push_back(*whole);
  }
  return saved;
}

SemidefiniteSolution parse_json_semidefinite(const std::string& file, std::string_view text) {
  const JsonObject json(file, text);
  SemidefiniteSolution solution{.status = status_in(json),
                                .value = Values<Column>(doubles_of(json, "value")),
                                .ray = Values<Column>(doubles_of(json, "ray"))};
  if (const auto objective = number_of(json, "objective")) solution.objective = objective->to_double();
  if (const auto bound = number_of(json, "bound")) solution.bound = bound->to_double();
  if (const Member* dual = json.find("dual")) solution.dual = split_lists(*dual, doubles_of(json, "dual"));
  return solution;
}

BatchRecord parse_json_record(std::string_view text) {
  const std::string no_name;
  const JsonObject json(no_name, text);
  const auto text_of = [&](const std::string& name) { return json.find(name) == nullptr ? "" : json.find(name)->text; };
  if (json.find("job") == nullptr) json.fail("job", "is missing");
  BatchRecord record{.job = text_of("job"),
                     .variant = text_of("variant"),
                     .key = text_of("key"),
                     .objective = number_of(json, "objective"),
                     .message = text_of("message"),
                     .guarantee = from_name<Guarantee>(text_of("guarantee"))};
  if (text_of("status") != "error") record.status = status_in(json);
  if (const Member* seconds = json.find("seconds"); seconds != nullptr && seconds->named_numbers.contains("solve"))
    record.seconds = seconds->named_numbers.at("solve").to_double();
  return record;
}

SavedPlan parse_json_plan(const std::string& file, std::string_view text) {
  const JsonObject json(file, text);
  SavedPlan plan{.solution = solution_in<FlowSolution>(json),
                 .proof = solution_in<FlowSolution>(json, "plain_"),
                 .sites = column_of(json, "sites", "node"),
                 .from = column_of(json, "lanes", "from"),
                 .to = column_of(json, "lanes", "to")};
  if (plan.proof.flow.empty() && plan.proof.potential.empty() && plan.proof.cut.empty()) plan.proof = plan.solution;
  if (const Member* member = json.find("balance")) {
    const auto balance = from_name<Balance>(member->text);
    if (!balance) json.fail("balance", "must be exact, leave-surplus or ship-most");
    plan.balance = *balance;
  }
  read_field(json, "shortfall_cut", plan.shortfall_cut);
  return plan;
}

template <class Solution>
Solution read_json(const Input& input) {
  return parse_json_solution<Solution>(input.name(), read_text(input));
}

template FlowSolution parse_json_solution(const std::string&, std::string_view);
template FlowSolution read_json(const Input&);
template PathSolution read_json(const Input&);
template SinglePathSolution read_json(const Input&);
template MaxFlowSolution read_json(const Input&);
template Selection read_json(const Input&);

}  // namespace netopt
