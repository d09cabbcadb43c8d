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

template <class Row>
std::vector<std::string_view> names_in(std::span<const Row> table) {
  std::vector<std::string_view> names;
  for (const Row& row : table) names.push_back(row.name);
  return names;
}

// `choices`, and then a choice for each row or name.
template <class Row>
std::vector<Choice> with_rows(std::vector<Choice> choices, std::span<const Row> table) {
  for (const Row& row : table) choices.push_back({row.name, row.summary});
  return choices;
}

std::vector<Choice> with_names(std::vector<Choice> choices, NameList names) {
  for (const std::string_view name : names) choices.push_back({name});
  return choices;
}

// What the word `all` stands for.
MethodNames all_of(std::span<const PropagatorRow> table) {
  MethodNames names;
  for (const PropagatorRow& row : table) {
    if (row.in_all) names.emplace_back(row.name);
  }
  return names;
}

// "auto", which gives nothing, "none", or a comma list of names and "all". Repeats are dropped.
std::optional<MethodNames> parse_list(std::string_view text, std::span<const PropagatorRow> table) {
  if (same_word(text, "auto")) return std::nullopt;
  MethodNames list;
  if (same_word(text, "none")) return list;

  const auto add = [&](std::string_view name) {
    if (std::ranges::find(list, name) == list.end()) list.emplace_back(name);
  };
  for (const std::string_view word : pieces(text, ',')) {
    if (same_word(word, "auto") || same_word(word, "none")) {
      throw UsageError("'" + std::string(word) + "' cannot be part of a list");
    }
    if (same_word(word, "all")) {
      std::ranges::for_each(all_of(table), add);
    } else {
      add(table[parse_name(word, names_in(table), {"auto", "none", "all"})].name);
    }
  }
  return list;
}

std::optional<std::string> parse_branching(std::string_view text) {
  if (same_word(text, "auto")) return std::nullopt;
  return std::string(branching_table()[parse_name(text, names_in(branching_table()), {"auto"})].name);
}

std::vector<Technique> parse_techniques(std::string_view text) {
  std::vector<Technique> techniques;
  for (const std::string_view word : pieces(text, ','))
    techniques.push_back(static_cast<Technique>(parse_name(word, names_in(technique_table()))));
  return techniques;
}

std::string list_help(std::span<const PropagatorRow> table) {
  std::string all;
  for (const std::string& name : all_of(table)) all.append(all.empty() ? " (" : ",").append(name);
  all = all_of(table).size() == table.size() ? "" : all + ")";
  return "auto (default), none, all" + all + ", or a comma list of " + alternatives(names_in(table));
}

std::string last_conflict_help() {
  std::vector<std::string_view> names;
  for (const BranchingRow& row : branching_table()) {
    if (row.last_conflict == BranchingRow::LastConflict::kOnByDefault) names.push_back(row.name);
  }
  return "Use the last-conflict policy; the default with " + alternatives(names);
}

}  // namespace

std::vector<Flag> method_flags() {
  return {
      {"--bound", "LIST", kBounding, list_help(bound_table()),
       [](Options& o, Text v) { o.settings.bounds = parse_list(v, bound_table()); },
       with_rows({{"auto"}, {"none"}, {"all"}}, bound_table())},
      {"--propagators", "LIST", kBounding, list_help(propagator_table()),
       [](Options& o, Text v) { o.settings.propagators = parse_list(v, propagator_table()); },
       with_rows({{"auto"}, {"none"}, {"all"}}, propagator_table())},
      {"--search", "NAME", kSolve | kBatch, "auto (default), " + alternatives(kNames<Search>),
       [](Options& o, Text v) { o.settings.search = parse_choice_or_auto<Search>(v); },
       with_names({{"auto"}}, kNames<Search>)},
      {"--branching", "NAME", kSearching, "auto (default), " + alternatives(names_in(branching_table())),
       [](Options& o, Text v) { o.settings.branching = parse_branching(v); },
       with_rows({{"auto"}}, branching_table())},
      {"--lc-first", "", kSearching, last_conflict_help(),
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
       [](Options& o, Text v) { o.settings.hk_filter = parse_choice_or_auto<HkFilter>(v); },
       with_names({{"auto"}}, kNames<HkFilter>)},
      {"--hk-directed", "NAME", kBounding, "Held-Karp on directed arcs: " + alternatives(kNames<HkDirected>),
       [](Options& o, Text v) { o.settings.hk_directed = parse_choice<HkDirected>(v); },
       with_names({}, kNames<HkDirected>)},
      {"--ap-filter", "NAME", kBounding,
       "Filtering by the assignment bound: " + alternatives(kNames<ApFilter>),
       [](Options& o, Text v) { o.settings.ap_filter = parse_choice<ApFilter>(v); },
       with_names({}, kNames<ApFilter>)},
      {"--ap-cuts", "", kBounding, "Relax root cuts into the assignment bound",
       [](Options& o, Text) { o.settings.ap_cuts = true; }},
      {"--no-heuristic", "", kBounding, "Take tours from the exact search alone",
       [](Options& o, Text) { o.settings.heuristic = false; }},
      {"--without", "LIST", kSearching,
       "Switch stages or heuristics off, to see what they are worth: " +
           alternatives(names_in(technique_table())),
       [](Options& o, Text v) { o.settings.without = parse_techniques(v); },
       with_rows({}, technique_table())},
      {"--certify", "", kBatch, "Write a certificate beside each result, and verify it",
       [](Options& o, Text) { o.settings.certify = true; }},
      {"--initial-tour", "FILE", kBounding, "Start from this tour, after checking it",
       [](Options& o, Text v) { o.initial_tour_file = v; }},
      {"--known-tour", "FILE", kBounding,
       "For testing filters: fail, naming the filter, if this optimal tour is cut off",
       [](Options& o, Text v) { o.known_tour_file = v; }},
  };
}

}  // namespace tspcp
