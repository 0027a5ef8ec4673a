#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <netopt/graph/network_model.hpp>

#include "tables/sheet.hpp"

namespace netopt {

/// Adds the sites to a model, and finds them by name. The names must outlive it.
class SiteIndex {
 public:
  explicit SiteIndex(NetworkModel& model) : model_(model) {}

  /// Refuses a name that it already has.
  Node add(std::string_view name, const Sheet& sheet, std::size_t line);
  /// From now on a name that is not in `list` is an error.
  void close(const Sheet& list) { list_ = &list; }
  [[nodiscard]] bool is_closed() const { return list_ != nullptr; }

  /// Adds the site if it is new and the index is open.
  Node find(std::string_view name, const Sheet& sheet, std::size_t line);

  /// Of names that differ only in case or spacing. `sheet` is where they came from.
  void warn_of_lookalikes(const Sheet& sheet) const;

 private:
  std::optional<Node> find_with_other_blanks(std::string_view name);

  NetworkModel& model_;
  std::unordered_map<std::string_view, Node> nodes_;
  std::unordered_multimap<std::string, Node> with_plain_spaces_;  ///< Filled when it is first needed.
  std::vector<std::size_t> lines_;
  const Sheet* list_ = nullptr;
};

}  // namespace netopt
