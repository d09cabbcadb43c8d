// The groups of options that have a file of their own, and the shorthand that their rows share.
#pragma once

#include <string>
#include <vector>

#include "app/cli/flags.h"

namespace tspcp {

using Text = const std::string&;

inline constexpr CommandSet kSearching = kSolve | kBatch | kSplit;
inline constexpr CommandSet kBounding = kSearching | kBounds;
inline constexpr CommandSet kReading = kBounding | kCheck | kVerify;
inline constexpr CommandSet kEvery = kReading | kMerge;

std::vector<Flag> problem_flags();
std::vector<Flag> reading_flags();
std::vector<Flag> method_flags();

}  // namespace tspcp
