// Indices that cannot be mixed up with each other or with plain numbers.
#pragma once

#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>

namespace netopt {

/// A position, counted from 0, in the sequence that `Tag` names.
template <class Tag>
class Index {
 public:
  constexpr Index() = default;
  constexpr explicit Index(std::integral auto position) : position_(static_cast<std::uint32_t>(position)) {}

  [[nodiscard]] constexpr std::uint32_t index() const { return position_; }

  friend constexpr auto operator<=>(Index, Index) = default;

 private:
  std::uint32_t position_ = 0;
};

/// The first `size` indices, for use in a range-based `for`.
template <class Key>
class IndexRange {
 public:
  class Iterator {
   public:
    using value_type = Key;
    using difference_type = std::ptrdiff_t;

    constexpr Iterator() = default;
    constexpr explicit Iterator(std::size_t position) : position_(position) {}
    constexpr Key operator*() const { return Key(position_); }
    constexpr Iterator& operator++() {
      ++position_;
      return *this;
    }
    constexpr Iterator operator++(int) { return Iterator(position_++); }
    friend constexpr bool operator==(Iterator, Iterator) = default;

   private:
    std::size_t position_ = 0;
  };

  constexpr explicit IndexRange(std::size_t size) : size_(size) {}

  [[nodiscard]] constexpr Iterator begin() const { return Iterator(0); }
  [[nodiscard]] constexpr Iterator end() const { return Iterator(size_); }
  [[nodiscard]] constexpr std::size_t size() const { return size_; }

 private:
  std::size_t size_;
};

}  // namespace netopt
