#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "sim/warehouse/floor.hpp"
#include "tools/experiment/errors.hpp"
#include "tools/experiment/options.hpp"
#include "tools/experiment/shard.hpp"
#include "tools/experiment/slurm.hpp"
#include "tools/experiment/study_result.hpp"

namespace fishbone {

/// Runs the scenario's sweep or capacity search. It checks every point before any work starts, and prints
/// nothing.
///
/// It writes no file unless `resume_in` names an output folder. Each finished piece of work is then stored
/// there at once, and whatever is there already is not computed again. What run_scenario() says of processes
/// holds here too, and slotting methods also run in forked copies. Throws InputError, RunError, FileError or
/// Cancelled.
StudyResult run_study(const Scenario& scenario, const CallOptions& options = {},
                      const std::filesystem::path& resume_in = {});

/// Does one part of a study and stores it in the output folder `out`, where run_study() will find it.
WorkDone run_study_shard(const Scenario& scenario, Shard shard, const std::filesystem::path& out,
                         const CallOptions& options = {});

/// Checks a study and submits it to Slurm, as an array of shards and a job that merges them. `command` must
/// run this study with the output folder `out`, and take the options --jobs and --shard. In those jobs,
/// run_study() and run_study_shard() throw InputError if the scenario or its files have changed since.
SlurmSubmission submit_study(const Scenario& scenario, const std::vector<std::string>& command,
                             const std::filesystem::path& out, const SlurmOptions& slurm,
                             const CallOptions& options = {});

struct CheckResult {
  InputReport input;
  Floor floor;
  /// These sentences name the keys that another setting leaves without effect. A study has none, because its
  /// sweep may change that setting.
  std::vector<std::string> idle_keys;
  /// If the scenario has a study, this counts the runs of its sweep, or its capacity searches.
  std::optional<std::size_t> study_pieces;
};

/// Reads a scenario's files and checks all that a run and a study would, without doing their work. Throws
/// InputError.
CheckResult check_scenario(const Scenario& given, const CallOptions& options = {});

}  // namespace fishbone
