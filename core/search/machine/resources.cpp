#include "core/search/machine/resources.h"

#include <fcntl.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

namespace tspcp {
namespace {

constexpr double kMegabyte = 1024.0 * 1024.0;

// The head of a small system file; empty if there is none. It allocates nothing, so the watchdog
// can go on when memory has run out.
class SystemFile {
 public:
  explicit SystemFile(const char* path) {
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) return;
    size_ = std::max<ssize_t>(read(file, text_.data(), text_.size() - 1), 0);
    close(file);
  }

  // What follows the first occurrence of the given text, up to the end of its line.
  std::string_view after(std::string_view label) const {
    const std::string_view text(text_.data(), size_);
    const std::size_t at = text.find(label);
    if (at == std::string_view::npos) return "";
    return text.substr(at + label.size(), text.find('\n', at) - at - label.size());
  }
  // 0 if no number follows, as for "max".
  double number(std::string_view label = "") const { return std::strtod(after(label).data(), nullptr); }

 private:
  std::array<char, 4096> text_{};
  std::size_t size_ = 0;
};

// The folders of this process's control group and of those above it.
std::vector<std::string> control_groups(const std::string& controller) {
  const SystemFile groups("/proc/self/cgroup");
  const bool first_version = !groups.after(controller + ":").empty();
  const std::string root = first_version ? "/sys/fs/cgroup/" + controller : "/sys/fs/cgroup";
  std::vector<std::string> folders = {root};
  for (std::string path(groups.after(first_version ? controller + ":" : "0::")); path.size() > 1;) {
    folders.push_back(root + path);
    const std::size_t slash = path.rfind('/');
    path.resize(slash == std::string::npos ? 0 : slash);
  }
  return folders;
}

}  // namespace

int available_cores() {
  double cores = std::thread::hardware_concurrency();
#ifdef __linux__
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) cores = CPU_COUNT(&allowed);
#endif
  for (const std::string& folder : control_groups("cpu,cpuacct")) {
    const SystemFile both((folder + "/cpu.max").c_str());
    const double quota = std::max(both.number(), SystemFile((folder + "/cpu.cfs_quota_us").c_str()).number());
    if (quota <= 0) continue;
    const double period =
        std::max(both.number(" "), SystemFile((folder + "/cpu.cfs_period_us").c_str()).number());
    if (period > 0) cores = std::min(cores, std::ceil(quota / period));
  }
  return std::max(1, static_cast<int>(cores));
}

double available_memory_mb() {
  double bytes = SystemFile("/proc/meminfo").number("MemAvailable:") * 1024;
  if (bytes <= 0)
    bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  for (const std::string& folder : control_groups("memory")) {
    for (const char* name : {"/memory.max", "/memory.limit_in_bytes"}) {
      if (const double limit = SystemFile((folder + name).c_str()).number(); limit > 0)
        bytes = std::min(bytes, limit);
    }
  }
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; getrlimit(resource, &limit) == 0)
      bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
  }
  return bytes / kMegabyte;
}

void keep_freed_memory() {
#ifdef __GLIBC__
  // Higher thresholds would save more page faults, but the idle memory counts against the run's limit.
  mallopt(M_TRIM_THRESHOLD, 32 << 20);
  mallopt(M_MMAP_THRESHOLD, 16 << 20);
#endif
}

double resident_memory_mb() {
  return SystemFile("/proc/self/statm").number(" ") * static_cast<double>(sysconf(_SC_PAGESIZE)) / kMegabyte;
}

// getrusage would report the peak of the program that started this one, if that was larger.
double peak_memory_mb() { return SystemFile("/proc/self/status").number("VmHWM:") / 1024; }

double cpu_seconds() {
  timespec used{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
  return static_cast<double>(used.tv_sec) + 1e-9 * static_cast<double>(used.tv_nsec);
}

}  // namespace tspcp
