#pragma once

#include <compare>
#include <optional>
#include <string>
#include <vector>

#include "optimizer/objective/objective.hpp"
#include "tools/analysis/performance.hpp"
#include "tools/analysis/site_size.hpp"
#include "tools/analysis/verdict.hpp"
#include "tools/formats/input_report.hpp"
#include "tools/formats/scenario.hpp"

namespace fishbone {

/// A swept key with its value at one point, as the user wrote it.
struct SweptValue {
  std::string key;
  std::string text;
};

/// Returns a text such as "fleet.agvs=8, layout.stations=2".
std::string describe_values(const std::vector<SweptValue>& values);

/// One method at one point of a study.
struct StudyEntry {
  std::string method;
  Performance performance;
  /// Only a capacity search gives verdicts.
  std::optional<Verdict> verdict;
  /// These are the days that a search simulated for a target for days, if it came to that.
  std::optional<DayCount> days;
  Objective history;
  Objective holdout;
  /// In a sweep these are paired differences: from the baseline method at this point, and from this method
  /// where the first key has its first value. Each is absent where that would be this entry itself.
  std::optional<Estimates> versus_baseline;
  std::optional<Estimates> versus_first;
  /// This is the worst of the order file's days that a search replayed here.
  std::optional<DayOutcome> worst_day;
  SiteSize site;
};

struct PointResult {
  std::vector<SweptValue> values;
  /// The study's scenario with the values applied.
  Scenario scenario;
  /// The name of the method that the others are compared with.
  std::string baseline;
  std::vector<StudyEntry> entries;
  /// This is the time of the first replayed order, if orders have times.
  std::optional<Seconds> first_order;
  /// These are the notes of the point's floor.
  std::vector<std::string> floor_notes;

  /// Returns null if the method did not run at this point.
  const StudyEntry* entry(std::string_view method) const;
};

/// A fleet and numbers of stations and chargers that a capacity search may choose.
struct Candidate {
  int stations = 1;
  int agvs = 1;
  /// This is 0 unless the search chooses the chargers.
  int chargers = 0;

  Candidate with_agvs(int count) const { return {stations, count, chargers}; }
  auto operator<=>(const Candidate&) const = default;
};

/// What each kind of equipment adds to the cost of a site.
struct CostParts {
  double agvs = 0;
  double stations = 0;
  double chargers = 0;
  double racks = 0;
  double open_orders = 0;
  double area = 0;
  double refill_stations = 0;

  double total() const { return agvs + stations + chargers + racks + open_orders + area + refill_stations; }
};

/// The site that the same stations and chargers would need under another assumption about stock, racks or
/// batteries.
struct Alternative {
  enum class Kind { kNoRefills, kNoBatteries, kOneBinASku, kHalfTheBins, kTwiceTheBins };

  Kind kind = Kind::kNoRefills;
  int bins_a_rack = 0;
  std::size_t racks = 0;
  double area_m2 = 0;
  /// This is empty if no fleet of up to `most_agvs_tried` meets the target.
  std::optional<int> agvs;
  int most_agvs_tried = 0;
};

/// How a capacity answer changes if its inputs are off.
struct Sensitivity {
  /// This is the highest demand that the answer was shown to meet, in the terms of the target's demand.
  double orders_per_hour = 0;
  /// This is the lowest demand above that which was tried and not shown to be met, if there was one.
  std::optional<double> unmet_orders_per_hour;
  /// These are the fleets that meet the target at the same stations if picks take a tenth longer, and if the
  /// AGVs' top speed is a tenth lower. Each is empty if no fleet of up to `most_agvs_tried` does.
  std::optional<int> agvs_if_picks_slower;
  std::optional<int> agvs_if_agvs_slower;
  int most_agvs_tried = 0;
  /// These two are the same demands as values of `load.growth`.
  double growth = 1;
  std::optional<double> unmet_growth;
};

/// An answer on a file's days also says what it would cost to meet only this share of them.
inline constexpr double kLenientDaysMet = 0.95;

/// How the days of an order file went for a capacity answer.
struct FileDaysResult {
  /// Each is as it went in its worst replay, and the earliest is first.
  std::vector<DayOutcome> days;
  /// This is false for a file that has only times of day.
  bool has_dates = true;
  /// This is true if the file was too short to judge the history's days on a slotting fitted without them.
  bool is_flattered = false;
  /// These are the names of the orders that are out of reach, the longest to pick first.
  std::vector<std::string> out_of_reach;
  /// This is the cheapest candidate for kLenientDaysMet, where that allows more bad days than the target.
  std::optional<Candidate> lenient;
  double lenient_cost = 0;
};

/// What a capacity search found for one method at one swept point.
struct CapacityAnswer {
  std::vector<SweptValue> values;
  std::string method;
  bool met = false;
  /// This is the cheapest candidate that meets the target, or else the one that came nearest.
  Candidate chosen;
  double cost = 0;
  /// These are indexes into the result's points: of the chosen candidate, and of the next smaller fleet if
  /// that was tried.
  std::size_t point = 0;
  std::optional<std::size_t> smaller_point;
  /// These say what a little more of each resource buys the chosen candidate, the largest gain first.
  std::vector<WhatIfResult> trials;
  /// These two say how `limit` came about: whether the first of `trials` named it, and what the rules guess.
  bool is_bottleneck_by_trial = false;
  Bottleneck by_rules;
  /// Only an answer that meets the target has this, and only with the scenario's `what_ifs`.
  std::optional<Sensitivity> firmness;
  /// This is the length of the days that a cycle-time target was judged on.
  std::optional<Seconds> day;
  /// The number of candidates that the search could choose from.
  std::size_t candidates = 0;
  /// These are cheaper than the answer and were too close to call. The cheapest is first.
  std::vector<Candidate> close_calls;
  Bottleneck limit;
  /// Only a target that is judged on the days of an order file has this.
  std::optional<FileDaysResult> file;
  /// These add up to `cost`.
  CostParts cost_parts;
  /// An answer has these where it has `firmness`, as far as they apply to its site.
  std::vector<Alternative> alternatives;
  /// A slotting that aims at the rate was fitted to this site, and is the same for all that were tried.
  std::optional<Candidate> fitted_to;
  /// If this is true, the answer was the best of many, and its verdict is that of a second test on fresh
  /// seeds.
  bool is_confirmed = false;

  Resource bottleneck() const { return limit.resource; }
};

/// The entry of a sweep with the highest sustained rate, against the one that comes next.
struct SweepLeader {
  struct Place {
    std::size_t point = 0;
    std::size_t entry = 0;
  };
  Place best;
  std::optional<Place> runner_up;
  /// This is the paired difference in sustained orders a working hour.
  std::optional<Estimate> lead;
};

/// How much a call computed, and how much it found in the store.
struct WorkDone {
  std::size_t slottings_computed = 0;
  std::size_t runs_computed = 0;
  std::size_t runs_found = 0;
};

/// One combination of `study.choose`, or another method on the chosen one, against the chosen design.
struct DesignOption {
  /// What the cost rests on: the least that the floor and the pickers could cost, the forecast, a few
  /// replays, or a whole capacity search.
  enum class Basis { kBound, kForecast, kReplays, kSearch };

  /// These are of the chosen keys alone.
  std::vector<SweptValue> values;
  /// This is empty unless the option had a search.
  std::string method;
  Basis basis = Basis::kBound;
  /// It would cost so much more than the chosen design. This is empty if its search found no site.
  std::optional<double> extra_cost;
  /// If this is true, no site was found up to that cost, so it is a lower bound.
  bool costs_even_more = false;
  /// It differs from the chosen design in the method, or in one key, alone.
  bool is_neighbour = false;
  /// These are the values that differ from the chosen design's, and have an effect.
  std::vector<SweptValue> changes;
};

/// How the design of a study with `choose` came about.
struct DesignChoice {
  std::vector<SweptValue> values;
  /// These are all the others that can be built, the cheapest first.
  std::vector<DesignOption> others;
  /// This counts the combinations that can be built and differ in effect, the chosen one too.
  std::size_t combinations = 0;
  /// Any other value of one of these keys would cost about the same.
  std::vector<std::string> indifferent_keys;
};

/// The site that a capacity study recommends, or else the one that comes nearest.
struct Design {
  /// This is an index into the study's answers.
  std::size_t answer = 0;
  /// It has no study, and no slotting yet.
  Scenario scenario;
  Catalogue catalogue;
  Floor floor;
  Slotting slotting;
  /// Only a study with `choose` has this.
  std::optional<DesignChoice> choice;
};

/// The result of a sweep or a capacity search. It owns all that it refers to.
struct StudyResult {
  /// These two are from before any key is swept.
  Scenario scenario;
  InputReport input;
  std::vector<PointResult> points;
  /// A plain sweep has no answers.
  std::vector<CapacityAnswer> answers;
  /// A capacity search has no leader, and nor has a sweep without any sustained rate.
  std::optional<SweepLeader> leader;
  /// These sentences say which candidates could not be tried and why, and what the target overrides.
  std::vector<std::string> left_out;
  WorkDone work;
  /// A plain sweep has no design.
  std::optional<Design> design;

  /// Returns the entry of the answer's method at the answer's point.
  const StudyEntry& entry_of(const CapacityAnswer& answer) const {
    return *points[answer.point].entry(answer.method);
  }
  /// Returns the best answer at each swept point, the best of those first.
  std::vector<const CapacityAnswer*> leading_answers() const;
};

}  // namespace fishbone
