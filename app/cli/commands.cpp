#include "app/cli/commands.h"

#include <array>
#include <limits>
#include <new>

#include "io/input_error.h"
#include "io/writers/output_file.h"

namespace tspcp {
namespace {

constexpr std::array kCommands = {
    Command{
        "solve", kSolve, run_solve, "FILE", 1, 1, "Solve one instance, or one part of a split",
        "The layout of FILE is detected from its content; - is standard input, and gzip is read directly. "
        "The result is JSON on standard output. Ctrl-C, like any limit, keeps the best tour and bound.",
        "  tspcp cities.tsp\n"
        "  tspcp stops.csv --speed 40 --end any --plot route.html\n"
        "  tspcp large.tsp --time-limit 60 -o result.json --tour-out best.tour\n"
        "  tspcp roads.atsp --bound hk,ap --branching EnforceSparse\n"},
    Command{
        "bounds", kBounds, run_bounds, "FILE", 1, 1, "Compare the bounds at the root",
        "Each bound runs alone. Its value, gap and time, and the arcs and positions that it leaves, go to "
        "standard output as JSON and to standard error as a table.",
        "  tspcp bounds cities.tsp\n"
        "  tspcp bounds roads.atsp --bound ap,hk --no-heuristic --propagators none\n"},
    Command{"check", kCheck, run_check, "FILE TOUR", 2, 2, "Price a tour and name each rule it breaks",
            "TOUR is a result, a TSPLIB tour, a Concorde .sol file or a list of ids. The exit status is 3 if "
            "it breaks a rule.",
            "  tspcp check cities.tsp best.tour\n"
            "  echo 0 2 1 3 | tspcp check stops.csv - --end any\n"},
};

template <class Error>
bool is_a(const std::exception& error) {
  return dynamic_cast<const Error*>(&error) != nullptr;
}

}  // namespace

std::span<const Command> commands() { return kCommands; }

Failure failure_from(const std::exception& error) {
  if (is_a<InputError>(error) || is_a<UsageError>(error)) return {kExitBadInput, error.what()};
  if (is_a<OutputError>(error)) return {kExitFailure, error.what()};
  if (is_a<std::bad_alloc>(error)) return {kExitFailure, "out of memory"};
  return {kExitFailure, std::string("internal error: ") + error.what()};
}

}  // namespace tspcp
