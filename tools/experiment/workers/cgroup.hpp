#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace fishbone {

/// What a container, a batch job or a service manager allows this process. Each is empty if there is no
/// limit.
struct CgroupLimits {
  std::optional<double> cores;
  std::optional<std::size_t> memory_bytes;

  /// How many workers to start where the affinity mask has `usable_cores`.
  int workers(int usable_cores) const;
};

/// The tightest limits of this process's control groups and those above them, in version 1 or 2. /proc and
/// /sys are sought under `root`.
CgroupLimits cgroup_limits(const std::filesystem::path& root = "/");

/// How many processes the kernel has killed for want of memory since it started.
std::size_t memory_kills();

}  // namespace fishbone
