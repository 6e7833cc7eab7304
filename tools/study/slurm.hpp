#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

namespace fishbone {

struct SlurmOptions {
  std::size_t most_tasks = 100;
  /// Given to both jobs, after our own.
  std::vector<std::string> sbatch_options;
};

struct SlurmSubmission {
  /// 0, and no array job, on a cluster that allows no arrays.
  std::size_t tasks = 0;
  std::string array_job;
  std::string merge_job;
};

/// Submits an array whose tasks run `command` with --shard, and a job that runs it whole once they have
/// ended, which makes up for any that failed. There are at most `pieces` tasks. Their output goes to `logs`.
/// Throws std::runtime_error, with Slurm's own words, if a submission fails.
SlurmSubmission submit_to_slurm(const std::vector<std::string>& command, std::size_t pieces,
                                const std::filesystem::path& logs, const SlurmOptions& options);

}  // namespace fishbone
