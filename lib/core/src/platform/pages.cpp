#include "platform/pages.hpp"

#include <memory>

#if __has_include(<sys/mman.h>)
#include <sys/mman.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#include <unistd.h>
#endif

namespace netopt {

void prefer_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) noexcept {
#ifdef MADV_HUGEPAGE
  if (std::align(huge_page, huge_page, memory, bytes) != nullptr)
    madvise(memory, bytes / huge_page * huge_page, MADV_HUGEPAGE);
#endif
}

void prepare_heap() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  constexpr int heap_size = 24 << 20;
  constexpr int default_top_pad = 1 << 17;
  mallopt(M_MMAP_THRESHOLD, huge_page);
  mallopt(M_TRIM_THRESHOLD, 4 * heap_size);
  mallopt(M_TOP_PAD, heap_size);
  char* const old_end = static_cast<char*>(sbrk(0));
  ::operator delete(::operator new(huge_page / 2));  // More than the heap has, so it grows.
  madvise(old_end, static_cast<std::size_t>(static_cast<char*>(sbrk(0)) - old_end), MADV_HUGEPAGE);
  mallopt(M_TOP_PAD, default_top_pad);
#endif
}

}  // namespace netopt
