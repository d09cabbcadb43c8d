// `tspcp verify FILE CERTIFICATE`

#include <filesystem>
#include <fstream>

#include "app/cli/commands.h"
#include "app/cli/outputs.h"
#include "app/cli/progress.h"
#include "app/cli/verification.h"
#include "io/input_error.h"
#include "io/limits.h"
#include "io/writers/result_json.h"
#include "io/writers/text.h"

namespace tspcp {
namespace {

// The certificate of a long solve may be larger than any instance. It is then read as it is, without gzip.
Source load_certificate(const std::string& path) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (error || size <= kMaxFileBytes) return load_source(path);
  Source source{path, std::string(size, '\0')};
  if (!std::ifstream(path, std::ios::binary).read(source.text.data(), std::ssize(source.text)))
    throw InputError(path, 0, "cannot be read");
  return source;
}

Json finding_json(const Task& task, const verifier::Finding& finding) {
  Json document = new_document(task.instance);
  document.set("verified", finding.verified);
  document.set("status", finding.status);
  document.set("value", Json::decimal(finding.value, task.decimals()));
  document.set("lower_bound", Json::decimal(finding.lower_bound, task.decimals()));
  document.set("failure", finding.verified
                              ? Json()
                              : Json::object({{"line", static_cast<std::int64_t>(finding.failed_line)},
                                              {"step", finding.failed_step},
                                              {"message", finding.failure}}));
  document.set("warnings", Json::array(task.instance.warnings));
  return document;
}

std::string finding_text(const Task& task, const verifier::Finding& finding) {
  std::string text = "verified: " + finding.status;
  if (finding.value) text += ", cost " + value_text(finding.value, task.decimals());
  if (finding.lower_bound && finding.lower_bound != finding.value)
    text += ", and no tour below " + value_text(finding.lower_bound, task.decimals());
  return text;
}

}  // namespace

int run_verify(const Invocation& call) {
  require_safe_outputs(call.options);
  const Task task = load_task(call.options.paths[0], call.options);
  require_whole_instance(task);
  introduce(task.instance, call.console);

  const Source certificate = load_certificate(call.options.paths[1]);
  const verifier::Finding finding = check_certificate(task, certificate);
  const int status = deliver(finding_json(task, finding), call);
  finding.verified ? call.console.info(finding_text(task, finding))
                   : call.console.error(failure_text(certificate, finding));
  return status != kExitResult || finding.verified ? status : kExitBrokenRule;
}

}  // namespace tspcp
