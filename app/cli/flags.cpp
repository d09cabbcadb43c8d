#include "app/cli/flags.h"

#include <filesystem>
#include <limits>

#include "app/cli/option_values.h"
#include "io/limits.h"
#include "io/writers/names.h"

namespace tspcp {
namespace {

using Text = const std::string&;

constexpr CommandSet kSearching = kSolve | kBatch | kSplit;
constexpr CommandSet kBounding = kSearching | kBounds;
constexpr CommandSet kReading = kBounding | kCheck;
constexpr CommandSet kEvery = kReading | kMerge;

constexpr int kMaxThreads = 1024;
constexpr int kMaxParts = 10000;

std::vector<Flag> problem_flags() {
  return {
      {"--objective", "NAME", kReading,
       "cost (default), the sum of the arcs; or makespan, the time of the last arrival",
       [](Options& o, Text v) { o.settings.objective = parse_choice<Objective>(v); }},
      {"--start", "ID|any", kReading, "Where the tour starts",
       [](Options& o, Text v) { o.reading.start = same_word(v, "any") ? "any" : v; }},
      {"--end", "ID|any", kReading, "Where an open path ends",
       [](Options& o, Text v) { o.reading.end = same_word(v, "any") ? "any" : v; }},
      {"--upper-bound", "Z", kBounding, "Only tours of value at most Z count",
       [](Options& o, Text v) {
         parse_upper_bound(v, 0);  // only a check: the scale is not known yet
         o.upper_bound = v;
       }},
  };
}

std::vector<Flag> reading_flags() {
  return {
      {"--format", "NAME", kReading,
       "The layout, in place of the detected one: " + alternatives(layout_names()),
       [](Options& o, Text v) { o.reading.format = layout_names()[parse_name(v, layout_names())]; }},
      {"--distance", "RULE", kReading, "For coordinates: " + alternatives(kDistanceRuleNames),
       [](Options& o, Text v) { o.reading.distance = parse_choice<DistanceRule>(v, kDistanceRuleNames); }},
      {"--decimals", "N", kReading, "The precision of computed distances",
       [](Options& o, Text v) { o.reading.decimals = parse_whole_number(v, 0, kMaxDecimals); }},
      {"--stops", "FILE.csv", kReading, "Names, windows and service times for a bare matrix",
       [](Options& o, Text v) { o.stops_file = v; }},
      {"--speed", "V", kReading, "Time is distance divided by V; km/h for latitude and longitude",
       [](Options& o, Text v) { o.reading.speed = parse_number_above_zero(v); }},
      {"--time-unit", "s|min", kReading, "The unit in which times of day are counted",
       [](Options& o, Text v) { o.reading.time_unit = parse_choice<TimeUnit>(v, kTimeUnitNames); }},
  };
}

std::vector<Flag> limit_flags() {
  return {
      {"--time-limit", "S", kBounding, "Stop after S seconds",
       [](Options& o, Text v) { o.settings.time_limit = parse_number_from_zero(v); }},
      {"--node-limit", "N", kSolve | kBatch, "Stop after N tree nodes",
       [](Options& o, Text v) {
         o.settings.node_limit = parse_whole_number(v, 0, std::numeric_limits<std::int64_t>::max());
       }},
      {"--gap", "G", kSolve | kBatch, "Stop once the gap is at most G, a fraction: 0.01 is 1%",
       [](Options& o, Text v) { o.settings.gap = parse_number_from_zero(v); }},
      {"--memory-limit", "MB", kBounding, "Stop before using more; by default, most of what is available",
       [](Options& o, Text v) { o.settings.memory_limit_mb = parse_number_above_zero(v); }},
      {"--threads", "N", kBounding, "Default: the cores this process may use; in a batch, 1",
       [](Options& o, Text v) { o.threads = parse_whole_number(v, 1, kMaxThreads); }},
      {"--seed", "N", kBounding, "Default: 1. One thread and one seed repeat exactly",
       [](Options& o, Text v) {
         o.settings.seed = parse_whole_number(v, 0, std::numeric_limits<std::uint64_t>::max());
       }},
  };
}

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

std::vector<Flag> many_run_flags() {
  return {
      {"--out", "DIR", kBatch | kSplit, "The folder to write to (required)",
       [](Options& o, Text v) { o.out_folder = v; }},
      {"--parts", "N", kSplit, "The number of parts (required)",
       [](Options& o, Text v) { o.parts = parse_whole_number(v, 1, kMaxParts); }},
      {"--config", "'FLAGS'", kBatch, "Solve each file with these options added; repeat it to compare",
       [](Options& o, Text v) { o.configs.push_back(v); }},
      {"--jobs", "N", kBatch, "Solves at a time, which share the memory. Default: 1",
       [](Options& o, Text v) { o.jobs = parse_whole_number(v, 1, kMaxThreads); }},
      {"--shard", "I/N", kBatch, "Do the Ith of N shares, from 1; a last run without it writes the summary",
       [](Options& o, Text v) { o.shard = parse_shard(v); }},
      {"--best-known", "FILE.csv", kBatch, "Compare with this table, whose columns include file and value",
       [](Options& o, Text v) { o.best_known_file = v; }},
  };
}

std::vector<Flag> output_flags() {
  return {
      {"-o,--output", "FILE", kEvery & ~kBatch & ~kSplit, "Write the JSON here, not to standard output",
       [](Options& o, Text v) { o.result_file = v == "-" ? "" : v; }},
      {"--tour-out", "FILE", kSolve, "Also write the tour in TSPLIB's format",
       [](Options& o, Text v) {
         if (v == "-") throw UsageError("standard output carries the JSON result, so name a file");
         o.tour_file = v;
       }},
      {"--plot", "FILE", kSolve, "Also write a picture (.svg) or a report (.html)",
       [](Options& o, Text v) {
         const std::string ending = std::filesystem::path(v).extension();
         if (!same_word(ending, ".svg") && !same_word(ending, ".html")) {
           throw UsageError("expected a name that ends in .svg or .html, not '" + v + "'");
         }
         o.plot_file = v;
       }},
      {"-q,--quiet", "", kEvery, "Only errors on standard error",
       [](Options& o, Text) { o.verbosity = Verbosity::kQuiet; }},
      {"-v,--verbose", "", kEvery, "More detail on standard error",
       [](Options& o, Text) { o.verbosity = Verbosity::kVerbose; }},
      {"--version", "", kEvery, "Print the version", [](Options& o, Text) { o.version = true; }},
      {"-h,--help", "", kEvery, "Print this help", [](Options& o, Text) { o.help = true; }},
  };
}

}  // namespace

const std::vector<FlagGroup>& flag_groups() {
  static const std::vector<FlagGroup> groups = {
      {"Many runs", Affects::kNoResult, many_run_flags()},
      {"Problem", Affects::kProblem, problem_flags()},
      {"Reading the file", Affects::kProblem, reading_flags()},
      {"Limits", Affects::kSearch, limit_flags()},
      {"Methods", Affects::kSearch, method_flags()},
      {"Output", Affects::kNoResult, output_flags()},
  };
  return groups;
}

}  // namespace tspcp
