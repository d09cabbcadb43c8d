// A set of the numbers below some size. Sets that are combined must have the same size.
#pragma once

#include <bit>

#include "app/verifier/checked.h"

namespace tspcp::verifier {

class Bits {
 public:
  using Word = std::uint64_t;

  Bits() = default;  // only to be assigned to
  explicit Bits(int size) : size_(size), words_(size / 64 + 1) {}

  bool has(unsigned member) const { return (words_[member / 64] >> member % 64 & 1) != 0; }
  void add(unsigned member) { words_[member / 64] |= Word{1} << member % 64; }
  void remove(unsigned member) { words_[member / 64] &= ~(Word{1} << member % 64); }
  List<Word>& words() { return words_; }

  int count() const {
    int count = 0;
    for (const Word word : words_) count += std::popcount(word);
    return count;
  }
  bool within(const Bits& other) const {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      if ((words_[i] & ~other.words_[i]) != 0) return false;
    }
    return true;
  }
  bool meets(const Bits& other) const {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      if ((words_[i] & other.words_[i]) != 0) return true;
    }
    return false;
  }

  Bits& operator|=(const Bits& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] |= other.words_[i];
    return *this;
  }
  Bits& operator&=(const Bits& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= other.words_[i];
    return *this;
  }
  void invert() {
    for (Word& word : words_) word = ~word;
    words_.back() &= (Word{1} << size_ % 64) - 1;
  }
  friend Bits operator~(Bits set) {
    set.invert();
    return set;
  }
  friend Bits operator&(const Bits& a, Bits b) { return std::move(b &= a); }
  friend bool operator==(const Bits&, const Bits&) = default;

  // A loop meets the members in rising order.
  struct Iterator {
    const Word* words;
    int at, last;
    Word rest;  // the members in words[at] that are still to come

    int operator*() const { return at * 64 + std::countr_zero(rest); }
    void operator++() { rest &= rest - 1; }
    bool operator!=(std::nullptr_t) {
      while (rest == 0 && at < last) rest = words[++at];
      return rest != 0;
    }
  };
  Iterator begin() const { return {words_.data(), 0, size_ / 64, words_[0]}; }
  std::nullptr_t end() const { return nullptr; }

 private:
  int size_ = 0;
  List<Word> words_;
};

}  // namespace tspcp::verifier
