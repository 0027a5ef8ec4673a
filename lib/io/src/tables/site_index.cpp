#include "tables/site_index.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "support/plain_number.hpp"
#include "tables/spelling.hpp"
#include "text/characters.hpp"

namespace netopt {
namespace {

/// Multiplies and folds, eight bytes at a time. The last eight may overlap those before.
std::uint32_t hash_of(std::string_view name) {
  std::uint64_t hash = name.size();
  const auto mix = [&](std::uint64_t bytes) {
    const UInt128 product = UInt128{hash ^ bytes} * 0x9e3779b97f4a7c15;
    hash = static_cast<std::uint64_t>(product ^ (product >> 64));
  };
  std::uint64_t last = 0;
  if (name.size() < 8) {
    for (const char c : name) last = (last << 8) | static_cast<unsigned char>(c);
  } else {
    for (std::size_t i = 0; i + 8 < name.size(); i += 8) mix(eight_bytes(&name[i]));
    last = eight_bytes(&name[name.size() - 8]);
  }
  mix(last);
  mix(0);
  return static_cast<std::uint32_t>(hash) | (1U << 31U);
}

std::string look_of(std::string_view name) {
  return std::ranges::all_of(name, is_ascii) ? std::string(name) : as_displayed(name);
}

/// A column of whole numbers becomes one of floats in pandas as soon as a cell is missing.
bool is_whole_float(std::string_view name) {
  return name.ends_with(".0") && is_digits(name.substr(0, name.size() - 2));
}

}  // namespace

SiteIndex::Slot& SiteIndex::slot_of(std::string_view name, std::uint32_t hash) {
  for (std::size_t i = hash;; ++i) {
    Slot& slot = slots_[i & (slots_.size() - 1)];
    if (slot.hash == 0) return slot;
    if (slot.hash != hash) continue;
    const std::string_view from_start = std::string_view(names_).substr(slot.start);
    if (from_start.starts_with(name) && from_start[name.size()] == '\0') return slot;
  }
}

void SiteIndex::grow() {
  for (const Slot& slot : std::exchange(slots_, Buffer<Slot>(2 * slots_.size()))) {
    if (slot.hash != 0) slot_of(&names_[slot.start], slot.hash) = slot;
  }
}

Node SiteIndex::add(std::string_view name, const Sheet& sheet, std::size_t line) {
  if (2 * lines_.size() >= slots_.size()) grow();
  const std::uint32_t hash = hash_of(name);
  Slot& slot = slot_of(name, hash);
  if (slot.hash != 0)
    sheet.fail(line, fmt::format("the node {} is already on line {}", in_quotes(name), lines_[slot.node.index()]));
  slot = {.hash = hash, .node = model_.add_site({.name = std::string(name)}), .start = names_.size()};
  names_.append(name).push_back('\0');
  lines_.push_back(line);
  if (std::string look = look_of(name); look != name) by_look_.try_emplace(std::move(look), slot.node);
  return slot.node;
}

Node SiteIndex::find(std::string_view name, const Sheet& sheet, std::size_t line) {
  if (const Slot& slot = slot_of(name, hash_of(name)); slot.hash != 0) return slot.node;
  if (const auto node = find_same_look(name)) return *node;
  if (list_ == nullptr) return add(name, sheet, line);
  sheet.fail(line, fmt::format("the node {} is not in {}{}", in_quotes(name), list_->file(),
                               nearest_name_hint(model_.sites, name)));
}

SiteIndex::Batch SiteIndex::find_known(std::span<const SheetRow> rows, std::size_t column) {
  std::array<std::uint32_t, batch_size> hashes{};
  const auto first_slot = [&](std::size_t i) { return &slots_[hashes[i] & (slots_.size() - 1)]; };
  for (std::size_t i = 0; i < rows.size(); ++i) {
    hashes[i] = hash_of(rows[i][column]);
    __builtin_prefetch(first_slot(i));
  }
  for (std::size_t i = 0; i < rows.size(); ++i) __builtin_prefetch(&names_[first_slot(i)->start]);
  Batch found;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (const Slot& slot = slot_of(rows[i][column], hashes[i]); slot.hash != 0) found[i] = slot.node;
  }
  return found;
}

std::optional<Node> SiteIndex::find_same_look(std::string_view name) {
  const std::string look = look_of(name);
  if (const Slot& slot = slot_of(look, hash_of(look)); slot.hash != 0) return slot.node;
  const auto found = by_look_.find(look);
  return found == by_look_.end() ? std::nullopt : std::optional(found->second);
}

void SiteIndex::warn_of_lookalikes(const Sheet& sheet) const {
  constexpr int most_warnings = 10;
  int warnings = 0;
  std::unordered_map<std::string, Node> first_like(lines_.size());
  for (const Node node : IndexRange<Node>(lines_.size())) {
    const std::string& name = model_.site(node).name;
    const auto [first, is_new] =
        first_like.try_emplace(is_whole_float(name) ? name.substr(0, name.size() - 2) : folded(name), node);
    if (is_new) continue;
    const std::string& other = model_.site(first->second).name;
    const std::string_view difference =
        is_whole_float(name) || is_whole_float(other) ? "by '.0'" : "in case or spacing";
    if (++warnings > most_warnings) {
      sheet.warn(lines_[node.index()], fmt::format("more names differ only {}", difference));
      return;
    }
    sheet.warn(lines_[node.index()],
               fmt::format("{} and {} on line {} differ only {}, and are read as two nodes", in_quotes(name),
                           in_quotes(other), lines_[first->second.index()], difference));
  }
}

}  // namespace netopt
