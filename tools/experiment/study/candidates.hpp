#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "tools/experiment/study/sweep.hpp"

namespace fishbone {

/// Where there is no forecast, a first guess gives each station so many AGVs.
inline constexpr int kUsualAgvsAStation = 4;

/// The fleets, stations and chargers that a capacity search may choose from, at one swept point.
class Candidates {
 public:
  /// `maker` must outlive this. Throws InputError if the target makes no sense or no candidate can be run.
  Candidates(SweptScenario swept, PointMaker& maker);
  /// The same candidates, which all have the slottings that are fitted to a site like `site`.
  Candidates(const Candidates& others, Candidate site);
  Candidates(const Candidates&) = delete;
  Candidates& operator=(const Candidates&) = delete;

  /// With the load that the target asks for.
  const Scenario& scenario() const { return swept_.scenario; }
  const std::vector<SweptValue>& values() const { return swept_.values; }

  /// Returns the scenario of a candidate, without the study.
  Scenario design_of(Candidate candidate);

  /// Each has the fewest chargers that are allowed. Cheapest first; at equal cost, fewer stations first.
  const std::vector<Candidate>& by_cost() const { return by_cost_; }
  /// The numbers of chargers that the candidate's fleet may have, rising. It is {0} unless the search chooses
  /// them.
  std::vector<int> chargers_for(Candidate candidate) const;
  Candidate with_most_chargers(Candidate candidate) const;
  /// Returns the one of by_cost() that comes nearest, in its stations first.
  Candidate nearest(int stations, int agvs) const;
  CostParts cost_parts(Candidate candidate, std::size_t racks);
  /// This leaves out the racks, which are the same for all candidates.
  double cost_of(Candidate candidate) { return cost_parts(candidate, 0).total(); }
  /// On station counts and fleets that were left out.
  const std::vector<std::string>& notes() const { return notes_; }

  /// Returns the number of stations that the answer is likely to have, and the orders a working hour that
  /// they must then serve at the peak.
  std::pair<int, double> likely_site();
  /// This is empty unless the slottings are fitted to one site.
  const std::optional<Candidate>& fitted_to() const { return fitted_to_; }

  PointMaker& maker() const { return maker_; }
  /// Valid for as long as this lives.
  const StudyPoint& point(Candidate candidate);
  /// The same, with random numbers that no choice has seen.
  const StudyPoint& fresh_point(Candidate candidate);
  /// The candidate after `change`, which `name` tells from other changes. It need not be among by_cost().
  /// Null if it cannot be built or run. A change to the racks or their stock gets slottings and a floor of
  /// its own.
  const StudyPoint* variant(Candidate candidate, const std::string& name,
                            const std::function<void(Scenario&)>& change);

 private:
  bool chooses_chargers() const;
  SweptScenario scenario_of(Candidate candidate, const std::function<void(Scenario&)>& change) const;
  StudyPoint make_point(Candidate candidate, const std::string& name,
                        const std::function<void(Scenario&)>& change);
  StudyPoint point_to_fit_at(Candidate site, const std::function<void(Scenario&)>& change);
  double pickers_at_peak(const StudyPoint& sample) const;
  CountRange station_range(const StudyPoint& sample) const;
  void choose_where_to_slot(const StudyPoint& sample, CountRange range);
  void add_fleets(int stations);

  SweptScenario swept_;
  PointMaker& maker_;
  /// If this is set, all candidates share the slottings of this point.
  std::optional<StudyPoint> slotted_at_;
  std::optional<Candidate> fitted_to_;
  /// With `fitted_to_`, this holds such a point for each variant that has other racks.
  std::map<std::string, StudyPoint> variants_slotted_at_;
  std::vector<Candidate> by_cost_;
  /// This holds the area for each number of stations and chargers.
  std::map<std::pair<int, int>, double> areas_;
  /// A candidate has these unless the search chooses them.
  std::size_t own_chargers_ = 0;
  std::vector<std::string> notes_;
  std::map<Candidate, StudyPoint> points_;
  std::map<Candidate, StudyPoint> fresh_points_;
  std::map<std::pair<Candidate, std::string>, std::optional<StudyPoint>> variants_;
};

}  // namespace fishbone
