// The working arrays of the methods.
#pragma once

#include <cstddef>
#include <new>
#include <utility>
#include <vector>

#include "platform/pages.hpp"

namespace netopt {

/// Memory that starts on a cache line, and lies on huge pages where it is large and the system has them:
/// the methods jump about in their arrays, and would otherwise spend much of their time on page faults and TLB misses.
void* allocate_array(std::size_t bytes);
void free_array(void* memory, std::size_t bytes) noexcept;

/// Like `reserve`, for a large vector that the user will get.
template <class T>
void reserve_large(std::vector<T>& values, std::size_t count) {
  if (count <= values.capacity()) return;
  std::vector<T> larger;
  larger.reserve(count);
  prefer_huge_pages(larger.data(), count * sizeof(T));
  larger.assign(values.begin(), values.end());
  values.swap(larger);
}

template <class T>
struct BufferAllocator {
  using value_type = T;

  BufferAllocator() = default;
  template <class U>
  explicit BufferAllocator(const BufferAllocator<U>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_array(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t count) noexcept { free_array(memory, count * sizeof(T)); }
  template <class U>
  void construct(U* place) {
    ::new (static_cast<void*>(place)) U;
  }

  friend bool operator==(BufferAllocator, BufferAllocator) = default;
};

/// A vector whose numbers are **not** zeroed unless a value is given: `Buffer<int>(n)` against `Buffer<int>(n, 0)`.
template <class T>
using Buffer = std::vector<T, BufferAllocator<T>>;

}  // namespace netopt
