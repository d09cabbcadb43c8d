#include "io/stored/merge.h"

#include <algorithm>
#include <map>
#include <set>

#include "io/writers/result_json.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

// What the results, of which there may be none or several, say of one part.
struct PartState {
  int results = 0;
  bool closed = false;
  Cost bound = -kInfinity;  // on the tours that are still to be searched
  HaltReason stopped_by = HaltReason::kNone;
};

// Indices, from 1, of the parts that need a word.
struct Census {
  std::vector<int> missing;
  std::vector<int> open;
  std::vector<int> repeated;

  bool complete() const { return missing.empty() && open.empty(); }
};

const PartLabel& commonest_split(const std::vector<PartResult>& results) {
  std::map<std::string, std::set<int>> present;
  for (const PartResult& part : results) present[part.label.split].insert(part.label.index);
  const auto parts_present = [&](const PartResult& part) { return present[part.label.split].size(); };
  return std::ranges::max_element(results, {}, parts_present)->label;
}

void record(PartState& state, const Result& result) {
  ++state.results;
  state.closed = state.closed || is_closed(result.status);
  state.bound = state.closed ? kInfinity : std::max(state.bound, result.lower_bound.value_or(-kInfinity));
  state.stopped_by = state.closed ? HaltReason::kNone : result.stopped_by;
}

// The parts are taken to run side by side, so the wall time and the memory are those of the largest.
void add_stats(Stats& total, const Stats& part) {
  total.seconds = std::max(total.seconds, part.seconds);
  total.peak_memory_mb = std::max(total.peak_memory_mb, part.peak_memory_mb);
  total.cpu_seconds += part.cpu_seconds;
  total.heuristic_seconds += part.heuristic_seconds;
  total.nodes += part.nodes;
  total.fails += part.fails;
  total.labels += part.labels;
  for (const PropagatorStats& more : part.propagators) {
    auto sum = std::ranges::find(total.propagators, more.name, &PropagatorStats::name);
    if (sum == total.propagators.end()) sum = total.propagators.insert(sum, PropagatorStats{more.name});
    sum->calls += more.calls;
    sum->removals += more.removals;
    sum->fails += more.fails;
    sum->seconds += more.seconds;
  }
}

Census take_census(const std::vector<PartState>& states) {
  Census census;
  for (int index = 1; index <= std::ssize(states); ++index) {
    const PartState& state = states[index - 1];
    if (state.results == 0) census.missing.push_back(index);
    if (state.results > 0 && !state.closed) census.open.push_back(index);
    if (state.results > 1) census.repeated.push_back(index);
  }
  return census;
}

// Sets the status and the bound, once the value is known.
void conclude(Result& whole, const PartLabel& label, const std::vector<PartState>& states, bool complete) {
  Cost bound = label.bound_outside_parts(whole.value);
  for (const PartState& state : states) {
    bound = std::min(bound, state.bound);
    if (whole.stopped_by == HaltReason::kNone) whole.stopped_by = state.stopped_by;
  }
  if (std::abs(bound) < kInfinity) whole.lower_bound = bound;

  if (!complete) {
    whole.status = whole.value ? Status::kFeasible : Status::kUnknown;
  } else if (whole.value) {
    whole.status = Status::kOptimal;
  } else {
    whole.status = label.upper_bound ? Status::kCutoff : Status::kInfeasible;
  }
}

void warn_of(std::vector<std::string>& warnings, const std::string& fault, const std::vector<int>& indices) {
  if (indices.empty()) return;
  std::vector<std::string> numbers(indices.size());
  std::ranges::transform(indices, numbers.begin(), [](int index) { return std::to_string(index); });
  warnings.push_back(fault + (indices.size() == 1 ? " part: " : " parts: ") + joined(numbers, ", "));
}

Json merge_json(const PartLabel& label, const Census& census, const std::vector<ForeignFile>& foreign) {
  Json files = Json::array();
  for (const ForeignFile& entry : foreign) files.push(entry.file);
  return Json::object({{"split", label.split},
                       {"count", label.count()},
                       {"missing", Json::array(census.missing)},
                       {"open", Json::array(census.open)},
                       {"repeated", Json::array(census.repeated)},
                       {"foreign", std::move(files)}});
}

// The best part's document already holds the instance, the tour and the settings.
Json whole_document(const PartResult& best, const Result& whole) {
  Json document = best.document;
  document.set("version", TSPCP_VERSION);
  set_outcome(document, whole, best.scale);
  document.set("warnings", Json::array(whole.warnings));
  document.set("stats", stats_json(whole.stats, best.label.decimals));
  document.erase("part");

  const Json* const conflict = document.find("conflict");
  if (whole.status == Status::kInfeasible && conflict != nullptr && conflict->find("nodes") != nullptr) {
    document.set("conflict", Json::object({{"nodes", *conflict->find("nodes")},
                                           {"reason", "every part was searched, and none holds a tour"}}));
  } else {
    document.erase("conflict");
  }
  return document;
}

}  // namespace

Merged merge_results(const std::vector<PartResult>& results, std::vector<ForeignFile> foreign) {
  const PartLabel& label = commonest_split(results);
  std::vector<PartState> states(label.count());
  for (int i = 0; i < label.count(); ++i) states[i].bound = label.bounds[i];

  Result whole;
  whole.objective = label.objective;
  const PartResult* best = &results.front();
  for (const PartResult& part : results) {
    if (!part.label.same_split(label)) {
      foreign.push_back({part.file, part.file + ": this result belongs to another split"});
      continue;
    }
    record(states[part.label.index - 1], part.result);
    add_stats(whole.stats, part.result.stats);
    if (!whole.value ||
        std::pair(part.result.value.value_or(kInfinity), part.cost) < std::pair(*whole.value, best->cost)) {
      best = &part;
      whole.value = part.result.value;
    }
  }

  const Census census = take_census(states);
  conclude(whole, label, states, census.complete());
  whole.warnings = best->result.warnings;
  warn_of(whole.warnings, "missing", census.missing);
  warn_of(whole.warnings, "unfinished", census.open);
  warn_of(whole.warnings, "repeated", census.repeated);
  for (const ForeignFile& entry : foreign) whole.warnings.push_back("left out " + entry.reason);

  Json document = whole_document(*best, whole);
  document.set("merge", merge_json(label, census, foreign));
  return {std::move(whole), best->scale, std::move(document)};
}

}  // namespace tspcp
