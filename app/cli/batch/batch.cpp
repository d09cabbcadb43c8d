// `tspcp batch PATH... --out DIR`

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <iterator>
#include <set>

#include "app/cli/batch/child_processes.h"
#include "app/cli/batch/plan.h"
#include "app/cli/commands.h"
#include "app/cli/doubts.h"
#include "app/cli/folders.h"
#include "app/cli/interrupt.h"
#include "app/cli/outputs.h"
#include "app/cli/verification.h"
#include "core/problem/decimal.h"
#include "io/input_error.h"
#include "io/report/report.h"
#include "io/report/wording.h"
#include "io/stored/batch_row.h"
#include "io/stored/best_known.h"
#include "io/writers/batch_summary.h"
#include "io/writers/bounds_json.h"
#include "io/writers/output_file.h"
#include "io/writers/result_json.h"

namespace tspcp {
namespace {

using Clock = std::chrono::steady_clock;

constexpr int kWaitMilliseconds = 200;
constexpr std::size_t kBarWidth = 24;
constexpr double kMemoryShare = 0.8;  // of what is available, for all jobs together

std::string in_folder(const Options& options, const std::string& name) {
  return (std::filesystem::path(options.out_folder) / name).string();
}

// The value of a tour that collects this prize; empty if there is no such number.
std::optional<Cost> missed_by(const std::string& collected, const ValueScale& scale) {
  const std::optional<Decimal> prize = parse_decimal(collected);
  if (!prize) return std::nullopt;
  return scale.total_prize - rescale(*prize, scale.decimals, Rounding::kDown).value_or(kMaxValue);
}

// Stores the certificate beside the result, and verifies it. Returns what the result says about it.
Json certify(const BatchRun& run, const Options& options, const Task& task, std::string text) {
  const std::string file = std::filesystem::path(run.result_file).replace_extension(".cert").string();
  const Source certificate{in_folder(options, file), std::move(text)};
  replace_file(certificate.file, certificate.text);
  const double started = cpu_seconds();
  const verifier::Finding finding = check_certificate(task, certificate);
  if (!finding.verified) throw std::logic_error(failure_text(certificate, finding));
  return Json::object({{"file", file}, {"check_seconds", seconds_json(cpu_seconds() - started)}});
}

// Runs in a child process.
void solve_run(const BatchRun& run, Options options, std::optional<double> memory_share_mb) {
  Hooks hooks;
  hooks.interrupt = &catch_interrupts();
  if (!options.settings.memory_limit_mb) options.settings.memory_limit_mb = memory_share_mb;
  Task task = load_task(run.file, options);
  if (run_key(run.file, options) != run.key)
    throw InputError(run.file, 0, "changed while the batch was running");
  const auto store = [&](const Json& document) {
    replace_file(in_folder(options, run.result_file), [&](TextOutput& out) { document.write(out); });
  };
  if (!options.bounds_only) {
    Result result = solve_task(task, hooks);
    Json document = task_result_json(task, result);
    // An interrupted run will be repeated, so nobody should wait for its check.
    if (task.settings.certify && result.stopped_by != HaltReason::kSignal)
      document.set("certificate", certify(run, options, task, std::move(result.certificate)));
    return store(document);
  }

  require_whole_instance(task);
  if (run.best_prize && task.settings.objective == Objective::kPrize)
    task.settings.upper_bound = missed_by(*run.best_prize, task.scale());
  const BoundsReport bounds = root_bounds(task.instance, task.settings, hooks);
  // Their document could not say that they were interrupted, and would pass for finished.
  if (*hooks.interrupt) throw UsageError("the bounds were interrupted");
  store(bounds_json(task.instance, bounds));
}

std::string duration_text(double seconds) {
  if (seconds < 100) return std::to_string(std::lround(std::ceil(seconds))) + " s";
  if (seconds < 6000) return std::to_string(std::lround(seconds / 60)) + " min";
  return std::to_string(std::lround(seconds / 3600)) + " h";
}

class Batch {
 public:
  Batch(const Invocation& call, BatchPlan plan)
      : call_(call), plan_(std::move(plan)), rows_(plan_.runs.size()) {}

  // Fills the rows that need no solve, from earlier results or because the file cannot be read.
  void take_stock();
  void solve_the_rest();

  // Those of the runs that were started or reused.
  std::vector<BatchRow> rows(const BestKnown& best_known) const;
  BatchTotals totals() const;
  int exit_status() const { return exit_status_; }

 private:
  bool reuse(std::size_t index);
  void record(const ChildProcesses::Ending& ending);
  void record_failure(std::size_t index, const Failure& failure);
  void show_progress(std::size_t solved, Clock::time_point since) const;
  std::vector<BatchRow> stored_rows(std::size_t index) const {
    const std::string path = in_folder(call_.options, plan_.runs[index].result_file);
    return call_.options.bounds_only ? read_bounds_rows(path) : read_solve_rows(path);
  }

  const Invocation& call_;
  const std::atomic<bool>& interrupt_ = catch_interrupts();
  BatchPlan plan_;
  std::vector<std::vector<BatchRow>> rows_;  // of each run; none until it has ended
  std::vector<std::size_t> waiting_;
  int reused_ = 0;
  int exit_status_ = kExitResult;
};

void Batch::take_stock() {
  for (std::size_t index = 0; index < plan_.runs.size(); ++index) {
    if (!plan_.runs[index].error.empty()) {
      record_failure(index, {kExitBadInput, plan_.runs[index].error});
    } else if (reuse(index)) {
      ++reused_;
    } else {
      waiting_.push_back(index);
    }
  }
  call_.console.info(report::counted(std::ssize(rows_), "run") + ", " + std::to_string(reused_) +
                     " done before");
}

bool Batch::reuse(std::size_t index) {
  try {
    std::vector<BatchRow> rows = stored_rows(index);
    const std::string& certificate = rows.front().certificate_file;
    std::error_code error;
    if (is_finished(rows.front()) &&
        (certificate.empty() || std::filesystem::exists(in_folder(call_.options, certificate), error)))
      rows_[index] = std::move(rows);
  } catch (const InputError&) {
    return false;  // absent or damaged
  }
  return !rows_[index].empty();
}

void Batch::solve_the_rest() {
  const int jobs = std::min<std::size_t>(call_.options.jobs, waiting_.size());
  std::optional<double> memory_share_mb;
  if (jobs > 1) memory_share_mb = kMemoryShare * available_memory_mb() / jobs;

  const Clock::time_point since = Clock::now();
  ChildProcesses children;
  std::size_t started = 0;
  while (children.running() > 0 || (started < waiting_.size() && !interrupt_)) {
    while (children.running() < jobs && started < waiting_.size() && !interrupt_) {
      const std::size_t index = waiting_[started++];
      const BatchRun& run = plan_.runs[index];
      children.start(index, [&] { solve_run(run, plan_.options_of(run), memory_share_mb); });
    }
    if (interrupt_) children.interrupt();
    for (const ChildProcesses::Ending& ending : children.wait(kWaitMilliseconds)) record(ending);
    show_progress(started - children.running(), since);
  }
}

void Batch::record(const ChildProcesses::Ending& ending) {
  if (ending.failure && interrupt_ && call_.options.bounds_only) return;  // it counts as not started
  if (ending.failure) return record_failure(ending.tag, *ending.failure);
  try {
    rows_[ending.tag] = stored_rows(ending.tag);
    const BatchRow& row = rows_[ending.tag].front();
    call_.console.detail(plan_.runs[ending.tag].file + ": " + row.status + " " + row.shown_value());
  } catch (const InputError& error) {
    record_failure(ending.tag, {kExitFailure, error.what()});
  }
}

void Batch::record_failure(std::size_t index, const Failure& failure) {
  BatchRow& row = rows_[index].emplace_back();
  row.status = kErrorStatus;
  row.message = failure.message;
  exit_status_ = std::max(exit_status_, failure.exit_status);
  const std::string& file = plan_.runs[index].file;
  call_.console.error(failure.message.starts_with(file) ? failure.message : file + ": " + failure.message);
}

void Batch::show_progress(std::size_t solved, Clock::time_point since) const {
  const std::size_t left = waiting_.size() - solved;
  const std::size_t done = rows_.size() - left;
  std::string bar(kBarWidth * done / rows_.size(), '#');
  bar.resize(kBarWidth, '.');
  std::string line = "[" + bar + "] " + std::to_string(done) + "/" + std::to_string(rows_.size());
  if (solved > 0 && left > 0) {
    const double seconds = std::chrono::duration<double>(Clock::now() - since).count();
    line += "  about " + duration_text(seconds / solved * left) + " left";
  }
  call_.console.progress(line);
}

std::vector<BatchRow> Batch::rows(const BestKnown& best_known) const {
  std::vector<BatchRow> rows;
  for (std::size_t index = 0; index < rows_.size(); ++index) {
    const BatchRun& run = plan_.runs[index];
    const BatchConfig& config = plan_.configs[run.config];
    for (const BatchRow& stored : rows_[index]) {
      BatchRow& row = rows.emplace_back(stored);
      row.file = run.file;
      row.config = config.flags;
      row.seed = run.seed.value_or(config.options.settings.seed);
      if (!row.failed()) row.result_file = run.result_file;
      best_known.compare(row, resolved(run.file), row.objective.value_or(config.options.settings.objective));
    }
  }
  return rows;
}

BatchTotals Batch::totals() const {
  const auto not_started = std::ranges::count_if(rows_, [](const auto& rows) { return rows.empty(); });
  return {static_cast<int>(rows_.size()), reused_, static_cast<int>(not_started), interrupt_};
}

}  // namespace

int run_batch(const Invocation& call) {
  const Options& options = call.options;
  if (options.out_folder.empty()) throw UsageError("'tspcp batch' needs --out DIR");
  const BestKnown best_known =
      options.best_known_file.empty() ? BestKnown() : BestKnown(load_source(options.best_known_file));
  BatchPlan plan = plan_batch(options, best_known);

  const std::string summary_file = in_folder(options, kSummaryFile);
  const std::string report_file = in_folder(options, kReportFile);
  create_folder(in_folder(options, kResultsFolder));
  const std::string any_result = in_folder(options, kResultsFolder) + "/*.json";
  require_safe_outputs({summary_file, report_file, any_result}, input_paths(options));

  std::set<std::string> doubts;
  for (const BatchConfig& config : plan.configs) {
    std::ranges::copy(doubts_about(config.options), std::inserter(doubts, doubts.end()));
  }
  for (const std::string& doubt : doubts) call.console.warning(doubt);

  Batch batch(call, std::move(plan));
  batch.take_stock();
  batch.solve_the_rest();

  const std::vector<BatchRow> rows = batch.rows(best_known);
  BatchTotals totals = batch.totals();
  std::string summary = status_counts_text(rows);
  // A shard knows only its own rows, so the summary is left to a run over the whole batch.
  if (options.shard) {
    totals.shard = std::to_string(options.shard->index) + "/" + std::to_string(options.shard->count);
  } else {
    replace_file(summary_file, options.bounds_only ? bounds_summary_csv(rows) : summary_csv(rows));
    replace_file(report_file, options.bounds_only ? batch_bounds_html(rows) : batch_html(rows));
    totals.summary_file = summary_file;
    totals.report_file = report_file;
    summary += "; see " + summary_file + " and " + report_file;
  }
  const int status = deliver(batch_json(totals, rows), call);
  call.console.info(summary);
  if (totals.interrupted) call.console.warning("interrupted: run the same command again to do the rest");
  return std::max(status, batch.exit_status());
}

}  // namespace tspcp
