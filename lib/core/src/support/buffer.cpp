#include "support/buffer.hpp"

#include <algorithm>
#include <memory>

namespace netopt {
namespace {

constexpr std::size_t cache_line = 64;

bool is_large(std::size_t bytes) { return bytes >= huge_page; }

}  // namespace

void* allocate_array(std::size_t bytes) {
  if (!is_large(bytes)) return ::operator new(bytes, std::align_val_t{cache_line});
  // A last page that would be mostly empty is left to small pages.
  const std::size_t padded = std::max(bytes, (bytes + huge_page / 4) / huge_page * huge_page);
  // An aligned `new` would trim its block, which is then too small for the same request again, so that the heap would
  // grow with each solve. The start of the whole block is kept just before the array.
  std::size_t space = padded + huge_page;
  void* const block = ::operator new(sizeof(void*) + space);
  void* memory = static_cast<std::byte*>(block) + sizeof(void*);
  std::align(huge_page, padded, memory, space);
  static_cast<void**>(memory)[-1] = block;
  prefer_huge_pages(memory, padded);
  return memory;
}

void free_array(void* memory, std::size_t bytes) noexcept {
  if (is_large(bytes)) {
    ::operator delete(static_cast<void**>(memory)[-1]);
  } else {
    ::operator delete(memory, std::align_val_t{cache_line});
  }
}

}  // namespace netopt
