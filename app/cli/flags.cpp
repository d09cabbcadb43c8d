#include "app/cli/flags.h"

#include <array>
#include <limits>

#include "app/cli/flag_lists.h"
#include "app/cli/option_values.h"
#include "app/cli/route_formats.h"

namespace tspcp {
namespace {

constexpr int kMaxThreads = 1024;
constexpr int kMaxParts = 10000;
constexpr std::array<std::string_view, 2> kGenerated = {"man", "bash"};

std::vector<Flag> limit_flags() {
  return {
      {"--time-limit", "S", kBounding, "Stop after S seconds, or after a time such as 5m or 2h",
       [](Options& o, Text v) { o.settings.time_limit = parse_seconds(v); }},
      {"--node-limit", "N", kSolve | kBatch, "Stop after N tree nodes",
       [](Options& o, Text v) {
         o.settings.node_limit = parse_whole_number(v, 0, std::numeric_limits<std::int64_t>::max());
       }},
      {"--gap", "G", kSolve | kBatch, "Stop once the gap is at most G, such as 0.01 or 1%",
       [](Options& o, Text v) { o.settings.gap = parse_fraction(v); }},
      {"--memory-limit", "MB", kBounding | kVerify,
       "Stop before using more, such as 500 or 2G. Default: most of what is available",
       [](Options& o, Text v) { o.settings.memory_limit_mb = parse_megabytes(v); }},
      {"--threads", "N", kBounding, "Default: the cores this process may use; in a batch, 1",
       [](Options& o, Text v) { o.threads = parse_whole_number(v, 1, kMaxThreads); }},
      {"--seed", "N", kBounding,
       "Default: 1. One thread and one seed repeat a search, unless memory is short",
       [](Options& o, Text v) {
         o.settings.seed = parse_whole_number(v, 0, std::numeric_limits<std::uint64_t>::max());
       }},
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
      {"--seeds", "LIST", kBatch, "Run each configuration with each of these seeds, such as 1-5 or 1,4,7",
       [](Options& o, Text v) { o.seeds = parse_seeds(v); }},
      {"--bounds", "", kBatch,
       "Run 'tspcp bounds' on each file, with its best known value as the upper bound",
       [](Options& o, Text) { o.bounds_only = true; }},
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
      {"--route", "FILE", kSolve | kCheck,
       "Also write the stops in order, as " + route_extensions() +
           "; .html is the driver's sheet. Repeat it for several",
       [](Options& o, Text v) {
         if (route_format_of(v) == nullptr) {
           throw UsageError("expected a name that ends in " + route_extensions() + ", not '" + v + "'");
         }
         o.route_files.push_back(v);
       }},
      {"--tour-out", "FILE", kSolve, "Also write the tour in TSPLIB's format",
       [](Options& o, Text v) {
         if (v == "-") throw UsageError("standard output carries the JSON result, so name a file");
         o.tour_file = v;
       }},
      {"--plot", "FILE", kSolve | kCheck, "Also write a picture (.svg) or a report (.html)",
       [](Options& o, Text v) {
         if (!has_extension(v, ".svg") && !has_extension(v, ".html")) {
           throw UsageError("expected a name that ends in .svg or .html, not '" + v + "'");
         }
         o.plot_file = v;
       }},
      {"--certificate", "FILE", kSolve, "Also write a proof of the result, which 'tspcp verify' checks",
       [](Options& o, Text v) {
         if (v == "-") throw UsageError("standard output carries the JSON result, so name a file");
         o.certificate_file = v;
         o.settings.certify = true;
       }},
      {"-q,--quiet", "", kEvery, "Only errors on standard error",
       [](Options& o, Text) { o.verbosity = Verbosity::kQuiet; }},
      {"-v,--verbose", "", kEvery, "More detail on standard error",
       [](Options& o, Text) { o.verbosity = Verbosity::kVerbose; }},
      {"--version", "", kEvery, "Print the version", [](Options& o, Text) { o.page = Page::kVersion; }},
      {"--generate", "man|bash", kSolve, "Print the man page, or the completion script for bash",
       [](Options& o, Text v) {
         o.page = parse_name(v, kGenerated) == 0 ? Page::kManPage : Page::kBashCompletion;
       },
       choices_from(kGenerated)},
      {"-h,--help", "", kEvery, "Print the help", [](Options& o, Text) { o.page = Page::kHelp; }},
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

std::string Flag::short_and_long_name() const {
  const std::size_t comma = names.find(',');
  return comma == std::string_view::npos ? long_name()
                                         : std::string(names.substr(0, comma)) + ", " + long_name();
}

std::vector<const Flag*> flags_of(CommandSet commands) {
  std::vector<const Flag*> flags;
  for (const FlagGroup& group : flag_groups()) {
    for (const Flag& flag : group.flags) {
      if (flag.applies_to(commands)) flags.push_back(&flag);
    }
  }
  return flags;
}

std::vector<Choice> choices_from(std::span<const std::string_view> names) {
  std::vector<Choice> choices;
  for (const std::string_view name : names) choices.push_back({name});
  return choices;
}

}  // namespace tspcp
