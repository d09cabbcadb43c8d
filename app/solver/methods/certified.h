// What a solve may take on, and with which methods, if it is to write a certificate.
#pragma once

#include "app/solver/run/settings.h"
#include "core/problem/instance.h"

namespace tspcp {

// The settings without the named methods that a certificate cannot follow. Each of those adds a warning.
// Throws UsageError if no certificate covers the instance and the objective.
Settings certified_settings(const Instance& instance, Settings settings, std::vector<std::string>& warnings);

// A certificate has layered graphs only on directed arcs.
bool is_certified_on_arcs(const Instance& instance, const Settings& settings);

}  // namespace tspcp
