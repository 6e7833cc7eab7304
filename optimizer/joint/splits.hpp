#pragma once

#include <span>
#include <vector>

#include "optimizer/method_registry.hpp"

namespace fishbone {

/// What a slotting costs on some orders. Less is better.
struct Score {
  /// This is in the objective's own terms. For the rate it is the time of a line.
  double cost = 0;
  /// Choices go by this. For the rate it also counts a little of the driving, which decides between slottings
  /// that keep the pickers equally busy.
  double rank = 0;
};

/// Rolling splits inside a history, the newest first. Each has a stretch of orders to score slottings on, and
/// all the orders before it to fit them to.
class Splits {
 public:
  /// The task's problem and settings must outlive this. A very short history has no splits, unless
  /// rates are measured: it is then one split that is scored on its own orders.
  explicit Splits(const SlottingTask& task);

  std::size_t size() const { return older_.size(); }
  const SlottingProblem& older(std::size_t split) const { return older_[split]; }
  std::span<const Order> newer(std::size_t split) const;
  bool are_scored_orders_unseen() const { return size() > 0 && stretch_ < whole_.history.size(); }
  /// Returns whether the scores come from replays.
  bool measure_rates() const { return measure_rates_; }

  /// Scores each finalist, which is a slotting for each of the first so many splits.
  std::vector<Score> score(std::span<const std::vector<Slotting>> finalists, const Progress& progress) const;

 private:
  std::size_t first_scored(std::size_t split) const {
    return are_scored_orders_unseen() ? older_[split].history.size() : 0;
  }
  std::vector<Score> by_replays(std::span<const std::vector<Slotting>> finalists,
                                const Progress& progress) const;

  const SlottingProblem& whole_;
  const SlottingSettings& settings_;
  int threads_;
  std::vector<SlottingProblem> older_;
  std::size_t stretch_ = 0;
  bool measure_rates_ = false;
};

}  // namespace fishbone
