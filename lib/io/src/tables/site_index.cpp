#include "tables/site_index.hpp"

#include <fmt/core.h>

#include "tables/spelling.hpp"
#include "text/characters.hpp"

namespace netopt {

Node SiteIndex::add(std::string_view name, const Sheet& sheet, std::size_t line) {
  const auto [entry, is_new] = nodes_.try_emplace(name, model_.sites.size());
  if (!is_new)
    sheet.fail(line, fmt::format("the node {} is already on line {}", in_quotes(name), lines_[entry->second.index()]));
  lines_.push_back(line);
  return model_.add_site({.name = std::string(name)});
}

Node SiteIndex::find(std::string_view name, const Sheet& sheet, std::size_t line) {
  if (const auto entry = nodes_.find(name); entry != nodes_.end()) return entry->second;
  if (list_ == nullptr) return add(name, sheet, line);
  if (const auto node = find_with_other_blanks(name)) return nodes_[name] = *node;
  sheet.fail(line, fmt::format("the node {} is not in {}{}", in_quotes(name), list_->file(),
                               nearest_name_hint(model_.sites, name)));
}

std::optional<Node> SiteIndex::find_with_other_blanks(std::string_view name) {
  if (with_plain_spaces_.empty()) {
    for (const Node node : model_.nodes()) with_plain_spaces_.emplace(with_plain_spaces(model_.site(node).name), node);
  }
  const auto [first, last] = with_plain_spaces_.equal_range(with_plain_spaces(name));
  return std::distance(first, last) == 1 ? std::optional(first->second) : std::nullopt;
}

void SiteIndex::warn_of_lookalikes(const Sheet& sheet) const {
  constexpr int most_warnings = 10;
  int warnings = 0;
  std::unordered_map<std::string, Node> first_like(lines_.size());
  for (const Node node : IndexRange<Node>(lines_.size())) {
    const auto [first, is_new] = first_like.try_emplace(folded(model_.site(node).name), node);
    if (is_new) continue;
    if (++warnings > most_warnings)
      return sheet.warn(lines_[node.index()], "more names differ only in case or spacing");
    sheet.warn(lines_[node.index()],
               fmt::format("{} and {} on line {} differ only in case or spacing, and are read as two nodes",
                           in_quotes(model_.site(node).name), in_quotes(model_.site(first->second).name),
                           lines_[first->second.index()]));
  }
}

}  // namespace netopt
