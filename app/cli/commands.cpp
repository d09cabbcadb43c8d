#include "app/cli/commands.h"

#include <array>
#include <limits>
#include <new>

#include "io/input_error.h"
#include "io/writers/output_file.h"

namespace tspcp {
namespace {

constexpr std::size_t kMany = std::numeric_limits<std::size_t>::max();

constexpr std::array kCommands = {
    Command{
        "solve", kSolve, run_solve, "FILE", 1, 1, "Solve one instance, or one part of a split",
        "The layout of FILE is detected from its content; - is standard input, and gzip is read directly. "
        "The result is JSON on standard output. Ctrl-C, like any limit, keeps the best tour and bound.",
        "  tspcp cities.tsp\n"
        "  tspcp stops.csv --speed 40 --route route.csv --plot route.html\n"
        "  tspcp large.tsp --time-limit 5m -o result.json --tour-out best.tour\n"
        "  tspcp roads.atsp --bound hk,ap --branching EnforceSparse\n"},
    Command{
        "bounds", kBounds, run_bounds, "FILE", 1, 1, "Compare the bounds at the root",
        "Each bound runs alone. Its value, gap and time, and the arcs and positions that it leaves, go to "
        "standard output as JSON and to standard error as a table.",
        "  tspcp bounds cities.tsp\n"
        "  tspcp bounds roads.atsp --bound ap,hk --no-heuristic --propagators none\n"},
    Command{
        "batch", kBatch, run_batch, "PATH... --out DIR", 1, kMany,
        "Solve folders and files, with a summary and a report",
        "Each file under each --config gets a result in DIR/results and a row in DIR/summary.csv and "
        "DIR/report.html. Run again, it keeps finished results and does the rest. A bad file costs its own "
        "row, and makes the exit status 2.",
        "  tspcp batch benchmarks --out runs --jobs 4 --time-limit 60\n"
        "  tspcp batch benchmarks --out runs --config '--bound hk' --config '--bound ap'\n"
        "  tspcp batch benchmarks --out runs --seeds 1-5\n"
        "  tspcp batch benchmarks --out roots --bounds --best-known best-known.csv\n"
        "  tspcp batch benchmarks --out runs --shard 2/8\n"},
    Command{"check", kCheck, run_check, "FILE TOUR", 2, 2, "Price a tour and name each rule it breaks",
            "TOUR is a result, a route file, the sheet of stops in another order, a list of names, ids or "
            "row numbers, a TSPLIB tour or a Concorde .sol file. The exit status is 3 if it breaks a rule.",
            "  tspcp check cities.tsp best.tour\n"
            "  tspcp check stops.csv edited-route.xlsx --speed 40 --route driver.html\n"
            "  echo 0 2 1 3 | tspcp check stops.csv - --end any\n"},
    Command{
        "verify", kVerify, run_verify, "FILE CERTIFICATE", 2, 2, "Check the proof of a result",
        "CERTIFICATE is what a solve wrote with --certificate. Give the same problem and reading options. "
        "The "
        "checker shares no code with the search, and reports the status, value and lower bound that it has "
        "itself established. The exit status is 3 if a step fails.",
        "  tspcp cities.tsp --certificate cities.cert\n"
        "  tspcp verify cities.tsp cities.cert\n"},
    Command{
        "split", kSplit, run_split, "FILE --parts N --out DIR", 1, 1,
        "Cut one instance into parts for many machines",
        "Writes DIR/part-001.json and so on. Each holds all that 'tspcp PART' needs to solve it, and 'tspcp "
        "merge' joins the results. DIR must not hold parts already.",
        "  tspcp split hard.tsp --parts 32 --out parts\n"
        "  tspcp parts/part-001.json -o result-001.json\n"},
    Command{
        "merge", kMerge, run_merge, "RESULT...", 1, kMany, "Join the results of the parts into one",
        "Each RESULT is the result of a part, or a folder of them. The status is optimal only if every part "
        "is there and closed; the lower bound is valid in any case. Missing, repeated and foreign parts are "
        "named.",
        "  tspcp merge result-*.json -o whole.json\n"},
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
