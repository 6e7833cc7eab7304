#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/experiment/study/file_assessor.hpp"

namespace fishbone {

/// Holds one method against a capacity target. Each call either answers from the trials that have been run,
/// or returns nothing and adds the trials that it lacks to `wanted`. No answer depends on which other trials
/// have been run. The days of an order file are left to a FileAssessor.
class Assessor {
 public:
  /// `runner` must outlive this.
  Assessor(const CapacitySettings& target, int replications, std::string method, TrialRunner& runner);

  /// `kind` is that of the runs that give the sustained rate, and `demand` a multiple of the target's.
  std::optional<Assessment> assess(const StudyPoint& point, TrialKind kind, double demand,
                                   std::vector<Trial>& wanted);
  /// The same, but with the usual number of replications and some days even where the verdict is plain
  /// without them.
  std::optional<Assessment> assess_in_full(const StudyPoint& point, std::vector<Trial>& wanted);
  std::optional<ReplicationFigures> one_run_at_full_load(const StudyPoint& point, std::vector<Trial>& wanted);
  /// Whether the point meets a target for days on the first days of its test, so that the verdict would
  /// take long. It is false for any other target.
  std::optional<bool> starts_well(const StudyPoint& point, TrialKind kind, std::vector<Trial>& wanted);
  /// The fleet with which the forecast expects `demand`, a multiple of the target's; 0 if it cannot tell.
  std::optional<int> forecast_fleet(const StudyPoint& point, double demand, std::vector<Trial>& wanted);

  /// The rate that the point must sustain in each working hour.
  double needed_rate(const StudyPoint& point) const;
  std::size_t usual_replications() const { return rate_test_.usual_replications(); }
  TrialRunner& runner() const { return runner_; }
  FileAssessor& on_file() { return on_file_; }
  const CapacitySettings& target() const { return target_; }
  const std::string& method() const { return method_; }

 private:
  std::optional<std::vector<ReplicationFigures>> runs(const StudyPoint& point, TrialKind kind,
                                                      std::size_t count, std::vector<Trial>& wanted);
  std::optional<Assessment> assess_rate(const StudyPoint& point, TrialKind kind, double demand,
                                        std::vector<Trial>& wanted);
  std::optional<Assessment> assess_file(const StudyPoint& point, std::vector<Trial>& wanted);
  std::optional<Assessment> assess_file_in_full(const StudyPoint& point, std::vector<Trial>& wanted);
  std::optional<Assessment> assess_days(const StudyPoint& point, double demand, std::vector<Trial>& wanted);

  CapacitySettings target_;
  std::string method_;
  TrialRunner& runner_;
  RateTest rate_test_;
  DaysTest days_test_;
  FileAssessor on_file_;
};

}  // namespace fishbone
