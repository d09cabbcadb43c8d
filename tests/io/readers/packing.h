// Makes zip archives, for tests and fuzzers of workbooks and KMZ files.
#pragma once

#include <zlib.h>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace tspcp::packing {

using Files = std::vector<std::pair<std::string, std::string>>;  // names and contents

// The number in `size` bytes, the lowest first.
inline std::string field(std::uint64_t number, int size) {
  std::string bytes;
  for (int k = 0; k < size; ++k, number >>= 8) bytes += static_cast<char>(number & 0xFF);
  return bytes;
}

// A zip archive without compression.
inline std::string pack(const Files& files) {
  std::string body;
  std::string directory;
  for (const auto& [name, text] : files) {
    const uLong checksum = crc32(0, reinterpret_cast<const Bytef*>(text.data()), text.size());
    const std::string entry = field(20, 2) + field(0, 8) + field(checksum, 4) + field(text.size(), 4) +
                              field(text.size(), 4) + field(name.size(), 2) + field(0, 2);
    directory.append("PK\x01\x02").append(field(20, 2)).append(entry).append(field(0, 10));
    directory.append(field(body.size(), 4)).append(name);
    body.append("PK\x03\x04").append(entry).append(name).append(text);
  }
  return body + directory + "PK\x05\x06" + field(0, 4) + field(files.size(), 2) + field(files.size(), 2) +
         field(directory.size(), 4) + field(body.size(), 4) + field(0, 2);
}

}  // namespace tspcp::packing
