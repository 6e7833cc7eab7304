#pragma once

#include "tools/experiment/study/assessment.hpp"
#include "tools/experiment/study/file_days.hpp"

namespace fishbone {

/// Holds one method against a promise on all days of an order file. A day is met only if it is in every
/// replay of it. The hardest days are replayed first and several times, since most candidates fail there.
/// Days that turn out to be hard are tried first from then on.
///
/// Each call either answers, or returns nothing and adds the trials that it lacks to `wanted`. Since an
/// answer can change later ones, a caller must ask in one order whatever trials have been run.
class FileAssessor {
 public:
  /// `runner` must outlive this.
  FileAssessor(double days_met, std::size_t replications, std::string method, TrialRunner& runner);

  /// Returns whether the point does well on the hardest days.
  std::optional<bool> starts_well(const StudyPoint& point, std::vector<Trial>& wanted);
  std::optional<Assessment> assess(const StudyPoint& point, std::vector<Trial>& wanted);
  /// The same, but with every day replayed even where the verdict is plain without. The one run holds the
  /// measures of the whole file.
  std::optional<Assessment> assess_in_full(const StudyPoint& point, std::vector<Trial>& wanted);

  /// From now on the days are tried in a fixed order, so that calls may come in any.
  void stop_learning() { is_learning_ = false; }
  const FileDays& days_at(const StudyPoint& point);

 private:
  enum class Outcome { kWantsTrials, kMisses, kHolds };

  Outcome add(std::span<const Trial> trials, WorstDays& days, std::vector<Trial>& wanted);
  Outcome try_hard_days(const StudyPoint& point, WorstDays& days, std::vector<Trial>& wanted);
  std::vector<Trial> replays_of(std::span<const Day> days, const StudyPoint& point, std::size_t from,
                                std::size_t to);
  void learn_from(const WorstDays& days, std::size_t count);

  double days_met_;
  std::size_t replays_;
  std::string method_;
  TrialRunner& runner_;
  /// These are by the digest of the point's load and promise.
  std::map<std::string, FileDays> days_;
  std::vector<Day> found_hard_;
  bool is_learning_ = true;
  std::map<const StudyPoint*, Assessment> known_;
};

}  // namespace fishbone
