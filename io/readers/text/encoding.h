#pragma once

#include "io/source.h"

namespace tspcp::readers {

// Turns the raw bytes in `source.text` into UTF-8 with '\n' line ends. Byte-order marks go, and
// no-break spaces and the typographic minus become their ASCII forms. Throws InputError.
void decode_text(Source& source);

}  // namespace tspcp::readers
