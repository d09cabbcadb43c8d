// Writes the proof of a result as a certificate, in the format of docs/certificates.md.
#pragma once

#include <string>

#include "core/problem/circuit.h"
#include "core/problem/proof.h"
#include "core/problem/result.h"

namespace tspcp::certificate {

// `root` is the proof of the result's lower bound. Only the steps that this bound needs are written.
std::string write(const Circuit& circuit, const proof::Case& root, const Result& result,
                  std::optional<Cost> upper_bound);

// For an instance of one stop, whose one tour the checker prices on its own.
std::string write_for_single_stop(const Instance& instance, const Result& result,
                                  std::optional<Cost> upper_bound);

}  // namespace tspcp::certificate
