// A short name for a piece of content, the same on every machine and in every version.
// It is FNV-1a (Fowler, Noll and Vo) in 64 bits: proof against accident, not against forgery.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "core/problem/instance.h"

namespace tspcp {

class Fingerprint {
 public:
  // The length counts too, so "ab" then "c" differs from "a" then "bc".
  void add(std::string_view text);
  void add(std::int64_t number);
  // The bytes of a regular file, as they are stored. Throws InputError.
  void add_file(const std::string& path);

  // Sixteen hexadecimal digits.
  std::string text() const;

 private:
  void mix(std::string_view bytes);

  std::uint64_t hash_ = 0xcbf29ce484222325;
};

// Of who and where the stops of a tour are, in its order. It differs if the same numbers now name other
// stops.
std::string fingerprint_of_visits(const Instance& instance, const Tour& tour);

}  // namespace tspcp
