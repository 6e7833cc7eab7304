#pragma once

#include <algorithm>

#include "sim/warehouse/units.hpp"

namespace fishbone {

/// Shares out the work of searching for routes, so that its mean cost for a leg is bounded however crowded
/// the floor is. Work is counted in runs that are checked against the bookings, and never in time on the
/// clock.
class SearchBudget {
 public:
  explicit SearchBudget(int checks_a_leg) : checks_a_leg_(checks_a_leg) {}

  void set_checks_a_leg(int checks) { checks_a_leg_ = checks; }

  /// Returns the checks that a leg may use, given its delay on the usual route. While savings are low they go
  /// to the legs that are delayed most.
  int grant(Seconds delay) {
    saved_ = std::min(saved_ + checks_a_leg_, kMostSaved);
    // A broken AGV causes such a delay, and the way round it is worth a debt.
    const Seconds exceptional = kExceptionalFactor * usual_delay_ + kExceptionalMargin;
    usual_delay_ += (std::min(delay, exceptional) - usual_delay_) / kLegsRemembered;
    if (delay >= exceptional) return std::min(saved_ + kMostSaved, kMostAtOnce);
    return delay >= kChoosiness * thrift() * usual_delay_ ? std::min(saved_, kMostAtOnce) : 0;
  }
  void spend(int checks) { saved_ -= checks; }
  /// Returns 0 while savings are full, and 1 once they are gone.
  double thrift() const { return 1 - std::max(saved_, 0) / static_cast<double>(kMostSaved); }

 private:
  static constexpr int kMostSaved = 1000;
  static constexpr int kMostAtOnce = 300;
  static constexpr double kLegsRemembered = 50;
  static constexpr double kChoosiness = 1.5;
  static constexpr double kExceptionalFactor = 4;
  static constexpr Seconds kExceptionalMargin{30};

  int checks_a_leg_;
  int saved_ = kMostSaved;
  Seconds usual_delay_{};
};

}  // namespace fishbone
