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

/// Runs each job in a process of its own, `at_once` at a time, and returns the answers in the jobs' order. A
/// job that the kernel kills for want of memory is run again with fewer at a time. The first other failure
/// ends all workers and is thrown: an InputError as such, and any other exception or a crash as a RunError
/// that names the job. An exception from `progress` also ends all workers. Workers die with the calling
/// thread.
std::vector<std::string> run_in_workers(std::span<const WorkerJob> jobs, int at_once,
                                        const Progress& progress = {});

/// Spent by all threads of this process.
double process_cpu_seconds();
/// Spent by the workers of this process that have ended. A forked process counts from 0.
double children_cpu_seconds();

}  // namespace fishbone
