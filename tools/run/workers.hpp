#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "sim/warehouse/progress.hpp"

namespace fishbone {

struct WorkerJob {
  /// For messages, as in "coi, replication 2".
  std::string name;
  /// Runs in a copy of this process, so only its answer and the files it writes come back.
  std::function<std::string(const Progress&)> work;
};

/// Runs each job in a process of its own, `at_once` at a time, and returns the answers in the jobs' order.
/// The first failure ends all workers and is thrown: an InputError as such, and any other exception or a
/// crash as a std::runtime_error that names the job. Workers die with this process, which must have no other
/// thread.
std::vector<std::string> run_in_workers(std::span<const WorkerJob> jobs, int at_once,
                                        const Progress& progress = {});

/// The cores that this process may run on.
int available_cores();

/// Spent by all threads of this process.
double process_cpu_seconds();

}  // namespace fishbone
