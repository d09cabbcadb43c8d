#pragma once

#include <atomic>

namespace tspcp {

// From this call on, SIGINT and SIGTERM set the flag and do not end the process. A second Ctrl-C ends it at
// once. SIGTERM never does, nor a SIGINT right behind the first signal: schedulers and `timeout` send
// several, and the result would be lost.
const std::atomic<bool>& catch_interrupts();

// The same flag, without catching anything.
bool was_interrupted();

}  // namespace tspcp
