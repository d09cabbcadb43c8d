#include "relaxations/lp/clp_guard.h"

#include <csetjmp>
#include <csignal>
#include <new>

namespace tspcp {
namespace {

thread_local sigjmp_buf* way_out = nullptr;

// Outside a guarded call it returns, and abort() then ends the program as usual.
void leave_guarded_call(int /*signal*/) {
  if (way_out != nullptr) siglongjmp(*way_out, 1);
}

bool catch_aborts() {
  struct sigaction action = {};
  action.sa_handler = leave_guarded_call;
  action.sa_flags = SA_NODEFER;  // so that the jump has no signal mask to restore
  return sigaction(SIGABRT, &action, nullptr) == 0;
}

bool returns_normally(const std::function<void()>& call) {
  try {
    call();
    return true;
  } catch (const std::bad_alloc&) {
    way_out = nullptr;
    throw;
  } catch (...) {
    return false;
  }
}

}  // namespace

bool survives(const std::function<void()>& call) {
  [[maybe_unused]] static const bool installed = catch_aborts();
  sigjmp_buf place;
  volatile bool finished = false;
  if (sigsetjmp(place, 0) == 0) {
    way_out = &place;
    finished = returns_normally(call);
  }
  way_out = nullptr;
  return finished;
}

}  // namespace tspcp
