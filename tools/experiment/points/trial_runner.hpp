#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "tools/experiment/points/study_point.hpp"
#include "tools/experiment/replay/day_runs.hpp"
#include "tools/experiment/workers/store.hpp"
#include "tools/experiment/workers/workers.hpp"

namespace fishbone {

enum class TrialKind {
  kLoneReplication,
  kReplication,
  kFullLoad,
  kDays,
  kForecast,
  kFileDays,
  kForecastRate
};

/// Successive orders of a book, as it was read.
struct OrderRange {
  std::size_t first = 0;
  std::size_t end = 0;
};

/// One run of one method at one point, which must outlive it.
struct Trial {
  const StudyPoint* point = nullptr;
  std::string method;
  TrialKind kind = TrialKind::kReplication;
  std::size_t number = 0;
  /// For days: the load as a multiple of the point's. For a forecast: the orders an hour to find a fleet for.
  double demand = 1;
  /// For a replication: whether to keep what the report draws.
  bool keeps_details = false;
  /// For a file's days: which are replayed.
  FileStretch stretch;
  /// If this is set, the slotting is fitted to all of the file but these orders, and not to the history.
  std::optional<OrderRange> left_out;
};

/// Returns the replications of a method that the point's scenario asks for.
std::vector<Trial> replications_at(const StudyPoint& point, const std::string& method);

/// Days fill in only `days`, a file's days only `file_days`, a forecast only `agvs`, and the other kinds only
/// `figures` and any `details`. A forecast of the rate gives the sustained orders an hour, if it has any.
struct TrialResult {
  ReplicationFigures figures;
  DayCount days;
  int agvs = 0;
  ReplicationDetails details;
  FileReplay file_days;
};

struct StoredSlotting {
  Slotting slotting;
  Objective history;
  Objective holdout;
};

/// Runs trials in worker processes. What the store has is never run again, and what is run is stored at once.
class TrialRunner {
 public:
  /// `options` must outlive this.
  TrialRunner(Store store, const CallOptions& options);

  const CallOptions& options() const { return options_; }

  void make_slottings(std::span<const Trial> trials, const Progress& progress);
  /// Takes the trial's slotting from a caller that has made it.
  void keep_slotting(const Trial& trial, const StoredSlotting& slotting);
  /// Makes their slottings first where need be.
  void run(std::span<const Trial> trials, const Progress& progress);
  /// Runs them as a stage of the call, which is named by their number.
  void replay(std::span<const Trial> trials);

  /// Null if the trial has not been run.
  const TrialResult* find(const Trial& trial);
  /// Returns the figures of trials that have been run.
  std::vector<ReplicationFigures> figures(std::span<const Trial> trials);
  /// Returns the figures of the first `count` trials like `series`. If some have not been run, it returns
  /// nothing and adds those to `wanted`.
  std::optional<std::vector<ReplicationFigures>> runs(Trial series, std::size_t count,
                                                      std::vector<Trial>& wanted);
  /// Returns the trial's slotting on its own floor. Runs may be stored whose slotting has been lost since, so
  /// it is made again if need be.
  const StoredSlotting& slotting(const Trial& trial);

  WorkDone work_done() const;

 private:
  /// A piece of work for a trial, and the key that its result is stored under.
  struct Piece {
    const Trial* trial;
    std::string what;
    std::string key;
    std::function<std::string(const Progress&)> work;
  };

  std::string slotting_key(const Trial& trial) const;
  std::string run_key(const Trial& trial) const;
  StoredSlotting stored_slotting(const Trial& trial) const;
  /// Returns how many of the pieces were computed here, and not by another process.
  std::size_t carry_out(std::span<const Piece> pieces, const Progress& progress);

  Store store_;
  const CallOptions& options_;
  /// Work on disk may be that of another program. This tells them apart.
  std::string program_digest_;
  std::map<std::string, TrialResult> known_runs_;
  std::map<std::pair<std::string, const Floor*>, StoredSlotting> on_own_floor_;
  std::size_t runs_computed_ = 0;
  std::size_t slottings_computed_ = 0;
};

}  // namespace fishbone
