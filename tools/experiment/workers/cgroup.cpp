#include "tools/experiment/workers/cgroup.hpp"

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <string>
#include <vector>

#include "tools/experiment/options.hpp"

namespace fishbone {
namespace {

/// The numbers that a file starts with. "max" is none.
std::vector<double> numbers_in(const std::filesystem::path& file) {
  std::vector<double> numbers;
  std::ifstream in(file);
  for (double number = 0; in >> number;) numbers.push_back(number);
  return numbers;
}

template <class Amount>
void tighten(std::optional<Amount>& limit, double amount) {
  // Version 1 writes -1 for no quota, and nearly 2^63 for no limit on memory.
  if (amount > 0 && amount < 1e18)
    limit = std::min(limit.value_or(static_cast<Amount>(amount)), static_cast<Amount>(amount));
}

void add_limits_in(const std::filesystem::path& group, CgroupLimits& limits) {
  if (const auto quota = numbers_in(group / "cpu.max"); quota.size() == 2)
    tighten(limits.cores, quota[0] / quota[1]);
  for (const double quota : numbers_in(group / "cpu.cfs_quota_us")) {
    for (const double period : numbers_in(group / "cpu.cfs_period_us")) tighten(limits.cores, quota / period);
  }
  for (const char* name : {"memory.max", "memory.limit_in_bytes"}) {
    for (const double bytes : numbers_in(group / name)) tighten(limits.memory_bytes, bytes);
  }
}

}  // namespace

int CgroupLimits::workers(int usable_cores) const {
  constexpr double kBytesAWorker = 256 << 20;
  double most = usable_cores;
  if (cores) most = std::min(most, std::ceil(*cores));
  if (memory_bytes) most = std::min(most, static_cast<double>(*memory_bytes) / kBytesAWorker);
  return std::max(1, static_cast<int>(most));
}

CgroupLimits cgroup_limits(const std::filesystem::path& root) {
  CgroupLimits limits;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string id, controllers, path; std::getline(groups, id, ':') &&
                                          std::getline(groups, controllers, ':') &&
                                          std::getline(groups, path);) {
    const auto has = [&](const std::string& name) {
      return ("," + controllers + ",").find("," + name + ",") != std::string::npos;
    };
    if (!controllers.empty() && !has("cpu") && !has("memory")) continue;
    // A container may see its own group as the top, under whatever path it has outside.
    std::filesystem::path group = root / "sys/fs/cgroup" /
                                  (has("cpu")      ? "cpu"
                                   : has("memory") ? "memory"
                                                   : "");
    add_limits_in(group, limits);
    for (const std::filesystem::path& part : std::filesystem::path(path).relative_path())
      add_limits_in(group /= part, limits);
  }
  return limits;
}

std::size_t memory_kills() {
  std::ifstream counters("/proc/vmstat");
  std::size_t count = 0;
  for (std::string name; counters >> name >> count;) {
    if (name == "oom_kill") return count;
  }
  return 0;
}

int available_cores() {
  cpu_set_t cores;
  const int usable = sched_getaffinity(0, sizeof cores, &cores) == 0
                         ? CPU_COUNT(&cores)
                         : static_cast<int>(sysconf(_SC_NPROCESSORS_ONLN));
  static const CgroupLimits limits = cgroup_limits();
  return limits.workers(usable);
}

std::optional<std::size_t> memory_limit_bytes() {
  return cgroup_limits().memory_bytes;
}

}  // namespace fishbone
