#pragma once

#include <map>
#include <string>
#include <vector>

#include "tools/experiment/study/sweep.hpp"

namespace fishbone {

/// The fleets and station counts that a capacity search may choose from, at one swept point.
class Candidates {
 public:
  /// `maker` must outlive this. Throws InputError if the target makes no sense or no candidate can be run.
  Candidates(SweptScenario swept, PointMaker& maker);

  /// With the load that the target asks for.
  const Scenario& scenario() const { return swept_.scenario; }
  const std::vector<SweptValue>& values() const { return swept_.values; }

  /// Cheapest first; at equal cost, fewer stations first.
  const std::vector<Candidate>& by_cost() const { return by_cost_; }
  double cost_of(Candidate candidate) const;
  /// On station counts and fleets that were left out.
  const std::vector<std::string>& notes() const { return notes_; }

  /// Valid for as long as this lives.
  const StudyPoint& point(Candidate candidate) { return point_under(scenario().simulation.load, candidate); }
  /// The same with all orders waiting from the start, which shows what it can do at most.
  const StudyPoint& point_at_full_load(Candidate candidate);

 private:
  const StudyPoint& point_under(const LoadSettings& load, Candidate candidate);
  void add_fleets(int stations);

  SweptScenario swept_;
  PointMaker& maker_;
  std::vector<Candidate> by_cost_;
  std::vector<std::string> notes_;
  std::map<std::pair<Candidate, Arrivals>, StudyPoint> points_;
};

}  // namespace fishbone
