#pragma once

#include <map>
#include <string>
#include <vector>

#include "tools/analysis/verdict.hpp"
#include "tools/experiment/study/candidates.hpp"
#include "tools/experiment/study/trial_runner.hpp"

namespace fishbone {

struct TriedCandidate {
  Verdict verdict = Verdict::kMisses;
  std::vector<ReplicationFigures> runs;
};

struct SearchOutcome {
  bool met = false;
  /// The cheapest that meets the target, or else the one that came nearest.
  Candidate chosen;
  std::vector<ReplicationFigures> at_full_load;
  /// All that are cheaper than the chosen one, and the fleets around it.
  std::map<Candidate, TriedCandidate> tried;
};

/// Judges candidates in order of cost until one meets the target, so it assumes nothing about what more AGVs
/// or stations do. The outcome depends neither on how far it looked ahead nor on what else the store holds.
class CapacitySearch {
 public:
  /// `candidates` and `runner` must outlive this.
  CapacitySearch(Candidates& candidates, std::string method, TrialRunner& runner);

  /// The trials to run before the next call; none once the search is over. To keep workers busy it looks
  /// ahead, to dearer candidates, until it has `enough`.
  std::vector<Trial> wanted(std::size_t enough);
  /// Of the longest that the search could take.
  double share_done() const;

  /// Once the search is over.
  const SearchOutcome& outcome() const { return outcome_; }
  Candidates& candidates() const { return candidates_; }
  const std::string& method() const { return method_; }
  /// Once the search is over: the answer, without its places among a result's points.
  CapacityAnswer answer() const;

 private:
  bool has_chosen() const { return outcome_.met || judged_ == candidates_.by_cost().size(); }
  /// The candidate with its verdict and at least `fewest` runs, or none with what is missing added to
  /// `trials`.
  std::optional<TriedCandidate> try_out(Candidate candidate, std::size_t fewest, std::vector<Trial>& trials);
  std::vector<ReplicationFigures> runs_or_ask(const StudyPoint& point, std::size_t count,
                                              std::vector<Trial>& trials);
  void record_next(TriedCandidate tried);
  void look_around_the_choice(std::vector<Trial>& trials);

  Candidates& candidates_;
  std::string method_;
  TrialRunner& runner_;
  StoppingRule rule_;
  std::size_t judged_ = 0;
  SearchOutcome outcome_;
};

}  // namespace fishbone
