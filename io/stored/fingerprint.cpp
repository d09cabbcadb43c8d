#include "io/stored/fingerprint.h"

#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <fstream>

#include "io/input_error.h"

namespace tspcp {
namespace {

constexpr std::uint64_t kPrime = 0x100000001b3;
constexpr std::size_t kBlockSize = 1 << 16;

}  // namespace

void Fingerprint::add(std::string_view text) {
  add(static_cast<std::int64_t>(text.size()));
  mix(text);
}

void Fingerprint::add(std::int64_t number) { mix(std::to_string(number) + ' '); }

void Fingerprint::add_file(const std::string& path) {
  if (access(path.c_str(), R_OK) != 0) throw InputError(path, 0, std::generic_category().message(errno));
  if (!std::filesystem::is_regular_file(path)) throw InputError(path, 0, "not a regular file");
  std::ifstream file(path, std::ios::binary);
  std::string block(kBlockSize, '\0');
  std::int64_t size = 0;
  while (file) {
    file.read(block.data(), kBlockSize);
    mix(std::string_view(block).substr(0, file.gcount()));
    size += file.gcount();
  }
  if (!file.eof()) throw InputError(path, 0, std::generic_category().message(errno));
  add(size);
}

std::string Fingerprint::text() const {
  std::string digits;
  for (int shift = 60; shift >= 0; shift -= 4) digits += "0123456789abcdef"[(hash_ >> shift) & 0xf];
  return digits;
}

void Fingerprint::mix(std::string_view bytes) {
  for (const unsigned char byte : bytes) hash_ = (hash_ ^ byte) * kPrime;
}

std::string fingerprint_of_visits(const Instance& instance, const Tour& tour) {
  Fingerprint print;
  for (const int stop : tour) {
    if (!instance.labels.empty()) print.add(instance.labels[stop]);
    if (!instance.names.empty()) print.add(instance.names[stop]);
    if (instance.display.empty() || !instance.labels.empty() || !instance.names.empty()) continue;
    for (const double coordinate : {instance.display[stop].x, instance.display[stop].y})
      print.add(std::to_string(coordinate));
  }
  return print.text();
}

}  // namespace tspcp
