// How a line fails, and the numbers, lists and sets that make it fail rather than overflow.
#pragma once

#include <algorithm>
#include <bit>
#include <numeric>

#include "app/verifier/verify.h"

namespace tspcp::verifier {

struct Failure {
  const char* why;
};
inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Failure{otherwise};
}
inline void require_fit(bool fits) { require(fits, "a number is too large for the checker"); }

// A whole number of 128 bits, whose arithmetic is checked.
struct Exact {
  Wide value;

  Exact(Wide value = 0) : value(value) {}
  friend auto operator<=>(Exact, Exact) = default;  // NOLINT(modernize-use-nullptr): a false alarm
  void operator+=(Exact other) { require_fit(!__builtin_add_overflow(value, other.value, &value)); }
  void operator-=(Exact other) { require_fit(!__builtin_sub_overflow(value, other.value, &value)); }
  friend Exact operator+(Exact a, Exact b) {
    a += b;
    return a;
  }
  friend Exact operator-(Exact a, Exact b) {
    a -= b;
    return a;
  }
  friend Exact operator*(Exact a, Exact b) {
    require_fit(!__builtin_mul_overflow(a.value, b.value, &a.value));
    return a;
  }
  std::int64_t to_64_bits() const {
    require_fit(INT64_MIN < value && value <= INT64_MAX);
    return static_cast<std::int64_t>(value);
  }
};

inline void keep_least(std::optional<Exact>& least, Exact x) { least = std::min(least.value_or(x), x); }

// The memory that this thread's check may still take. verify() sets it from the limits.
inline thread_local std::size_t bytes_left = 0;

// An allocator that draws on that memory. It also keeps each list short enough for an int to index it.
template <class T>
struct Counted {
  using value_type = T;
  Counted() = default;
  template <class Other>
  Counted(const Counted<Other>&) {}
  friend bool operator==(Counted, Counted) { return true; }

  static std::size_t bytes(std::size_t count) { return sizeof(T[1]) * count + 24; }  // The heap adds some.
  T* allocate(std::size_t count) {
    require(count <= INT32_MAX && bytes(count) <= bytes_left, "the check needs more memory than its limit");
    bytes_left -= bytes(count);
    return std::allocator<T>().allocate(count);
  }
  void deallocate(T* block, std::size_t count) {
    bytes_left += bytes(count);
    ::operator delete(block);
  }
};
template <class T>
using List = std::vector<T, Counted<T>>;

// A set of the numbers below some size. Sets that are combined must have the same size.
struct Bits {
  using Word = std::uint64_t;
  int size;
  List<Word> words = List<Word>(size / 64 + 1);

  bool has(unsigned member) const { return (words[member / 64] >> member % 64 & 1) != 0; }
  void add(unsigned member) { words[member / 64] |= Word{1} << member % 64; }
  void remove(unsigned member) { words[member / 64] &= ~(Word{1} << member % 64); }
  int count() const { return std::transform_reduce(words.begin(), words.end(), 0, std::plus(), ones); }
  bool within(const Bits& other) const { return std::ranges::equal(words, other.words, is_within); }
  bool meets(const Bits& other) const { return !std::ranges::equal(words, other.words, are_apart); }
  List<int> members() const {
    List<int> list(count());
    for (std::size_t i = 0, at = 0; i < words.size(); ++i) {
      for (Word rest = words[i]; rest != 0; rest &= rest - 1) list[at++] = 64 * i + std::countr_zero(rest);
    }
    return list;
  }
  void operator|=(const Bits& b) { std::ranges::transform(words, b.words, words.begin(), std::bit_or()); }
  friend Bits operator&(Bits a, const Bits& b) {
    std::ranges::transform(a.words, b.words, a.words.begin(), std::bit_and());
    return a;
  }
  friend Bits operator~(Bits set) {
    for (Word& word : set.words) word = ~word;
    set.words.back() &= (Word{1} << set.size % 64) - 1;
    return set;
  }

 private:
  static constexpr auto ones = [](Word word) { return std::popcount(word); };
  static constexpr auto is_within = [](Word a, Word b) { return (a & ~b) == 0; };
  static constexpr auto are_apart = [](Word a, Word b) { return (a & b) == 0; };
};

}  // namespace tspcp::verifier
