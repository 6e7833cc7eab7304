#pragma once

#include <map>
#include <string>
#include <vector>

#include "tools/study/candidates.hpp"
#include "tools/study/laboratory.hpp"
#include "tools/study/verdict.hpp"

namespace fishbone {

struct TriedCandidate {
  Verdict verdict = Verdict::kMisses;
  std::vector<RunFigures> runs;
};

struct SearchOutcome {
  bool met = false;
  /// The cheapest that meets the target, or else the one that came nearest.
  Candidate chosen;
  std::vector<RunFigures> at_full_load;
  /// All that are cheaper than the chosen one, and the fleets around it.
  std::map<Candidate, TriedCandidate> tried;
};

/// Judges candidates in order of cost until one meets the target, so it assumes nothing about what more AGVs
/// or stations do. The outcome depends neither on how far it looked ahead nor on what else the store holds.
class CapacitySearch {
 public:
  /// `candidates` and `lab` must outlive this.
  CapacitySearch(Candidates& candidates, std::string method, Laboratory& lab);

  /// The trials to run before the next call; none once the search is over. To keep workers busy it looks
  /// ahead, to dearer candidates, until it has `enough`.
  std::vector<Trial> wanted(std::size_t enough);
  /// Of the longest that the search could take.
  double share_done() const;

  /// Once the search is over.
  const SearchOutcome& outcome() const { return outcome_; }
  Candidates& candidates() const { return candidates_; }
  const std::string& method() const { return method_; }
  const Judge& judge() const { return judge_; }

 private:
  bool has_chosen() const { return outcome_.met || judged_ == candidates_.by_cost().size(); }
  /// The candidate with its verdict and at least `fewest` runs, or none with what is missing added to
  /// `trials`.
  std::optional<TriedCandidate> try_out(Candidate candidate, std::size_t fewest, std::vector<Trial>& trials);
  std::vector<RunFigures> runs_or_ask(const StudyPoint& point, std::size_t count, std::vector<Trial>& trials);
  void record_next(TriedCandidate tried);
  void look_around_the_choice(std::vector<Trial>& trials);

  Candidates& candidates_;
  std::string method_;
  Laboratory& lab_;
  Judge judge_;
  std::size_t judged_ = 0;
  SearchOutcome outcome_;
};

}  // namespace fishbone
