// All that needs nlohmann-json. Its event interface gives the text of each number, so no digit is lost to a double.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>

#include <netopt/core/error.hpp>
#include <netopt/io/solution.hpp>

#include "batch/results.hpp"
#include "program/saved_solution.hpp"
#include "solution/fields.hpp"
#include "solution/formats.hpp"
#include "solution/search.hpp"
#include "text/line.hpp"
#include "text/text_reader.hpp"

namespace netopt {
namespace {

/// A member of the outermost object, with whatever it holds flattened.
struct Member {
  std::vector<Decimal> numbers;
  std::vector<std::size_t> list_starts;  ///< Where each inner list begins among the numbers.
  std::string text;
  std::vector<std::string> texts;                           ///< Of a list of strings.
  std::map<std::string, std::vector<std::string>> columns;  ///< Of a list of objects: the texts under each key.
  std::map<std::string, Decimal> named_numbers;             ///< Of an object.
  bool only_numbers = true;
  bool is_null = false;
  bool has_nulls = false;  ///< Each is a 0 among the numbers.
};

class MemberCollector : public nlohmann::json::json_sax_t {
 public:
  MemberCollector(const std::string& file, std::string_view text) : file_(file), text_(text) {
    nlohmann::json::sax_parse(text, this);
  }

  [[nodiscard]] const Member* find(const std::string& name) const {
    const auto found = members_.find(name);
    return found == members_.end() || found->second.is_null ? nullptr : &found->second;
  }

  /// Blames the line on which the member starts.
  [[noreturn]] void fail(const std::string& name, std::string_view cause) const {
    const std::size_t position = text_.find('"' + name + '"');
    throw ReadError(file_, line_at(position == std::string_view::npos ? 0 : position),
                    fmt::format("{} {}", shown(name), cause));
  }

  bool null() override {
    (depth_ == 1 ? current_->is_null : current_->has_nulls) = true;
    return number(0);
  }
  bool boolean(bool /*value*/) override { return not_a_number(); }
  bool binary(binary_t& /*value*/) override { return not_a_number(); }
  bool string(string_t& value) override {
    current_->text = value;
    if (depth_ == 2) current_->texts.push_back(value);
    if (depth_ == 3) current_->columns[inner_key_].push_back(value);
    return not_a_number();
  }
  bool number_integer(number_integer_t value) override { return number(value); }
  bool number_unsigned(number_unsigned_t value) override { return number(value); }
  bool number_float(number_float_t nearest, const string_t& text) override {
    const auto exact = Decimal::parse(text);
    return number(exact ? *exact : nearest);
  }
  bool start_object(std::size_t /*size*/) override { return ++depth_ == 1 || not_a_number(); }
  bool start_array(std::size_t /*size*/) override {
    if (++depth_ > 2) current_->list_starts.push_back(current_->numbers.size());
    return true;
  }
  bool end_object() override { return --depth_ >= 0; }
  bool end_array() override { return --depth_ >= 0; }
  bool key(string_t& name) override {
    inner_key_ = name;
    if (depth_ > 1) return true;
    if (members_.contains(name)) fail(name, "is given twice");
    current_ = &members_[name];
    return true;
  }
  bool parse_error(std::size_t position, const std::string& token,
                   const nlohmann::json::exception& /*error*/) override {
    const std::size_t offending = std::min(position, text_.size()) - 1;
    throw ReadError(file_, line_at(offending), fmt::format("this is not valid JSON, near {}", shown(token)));
  }

 private:
  [[nodiscard]] std::size_t line_at(std::size_t position) const {
    return 1 + static_cast<std::size_t>(std::ranges::count(text_.substr(0, position), '\n'));
  }
  bool number(const Decimal& value) {
    current_->numbers.push_back(value);
    if (depth_ == 2 && !current_->only_numbers) current_->named_numbers[inner_key_] = value;
    return true;
  }
  bool not_a_number() {
    current_->only_numbers = false;
    return true;
  }

  const std::string& file_;
  std::string_view text_;
  std::map<std::string, Member> members_;
  Member outside_;
  Member* current_ = &outside_;
  std::string inner_key_;
  int depth_ = 0;
};

std::span<const Decimal> numbers_of(const MemberCollector& json, const std::string& name) {
  const Member* member = json.find(name);
  if (member == nullptr) return {};
  const bool nulls_allowed = name == "distance" || name == "last_arc";
  if (!member->only_numbers || (member->has_nulls && !nulls_allowed) ||
      (!member->list_starts.empty() && name != "sets" && name != "dual"))
    json.fail(name, "must hold numbers only");
  return member->numbers;
}

std::optional<Decimal> number_of(const MemberCollector& json, const std::string& name) {
  const auto numbers = numbers_of(json, name);
  if (numbers.size() > 1) json.fail(name, "must be one number");
  return numbers.empty() ? std::nullopt : std::optional(numbers.front());
}

template <class Key>
Key to_key(const MemberCollector& json, const std::string& name, const Decimal& number) {
  const auto whole = number.to_integer();
  if (!whole || *whole < 1 || number > Network::max_arcs) {
    json.fail(name, fmt::format("must hold whole numbers that count from 1, but has {}", number.to_string()));
  }
  return Key(*whole - 1);
}

void read_field(const MemberCollector& json, const std::string& name, Node& field) {
  field = to_key<Node>(json, name, number_of(json, name).value_or(1));
}

template <class Key>
void read_field(const MemberCollector& json, const std::string& name, Values<Key>& field) {
  field = to_values<Key>(numbers_of(json, name));
}

template <class Tag>
void read_field(const MemberCollector& json, const std::string& name, std::vector<Index<Tag>>& field) {
  for (const Decimal& number : numbers_of(json, name)) field.push_back(to_key<Index<Tag>>(json, name, number));
}

void read_field(const MemberCollector& json, const std::string& name, std::vector<std::optional<Arc>>& field) {
  for (const Decimal& number : numbers_of(json, name))
    field.push_back(number == 0 ? std::nullopt : std::optional(to_key<Arc>(json, name, number)));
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

void read_field(const MemberCollector& json, const std::string& name, std::vector<std::vector<Node>>& field) {
  const Member* member = json.find(name);
  if (member == nullptr) return;
  std::vector<Node> all;
  read_field(json, name, all);
  field = split_lists(*member, all);
}

std::vector<double> doubles_of(const MemberCollector& json, const std::string& name) {
  std::vector<double> numbers;
  for (const Decimal& number : numbers_of(json, name)) numbers.push_back(number.to_double());
  return numbers;
}

Status status_in(const MemberCollector& json) {
  if (number_of(json, "format_version").value_or(1) > json_format_version) {
    json.fail("format_version", "is that of a later netopt");
  }
  const Member* status_member = json.find("status");
  const auto status = from_name<Status>(status_member == nullptr ? "" : status_member->text);
  if (!status) json.fail("status", "must be optimal, infeasible, unbounded, limit or failed");
  return *status;
}

template <class Solution>
Solution solution_in(const MemberCollector& json, const std::string& prefix = "") {
  Solution solution{.status = status_in(json), .objective = number_of(json, "objective")};
  if constexpr (requires { solution.bound; }) solution.bound = number_of(json, "bound");
  for_each_field(solution, [&](const std::string& name, auto& field) { read_field(json, prefix + name, field); });
  return solution;
}

std::vector<std::string> column_of(const MemberCollector& json, const std::string& name, const std::string& key) {
  const Member* member = json.find(name);
  return member != nullptr && member->columns.contains(key) ? member->columns.at(key) : std::vector<std::string>();
}

std::vector<std::string> texts_of(const MemberCollector& json, const std::string& name) {
  const Member* member = json.find(name);
  return member != nullptr ? member->texts : std::vector<std::string>();
}

std::vector<BasisStatus> basis_of(const MemberCollector& json, const std::string& name) {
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
  const MemberCollector json(file, text);
  ProgramSolution solution{.status = status_in(json),
                           .basis = {basis_of(json, "column_basis"), basis_of(json, "row_basis")}};
  if (json.find("columns") == nullptr) json.fail("columns", "is missing: this is not the whole solution of a program");
  if (const auto objective = number_of(json, "objective")) solution.objective = objective->to_double();
  if (const auto bound = number_of(json, "bound")) solution.bound = bound->to_double();
  for_each_field(solution, [&]<class Key>(const std::string& name, Values<Key>& field) {
    field = Values<Key>(doubles_of(json, name));
  });
  return {std::move(solution), texts_of(json, "columns"), texts_of(json, "rows")};
}

template <class Solution>
Solution parse_json_solution(const std::string& file, std::string_view text) {
  return solution_in<Solution>(MemberCollector(file, text));
}

SavedSearch parse_json_search(const std::string& file, std::string_view text, const std::string& list_name) {
  const MemberCollector json(file, text);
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
  const MemberCollector json(file, text);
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
  const MemberCollector json(no_name, text);
  const auto text_of = [&](const std::string& name) { return json.find(name) == nullptr ? "" : json.find(name)->text; };
  if (json.find("job") == nullptr) json.fail("job", "is missing");
  BatchRecord record{.job = text_of("job"),
                     .variant = text_of("variant"),
                     .key = text_of("key"),
                     .objective = number_of(json, "objective"),
                     .message = text_of("message")};
  if (text_of("status") != "error") record.status = status_in(json);
  if (const Member* seconds = json.find("seconds"); seconds != nullptr && seconds->named_numbers.contains("solve"))
    record.seconds = seconds->named_numbers.at("solve").to_double();
  return record;
}

SavedPlan parse_json_plan(const std::string& file, std::string_view text) {
  const MemberCollector json(file, text);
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
  return plan;
}

template <class Solution>
Solution read_json(const Input& input) {
  return parse_json_solution<Solution>(input.name(), TextReader(input, very_long_line).read_all());
}

template FlowSolution parse_json_solution(const std::string&, std::string_view);
template FlowSolution read_json(const Input&);
template PathSolution read_json(const Input&);
template SinglePathSolution read_json(const Input&);
template MaxFlowSolution read_json(const Input&);
template Selection read_json(const Input&);

std::string json_string(std::string_view text) {
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace netopt
