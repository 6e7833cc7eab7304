#pragma once

#include <deque>
#include <vector>

#include "tools/experiment/shard.hpp"
#include "tools/experiment/study/design_race.hpp"
#include "tools/experiment/study/method_search.hpp"

namespace fishbone {

/// Chooses the design at one swept point. It races all combinations, gives the best few a capacity search
/// each, and confirms the cheapest answer on fresh seeds.
class DesignSearch {
 public:
  /// `maker` and `methods` must outlive this. Throws InputError if no combination can be built.
  DesignSearch(const SweptScenario& swept, PointMaker& maker, const MethodRegistry& methods);

  const DesignSpace& space() const { return space_; }

  /// Stores the slottings and first forecasts of one shard's combinations. All else depends on the others'.
  void run_shard(Shard shard, TrialRunner& runner);
  /// Adds the finalists' searches to `searches`, which must outlive this, and runs them.
  void run(std::deque<MethodSearch>& searches, TrialRunner& runner);

  bool has_given(const CapacityAnswer& answer) const { return finalist_behind(answer) != nullptr; }
  /// Sets all others against one of its answers. It first follows that one's neighbours further.
  DesignChoice compare_with(const CapacityAnswer& answer, TrialRunner& runner);

 private:
  struct Finalist {
    const Combination* combination;
    MethodSearch* search;

    const CapacityAnswer& answer() const { return search->search().answer(); }
  };

  bool has_searched(const Combination& combination, const std::string& method) const;
  std::vector<std::pair<const Combination*, std::string>> next_finalists() const;
  const Finalist* cheapest() const;
  const Finalist* finalist_behind(const CapacityAnswer& answer) const;
  const Entrant& best_entrant_of(const Combination& combination) const;
  std::vector<DesignOption> options_in(const Combination& combination, const Finalist& chosen) const;

  DesignSpace space_;
  const MethodRegistry& methods_;
  std::deque<Entrant> entrants_;
  std::optional<DesignRace> race_;
  std::vector<Finalist> finalists_;
};

}  // namespace fishbone
