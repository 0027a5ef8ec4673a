#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace netopt {

/// Numbers names in the order of their arrival. Readers look up a name for each coefficient, so the table is flat.
class NameIndex {
 public:
  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  [[nodiscard]] std::string_view operator[](std::size_t number) const {
    return {text_.data() + starts_[number], starts_[number + 1] - starts_[number]};
  }

  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const {
    const std::uint32_t number = slots_[slot_of(name)];
    return number == vacant ? std::nullopt : std::optional<std::size_t>(number);
  }

  /// The name's number, which is the former `size()` if it is new.
  std::size_t insert(std::string_view name) {
    std::uint32_t& slot = slots_[slot_of(name)];
    if (slot != vacant) return slot;
    slot = static_cast<std::uint32_t>(size());
    starts_.push_back(text_.append(name).size());
    if (2 * size() > slots_.size()) grow();
    return size() - 1;
  }

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;

  [[nodiscard]] std::size_t slot_of(std::string_view name) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t slot = std::hash<std::string_view>()(name) & mask;
    while (slots_[slot] != vacant && (*this)[slots_[slot]] != name) slot = (slot + 1) & mask;
    return slot;
  }

  void grow() {
    slots_.assign(4 * slots_.size(), vacant);
    for (std::uint32_t number = 0; number < size(); ++number) slots_[slot_of((*this)[number])] = number;
  }

  std::string text_;
  std::vector<std::size_t> starts_{0};
  std::vector<std::uint32_t> slots_ = std::vector<std::uint32_t>(256, vacant);
};

}  // namespace netopt
