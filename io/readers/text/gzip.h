#pragma once

#include <string>
#include <string_view>

namespace tspcp::readers {

bool is_gzip(std::string_view bytes);

// Measures the content before it takes memory for it. Throws InputError, which names `file`.
std::string gunzip(const std::string& file, std::string_view bytes);

}  // namespace tspcp::readers
