#include "app/cli/batch/child_processes.h"

#include <poll.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <system_error>

#include "app/cli/reading_watch.h"

namespace tspcp {
namespace {

[[noreturn]] void be_child(pid_t parent, int pipe, const std::function<void()>& work) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(kExitFailure);  // it died before the request was made
  const auto tell = [pipe](const std::string& message) {
    return write(pipe, message.data(), message.size()) >= 0;
  };
  ReadingWatch::report_to(tell);
  try {
    work();
  } catch (const std::exception& error) {
    const Failure failure = failure_from(error);
    _exit(tell(failure.message) ? failure.exit_status : kExitFailure);
  }
  _exit(kExitResult);
}

// Returns false once the other end has closed.
bool read_more(int pipe, std::string& text) {
  std::array<char, 4096> buffer{};
  const ssize_t count = read(pipe, buffer.data(), buffer.size());
  if (count > 0) text.append(buffer.data(), count);
  return count > 0 || (count < 0 && errno == EINTR);
}

}  // namespace

// If SIGCHLD were inherited as ignored, the children's exit statuses would be thrown away.
ChildProcesses::ChildProcesses() { std::signal(SIGCHLD, SIG_DFL); }

void ChildProcesses::start(std::size_t tag, const std::function<void()>& work) {
  std::array<int, 2> ends{};
  const pid_t parent = getpid();
  const pid_t id = pipe(ends.data()) == 0 ? fork() : -1;
  if (id < 0)
    throw std::system_error(errno, std::generic_category(), "cannot start a solve; try fewer --jobs");
  if (id == 0) be_child(parent, ends[1], work);
  close(ends[1]);
  children_.push_back({tag, id, ends[0], ""});
}

std::vector<ChildProcesses::Ending> ChildProcesses::wait(int milliseconds) {
  std::vector<pollfd> pipes;
  pipes.reserve(children_.size());
  for (const Child& child : children_) pipes.push_back({child.pipe, POLLIN, 0});
  poll(pipes.data(), pipes.size(), milliseconds);

  std::vector<Ending> endings;
  for (int i = running() - 1; i >= 0; --i) {
    Child& child = children_[i];
    if (pipes[i].revents == 0 || read_more(child.pipe, child.message)) continue;
    endings.push_back(reap(child));
    children_.erase(children_.begin() + i);
  }
  return endings;
}

void ChildProcesses::interrupt() const {
  for (const Child& child : children_) kill(child.id, SIGTERM);
}

ChildProcesses::Ending ChildProcesses::reap(const Child& child) {
  close(child.pipe);
  int status = 0;
  while (waitpid(child.id, &status, 0) < 0 && errno == EINTR) continue;

  if (WIFSIGNALED(status)) {
    return {child.tag,
            Failure{kExitFailure, std::string("the solve crashed: ") + strsignal(WTERMSIG(status))}};
  }
  if (WEXITSTATUS(status) == kExitResult) return {child.tag, std::nullopt};
  if (child.message.empty()) {
    return {child.tag,
            Failure{kExitFailure, "the solve ended with status " + std::to_string(WEXITSTATUS(status))}};
  }
  return {child.tag, Failure{WEXITSTATUS(status), child.message}};
}

}  // namespace tspcp
