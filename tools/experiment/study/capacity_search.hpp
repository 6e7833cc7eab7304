#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "tools/experiment/points/what_ifs.hpp"
#include "tools/experiment/study/candidates.hpp"
#include "tools/experiment/study/fleet_search.hpp"

namespace fishbone {

/// Finds the cheapest candidate that meets the target. Each station count has a FleetSearch, and the one
/// whose smallest open fleet is cheapest always goes next, so nothing is assumed about what more stations do.
/// If it chooses chargers too, it first finds the fleet that the most of them need, and takes fewer to need
/// no less. The outcome depends neither on how far it looked ahead nor on what else the store holds.
class CapacitySearch {
 public:
  /// `candidates` and `runner` must outlive this.
  CapacitySearch(Candidates& candidates, std::string method, TrialRunner& runner)
      : CapacitySearch(candidates, std::move(method), runner, candidates.scenario().study.capacity) {}

  /// The trials to run before the next call; none once the search is over. To keep workers busy it looks
  /// ahead, to dearer candidates, until it has `enough`.
  std::vector<Trial> wanted(std::size_t enough);
  /// Does as wanted(), but only until a candidate is chosen. answer() then has `chosen` and `met`, though a
  /// neighbour may yet take that candidate's place.
  std::vector<Trial> wanted_to_choose(std::size_t enough);
  /// On a file's days, and in the choice of a design, the what-ifs are tried only if this is called. It
  /// returns whether there are any, and the search is then no longer over.
  bool examine_further();
  /// Once the search is over and met, this has it test its answer again on fresh seeds. If that fails, it
  /// tries a few larger fleets.
  void confirm();
  /// Of the longest that the search could take.
  double share_done() const;

  /// Once the search is over: the candidates that were tested, and the fleets around the chosen one.
  const std::map<Candidate, Assessment>& tried() const { return tried_; }
  /// Once the search is over: the answer, without its places among a result's points.
  const CapacityAnswer& answer() const { return answer_; }
  Candidates& candidates() const { return candidates_; }

 private:
  /// Some of the fleets for one number of stations and chargers.
  struct Branch {
    /// Its AGVs mean nothing.
    Candidate site;
    /// If this is true, the fleets are tried with the most chargers, and only to bound those with fewer.
    bool is_bound;
    FleetSearch fleets;
  };

  CapacitySearch(Candidates& candidates, std::string method, TrialRunner& runner,
                 const CapacitySettings& target);

  bool is_on_file() const { return judges_file_days(candidates_.scenario()); }
  const StudyPoint& point_of(Candidate candidate);
  bool test_on_fresh_seeds(std::vector<Trial>& trials);
  bool complete_on_file(std::vector<Trial>& trials);
  void search_leniently(std::vector<Trial>& trials);
  void add_branch(Candidate site, bool is_bound, std::vector<int> fleets, FleetSearch::Start start);
  void branch_by_chargers(Candidate bound);
  CostParts cost_parts(Candidate candidate) const;
  std::pair<double, Candidate> rank_of(Candidate candidate) const;
  void list_if_open(std::size_t branch);
  bool choose(std::size_t enough, std::vector<Trial>& trials);
  bool test_the_fastest(std::vector<Trial>& trials);
  void take_best_of_tried();
  std::vector<Candidate> neighbours() const;
  bool test_neighbours(std::vector<Trial>& trials);
  void try_what_ifs(std::vector<Trial>& trials);
  void complete_answer();

  Candidates& candidates_;
  /// The branches point to this, so it must not move.
  std::unique_ptr<Assessor> assessor_;
  std::vector<Branch> branches_;
  /// This holds the branches that have a fleet open, by the rank of that.
  std::map<std::pair<double, Candidate>, std::size_t> open_;
  std::map<Candidate, Assessment> tried_;
  CapacityAnswer answer_;
  std::optional<WhatIfs> what_ifs_;
  std::unique_ptr<CapacitySearch> lenient_;
  /// These are being tested on fresh seeds, or have been.
  std::set<Candidate> on_fresh_seeds_;
  bool has_what_ifs_;
  bool has_chosen_ = false;
  bool is_over_ = false;
};

}  // namespace fishbone
