#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "tools/analysis/rate_curve.hpp"
#include "tools/experiment/points/rate_limits.hpp"
#include "tools/experiment/study/assessor.hpp"

namespace fishbone {

/// Finds the smallest fleet that meets a target at one site, a step at a time. It first screens fleets by
/// single runs at full load, and then tests those that are left. It takes the fleets that meet the target to
/// be one unbroken range. Its steps depend only on the results of its own trials.
class FleetSearch {
 public:
  /// Returns the site with that many AGVs.
  using Site = std::function<const StudyPoint&(int agvs)>;
  /// The days of an order file are a screening in themselves, and must be tried in one order.
  enum class Start { kFromForecast, kFromSmallest, kWithoutScreening, kOnFileDays };

  /// kFirstDays takes a fleet that starts well for one that meets the target, which is far quicker where the
  /// target is for days. The fleet that it finds may be too small, but no smaller one will do.
  enum class Proof { kFull, kFirstDays };

  /// `fleets` must rise. `kind` is that of the runs that a verdict on the rate rests on. `assessor` must
  /// outlive this.
  FleetSearch(std::vector<int> fleets, Site site, TrialKind kind, Start start, Assessor& assessor,
              Proof proof = Proof::kFull);

  /// Returns the smallest fleet that is not yet ruled out, if there is one.
  std::optional<int> least_open() const;
  /// Returns whether that fleet is shown to meet the target.
  bool is_found() const;
  /// Takes a step and returns true, or else adds the trials that it lacks to `wanted`. A fleet must be open.
  bool advance(std::vector<Trial>& wanted);
  /// Adds the trials that the coming steps are likely to want, short of any long test. It changes nothing.
  void look_ahead(std::vector<Trial>& wanted) const;

  /// Where no fleet meets the target, this screens larger ones for as long as their rate rises. It returns
  /// false while it adds to `wanted`.
  bool climb(std::vector<Trial>& wanted);

  const std::map<int, Assessment>& tested() const { return tested_; }
  const RateCurve& screened() const { return curve_; }
  const RateLimits& limits() const { return limits_; }

 private:
  int fleet_from(double agvs) const;
  bool falls_short(int agvs) const;
  void pass_what_is_ruled_out();
  bool screen(int agvs, std::vector<Trial>& wanted);
  std::optional<int> next_to_screen() const;
  int next_to_test() const;
  bool test(int agvs, std::vector<Trial>& wanted);

  std::vector<int> fleets_;
  Site site_;
  TrialKind kind_;
  Start start_;
  Proof proof_;
  Assessor* assessor_;
  double demand_ = 0;
  RateLimits limits_;
  RateCurve curve_;
  /// Screening is over. It ends early if a run shows no steady state.
  bool is_testing_;
  std::map<int, Assessment> tested_;
  /// These met the target on their first days, and are tested in full only if nothing smaller does.
  std::set<int> promising_;
  std::size_t first_open_ = 0;
};

}  // namespace fishbone
