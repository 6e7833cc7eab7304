#pragma once

#include <deque>
#include <string>
#include <vector>

#include "tools/experiment/study/capacity_search.hpp"

namespace fishbone {

/// The capacity search of one method. A slotting that aims at the rate depends on the site, and fitting one
/// for each candidate would take too long. It is fitted to the site that the forecast expects, and if the
/// answer is far from that, once more to the answer. Each search tests all its candidates with one slotting.
class MethodSearch {
 public:
  /// `candidates` and `runner` must outlive this.
  MethodSearch(Candidates& candidates, std::string method, TrialRunner& runner);
  MethodSearch(const MethodSearch&) = delete;
  MethodSearch& operator=(const MethodSearch&) = delete;

  /// These two are as in CapacitySearch.
  std::vector<Trial> wanted(std::size_t enough);
  double share_done() const;

  /// Once no trial is wanted, this is the search that gives the answer.
  CapacitySearch& search() const { return *settled_; }
  /// Returns whether `answer` is that search's, or a copy of it.
  bool has_given(const CapacityAnswer& answer) const;

 private:
  std::optional<Candidate> expected_site(std::vector<Trial>& trials);
  void search_with_slotting_for(Candidate site);
  void settle(std::size_t enough, std::vector<Trial>& trials);

  Candidates& candidates_;
  std::string method_;
  TrialRunner& runner_;
  std::deque<Candidates> fitted_;
  std::deque<CapacitySearch> searches_;
  CapacitySearch* settled_ = nullptr;
  /// The first search's slotting was asked for this site.
  Candidate expected_;
};

/// Runs the trials of all the searches side by side, as a stage of that name, until none wants more.
void run_searches(std::deque<MethodSearch>& searches, TrialRunner& runner, const char* stage);

}  // namespace fishbone
