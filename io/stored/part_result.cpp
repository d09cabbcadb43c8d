#include "io/stored/part_result.h"

#include "io/input_error.h"
#include "io/stored/part_file.h"
#include "io/writers/names.h"
#include "io/writers/result_json.h"

namespace tspcp {
namespace {

Stats read_stats(const Field& field) {
  Stats stats;
  stats.seconds = field["seconds"].real();
  stats.cpu_seconds = field["cpu_seconds"].real();
  stats.heuristic_seconds = field["heuristic_seconds"].real();
  stats.peak_memory_mb = field["peak_memory_mb"].real();
  stats.nodes = field["nodes"].integer();
  stats.fails = field["fails"].integer();
  stats.labels = field["labels"].integer();
  for (const std::string& name : field["propagators"].keys()) {
    const Field entry = field["propagators"][name];
    stats.propagators.push_back({name, entry["calls"].integer(), entry["removals"].integer(),
                                 entry["fails"].integer(), entry["seconds"].real()});
  }
  return stats;
}

}  // namespace

bool is_closed(Status status) {
  return status == Status::kOptimal || status == Status::kInfeasible || status == Status::kCutoff;
}

Json part_result_json(const Instance& instance, const PartLabel& label, const Result& result) {
  Json part = part_label_json(label);
  part.set("note", "status, lower_bound and gap speak of this part alone; tspcp merge joins the parts");
  Json document = result_json(instance, result);
  document.set("part", std::move(part));
  return document;
}

PartResult read_part_result(const std::string& file, Json document) {
  const Field root(document, file);
  if (is_part_file(document)) throw InputError(file, 0, "this is a part; solve it, and merge its result");
  if (!root.has("part")) throw InputError(file, 0, "this is not the result of a part");

  PartLabel label = read_part_label(root["part"]);
  Result result;
  result.status = root["status"].choice<Status>(kStatusNames);
  result.stopped_by = root["stopped_by"].choice<HaltReason>(kStopReasonNames);
  result.objective = label.objective;
  result.value = root["value"].scaled(label.decimals);
  result.lower_bound = root["lower_bound"].scaled(label.decimals);
  result.warnings = root["warnings"].texts();
  result.stats = read_stats(root["stats"]);

  const bool has_tour = result.status == Status::kOptimal || result.status == Status::kFeasible;
  if (has_tour != result.value.has_value() || has_tour == root["tour"].is_null()) {
    root["status"].fail("does not fit the value and the tour");
  }
  ValueScale scale = {label.objective, label.decimals};
  if (scale.is_prize()) scale.total_prize = root["prize"]["total"].scaled(label.decimals).value_or(0);
  const double cost = scale.is_prize() && has_tour ? root["cost"].real() : 0;
  return {file, std::move(label), std::move(result), std::move(document), scale, cost};
}

}  // namespace tspcp
