#pragma once

#include "sim/control/plan_policies.hpp"

namespace fishbone {

/// Each trip serves only the station that its rack was fetched for.
class NeverStop final : public StopPolicy {
 public:
  bool stops(const StopOffer& /*offer*/, const Plan& /*plan*/) override { return false; }
};

}  // namespace fishbone
