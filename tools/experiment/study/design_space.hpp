#pragma once

#include <memory>
#include <string>
#include <vector>

#include "tools/experiment/study/candidates.hpp"

namespace fishbone {

/// One combination of the values in `study.choose`.
struct Combination {
  /// These are of the chosen keys alone.
  std::vector<SweptValue> values;
  /// For each key, this says whether the other values leave it without effect.
  std::vector<bool> is_idle;
  std::unique_ptr<Candidates> candidates;

  /// Returns the keys in which the two differ, of those that have an effect in both.
  std::vector<std::string> differences_from(const Combination& other) const;
  /// Returns its values that differ from the other's, and have an effect here.
  std::vector<SweptValue> changes_from(const Combination& other) const;
};

/// The combinations that can be built at one swept point. Of those with the same effect it keeps one.
class DesignSpace {
 public:
  /// `maker` must outlive this. Throws InputError if no combination can be built.
  DesignSpace(const SweptScenario& swept, PointMaker& maker);

  const std::vector<Combination>& combinations() const { return combinations_; }
  /// These say which were left out, and which keys have no effect in any.
  const std::vector<std::string>& notes() const { return notes_; }

 private:
  std::vector<Combination> combinations_;
  std::vector<std::string> notes_;
};

}  // namespace fishbone
