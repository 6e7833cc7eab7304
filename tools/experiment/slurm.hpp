#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace fishbone {

struct SlurmOptions {
  std::size_t most_tasks = 100;
  /// These are given to both jobs, after our own. Those that would undo ours are combined with them, or
  /// refused with an InputError.
  std::vector<std::string> sbatch_options;
  /// Each job asks for this many cores and uses them. If it is empty, a job uses all that it is given.
  std::optional<int> jobs;
};

struct SlurmSubmission {
  /// On a cluster that allows no arrays there are no tasks and no array job.
  std::size_t tasks = 0;
  std::string array_job;
  std::string merge_job;
  /// The folder that the jobs' output goes to, or what the user gave as --output.
  std::filesystem::path logs;
  /// These are the other lines that sbatch printed, such as its warnings.
  std::vector<std::string> remarks;
};

/// Submits an array whose tasks run `command` with --shard, and a job that runs it whole once they have
/// ended, which makes up for any that failed. There are at most `pieces` tasks. Their output goes to `logs`.
/// Throws std::runtime_error, with Slurm's own words, if a submission fails. No array is then left in the
/// queue.
SlurmSubmission submit_to_slurm(const std::vector<std::string>& command, std::size_t pieces,
                                const std::filesystem::path& logs, const SlurmOptions& options);

}  // namespace fishbone
