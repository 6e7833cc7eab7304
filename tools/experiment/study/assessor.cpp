#include "tools/experiment/study/assessor.hpp"

namespace fishbone {

Assessor::Assessor(const CapacitySettings& target, int replications, std::string method, TrialRunner& runner)
    : target_(target),
      method_(std::move(method)),
      runner_(runner),
      rate_test_(replications, target.max_replications),
      days_test_(target.days_met),
      on_file_(target.days_met, rate_test_.usual_replications(), method_, runner) {}

double Assessor::needed_rate(const StudyPoint& point) const {
  return target_.is_about_days() ? point.orders_per_working_hour
                                 : target_.orders_per_hour.value() * point.scenario.simulation.load.growth;
}

std::optional<Assessment> Assessor::assess(const StudyPoint& point, TrialKind kind, double demand,
                                           std::vector<Trial>& wanted) {
  if (point.is_judged_on_file()) return assess_file(point, wanted);
  if (!target_.is_about_days()) return assess_rate(point, kind, demand, wanted);
  std::optional<std::vector<ReplicationFigures>> first = runs(point, kind, 1, wanted);
  if (!first) return std::nullopt;
  if (rate_test_.decide(*first, demand * needed_rate(point)).verdict)
    return Assessment{Verdict::kMisses, *first};
  // Days come first, since they fail fast where the rate would take many replications to decide.
  std::optional<Assessment> by_days = assess_days(point, demand, wanted);
  if (!by_days) return std::nullopt;
  if (by_days->verdict != Verdict::kMeets) return Assessment{by_days->verdict, *first, by_days->days};
  std::optional<Assessment> by_rate = assess_rate(point, kind, demand, wanted);
  if (by_rate) by_rate->days = by_days->days;
  return by_rate;
}

std::optional<Assessment> Assessor::assess_in_full(const StudyPoint& point, std::vector<Trial>& wanted) {
  if (point.is_judged_on_file()) return assess_file_in_full(point, wanted);
  auto usual = runs(point, TrialKind::kReplication, rate_test_.usual_replications(), wanted);
  std::optional<Assessment> assessment = assess(point, TrialKind::kReplication, 1, wanted);
  if (!usual || !assessment) return std::nullopt;
  if (assessment->runs.size() < usual->size()) assessment->runs = std::move(*usual);
  if (!target_.is_about_days() || assessment->days) return assessment;
  const std::optional<Assessment> by_days = assess_days(point, 1, wanted);
  if (!by_days) return std::nullopt;
  assessment->days = by_days->days;
  return assessment;
}

/// A file ends, and what a site leaves undone then finds it with nothing else to do. So a site that cannot
/// keep up could pass on the days alone.
std::optional<Assessment> Assessor::assess_file(const StudyPoint& point, std::vector<Trial>& wanted) {
  std::optional<Assessment> found = on_file_.assess(point, wanted);
  if (!found || found->verdict != Verdict::kMeets) return found;
  std::optional<std::vector<ReplicationFigures>> at_full_load = runs(point, TrialKind::kFullLoad, 1, wanted);
  if (!at_full_load) return std::nullopt;
  ReplicationFigures& run = at_full_load->front();
  const std::optional<double> rate = run.values[MeasureId::kSustainedLinesPerHour];
  run.overloaded = rate && *rate < on_file_.days_at(point).lines_per_working_hour();
  if (run.overloaded) found->verdict = Verdict::kMisses;
  found->runs = std::move(*at_full_load);
  return found;
}

/// The first run has the measures of the whole file, and each has a sustained rate.
std::optional<Assessment> Assessor::assess_file_in_full(const StudyPoint& point, std::vector<Trial>& wanted) {
  std::optional<Assessment> found = on_file_.assess_in_full(point, wanted);
  auto at_full_load = runs(point, TrialKind::kFullLoad, rate_test_.usual_replications(), wanted);
  const std::optional<Assessment> judged = assess_file(point, wanted);
  if (!found || !at_full_load || !judged) return std::nullopt;
  found->verdict = judged->verdict;
  for (ReplicationFigures& run : *at_full_load)
    run.overloaded = !judged->runs.empty() && judged->runs.front().overloaded;
  ReplicationFigures& first = at_full_load->front();
  const ReplicationFigures& whole = found->runs.front();
  for (const MeasureInfo& measure : kMeasures) {
    if (measure.kind != MeasureKind::kSustained) first.values[measure.id] = whole.values[measure.id];
  }
  first.warnings.insert(first.warnings.end(), whole.warnings.begin(), whole.warnings.end());
  found->runs = std::move(*at_full_load);
  return found;
}

std::optional<ReplicationFigures> Assessor::one_run_at_full_load(const StudyPoint& point,
                                                                 std::vector<Trial>& wanted) {
  const std::optional<std::vector<ReplicationFigures>> found = runs(point, TrialKind::kFullLoad, 1, wanted);
  return found ? std::optional(found->front()) : std::nullopt;
}

std::optional<bool> Assessor::starts_well(const StudyPoint& point, TrialKind kind,
                                          std::vector<Trial>& wanted) {
  constexpr std::size_t kFirstRuns = 2;
  if (point.is_judged_on_file()) return on_file_.starts_well(point, wanted);
  if (!target_.is_about_days()) return false;
  const std::optional<std::vector<ReplicationFigures>> first = runs(point, kind, 1, wanted);
  if (!first) return std::nullopt;
  if (rate_test_.decide(*first, needed_rate(point)).verdict) return false;
  for (Trial next{&point, method_, TrialKind::kDays}; next.number < kFirstRuns; ++next.number) {
    const TrialResult* found = runner_.find(next);
    if (found == nullptr) {
      wanted.push_back(next);
      return std::nullopt;
    }
    if (found->days.share_met() < target_.days_met) return false;
  }
  return true;
}

std::optional<int> Assessor::forecast_fleet(const StudyPoint& point, double demand,
                                            std::vector<Trial>& wanted) {
  if (point.scenario.simulation.control.mode == Mode::kTours) return 0;
  const Trial trial{&point, method_, TrialKind::kForecast, 0, demand * needed_rate(point)};
  if (const TrialResult* found = runner_.find(trial)) return found->agvs;
  wanted.push_back(trial);
  return std::nullopt;
}

std::optional<std::vector<ReplicationFigures>> Assessor::runs(const StudyPoint& point, TrialKind kind,
                                                              std::size_t count, std::vector<Trial>& wanted) {
  return runner_.runs({&point, method_, kind}, count, wanted);
}

std::optional<Assessment> Assessor::assess_rate(const StudyPoint& point, TrialKind kind, double demand,
                                                std::vector<Trial>& wanted) {
  for (std::size_t count = 1;;) {
    std::optional<std::vector<ReplicationFigures>> found = runs(point, kind, count, wanted);
    if (!found) return std::nullopt;
    const Decision decision = rate_test_.decide(*found, demand * needed_rate(point));
    if (decision.verdict) return Assessment{*decision.verdict, std::move(*found)};
    count = decision.runs;
  }
}

std::optional<Assessment> Assessor::assess_days(const StudyPoint& point, double demand,
                                                std::vector<Trial>& wanted) {
  std::vector<DayCount> counts;
  DayCount days;
  Trial next{&point, method_, TrialKind::kDays, 0, demand};
  for (const TrialResult* found = nullptr; (found = runner_.find(next)) != nullptr; ++next.number) {
    days += counts.emplace_back(found->days);
    if (const std::optional<Verdict> verdict = days_test_.decide(counts).verdict)
      return Assessment{*verdict, {}, days};
  }
  // After a good start, the runs that it would take at best are likely to be needed, and can run side by
  // side.
  const int at_once = counts.size() < 2 ? 1 : std::max(runner_.options().jobs, 1);
  for (int asked = 0; asked < at_once && !days_test_.decide(counts).verdict; ++asked, ++next.number) {
    wanted.push_back(next);
    counts.push_back({DaysTest::days_in_run(next.number), DaysTest::days_in_run(next.number)});
  }
  return std::nullopt;
}

}  // namespace fishbone
