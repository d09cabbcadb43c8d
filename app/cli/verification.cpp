#include "app/cli/verification.h"

#include "io/input_error.h"
#include "io/limits.h"

namespace tspcp {

verifier::Finding check_certificate(const Task& task, const Source& certificate) {
  constexpr double kShareOfMemory =
      0.8;  // The rest is for what the checker does not count, such as spare capacity.
  if (task.settings.objective != Objective::kCost)
    throw UsageError("a certificate cannot cover any objective but cost");
  const double megabytes = task.settings.memory_limit_mb.value_or(available_memory_mb());
  try {
    return verifier::verify(task.instance, certificate.text, {kShareOfMemory * megabytes * kMebibyte});
  } catch (const verifier::Damaged& error) {
    throw InputError(certificate.file, static_cast<long>(error.line), error.what());
  } catch (const verifier::Uncovered& error) {
    throw UsageError(std::string("a certificate cannot cover ") + error.what());
  }
}

std::string failure_text(const Source& certificate, const verifier::Finding& finding) {
  return certificate.file + ":" + std::to_string(finding.failed_line) + ": the step '" + finding.failed_step +
         "' fails: " + finding.failure;
}

}  // namespace tspcp
