// The checker of certificates. Whatever the text, it must not accept a bound above the optimum, which is
// found here by trying every tour. Each instance has five nodes, so that one text can serve them all.
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

#include "app/verifier/verify.h"

namespace tspcp {
namespace {

// The value of a tour, or kInfinity. It knows only the rules that the instances below have.
Cost value_of(const Instance& instance, Tour tour) {
  const auto place = [&](int stop) { return std::find(tour.begin(), tour.end(), stop) - tour.begin(); };
  const auto has = [&](int stop) { return place(stop) < std::ssize(tour); };
  Cost value = 0;
  for (int stop = 0; stop < std::ssize(instance.skip_costs); ++stop) {
    if (!has(stop)) value += instance.skip_costs[stop].value_or(0);
  }
  int needed = instance.size();
  for (const std::vector<int>& group : instance.groups) {
    if (std::count_if(group.begin(), group.end(), has) != 1) return kInfinity;
    needed -= static_cast<int>(group.size()) - 1;
  }
  for (int stop = 0; stop < std::ssize(instance.skip_costs); ++stop) {
    if (!has(stop) && instance.skip_costs[stop]) --needed;
  }
  if (std::ssize(tour) < needed) return kInfinity;
  for (const Arc rule : instance.precedences) {
    if (place(rule.from) > place(rule.to)) return kInfinity;
  }
  for (const Arc edge : instance.fixed_edges) {
    if (std::abs(place(edge.from) - place(edge.to)) != 1) return kInfinity;
  }
  if (instance.closed()) tour.push_back(0);
  Time start = 0;
  for (std::size_t at = 1; at < tour.size(); ++at) {
    value += instance.costs(tour[at - 1], tour[at]);
    if (instance.windows.empty()) continue;
    start += instance.service_at(tour[at - 1]) + instance.travel_time(tour[at - 1], tour[at]);
    const std::vector<Window>& windows = instance.windows[tour[at]];
    const auto window =
        std::find_if(windows.begin(), windows.end(), [&](Window w) { return start <= w.close; });
    if (window == windows.end()) return kInfinity;
    start = std::max(start, window->open);
  }
  return value;
}

struct Solved {
  Instance instance;
  Cost optimum = kInfinity;
};

Solved solved(const Instance& instance) {
  Solved result{instance};
  Tour order;
  for (int stop = 0; stop < instance.size(); ++stop) order.push_back(stop);
  do {
    for (auto end = order.begin() + 1; end != order.end(); ++end) {
      result.optimum = std::min(result.optimum, value_of(instance, {order.begin(), end + 1}));
    }
  } while (std::next_permutation(order.begin() + 1, order.end()));
  return result;
}

std::vector<Solved> made_up_instances() {
  const Instance plain{.costs = Weights::matrix(
                           5, {0, 1, 4, 6, 5, 2, 0, 1, 5, 7, 1, 3, 0, 4, 6, 6, 5, 4, 0, 1, 4, 7, 6, 2, 0})};
  Instance ordered = plain;
  ordered.precedences = {{3, 1}};
  ordered.fixed_edges = {{2, 4}};
  Instance timed = plain;
  timed.windows = {{{0, 30}}, {{0, 2}, {9, 20}}, {{5, 22}}, {{3, 12}}, {{0, 8}, {15, 25}}};
  timed.service = {0, 1, 0, 2, 0};
  Instance choosing = timed;
  choosing.groups = {{1, 2}};
  choosing.skip_costs = {std::nullopt, std::nullopt, std::nullopt, 6, std::nullopt};
  Instance path{.costs = plain.costs.restricted(std::vector<int>{0, 2, 3, 4}), .end = kAnyNode};
  return {solved(plain), solved(ordered), solved(timed), solved(choosing), solved(path)};
}

void check(const Solved& known, const std::string& text) {
  try {
    const verifier::Finding finding = verifier::verify(known.instance, text, {.most_bytes = 1e6});
    const bool claims_too_much = finding.status == "infeasible" || finding.lower_bound > known.optimum;
    if (!claims_too_much && finding.value.value_or(kInfinity) >= known.optimum) return;
    std::fprintf(stderr, "a false claim is accepted:\n%s", text.c_str());
    std::abort();
  } catch (const verifier::Damaged&) {
  }
}

}  // namespace
}  // namespace tspcp

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::vector<tspcp::Solved> instances = tspcp::made_up_instances();
  const std::string text(reinterpret_cast<const char*>(data), size);
  const std::size_t graph = text.find('\n', text.find("\ngraph ") + 1);
  for (const tspcp::Solved& known : instances) {
    check(known, text);
    if (graph == std::string::npos) continue;
    // The same cases, for the least bound that is false
    check(known, "tspcp-certificate 1\ntour .\nbound " + std::to_string(known.optimum + 1) +
                     "\nupper-bound none\ngraph " +
                     (text.find("undirected") < graph ? "undirected " : "directed ") +
                     (known.instance.closed() ? "1,2,3,4" : "0,1,2,3") + text.substr(graph));
  }
  return 0;
}
