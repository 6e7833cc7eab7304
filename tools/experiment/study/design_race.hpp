#pragma once

#include <deque>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "tools/experiment/points/rate_limits.hpp"
#include "tools/experiment/study/assessor.hpp"
#include "tools/experiment/study/design_space.hpp"

namespace fishbone {

/// One combination under one slotting method, and what a few replays have shown of its cost. It asks only
/// whether some site under a ceiling will do, and takes a larger fleet to do at least as well as a smaller.
class Entrant {
 public:
  /// A site that passed the quick test.
  struct Pass {
    Candidate site;
    double cost = 0;
    /// This is its rate over the demand, or 1 if the target is for days.
    double margin = 1;
  };

  /// `combination` and `runner` must outlive this.
  Entrant(const Combination& combination, const std::string& method, TrialRunner& runner);
  Entrant(const Entrant&) = delete;
  Entrant& operator=(const Entrant&) = delete;

  const Combination& combination() const { return combination_; }
  const std::string& method() const { return assessor_.method(); }

  /// Returns the forecast that expected_cost() rests on.
  Trial first_trial() { return forecast_at(usual_site_); }
  /// Once that has been run, this is a rough cost by which to put entrants in order.
  double expected_cost();

  /// Returns the next site to try with each number of stations. There is none once the cheapest site up to
  /// `ceiling` is known, or that there is no such site.
  std::vector<Candidate> next_sites(double ceiling);
  /// Returns the margin of one of those, which is under 1 if it fails, or else adds the trials that it lacks
  /// to `wanted`. A site is not replayed if the forecast expects far less than `trust` times the demand.
  std::optional<double> judge(Candidate site, double trust, std::vector<Trial>& wanted);
  /// Takes note of a site that judge() lacks no trial for.
  void take_result(Candidate site, double trust);

  const std::optional<Pass>& best() const { return best_; }
  /// Returns the share of the demand that the forecast would expect of that site without its margin, or 1 if
  /// that is less.
  double trust_in_forecast();
  /// Without a pass, no site up to this cost will do, as far as basis() shows.
  double ruled_out_up_to() const { return ruled_out_up_to_; }
  DesignOption::Basis basis() const { return basis_; }

 private:
  /// What is known of the fleets for one number of stations.
  struct Fleets {
    int largest_failed = 0;
    /// The next try lies this far below the largest fleet that would be a gain. It grows with each pass.
    int stride = 0;
  };

  Entrant(const Combination& combination, const std::string& method, TrialRunner& runner,
          std::pair<int, double> likely_site);

  Trial forecast_at(Candidate site);
  double forecast_of(Candidate site);
  double cost_of(Candidate site);
  bool is_hopeless(Candidate site, double trust);
  bool are_picks_too_slow(Candidate site) const;
  std::optional<double> margin_at(Candidate site, std::vector<Trial>& wanted);

  const Combination& combination_;
  Candidate usual_site_;
  /// These share one slotting.
  Candidates candidates_;
  Assessor assessor_;
  double demand_ = 0;
  /// These are the limits of one station, and of one AGV.
  RateLimits limits_;
  std::size_t racks_ = 0;
  std::map<int, Fleets> by_stations_;
  std::optional<Pass> best_;
  double ruled_out_up_to_ = 0;
  DesignOption::Basis basis_ = DesignOption::Basis::kBound;
};

/// Races entrants on common random numbers, so that each is followed only while it could be nearly the
/// cheapest. The outcome does not depend on the number of jobs.
class DesignRace {
 public:
  /// `entrants` must have had their first trials. They and `runner` must outlive this.
  DesignRace(std::deque<Entrant>& entrants, TrialRunner& runner);

  void run(const Progress& progress);
  /// Follows some entrants further, until each has a cost or is shown to cost far more than the cheapest.
  void follow(std::span<Entrant* const> entrants, const Progress& progress);
  /// Returns all entrants: those with a pass by their cost, and then the others as the forecast expects them.
  std::vector<Entrant*> ranking() const;

 private:
  void race(std::span<Entrant* const> entrants, const std::function<double()>& ceiling,
            const Progress& progress);

  TrialRunner& runner_;
  /// These are in the order of their expected cost.
  std::vector<Entrant*> entrants_;
  Entrant* leader_ = nullptr;
};

}  // namespace fishbone
