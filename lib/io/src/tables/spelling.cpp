#include "tables/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <numeric>

#include <netopt/core/error.hpp>
#include <netopt/io/tables.hpp>

#include "text/characters.hpp"

namespace netopt {

std::string folded(std::string_view name) {
  std::string text = lower_case(std::ranges::all_of(name, is_ascii) ? name : as_displayed(name));
  std::erase_if(text, [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); });
  return text;
}

std::size_t edit_distance(std::string_view a, std::string_view b, std::size_t limit) {
  const auto common = static_cast<std::size_t>(std::ranges::mismatch(a, b).in1 - a.begin());
  constexpr std::size_t longest = 63;  // So much of what differs is enough to tell near from far.
  a = a.substr(common, longest);
  b = b.substr(common, longest);
  if (std::max(a.size(), b.size()) - std::min(a.size(), b.size()) > limit) return limit + 1;
  std::array<std::array<std::size_t, longest + 1>, 3> rows{};
  std::iota(rows[0].begin(), rows[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i + 2) % 3];
    const auto& two_above = rows[(i + 1) % 3];
    std::size_t least = row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      least = std::min(least, row[j]);
    }
    if (least > limit) return least;
  }
  return rows[a.size() % 3][b.size()];
}

std::string nearest_name_hint(std::span<const Site> sites, std::string_view name) {
  const std::string wanted = folded(name);
  const Site* nearest = nullptr;
  std::size_t least = std::string::npos - 1;
  for (const Site& site : sites) {
    if (const std::size_t distance = edit_distance(folded(site.name), wanted, least); distance < least) {
      nearest = &site;
      least = distance;
    }
  }
  return nearest == nullptr ? "" : "; the nearest name is " + in_quotes(nearest->name);
}

Node find_site(const NetworkModel& model, std::string_view name) {
  auto site = std::ranges::find(model.sites, name, &Site::name);
  if (site == model.sites.end())
    site = std::ranges::find(model.sites, as_displayed(name), [](const Site& each) { return as_displayed(each.name); });
  if (site == model.sites.end())
    throw InvalidInput(fmt::format("no node is named {}{}", in_quotes(name), nearest_name_hint(model.sites, name)));
  return Node(site - model.sites.begin());
}

}  // namespace netopt
