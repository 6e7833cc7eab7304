#pragma once

#include <functional>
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

  const PointMaker& maker() const { return maker_; }
  /// Valid for as long as this lives.
  const StudyPoint& point(Candidate candidate);
  /// The candidate after `change`, which `name` tells from other changes. It need not be among by_cost().
  /// Null if it cannot be built or run.
  const StudyPoint* variant(Candidate candidate, const std::string& name,
                            const std::function<void(Scenario&)>& change);

 private:
  StudyPoint make_point(Candidate candidate, const std::function<void(Scenario&)>& change);
  void add_fleets(int stations);

  SweptScenario swept_;
  PointMaker& maker_;
  std::vector<Candidate> by_cost_;
  std::vector<std::string> notes_;
  std::map<Candidate, StudyPoint> points_;
  std::map<std::pair<Candidate, std::string>, std::optional<StudyPoint>> variants_;
};

}  // namespace fishbone
