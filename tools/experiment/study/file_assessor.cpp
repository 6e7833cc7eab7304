#include "tools/experiment/study/file_assessor.hpp"

#include <algorithm>

#include "tools/experiment/workers/digest.hpp"

namespace fishbone {
namespace {

// A day that is met half of the time gets through this many replays once in 64 times.
constexpr std::size_t kFewestReplays = 6;
// This many days are replayed several times before the whole file is, and as many after.
constexpr std::size_t kRepeatedDays = 3;
constexpr std::size_t kDaysOfALongFile = 100;

/// Returns the days with the smallest margins, the smallest first.
std::vector<Day> tightest(const WorstDays& days, std::size_t count) {
  std::vector<Day> dates;
  for (const auto& [date, outcome] : days) dates.push_back(date);
  std::ranges::stable_sort(
      dates, {}, [&](Day date) { return std::pair(days.at(date).margin.count(), days.at(date).share()); });
  dates.resize(std::min(count, dates.size()));
  return dates;
}

}  // namespace

FileAssessor::FileAssessor(double days_met, std::size_t replications, std::string method, TrialRunner& runner)
    : days_met_(days_met),
      replays_(std::max(replications, kFewestReplays)),
      method_(std::move(method)),
      runner_(runner) {}

const FileDays& FileAssessor::days_at(const StudyPoint& point) {
  // Of what differs between the points of one search, only these two bear on the days.
  const SimulationSettings& settings = point.scenario.simulation;
  return days_.try_emplace(Digest().add(settings.load.growth).add(settings.picking).hex(), point)
      .first->second;
}

std::vector<Trial> FileAssessor::replays_of(std::span<const Day> days, const StudyPoint& point,
                                            std::size_t from, std::size_t to) {
  const FileDays& file = days_at(point);
  std::vector<Trial> trials;
  for (const Day day : days) {
    for (std::size_t number = from; number < to; ++number) {
      if (const std::optional<Trial> trial =
              file.one_day({.point = &point, .method = method_, .number = number}, day))
        trials.push_back(*trial);
    }
  }
  return trials;
}

FileAssessor::Outcome FileAssessor::add(std::span<const Trial> trials, WorstDays& days,
                                        std::vector<Trial>& wanted) {
  const std::size_t before = wanted.size();
  for (const Trial& trial : trials) {
    if (const TrialResult* found = runner_.find(trial)) {
      keep_worst(days, found->file_days.days);
    } else {
      wanted.push_back(trial);
    }
  }
  if (wanted.size() > before) return Outcome::kWantsTrials;
  if (trials.empty()) return Outcome::kHolds;
  const DayCount count = count_of(days);
  const std::size_t allowed = days_missed_allowed(days_met_, days_at(*trials.front().point).size());
  return count.simulated - count.met > allowed ? Outcome::kMisses : Outcome::kHolds;
}

FileAssessor::Outcome FileAssessor::try_hard_days(const StudyPoint& point, WorstDays& days,
                                                  std::vector<Trial>& wanted) {
  const FileDays& file = days_at(point);
  const std::size_t allowed = days_missed_allowed(days_met_, file.size());
  std::vector<Day> hard = found_hard_;
  for (const Day day :
       std::span(file.hardest_first()).first(std::min(file.size(), 2 * allowed + 3 * kRepeatedDays))) {
    if (std::ranges::count(hard, day) == 0) hard.push_back(day);
  }
  // The first batch is the fewest days that could rule the point out.
  for (const std::size_t count : {std::min(allowed + 1, hard.size()), hard.size()}) {
    const Outcome outcome = add(replays_of(std::span(hard).first(count), point, 0, 1), days, wanted);
    if (outcome != Outcome::kHolds) return outcome;
  }
  std::vector<Day> closest = tightest(days, days.size());
  std::erase_if(closest, [&](Day day) { return !days.at(day).is_met(); });
  closest.resize(std::min(closest.size(), kRepeatedDays));
  return add(replays_of(closest, point, 1, replays_), days, wanted);
}

std::optional<bool> FileAssessor::starts_well(const StudyPoint& point, std::vector<Trial>& wanted) {
  WorstDays days;
  const Outcome outcome = try_hard_days(point, days, wanted);
  return outcome == Outcome::kWantsTrials ? std::nullopt : std::optional(outcome == Outcome::kHolds);
}

void FileAssessor::learn_from(const WorstDays& days, std::size_t count) {
  if (!is_learning_) return;
  std::vector<Day> hard = tightest(days, count);
  std::erase_if(found_hard_, [&](Day day) { return std::ranges::count(hard, day) > 0; });
  found_hard_.insert(found_hard_.begin(), hard.begin(), hard.end());
}

std::optional<Assessment> FileAssessor::assess(const StudyPoint& point, std::vector<Trial>& wanted) {
  if (const auto known = known_.find(&point); known != known_.end()) return known->second;
  WorstDays days;
  Outcome outcome = try_hard_days(point, days, wanted);
  if (outcome == Outcome::kHolds) {
    // A long file takes long, so a few more of its days get the chance to rule the point out.
    const std::span<const Day> ranked = days_at(point).hardest_first();
    const bool is_long = ranked.size() > kDaysOfALongFile;
    outcome = add(replays_of(ranked.first(is_long ? ranked.size() / 8 : 0), point, 0, 1), days, wanted);
    if (outcome == Outcome::kHolds) outcome = add(days_at(point).all_days({&point, method_}), days, wanted);
    if (outcome == Outcome::kHolds) {
      const DayCount count = count_of(days);
      const std::vector<Day> closest = tightest(days, count.simulated - count.met + kRepeatedDays);
      outcome = add(replays_of(std::span(closest).subspan(count.simulated - count.met), point, 0, replays_),
                    days, wanted);
    }
    const DayCount count = count_of(days);
    if (outcome != Outcome::kWantsTrials)
      learn_from(days, std::min(count.simulated - count.met, days_missed_allowed(days_met_, days.size())) +
                           kRepeatedDays);
  }
  if (outcome == Outcome::kWantsTrials) return std::nullopt;
  const DayCount count = count_of(days);
  return known_[&point] = {
             outcome == Outcome::kHolds ? Verdict::kMeets : Verdict::kMisses, {}, count, std::move(days)};
}

std::optional<Assessment> FileAssessor::assess_in_full(const StudyPoint& point, std::vector<Trial>& wanted) {
  std::optional<Assessment> found = assess(point, wanted);
  const std::vector<Trial> all = days_at(point).all_days({&point, method_});
  if (!found || add(all, found->file_days, wanted) == Outcome::kWantsTrials) return std::nullopt;
  found->days = count_of(found->file_days);
  const FileReplay& whole = runner_.find(all.front())->file_days;
  found->runs = {{.values = whole.values, .warnings = whole.warnings}};
  return found;
}

}  // namespace fishbone
