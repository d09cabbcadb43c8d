#include "io/report/verdicts.h"

#include <unordered_map>

#include "io/report/wording.h"
#include "io/writers/given_order.h"
#include "io/writers/text.h"

namespace tspcp::report {
namespace {

// A value with charges is no distance, and has no unit.
std::string amount_text(const Instance& instance, Objective objective, Cost amount) {
  if (objective != Objective::kCost) return duration_text(instance, amount);
  return with_unit(value_text(amount, instance.cost_decimals),
                   has_charges(instance) ? "" : instance.read.cost_unit);
}

std::string fault_phrase(const Verdict& verdict) {
  if (verdict.feasible()) return "";
  const auto count = std::ssize(verdict.violations);
  return verdict.only_late() ? " and is late at " + counted(count, "stop")
                             : " and breaks " + counted(count, "rule");
}

}  // namespace

Vocabulary vocabulary_of(const Instance& instance) {
  std::unordered_map<std::string_view, int> uses;
  for (const std::string& name : instance.names) ++uses[name];

  Vocabulary words;
  words.stop = [&instance, uses = std::move(uses)](int node) {
    const std::string id =
        instance.labels.empty() ? std::to_string(instance.ids[node]) : "id:" + instance.labels[node];
    if (instance.names.empty()) return std::string(id);
    const std::string& name = instance.names[node];
    return std::string("\"").append(name).append(uses.at(name) == 1 ? "\"" : "\" (" + id + ")");
  };
  words.moment = [&instance](Time time) { return moment_text(instance, time); };
  words.duration = [&instance](Time time) { return duration_text(instance, time); };
  return words;
}

std::string saving_text(const Instance& instance, Objective objective, Cost value) {
  const std::optional<Verdict> given = check_given_order(instance, objective);
  if (!given) return "";
  std::string text = "the file's own order ";
  if (!given->priced()) return text + "takes an arc that is missing or forbidden";

  if (objective == Objective::kPrize) {
    return text + "has every stop, costs " + amount_text(instance, Objective::kCost, given->cost) +
           (given->feasible() ? " and breaks no rule" : fault_phrase(*given));
  }
  if (objective == Objective::kMakespan) {
    text += "ends at " + moment_text(instance, given->value);
  } else {
    text += (objective == Objective::kCost ? "costs " : "takes ") +
            amount_text(instance, objective, given->value);
  }
  text += fault_phrase(*given);
  const Cost saving = given->value - value;
  if (saving == 0)
    return text + (given->feasible() ? "; this tour saves nothing" : "; this tour needs no more");
  text += saving > 0 ? "; this tour saves " : "; this tour needs another ";
  text += amount_text(instance, objective, std::abs(saving));
  // A share of a time of day would mean nothing.
  if (objective == Objective::kMakespan || given->value <= 0) return text;
  return text + " (" + percent_text(static_cast<double>(std::abs(saving)) / given->value) + ")";
}

}  // namespace tspcp::report
