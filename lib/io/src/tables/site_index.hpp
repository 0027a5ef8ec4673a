#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <netopt/planning/network_model.hpp>

#include "support/buffer.hpp"
#include "tables/sheet.hpp"

namespace netopt {

/// Adds the sites to a model, and finds them by name.
class SiteIndex {
 public:
  explicit SiteIndex(NetworkModel& model) : model_(model) {}

  /// Refuses a name that it already has.
  Node add(std::string_view name, const Sheet& sheet, std::size_t line);
  /// From now on a name that is not in `list` is an error.
  void close(const Sheet& list) { list_ = &list; }
  [[nodiscard]] bool is_closed() const { return list_ != nullptr; }

  /// Also finds a name that only looks the same. Adds the site if it is new and the index is open.
  Node find(std::string_view name, const Sheet& sheet, std::size_t line);

  /// The sites that have exactly the names in one column of some rows. This is much faster than a `find` for each,
  /// since it waits for the memory of all at once.
  static constexpr std::size_t batch_size = 32;
  using Batch = std::array<std::optional<Node>, batch_size>;
  Batch find_known(std::span<const SheetRow> rows, std::size_t column);

  /// Of names that differ only in case or spacing, or as 7 and 7.0 do. `sheet` is where they came from.
  void warn_of_lookalikes(const Sheet& sheet) const;

 private:
  /// An open-addressed table: finding names is most of the work of reading lanes.
  struct Slot {
    std::uint32_t hash = 0;  ///< 0 if the slot is free.
    Node node{};
    std::size_t start = 0;  ///< In `names_`.
  };

  /// The slot that has the name, or the free one where it belongs.
  Slot& slot_of(std::string_view name, std::uint32_t hash);
  void grow();
  std::optional<Node> find_same_look(std::string_view name);

  NetworkModel& model_;
  Buffer<Slot> slots_ = Buffer<Slot>(16);
  std::string names_;  ///< Close together for the cache, each ended by a zero byte.
  std::vector<std::size_t> lines_;
  std::unordered_map<std::string, Node> by_look_;  ///< The names that `as_displayed` changes.
  const Sheet* list_ = nullptr;
};

}  // namespace netopt
