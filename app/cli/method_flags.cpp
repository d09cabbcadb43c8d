// The options that choose the solver's methods.

#include <algorithm>

#include "app/cli/flag_lists.h"
#include "app/cli/option_values.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

// Empty for "auto".
template <class Enum>
std::optional<Enum> parse_choice_or_auto(std::string_view text) {
  if (same_word(text, "auto")) return std::nullopt;
  return static_cast<Enum>(parse_name(text, kNames<Enum>, {"auto"}));
}

template <class Enum>
std::optional<std::vector<Enum>> parse_list(std::string_view text, const std::vector<Enum>& all) {
  if (same_word(text, "auto")) return std::nullopt;
  std::vector<Enum> list;
  if (same_word(text, "none")) return list;

  const auto add = [&](Enum item) {
    if (std::ranges::find(list, item) == list.end()) list.push_back(item);
  };
  for (const std::string_view word : pieces(text, ',')) {
    if (same_word(word, "auto") || same_word(word, "none")) {
      throw UsageError("'" + std::string(word) + "' cannot be part of a list");
    }
    if (same_word(word, "all")) {
      std::ranges::for_each(all, add);
    } else {
      add(static_cast<Enum>(parse_name(word, kNames<Enum>, {"auto", "none", "all"})));
    }
  }
  return list;
}

std::optional<std::vector<Bound>> parse_bounds(std::string_view text) {
  return parse_list<Bound>(text, {Bound::kHk, Bound::kAp, Bound::kLnp});
}

std::optional<std::vector<Rule>> parse_rules(std::string_view text) {
  std::vector<Rule> all(kNames<Rule>.size());
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = static_cast<Rule>(i);
  return parse_list(text, all);
}

}  // namespace

std::vector<Flag> method_flags() {
  return {
      {"--bound", "LIST", kBounding,
       "auto (default), none, all (hk,ap,lnp), or a comma list of " + alternatives(kNames<Bound>),
       [](Options& o, Text v) { o.settings.bounds = parse_bounds(v); }},
      {"--propagators", "LIST", kBounding,
       "auto (default), none, all, or a comma list of " + alternatives(kNames<Rule>),
       [](Options& o, Text v) { o.settings.propagators = parse_rules(v); }},
      {"--search", "NAME", kSolve | kBatch, "auto (default), " + alternatives(kNames<Search>),
       [](Options& o, Text v) { o.settings.search = parse_choice_or_auto<Search>(v); }},
      {"--branching", "NAME", kSearching, "auto (default), " + alternatives(kNames<BranchingRule>),
       [](Options& o, Text v) { o.settings.branching = parse_choice_or_auto<BranchingRule>(v); }},
      {"--lc-first", "", kSearching, "Use the last-conflict policy; the default with maxCost",
       [](Options& o, Text) {
         o.settings.lc_first = true;
         o.given.erase("--no-lc-first");
       }},
      {"--no-lc-first", "", kSearching, "Do not use it",
       [](Options& o, Text) {
         o.settings.lc_first = false;
         o.given.erase("--lc-first");
       }},
      {"--hk-filter", "NAME", kBounding, "auto (default), " + alternatives(kNames<HkFilter>),
       [](Options& o, Text v) { o.settings.hk_filter = parse_choice_or_auto<HkFilter>(v); }},
      {"--hk-directed", "NAME", kBounding, "Held-Karp on directed arcs: " + alternatives(kNames<HkDirected>),
       [](Options& o, Text v) { o.settings.hk_directed = parse_choice<HkDirected>(v); }},
      {"--ap-filter", "NAME", kBounding,
       "Filtering by the assignment bound: " + alternatives(kNames<ApFilter>),
       [](Options& o, Text v) { o.settings.ap_filter = parse_choice<ApFilter>(v); }},
      {"--ap-cuts", "", kBounding, "Relax root cuts into the assignment bound",
       [](Options& o, Text) { o.settings.ap_cuts = true; }},
      {"--no-heuristic", "", kBounding, "Take tours from the exact search alone",
       [](Options& o, Text) { o.settings.heuristic = false; }},
      {"--initial-tour", "FILE", kBounding, "Start from this tour, after checking it",
       [](Options& o, Text v) { o.initial_tour_file = v; }},
      {"--known-tour", "FILE", kBounding,
       "For testing filters: fail, naming the filter, if this optimal tour is cut off",
       [](Options& o, Text v) { o.known_tour_file = v; }},
  };
}

}  // namespace tspcp
