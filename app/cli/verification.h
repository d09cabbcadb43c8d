// Hands a task and a certificate to the checker, for `verify` and for a batch.
#pragma once

#include <string>

#include "app/cli/task.h"
#include "app/verifier/verify.h"

namespace tspcp {

// Throws InputError if the certificate is damaged, and UsageError if none can cover the task.
verifier::Finding check_certificate(const Task& task, const Source& certificate);

// Names the file, the line and the step that fails, and says why.
std::string failure_text(const Source& certificate, const verifier::Finding& finding);

}  // namespace tspcp
