#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "tools/experiment/run/day_runs.hpp"
#include "tools/experiment/study/study_point.hpp"
#include "tools/experiment/workers/store.hpp"
#include "tools/experiment/workers/workers.hpp"

namespace fishbone {

enum class TrialKind { kLoneReplication, kReplication, kFullLoad, kDays, kForecast };

/// One run of one method at one point, which must outlive it.
struct Trial {
  const StudyPoint* point = nullptr;
  std::string method;
  TrialKind kind = TrialKind::kReplication;
  std::size_t number = 0;
  /// For days: the load as a multiple of the point's. For a forecast: the orders an hour to find a fleet for.
  double demand = 1;
};

/// Days fill in only `days`, a forecast only `agvs`, and the other kinds only `figures`.
struct TrialResult {
  ReplicationFigures figures;
  DayCount days;
  int agvs = 0;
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
  TrialRunner(Store store, const CallOptions& options) : store_(std::move(store)), options_(options) {}

  const CallOptions& options() const { return options_; }

  void make_slottings(std::span<const Trial> trials, const Progress& progress);
  /// Makes their slottings first where need be.
  void run(std::span<const Trial> trials, const Progress& progress);

  /// Null if the trial has not been run.
  const TrialResult* find(const Trial& trial);
  /// The figures of the trials like `series` from number 0, as many of `count` in a row as have been run.
  std::vector<ReplicationFigures> runs(Trial series, std::size_t count);
  /// Throws RunError if it has not been made.
  StoredSlotting slotting(const Trial& trial) const;

  WorkDone work_done() const;

 private:
  /// A piece of work for a trial, and the key that its result is stored under.
  struct Piece {
    const Trial* trial;
    std::string what;
    std::string key;
    std::function<std::string(const Progress&)> work;
  };

  /// Returns how many of the pieces were computed here, and not by another process.
  std::size_t carry_out(std::span<const Piece> pieces, const Progress& progress);

  Store store_;
  const CallOptions& options_;
  std::map<std::string, TrialResult> known_runs_;
  std::size_t runs_computed_ = 0;
  std::size_t slottings_computed_ = 0;
};

}  // namespace fishbone
