#include "io/readers/draft/choices.h"

#include <algorithm>

#include "core/problem/checker.h"
#include "io/readers/draft/ends.h"
#include "io/readers/draft/entries.h"
#include "io/readers/draft/timetable.h"
#include "io/readers/text/spelling.h"

namespace tspcp::readers {
namespace {

using StopAmounts = std::vector<std::optional<Decimal>>;

StopChoice& choice_of(int node, Draft& draft) {
  if (std::ssize(draft.choices) <= node) draft.choices.resize(node + 1);
  return draft.choices[node];
}

bool says_nothing(std::string_view cell) {
  return cell.empty() ||
         (is_placeholder(cell) && !cell.starts_with('#') && plain_name(cell) != "x" && !is_infinity(cell));
}

Decimal read_worth(const Input& input, Token cell, std::string_view what) {
  const Decimal number = input.number(cell, what);
  const std::string subject = std::string(what) + " " + excerpt(cell.place);
  if (number.digits < 0) input.fail(cell.place, subject + " is negative");
  if (rescale(number, 0).value_or(kInfinity) > kMaxTotal)
    input.fail(cell.place, subject + " is too large: the limit is " + std::to_string(kMaxTotal));
  return number;
}

// `is_shipped` says whether the node is in a shipment. Empty if nothing keeps it out of a group.
std::string_view obstacle_to_group(const Draft& draft, int node, bool is_shipped) {
  const StopChoice& choice = draft.choices[node];
  if (node == draft.instance.start || node == draft.instance.end) return "be an end of the tour";
  if (is_shipped) return "be in a shipment";
  if (choice.required) return "be required";
  if (choice.skip_cost) return "have a skip cost";
  return choice.prize && choice.prize->digits != 0 ? "have a prize" : "";
}

void check_members(const Draft& draft) {
  const Instance& instance = draft.instance;
  std::vector<char> is_shipped(instance.size());
  for (const Shipment& shipment : instance.shipments) is_shipped[shipment.from] = is_shipped[shipment.to] = 1;
  for (const std::vector<int>& group : instance.groups) {
    for (const int member : group) {
      const std::string_view obstacle = obstacle_to_group(draft, member, is_shipped[member]);
      if (obstacle.empty()) continue;
      throw InputError(draft.groups_file, draft.choices[member].group_line,
                       stop_in_words(instance, member) +
                           " is in a group, of which just one stop is visited, so it cannot " +
                           std::string(obstacle));
    }
  }
}

int most_decimals(const StopAmounts& amounts) {
  int decimals = 0;
  for (const std::optional<Decimal>& amount : amounts)
    decimals = std::max(decimals, amount.value_or(Decimal{}).decimals);
  return decimals;
}

// Fails if together they could overflow.
std::vector<std::optional<Cost>> scale_amounts(const Input& input, const Instance& instance,
                                               const StopAmounts& amounts, int decimals,
                                               const std::string& what) {
  std::vector<std::optional<Cost>> scaled;
  Cost total = 0;
  for (const std::optional<Decimal>& amount : amounts) {
    scaled.push_back(amount ? std::optional(rescale(*amount, decimals).value_or(kInfinity)) : std::nullopt);
    total += scaled.back().value_or(0);
    if (total <= kMaxTotal) continue;
    input.fail(what + " are too large or too fine: with " + counted(decimals, "decimal") +
               ", their sum is limited to " + format_decimal(kMaxTotal, decimals) + ", and passes that at " +
               stop_in_words(instance, static_cast<int>(scaled.size()) - 1));
  }
  return scaled;
}

void apply_prizes(const Input& input, Draft& draft) {
  if (std::ranges::none_of(draft.choices, [](const StopChoice& choice) { return choice.prize.has_value(); }))
    return;
  Instance& instance = draft.instance;
  StopAmounts prizes;
  for (int node = 0; node < instance.size(); ++node) {
    const StopChoice& choice = draft.choices[node];
    const bool is_worthless = node == instance.start || node == instance.end || choice.in_group;
    prizes.emplace_back(choice.prize.value_or(Decimal{is_worthless ? 0 : 1}));
  }
  instance.prize_decimals = most_decimals(prizes);
  for (const std::optional<Cost> prize :
       scale_amounts(input, instance, prizes, instance.prize_decimals, "the prizes"))
    instance.prizes.push_back(prize.value_or(0));
}

void apply_skip_costs(const Input& input, const ReadOptions& options, Draft& draft) {
  Instance& instance = draft.instance;
  std::optional<Decimal> otherwise;
  if (!options.skip_cost.empty()) {
    otherwise = without_noise(read_worth(input, std::string_view(options.skip_cost), "--skip-cost"),
                              "skip costs", draft);
  }
  const std::vector<char> skippable = skippable_stops(instance, Objective::kPrize);
  StopAmounts costs(instance.size());
  bool is_stated = otherwise.has_value();
  for (int node = 0; node < instance.size(); ++node) {
    const std::optional<Decimal>& own = draft.choices[node].skip_cost;
    is_stated = is_stated || own;
    if (skippable[node]) costs[node] = own ? own : otherwise;
  }
  if (std::ranges::none_of(costs, [](const std::optional<Decimal>& cost) { return cost.has_value(); })) {
    if (is_stated) draft.warn("the skip costs change nothing: no stop that has one may be skipped");
    return;
  }
  refine_costs(input, std::max(instance.cost_decimals, most_decimals(costs)), "the skip costs", instance);
  instance.skip_costs = scale_amounts(input, instance, costs, instance.cost_decimals, "the skip costs");
}

// The arcs add up to a whole number of the stored unit, so rounding the limit down changes nothing.
void apply_max_cost(const Input& input, const ReadOptions& options, Draft& draft) {
  if (!options.max_cost.empty())
    read_max_cost(input, std::string_view(options.max_cost), "--max-cost", draft);
  if (!draft.max_cost) return;
  Instance& instance = draft.instance;
  instance.max_cost = rescale(*draft.max_cost, instance.cost_decimals, Rounding::kDown).value_or(kInfinity);
  if (instance.max_cost <= kMaxTotal) return;
  input.fail("the limit on the cost is too large: with " + counted(instance.cost_decimals, "decimal") +
             ", it may be at most " + format_decimal(kMaxTotal, instance.cost_decimals));
}

}  // namespace

void read_prize(const Input& input, Token cell, int node, Draft& draft) {
  if (says_nothing(cell.text)) return;
  choice_of(node, draft).prize = without_noise(read_worth(input, cell, "the prize"), "prizes", draft);
}

void read_skip_cost(const Input& input, Token cell, int node, Draft& draft) {
  if (says_nothing(cell.text)) return;
  choice_of(node, draft).skip_cost =
      without_noise(read_worth(input, cell, "the skip cost"), "skip costs", draft);
}

std::optional<bool> yes_or_no(std::string_view cell) {
  if (const std::optional<std::int64_t> number = parse_integer(cell);
      number && (*number == 0 || *number == 1))
    return *number == 1;
  const std::string word = folded(cell);
  if (is_one_of(cell, "✓ ✔ ☑") ||
      is_one_of(word, "true yes y x ja j wahr oui vrai si verdadero vero sim verdadeiro waar"))
    return true;
  if (is_one_of(word, "false no n nein falsch non faux falso nao nee onwaar")) return false;
  return std::nullopt;
}

void read_required(const Input& input, std::string_view cell, int node, Draft& draft) {
  if (says_nothing(cell)) return;
  const std::optional<bool> answer = yes_or_no(cell);
  if (!answer)
    input.fail(
        cell, excerpt(cell) + " does not say whether the stop is required; write true, yes, x or 1 if it is");
  choice_of(node, draft).required = *answer;
}

void join_group(const Input& input, std::string_view place, int node, std::vector<int>& group, Draft& draft) {
  StopChoice& choice = choice_of(node, draft);
  if (choice.in_group) input.fail(place, stop_in_words(draft.instance, node) + " is in a group already");
  choice.in_group = true;
  choice.group_line = input.line_of(place);
  draft.groups_file = input.file();
  group.push_back(node);
}

void read_max_cost(const Input& input, Token cell, std::string_view what, Draft& draft) {
  draft.max_cost = read_worth(input, cell, what);
}

void apply_choices(const Input& input, const ReadOptions& options, Draft& draft) {
  if (!draft.choices.empty() || !options.skip_cost.empty()) {
    draft.choices.resize(draft.size());
    check_members(draft);
    if (std::ranges::any_of(draft.choices, &StopChoice::required)) {
      for (const StopChoice& choice : draft.choices)
        draft.instance.required.push_back(choice.required ? 1 : 0);
    }
    apply_prizes(input, draft);
    if (!draft.instance.prizes.empty() && !options.objective &&
        objective_of(draft.instance, options) != Objective::kPrize)
      draft.warn("the prizes change nothing; they count under --objective prize");
    apply_skip_costs(input, options, draft);
  }
  apply_max_cost(input, options, draft);
}

void require_no_rule_on_start(const Input& input, const Instance& instance) {
  if (!instance.starts_in_group) return;
  const bool has_loads = instance.capacity || !instance.deliveries.empty() || !instance.pickups.empty() ||
                         !instance.shipments.empty();
  const std::string rule = instance.timed()                ? "times"
                           : has_loads                     ? "loads"
                           : !instance.precedences.empty() ? "precedences"
                                                           : "";
  if (rule.empty()) return;
  input.fail("the tour of a GTSP file is closed and has no depot, so it cannot have " + rule +
             "; a JSON instance or a table can give groups a depot");
}

}  // namespace tspcp::readers
