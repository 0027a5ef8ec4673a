// Vectors of 32- or 64-bit integers, and loading them from scattered places. Only where cpu.hpp defines NETOPT_AVX2.
#pragma once

#include "platform/cpu.hpp"
#include "support/integers.hpp"

#ifdef NETOPT_AVX2

#include <immintrin.h>

#include <concepts>
#include <type_traits>

namespace netopt {

template <class Int, std::size_t Bytes>
struct Vectors {
  // NOLINTBEGIN(modernize-use-using): GCC drops the attribute from an alias of a dependent type.
  typedef Int Signed __attribute__((vector_size(Bytes), aligned(1), may_alias));
  typedef std::make_unsigned_t<Int> Unsigned __attribute__((vector_size(Bytes), aligned(1), may_alias));
  // NOLINTEND(modernize-use-using)
  static constexpr Id lanes = Bytes / sizeof(Int);
};

template <class Int>
NETOPT_AVX2 auto gather_avx2(const std::make_unsigned_t<Int>* values, const Id* at) {
  using Unsigned = typename Vectors<Int, 32>::Unsigned;
  if constexpr (std::same_as<Int, std::int32_t>) {
    const __m256i indices = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at));
    return reinterpret_cast<Unsigned>(_mm256_i32gather_epi32(reinterpret_cast<const int*>(values), indices, 4));
  } else {
    const __m128i indices = _mm_loadu_si128(reinterpret_cast<const __m128i*>(at));
    return reinterpret_cast<Unsigned>(_mm256_i32gather_epi64(reinterpret_cast<const long long*>(values), indices, 8));
  }
}

template <class Int>
NETOPT_AVX512 auto gather_avx512(const std::make_unsigned_t<Int>* values, const Id* at) {
  using Unsigned = typename Vectors<Int, 64>::Unsigned;
  const __m512i zero = _mm512_setzero_si512();
  if constexpr (std::same_as<Int, std::int32_t>) {
    return reinterpret_cast<Unsigned>(_mm512_mask_i32gather_epi32(zero, 0xffff, _mm512_loadu_si512(at), values, 4));
  } else {
    const __m256i indices = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at));
    return reinterpret_cast<Unsigned>(_mm512_mask_i32gather_epi64(zero, 0xff, indices, values, 8));
  }
}

}  // namespace netopt

#endif
