#include "support/buffer.hpp"

#include <algorithm>

namespace netopt {
namespace {

constexpr std::size_t cache_line = 64;

bool is_large(std::size_t bytes) { return bytes >= huge_page; }

std::align_val_t alignment_for(std::size_t bytes) { return std::align_val_t{is_large(bytes) ? huge_page : cache_line}; }

}  // namespace

void* allocate_array(std::size_t bytes) {
  if (!is_large(bytes)) return ::operator new(bytes, alignment_for(bytes));
  // A last page that would be mostly empty is left to small pages.
  const std::size_t padded = std::max(bytes, (bytes + huge_page / 4) / huge_page * huge_page);
  void* memory = ::operator new(padded, alignment_for(bytes));
  prefer_huge_pages(memory, padded);
  return memory;
}

void free_array(void* memory, std::size_t bytes) noexcept { ::operator delete(memory, alignment_for(bytes)); }

}  // namespace netopt
