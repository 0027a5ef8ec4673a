// Hints about memory pages. Nothing depends on their success, and they do nothing where the system lacks the calls.
#pragma once

#include <cstddef>

namespace netopt {

inline constexpr std::size_t huge_page = std::size_t{2} << 20;

/// For the whole huge pages within this memory, before it is first touched.
void prefer_huge_pages(void* memory, std::size_t bytes) noexcept;

/// For the start of a program, since it affects the whole process. Arrays of middle size come and go all through a
/// solve, and fresh small pages cost more than the work done on them. So this keeps freed memory, and puts the heap on
/// huge pages. The library itself does that only for its large arrays.
void prepare_heap();

}  // namespace netopt
