#include "relaxations/lp/program/branching_sets.h"

#include <unordered_set>

#include "core/graph/random.h"
#include "relaxations/lp/cuts/tight_sets.h"

namespace tspcp {
namespace {

// A set whose value is nearer than this to 0 or 1 would leave one branch almost unchanged. Of the others,
// only the best are returned, since each needs two cuts built and strong branching tries just a few.
constexpr double kLeastDoubt = 0.2;
constexpr std::size_t kMostBranchingSets = 50;

struct CandidateSet {
  Prober::Probe probe;
  std::vector<int> ports;
};

std::shared_ptr<const Crossing> crossing_of(const std::vector<int>& ports, bool twice) {
  Cut cut = inside_cut(Cut::Reason::kBranch, ports, static_cast<int>(ports.size()) - (twice ? 1 : 2));
  cut.sign = twice ? -1 : 1;
  auto crossing = std::make_shared<CutCrossing>();
  crossing->ports = ports;
  std::ranges::sort(crossing->ports);
  crossing->twice = twice;
  crossing->cut = std::make_shared<const Cut>(std::move(cut));
  return crossing;
}

}  // namespace

std::vector<Prober::Probe> branching_sets(const Model& model, const CoreProgram& program,
                                          std::uint64_t seed) {
  const SupportGraph support = program.support();
  std::vector<CandidateSet> candidates;
  std::unordered_set<std::uint64_t> seen;  // sets that are crossed by the same fractional arcs count as one
  std::vector<char> inside(support.ports());
  const auto consider = [&](std::vector<int> ports) {
    for (const int port : ports) inside[port] = 1;
    double crossings = 0;
    double cost = 0;
    std::uint64_t hash = 0;
    for (const int port : ports) {
      for (const auto& [other, edge, x] : support.neighbours(port)) {
        if (inside[other] != 0) continue;
        crossings += x;
        if (edge >= std::ssize(program.solution()) || x > 1 - 1e-6) continue;
        cost += x * static_cast<double>(model.arcs().cost(program.solution()[edge].arc));
        hash += scramble(program.solution()[edge].arc);
      }
    }
    for (const int port : ports) inside[port] = 0;
    const double value = crossings / 2 - 1;
    if (value < kLeastDoubt || value > 1 - kLeastDoubt || !seen.insert(hash).second) return;
    candidates.push_back(
        {{.arc = kNoArc, .value = value, .length = cost / crossings, .hash = hash}, std::move(ports)});
  };
  for (const SharedCut& cut : program.cuts()) {
    std::vector<int> handle;
    for (const auto& [port, tag] : cut->members) {
      if (tag.handle != 0) handle.push_back(port);
    }
    consider(std::move(handle));
  }
  // On directed arcs, even two nodes make a set: it decides their edge in both directions at once.
  const SupportGraph graph = model.directed() ? support.undirected().shrunk() : support.shrunk();
  const auto consider_vertices = [&](std::span<const int> vertices) {
    std::vector<int> ports;
    for (const int vertex : vertices)
      ports.insert(ports.end(), graph.ports_of(vertex).begin(), graph.ports_of(vertex).end());
    consider(std::move(ports));
  };
  for (const auto& [a, b, x] : graph.edges()) {
    if (model.directed() && x < 1 - kLeastDoubt) consider_vertices(std::array{a, b});
  }
  const TightSets grown = find_tight_sets(graph, {}, seed);
  for (const TightSets::Set& set : grown.sets) {
    if (set.slack >= kLeastDoubt) consider_vertices(grown.members(set));
  }

  std::ranges::stable_sort(candidates, {}, [](const CandidateSet& set) {
    return -set.probe.value * (1 - set.probe.value) * std::abs(set.probe.length);
  });
  candidates.resize(std::min<std::size_t>(candidates.size(), kMostBranchingSets));
  std::vector<Prober::Probe> probes;
  for (CandidateSet& set : candidates) {
    set.probe.sides = {crossing_of(set.ports, true), crossing_of(set.ports, false)};
    probes.push_back(std::move(set.probe));
  }
  return probes;
}

}  // namespace tspcp
