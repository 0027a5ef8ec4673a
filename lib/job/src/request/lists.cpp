#include "request/lists.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <limits>
#include <sstream>
#include <utility>

#include <netopt/core/error.hpp>
#include <netopt/io/tables.hpp>

namespace netopt::job {
namespace {

std::vector<std::string> split_at_commas(const std::string& list) {
  std::vector<std::string> words;
  std::istringstream text(list);
  for (std::string word; std::getline(text >> std::ws, word, ',');)
    words.push_back(word.erase(word.find_last_not_of(' ') + 1));
  return words;
}

}  // namespace

std::vector<std::string> words_of(std::string list) {
  std::ranges::replace(list, ',', ' ');
  std::istringstream stream(list);
  return {std::istream_iterator<std::string>(stream), {}};
}

std::int64_t position_in(std::string_view flag, std::string_view word) {
  const std::int64_t number = Decimal::parse(word).value_or(0).to_integer().value_or(0);
  if (number < 1 || number > std::numeric_limits<std::int32_t>::max())
    throw InvalidInput(fmt::format("{}: expected a number from 1 up, but found '{}'", flag, word));
  return number - 1;
}

std::vector<Node> nodes_by_number(std::string_view flag, const std::vector<std::string>& lists, std::size_t count) {
  std::vector<Node> nodes;
  for (const std::string& list : lists) {
    for (const std::string& word : split_at_commas(list)) {
      const std::int64_t number = Decimal::parse(word).value_or(0).to_integer().value_or(0);
      if (number < 1 || std::cmp_greater(number, count)) {
        throw InvalidInput(fmt::format("{}: expected a node from 1 to {}, but found '{}'", flag, count, word));
      }
      nodes.emplace_back(number - 1);
    }
  }
  return nodes;
}

std::vector<Node> nodes_by_name(std::string_view flag, const std::vector<std::string>& lists,
                                const NetworkModel& model) {
  std::vector<Node> nodes;
  try {
    for (const std::string& list : lists) {
      const bool is_one_name = std::ranges::count(model.sites, list, &Site::name) > 0;
      for (const std::string& name : is_one_name ? std::vector{list} : split_at_commas(list)) {
        nodes.push_back(find_site(model, name));
      }
    }
  } catch (const InvalidInput& error) {
    throw InvalidInput(fmt::format("{}: {}", flag, error.what()));
  }
  return nodes;
}

}  // namespace netopt::job
