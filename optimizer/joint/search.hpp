#pragma once

#include "optimizer/method_registry.hpp"
#include "optimizer/objective/waves.hpp"

namespace fishbone {

/// What one search aims at, beside the objective.
struct SearchAim {
  Guards guards;
  RateWeights weights;
  bool operator==(const SearchAim&) const = default;
};

/// Searches for the SKUs' racks and the racks' slots together. It keeps what all searches of one problem
/// share.
class JointSearch {
 public:
  /// `problem` must outlive this.
  explicit JointSearch(const SlottingProblem& problem);

  const Waves& history() const { return history_; }

  /// Returns the slotting for `task`, whose problem must be this one, after `share` of the usual work.
  Slotting run(const SearchAim& aim, const SlottingTask& task, double share = 1) const;

 private:
  /// This has half of the copy bins. The SKUs then need fewer racks, and others can be made of copies alone.
  SlottingProblem tight_;
  Waves history_;
  std::vector<Slotting> starts_;
};

}  // namespace fishbone
