#pragma once

#include <map>
#include <string>
#include <vector>

#include "tools/experiment/study/assessor.hpp"
#include "tools/experiment/study/candidates.hpp"

namespace fishbone {

/// Assesses candidates in order of cost until one meets the target, so it assumes nothing about what more
/// AGVs or stations do. The outcome depends neither on how far it looked ahead nor on what else the store
/// holds.
class CapacitySearch {
 public:
  /// `candidates` and `runner` must outlive this.
  CapacitySearch(Candidates& candidates, std::string method, TrialRunner& runner);

  /// The trials to run before the next call; none once the search is over. To keep workers busy it looks
  /// ahead, to dearer candidates, until it has `enough`.
  std::vector<Trial> wanted(std::size_t enough);
  /// Of the longest that the search could take.
  double share_done() const;

  /// Once the search is over: all candidates that are cheaper than the chosen one, and the fleets around it.
  const std::map<Candidate, Assessment>& tried() const { return tried_; }
  /// Once the search is over: the answer, without its places among a result's points.
  const CapacityAnswer& answer() const { return answer_; }
  Candidates& candidates() const { return candidates_; }

 private:
  bool has_chosen() const { return answer_.met || assessed_ == candidates_.by_cost().size(); }
  void record_next(Assessment assessment);
  void look_around_the_choice(std::vector<Trial>& trials);
  void complete_answer(std::vector<ReliefTrial> reliefs);

  Candidates& candidates_;
  Assessor assessor_;
  std::size_t assessed_ = 0;
  std::map<Candidate, Assessment> tried_;
  CapacityAnswer answer_;
  bool is_over_ = false;
};

}  // namespace fishbone
