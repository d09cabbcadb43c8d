// Runs pieces of work in processes of their own, so that a crash costs one piece.
// The children are forked, so the parent must have a single thread.
#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "app/cli/commands.h"

namespace tspcp {

class ChildProcesses {
 public:
  struct Ending {
    std::size_t tag = 0;
    std::optional<Failure> failure;  // what the work threw, or how the process died
  };

  ChildProcesses();
  ChildProcesses(const ChildProcesses&) = delete;
  ChildProcesses& operator=(const ChildProcesses&) = delete;

  int running() const { return static_cast<int>(children_.size()); }

  // The child dies with this process, even if that is killed. Throws std::system_error.
  void start(std::size_t tag, const std::function<void()>& work);

  // Returns when a child ends, a signal arrives or the time is up.
  std::vector<Ending> wait(int milliseconds);

  // Sends SIGTERM to every child.
  void interrupt() const;

 private:
  struct Child {
    std::size_t tag = 0;
    pid_t id = 0;
    int pipe = -1;  // carries the child's error message, and closes when the child ends
    std::string message;
  };

  static Ending reap(const Child& child);

  std::vector<Child> children_;
};

}  // namespace tspcp
